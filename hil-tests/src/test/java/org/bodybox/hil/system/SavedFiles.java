package org.bodybox.hil.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bodybox.client.Client;
import org.bodybox.client.SimulatedClients;
import org.bodybox.client.StoredRecording;
import org.bodybox.firmware.recorder.RecordingStore;

/** After a scenario: collects what is left as an operator would, then checks that nothing is lost, doubled or mixed up. */
final class SavedFiles {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int HEADER_BYTES = 256;

    private final World world;
    private final boolean console;
    private final Path host;

    SavedFiles(World world, boolean console) {
        this.world = world;
        this.console = console;
        host = world.folder.resolve("host");
    }

    void collectAndCheck() throws IOException {
        world.runUntil(() -> world.linkUpForMs() > 0);
        if (console) {
            openAndCloseConsole();
        }
        fetchUncollected();
        Map<Integer, List<Path>> byWeight = new HashMap<>();
        for (Path results : files("results.json")) {
            int weightKg =
                    JSON.readTree(results.toFile()).at("/subject/weight_kg").asInt();
            byWeight.computeIfAbsent(weightKg, unused -> new ArrayList<>()).add(results.getParent());
            world.note("saved", results.toString());
        }
        for (BoardMachine.Examination examination : world.board.examinations) {
            if (examination.weightKg != TestSubject.CONTROL.weightKg()) {
                check(examination, byWeight.getOrDefault(examination.weightKg, List.of()));
            }
        }
        checkRecordings();
    }

    private void check(BoardMachine.Examination examination, List<Path> folders) throws IOException {
        String name = TestSubject.nameOf(examination.weightKg);
        assertThat(folders).as("the results of " + name).hasSizeLessThan(2);
        // The board takes no name. If the link or the host fails just as it begins, the name is lost, and none is
        // better than a wrong one.
        boolean disturbed = world.disturbedNear(examination.beganMs);
        if (folders.isEmpty()) {
            assertThat(mayLackResults(examination, disturbed))
                    .as(name + " has no results")
                    .isTrue();
            return;
        }
        Path folder = folders.get(0);
        String report = Files.readString(folder.resolve("report.html"));
        String given = console
                ? JSON.readTree(folder.resolve("subject.json").toFile())
                        .path("name")
                        .asText()
                : name;
        if (!given.isEmpty() || !(disturbed || examination.nameless)) {
            assertThat(given).isEqualTo(name);
            assertThat(report.contains(name))
                    .as("the report is that of " + name)
                    .isTrue();
        }
    }

    /** The console finishes whatever it began. A command that was killed or gave up leaves only the recording. */
    private boolean mayLackResults(BoardMachine.Examination examination, boolean disturbed) {
        if (examination.recordingSpoiled || disturbed) {
            return true;
        }
        MeasureProgram last = world.hosts.stream()
                .filter(MeasureProgram.class::isInstance)
                .map(MeasureProgram.class::cast)
                .filter(program -> program.subject.weightKg() == examination.weightKg && program.following())
                .reduce(null, (earlier, later) -> later);
        if (last == null) {
            return examination.nameless && !console;
        }
        return !last.gaveResult
                && (last.killed
                        || last.longestOutageMs >= 60_000
                        || (last.interrupted && last.longestOutageMs > 0)
                        || last.failure.contains("is latched")
                        || last.failure.contains("its cause remains"));
    }

    private void checkRecordings() throws IOException {
        List<Path> copies = files(".bdf");
        for (RecordingStore.Entry entry : world.board.recordings().list()) {
            Path original = world.folder.resolve("board/recordings/collected").resolve(entry.name());
            assertThat(entry.collected()).as(entry.name() + " is collected").isTrue();
            boolean copied = false;
            for (Path copy : copies) {
                copied |= sameRecords(copy, original);
            }
            assertThat(copied).as("the host has a copy of " + entry.name()).isTrue();
        }
    }

    /** The fixed header is left out: a board that starts mends the count of records there, also after a host has fetched it. */
    private static boolean sameRecords(Path copy, Path original) throws IOException {
        if (Files.size(copy) != Files.size(original)) {
            return false;
        }
        byte[] one = Files.readAllBytes(copy);
        byte[] other = Files.readAllBytes(original);
        int from = Math.min(HEADER_BYTES, one.length);
        return Arrays.equals(one, from, one.length, other, from, other.length);
    }

    private void openAndCloseConsole() {
        ConsoleProgram last = new ConsoleProgram(world, () -> TestSubject.CONTROL);
        world.runUntil(last::caughtUp);
        last.loop.abort();
        world.runUntil(() -> !last.loop.examining() && !last.loop.saving());
        last.kill();
    }

    /** As {@code bodybox recordings --out}, after ending an examination that was left. */
    private void fetchUncollected() throws IOException {
        VirtualProcess process = new VirtualProcess(world);
        Client client = SimulatedClients.open(world.cable.hostEnd(process), Duration.ofSeconds(5), process);
        client.abort();
        world.runFor(500);
        for (StoredRecording recording : client.recordings()) {
            if (!recording.collected()) {
                client.fetch(recording.name(), Files.createDirectories(host).resolve(recording.name()), bytes -> {});
            }
        }
        process.kill();
    }

    private List<Path> files(String ending) throws IOException {
        try (Stream<Path> all = Files.walk(Files.createDirectories(host))) {
            return all.filter(file -> file.toString().endsWith(ending)).sorted().toList();
        }
    }
}
