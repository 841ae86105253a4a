package org.bodybox.service.challenge;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bodybox.service.Cli;
import org.bodybox.service.Processes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Real processes on a pseudo-terminal, with keys through a pipe. */
@EnabledOnOs(OS.LINUX)
class KilledChallengeTest {
    @TempDir
    Path folder;

    private static void type(Processes.Child child, String line) throws IOException {
        child.process().getOutputStream().write((line + "\n").getBytes(StandardCharsets.UTF_8));
        child.process().getOutputStream().flush();
    }

    @Test
    void aKillBetweenADoseAndItsMeasurementNeverAsksForThatDoseAgain() throws Exception {
        Path protocol = Files.writeString(folder.resolve("lab.toml"), "dose_ug = [30, 150, 600]\ndiluent = false\n");
        Path archive = folder.resolve("archive");
        try (Processes processes = new Processes(folder)) {
            String port = processes
                    .bodybox("simulate", "--subject", "asthma", "--speed", 80)
                    .await("Ctrl-C")
                    .out()
                    .strip();
            Processes.Child first = processes.bodybox(
                    "challenge", "--port", port, "--protocol", protocol, "--folder", archive, "--name", "Doe, Jane");
            type(first.await("or the word none"), "6");
            type(first.await("Do not begin"), "d");
            type(first.await("Not done: that is not allowed now"), "o");
            type(first.await("Who takes"), "Dr Roe");
            type(first.await("Why may"), "It was a year ago");
            type(first.await("[d] Begin"), "d");
            first.await("Give 30 µg").process().destroyForcibly().waitFor();

            Cli anew = Cli.run("challenge", "--port", port, "--auto", "--folder", archive);
            assertThat(anew.err()).contains("is open and may be this person's").hasLineCount(1);

            Cli resumed = Cli.run("challenge", "--port", port, "--auto", "--resume", "--folder", archive, "--json");
            assertThat(resumed.err())
                    .contains("do not give it again", "Give 150 µg")
                    .doesNotContain("Give 30", "Give 600");
            assertThat(resumed.status()).isZero();
            JsonNode steps = resumed.json().path("log");
            assertThat(steps).extracting(step -> step.path("dose").asInt()).containsExactly(0, 30, 150, 0);
            assertThat(steps)
                    .extracting(step -> step.path("assumed").asBoolean())
                    .containsExactly(false, true, false, false);
        }
    }
}
