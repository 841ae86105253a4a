package org.bodybox.service.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.bodybox.client.Event;
import org.bodybox.client.Flags;
import org.bodybox.client.RefusedException;
import org.bodybox.client.StoredRecording;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.Settings;
import org.bodybox.firmware.supervisor.ExaminationOutcome;
import org.bodybox.firmware.supervisor.FirmwareListener;
import org.bodybox.host.replay.AnalyzedFile;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.host.session.Transcript;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.VirtualCabin;
import org.bodybox.virtual.SimulatedBoard;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Examinations through the client, the link and the recorder, on a line in memory. */
@Timeout(300)
class ExaminationLinkTest {
    private final CompletableFuture<ExaminationOutcome> onBoard = new CompletableFuture<>();

    @TempDir
    Path folder;

    @Test
    void theHostAndAReplayBothGetTheBoardsOwnOutcomeWithItsExclusionsAndRepeats() throws Exception {
        try (SimulatedBoard board = start(Subject.INFANT, 200);
                Host host = new Host(board.connect())) {
            host.client.beginStepwise(Map.of("weight_kg", "9.25"));
            Event.Began began = host.await(Event.Began.class);
            runStage(host, "tidal");
            runStage(host, "frc");
            host.awaitPrompt("waiting", "end");
            host.client.exclude(0, "woke up\n= ö");
            host.client.exclude(1, "a slip");
            host.client.include(1);
            host.client.review();
            assertThat(host.await(Event.Findings.class).results()).containsKey("FRCpleth");
            int before = host.all(Event.Trial.class).size();
            host.client.startPhase("frc");
            assertThat(host.await(Event.Trial.class).index()).isEqualTo(before);
            host.client.finish();
            host.await(Event.Ended.class);

            Path file = folder.resolve("copy.bdf");
            host.client.fetch(began.recording(), file, bytes -> {});
            Transcript transcript = new Transcript(host.client.board(), began, Settings.NONE);
            host.events.forEach(transcript::add);
            ExaminationOutcome heard =
                    transcript.result(Scoring.builtIn()).orElseThrow().outcome();
            ExaminationOutcome replayed = AnalyzedFile.ofRecording(file, Settings.NONE, Scoring.builtIn())
                    .result()
                    .outcome();
            assertThat(replayed).isEqualTo(onBoard.get());
            assertThat(heard.findings()).isEqualTo(replayed.findings());
            assertThat(heard.exclusions()).hasSize(3).isEqualTo(replayed.exclusions());
            assertThat(heard.exclusions().get(0).reason()).isEqualTo("woke up = ö");
            assertThat(heard.findings().trials().get(0).quality().key()).isEqualTo("rejected");
            assertThat(host.client.recordings())
                    .containsExactly(new StoredRecording(began.recording(), Files.size(file), true));
        }
    }

    @Test
    void aCutLinePausesAndANewHostLearnsAllThatHappened() throws Exception {
        try (SimulatedBoard board = start(Subject.CHILD, 20)) {
            List<Event.Breath> heardByTheFirst;
            try (Host first = new Host(board.connect())) {
                first.client.beginStepwise(Map.of());
                first.await(Event.Breath.class, breath -> breath.index() == 3);
                first.recovers = false;
                board.line().cut(true);
                first.await(Event.Link.class, news -> news == Event.Link.LOST);
                while (board.link().hostPresent()) {
                    Thread.sleep(10);
                }
                // Between two errands the supervisor has had its turn.
                board.withCabin(VirtualCabin::doorOpen);
                board.withCabin(VirtualCabin::doorOpen);
                board.line().cut(false);
                first.await(Event.Fault.class, Host::isHostLost);
                assertThat(first.events).contains(Event.Link.RESTORED);
                assertThatExceptionOfType(RefusedException.class)
                        .isThrownBy(first.client::resume)
                        .withMessageContaining("host-lost");
                first.await(
                        Event.Curves.class,
                        curves -> SampleFlags.has(curves.points().get(0).flags(), Flags.INTERRUPTED));
                assertThat(first.all(Event.Curves.class)).anyMatch(curves -> curves.lostPoints() > 100);
                heardByTheFirst = first.all(Event.Breath.class);
            }
            try (Host second = new Host(board.connect())) {
                assertThat(second.client.board().examining()).isTrue();
                assertThat(second.all(Event.Began.class)).hasSize(1);
                assertThat(second.all(Event.Breath.class)).startsWith(heardByTheFirst.toArray(Event.Breath[]::new));
                assertThat(second.all(Event.Prompt.class)).last().returns("paused", Event.Prompt::state);
                second.recover();
                second.awaitPrompt("running", "settle");
                second.client.abort();
                assertThat(second.await(Event.Ended.class).aborted()).isTrue();
                int breaths = onBoard.get().findings().breaths().size();
                assertThat(second.all(Event.Breath.class))
                        .map(Event.Breath::index)
                        .isEqualTo(IntStream.range(0, breaths).boxed().toList());
            }
        }
    }

    @Test
    void aCommandThatDoesNotFitIsRefusedWithItsReasonAndAStopLatches() throws Exception {
        try (SimulatedBoard board = start(Subject.HEALTHY, 1);
                Host host = new Host(board.connect())) {
            Map<String, ThrowingCallable> unfit = Map.of(
                    "no setting name", () -> host.client.begin(Map.of("name", "Anyone")),
                    "height_cm cannot be 1.75", () -> host.client.begin(Map.of("height_cm", "1.75")),
                    "no phase 'yoga'", () -> host.client.startPhase("yoga"),
                    "no examination is running", host.client::review,
                    "cannot last 60000 ms", () -> host.client.pulseShutter(60_000),
                    "no service teleport", () -> host.client.call("teleport", new byte[0]),
                    "no recording ../x", () -> host.client.fetch("../x", folder.resolve("x"), bytes -> {}));
            unfit.forEach((reason, call) -> assertThatExceptionOfType(RefusedException.class)
                    .isThrownBy(call)
                    .withMessageContaining(reason));
            assertThat(folder).isEmptyDirectory();
            host.client.stop();
            assertThat(host.await(Event.Fault.class).remedy()).contains("clear the fault");
            host.client.clearFault();
            assertThat(host.await(Event.Fault.class).latched()).isFalse();
        }
    }

    @Test
    void aDiskThatFailsIsAWarningAndTheResultsStillCome() throws Exception {
        Files.writeString(folder.resolve("recordings"), "a file in the folder's place");
        try (SimulatedBoard board = start(Subject.CHILD, SimulatedBoard.UNTHROTTLED);
                Host host = new Host(board.connect())) {
            host.client.begin(Map.of());
            assertThat(host.await(Event.Warning.class).code()).isEqualTo("recording-failed");
            if (host.all(Event.Ended.class).isEmpty()) {
                host.await(Event.Ended.class);
            }
            assertThat(host.all(Event.Findings.class).get(0).results()).containsKey("sReff");
            assertThat(host.client.status().get("recordings.last_warning")).contains("recording has stopped");
        }
    }

    /** The cabin and the line both run 50 times faster, and heartbeats, which go by the clock, are added as at 1. */
    @Test
    void eventsAndCurvesTakeUnderHalfOfTheLine() throws Exception {
        try (SimulatedBoard board = start(Subject.INFANT, 50);
                Host host = new Host(board.connect())) {
            host.client.begin(Map.of());
            Event.Began began = host.await(Event.Began.class);
            Event.Ended ended = host.await(Event.Ended.class);
            double bytes = board.link().counts().bytesOut();
            List<Event.Point> points = host.all(Event.Curves.class).stream()
                    .flatMap(curves -> curves.points().stream())
                    .filter(point -> point.sample() >= began.sample() && !Double.isNaN(point.timeS()))
                    .toList();
            double seconds = ended.samples() / 1000.0;
            double droppedBytes = 32 * (100 * seconds - points.size());
            assertThat((bytes + droppedBytes) / seconds + 10 * 30).isBetween(100.0 * 18, 11_520 / 2.0);
            assertThat(points).hasSizeGreaterThan(1000).allMatch(point -> point.sample() % 10 == 0);
            assertThat(points)
                    .allMatch(point -> Math.abs(point.timeS() - (point.sample() - began.sample() + 4.5) / 1000) < 1e-9);
            assertThat(points)
                    .anyMatch(point -> Flags.phase(point.flags()).equals("frc") && Math.abs(point.mouthKpa()) > 0.1);
        }
    }

    @Test
    void theClientsFlagsAreTheFirmwares() throws ReflectiveOperationException {
        List<Field> flags = Arrays.stream(SampleFlags.class.getFields())
                .filter(field -> !field.getName().contains("PHASE"))
                .toList();
        assertThat(Flags.class.getFields()).hasSameSizeAs(flags);
        for (Field flag : flags) {
            assertThat(Flags.class.getField(flag.getName()).get(null)).isEqualTo(flag.get(null));
        }
        for (Phase phase : Phase.values()) {
            assertThat(Flags.phase(SampleFlags.of(phase))).isEqualTo(phase.key());
        }
    }

    private static void runStage(Host host, String phase) throws Exception {
        host.awaitPrompt("waiting", phase);
        host.client.proceed();
    }

    private SimulatedBoard start(Subject subject, double speed) throws Exception {
        SimulatedBoard board = SimulatedBoard.inMemory(subject, 1, folder, speed);
        board.supervisor().listen(new FirmwareListener() {
            @Override
            public void onEnd(ExaminationOutcome outcome) {
                onBoard.complete(outcome);
            }
        });
        return board.start();
    }
}
