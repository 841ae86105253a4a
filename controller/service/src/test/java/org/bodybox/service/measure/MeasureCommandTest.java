package org.bodybox.service.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.bodybox.client.Client;
import org.bodybox.client.StoredRecording;
import org.bodybox.service.Cli;
import org.bodybox.service.Processes;
import org.bodybox.service.Processes.Child;
import org.bodybox.testkit.Needs;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Hosts of all kinds, one after the other, against one {@code simulate} on its own pseudo-terminal. */
@EnabledOnOs(OS.LINUX)
@Timeout(180)
class MeasureCommandTest {
    private static Processes processes;
    private static String port;

    @TempDir
    Path folder;

    @BeforeAll
    static void simulate(@TempDir Path logs) throws Exception {
        processes = new Processes(logs);
        port = processes
                .bodybox("simulate", "--subject", "child", "--speed", 80, "--state", logs.resolve("state"))
                .await("Ctrl-C")
                .out()
                .strip();
    }

    @AfterEach
    void leaveTheBoardIdle() throws Exception {
        try (Client client = Client.connect(port, 115_200)) {
            client.abort();
            client.clearFault();
        }
    }

    @AfterAll
    static void stop() {
        processes.close();
    }

    @Test
    void thePythonExampleGetsTheResultsAndARecordingThatReplaysToThem() throws Exception {
        Needs.require(
                processes.works("python3", "-c", "import sys; sys.exit(sys.version_info < (3, 9))"), "Python 3.9");
        Path recording = folder.resolve("python.bdf");
        Cli python = processes
                .start("python3", "../../docs/example_client.py", port, recording, "weight_kg=21.5")
                .finish();
        assertThat(python.status()).as(python.err()).isZero();
        JsonNode replayed = Cli.run("analyze", recording, "--json").json();
        assertThat(replayed.at("/subject/weight_kg").asDouble()).isEqualTo(21.5);
        assertThat(python.json().has("sReff")).isTrue();
        assertThat(python.json()).hasSameSizeAs(replayed.get("results"));
        replayed.get("results")
                .properties()
                .forEach(result -> assertThat(python.json().get(result.getKey()).asDouble())
                        .isEqualTo(result.getValue().get("value").asDouble()));
    }

    @Test
    void theOperatorLeadsByKeysAndASignalAbortsWithAllKept() throws Exception {
        Path out = folder.resolve("visit");
        Cli aborted;
        try (Processes own = new Processes(folder)) {
            Child measure = own.bodybox("measure", "--port", port, "--json", "--out", out);
            type(measure, "x 9 no such trial");
            type(measure, "");
            type(measure, "");
            measure.await("Not done: there is no trial 9");
            // At this speed a busy machine may keep the cabin waiting until it pauses.
            while (!measure.err().contains("All phases are done")) {
                assertThat(measure.process().isAlive()).as(measure.err()).isTrue();
                String err = measure.err().strip();
                if (err.lastIndexOf("c goes on") > err.lastIndexOf("Settling")) {
                    type(measure, "c");
                }
                Thread.sleep(100);
            }
            measure.process().toHandle().destroy();
            aborted = measure.finish();
        }
        assertThat(aborted.err()).contains("Aborting").doesNotContain("Exception");
        assertThat(aborted.json().at("/quality/aborted").asBoolean()).isTrue();
        assertThat(aborted.json().at("/quality/overRead/score").isInt()).isTrue();
        assertThat(out.toFile().list())
                .containsExactlyInAnyOrder("recording.bdf", "results.json", "report.html", "subject.json");
        assertThat(Cli.run("analyze", out.resolve("recording.bdf"), "--json")
                        .json()
                        .get("results"))
                .isEqualTo(aborted.json().get("results"));
    }

    @Test
    void anExaminationThatAnotherHostLeftIsNeverTakenOverUnaskedAndItsRecordingCanBeFetchedLater() throws Exception {
        try (Client client = Client.connect(port, 115_200)) {
            client.beginStepwise(Map.of("weight_kg", "23"));
        }
        Cli refused = Cli.run("measure", "--port", port, "--auto");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("--resume", "--restart");

        Cli resumed = Cli.run("measure", "--port", port, "--auto", "--resume", "--json");
        assertThat(resumed.status()).as(resumed.err()).isZero();
        assertThat(resumed.json().at("/subject/weight_kg").asInt()).isEqualTo(23);

        JsonNode fetched =
                Cli.run("recordings", "--port", port, "--out", folder, "--json").json();
        assertThat(fetched.get("recordings"))
                .allMatch(recording -> recording.get("collected").asBoolean());
        String newest =
                fetched.get("fetched").get(fetched.get("fetched").size() - 1).asText();
        assertThat(Cli.run("analyze", newest, "--json").json().get("results"))
                .isEqualTo(resumed.json().get("results"));
    }

    @Test
    void fetchingGoesOnPastANameThatExistsAndOverwritesNothing() throws Exception {
        List<String> names;
        try (Client client = Client.connect(port, 115_200)) {
            for (int i = 0; i < 2; i++) {
                client.beginStepwise(Map.of());
                client.abort();
            }
            names = client.recordings().stream().map(StoredRecording::name).toList();
            for (int tries = 0; names.size() < 2 && tries < 1000; tries++) {
                names = client.recordings().stream().map(StoredRecording::name).toList();
            }
        }
        String first = names.get(names.size() - 2);
        String second = names.get(names.size() - 1);
        Path taken = Files.writeString(folder.resolve(first), "somebody's file");

        Cli run = Cli.run("recordings", "--port", port, "--out", folder, first, second);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(Cli.run("recordings", "--port", port, "--out", folder, second)
                        .status())
                .isZero();
        assertThat(taken).hasContent("somebody's file");
        assertThat(folder.toFile().list()).containsOnly(first, first.replace(".bdf", "_2.bdf"), second);
    }

    @Test
    void eachReasonNotToBeginHasItsOwnLine() throws Exception {
        assertOneLine(2, "no such port", "--port", folder.resolve("ttyNone"));
        assertOneLine(2, "not a serial port", "--port", Files.createFile(folder.resolve("results.json")));
        assertOneLine(2, "--baud cannot be 300", "--port", port, "--baud", 300);
        assertOneLine(2, "--port is missing");
        assertOneLine(2, "never overwritten", "--port", port, "--out", folder);
        try (Client other = Client.connect(port, 115_200)) {
            other.stop();
            assertThat(processes
                            .bodybox("measure", "--port", port, "--auto")
                            .finish()
                            .err())
                    .contains("in use by another program");
        }
        assertOneLine(1, "give --clear-fault", "--port", port);
    }

    private static void assertOneLine(int status, String cause, Object... args) {
        Object[] words = Arrays.copyOf(new Object[] {"measure", "--auto"}, 2 + args.length);
        System.arraycopy(args, 0, words, 2, args.length);
        Cli run = Cli.run(words);
        assertThat(run.err().lines().filter(line -> !line.startsWith("Cabin ")))
                .singleElement()
                .asString()
                .contains(cause);
        assertThat(run.status()).isEqualTo(status);
        assertThat(run.out()).isEmpty();
    }

    private static void type(Child child, String line) throws Exception {
        OutputStream keys = child.process().getOutputStream();
        keys.write((line + "\n").getBytes(StandardCharsets.UTF_8));
        keys.flush();
    }

    @Test
    void aNumberedPatientGoesIntoTheArchiveWithTheAgeFromTheBirthDate(@TempDir Path archive) throws Exception {
        try (Processes processes = new Processes(archive)) {
            String port = processes
                    .bodybox("simulate", "--subject=child", "--speed=100")
                    .await("/dev/")
                    .out()
                    .lines()
                    .findFirst()
                    .orElseThrow();
            LocalDate born = LocalDate.now(ZoneId.systemDefault()).minusYears(7);
            Cli run = Cli.run(
                    "measure",
                    "--port",
                    port,
                    "--auto",
                    "--folder",
                    archive,
                    "--number=47",
                    "--name=Doe, Jo",
                    "--set=birth_date=" + born,
                    "--set=height_cm=172",
                    "--json");
            assertThat(run.json().at("/subject/age_years").asDouble()).isCloseTo(7, within(0.01));
            assertThat(run.err()).contains("Is the height really 172 cm", "Kept in");
            assertThat(Cli.run("examinations", "--folder", archive, "doe").out())
                    .contains("47", born.toString());
        }
    }
}
