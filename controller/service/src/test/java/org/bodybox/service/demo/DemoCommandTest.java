package org.bodybox.service.demo;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bodybox.service.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DemoCommandTest {
    @ParameterizedTest
    @CsvSource({
        "stop-button, 50",
        "door-open, 50",
        "overpressure, 50",
        "adc-silent, 50",
        "adc-corrupt, 50",
        "loop-stall, 100",
        "loop-crash, 100"
    })
    void aFaultOpensTheVirtualShutterInTimeAndVoidsTheTrial(String name, int withinMs) {
        JsonNode answer = drill(name);
        assertThat(answer.at("/shutter/closedAtFault").asBoolean()).isTrue();
        assertThat(answer.at("/shutter/openAfterFaultMs").asInt()).isBetween(1, withinMs);
        assertThat(answer.at("/shutter/openAtEnd").asBoolean()).isTrue();
    }

    @Test
    void aShutterStuckOpenGivesNoVolume() {
        JsonNode answer = drill("shutter-stuck-open");
        assertThat(answer.at("/shutter/closedAtFault").asBoolean(true)).isFalse();
        assertThat(answer.at("/shutter/openAtEnd").asBoolean()).isTrue();
    }

    @Test
    void aShutterStuckClosedSaysToTakeTheMouthpieceOut() {
        JsonNode answer = drill("shutter-stuck-closed");
        assertThat(answer.at("/fault/remedy").asText()).contains("mouthpiece out");
        assertThat(answer.at("/shutter/openAfterFaultMs").isNull()).isTrue();
        assertThat(answer.at("/shutter/openAtEnd").asBoolean(true)).isFalse();
    }

    @Test
    void theReportAndAReplayNameTheFault(@TempDir Path folder) throws IOException {
        JsonNode live = Cli.run("demo", "--subject", "infant", "--fault", "door-open", "--out", folder, "--json")
                .json();
        JsonNode replayed =
                Cli.run("analyze", folder.resolve("recording.bdf"), "--json").json();
        assertThat(replayed.at("/quality/faults")).extracting(JsonNode::asText).containsExactly("door-open");
        assertThat(replayed.path("warnings")).isEqualTo(live.path("warnings"));
        assertThat(Files.readString(folder.resolve("report.html"))).contains("door-open", "The cabin door was opened");
    }

    @Test
    void aReplaySaysThatItKeepsItsOwnBoxCalibration(@TempDir Path folder) {
        JsonNode live =
                Cli.run("demo", "--subject", "child", "--out", folder, "--json").json();
        JsonNode replayed = Cli.run("analyze", folder.resolve("recording.bdf"), "--set", "box_mL_per_unit=2", "--json")
                .json();
        assertThat(replayed.path("results")).isEqualTo(live.path("results"));
        assertThat(replayed.path("warnings").toString()).contains("box_mL_per_unit was not used");
    }

    @Test
    void oneSeedAlwaysPrintsTheSameAndAnotherDoesNot() {
        String first =
                Cli.run("demo", "--subject", "infant", "--seed", 4, "--json").out();
        assertThat(Cli.run("demo", "--subject", "infant", "--seed", 4, "--json").out())
                .isEqualTo(first);
        assertThat(Cli.run("demo", "--subject", "infant", "--seed", 5, "--json").out())
                .isNotEqualTo(first);
    }

    @ParameterizedTest
    @CsvSource({"--subject, horse", "--fault, flood", "--seed, many", "--set, weight_kg=-3", "--subjekt, copd"})
    void badUsageIsOneLine(String option, String value) {
        Cli run = Cli.run("demo", option, value);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).hasLineCount(1).startsWith("bodybox: ");
    }

    private static JsonNode drill(String name) {
        Cli run = Cli.run("demo", "--fault", name, "--json");
        assertThat(run.status()).isEqualTo(1);
        JsonNode answer = run.json();
        assertThat(answer.at("/fault/code").asText()).isEqualTo(name);
        assertThat(answer.at("/quality/faults")).extracting(JsonNode::asText).contains(name);
        assertThat(answer.path("warnings").toString()).contains("The fault " + name + " interrupted");
        assertThat(answer.path("results").has("FRCpleth"))
                .as("the trial is void")
                .isFalse();
        assertThat(answer.path("results").has("sReff"))
                .as("what came before is kept")
                .isTrue();
        return answer;
    }

    @Test
    void aHealthySubjectFitsOneScreenWithNoFlag() {
        String screen = Cli.run("demo").out();
        assertThat(screen).contains("Normal spirometry", "FEV1/FVC", "--all").doesNotContain(" low", " high", "sWOB");
        assertThat(screen.lines().count()).isLessThanOrEqualTo(26);
        assertThat(Cli.run("demo", "--all").out())
                .contains("sWOBex", "for research")
                .doesNotContain("  low");
    }

    @Test
    void theBronchodilatorIsKeptWithTheResults() {
        Cli run = Cli.run(
                "demo",
                "--subject=child",
                "--bronchodilator",
                "--drug=salbutamol",
                "--dose=200 ug",
                "--given-at=9.05",
                "--json");
        assertThat(run.json().path("bronchodilator").toString())
                .isEqualTo("{\"timing\":\"after\",\"drug\":\"salbutamol\",\"dose\":\"200 ug\",\"givenAt\":\"09:05\"}");
        assertThat(Cli.run("demo", "--given-at=25:00").err())
                .contains("as in 09:40")
                .hasLineCount(1);
    }
}
