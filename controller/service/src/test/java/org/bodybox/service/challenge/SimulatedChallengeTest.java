package org.bodybox.service.challenge;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.bodybox.host.archive.ExaminationFolder;
import org.bodybox.service.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code -Dbodybox.seeds=20} runs the full count, and prints each error. */
class SimulatedChallengeTest {
    @TempDir
    Path folder;

    static IntStream seeds() {
        return IntStream.rangeClosed(1, Integer.getInteger("bodybox.seeds", 1));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void anAsthmaticsPd20IsWithinHalfADoublingDoseOfTheModels(int seed) {
        Cli run = Cli.run("challenge", "--simulated", "--subject", "asthma", "--seed", seed, "--json");
        assertThat(run.status()).as(run.err()).isZero();
        JsonNode document = run.json();
        JsonNode endpoint = document.at("/endpoints/FEV1");
        double truth = document.at("/truth/FEV1").asDouble();
        double doublings = Math.log(endpoint.path("provocative").asDouble() / truth) / Math.log(2);
        if (Integer.getInteger("bodybox.seeds") != null) {
            System.out.println("seed " + seed + ": truth " + truth + ", off by " + doublings + " doublings, " + endpoint
                    + ", baseline " + document.at("/log/0/percentPredicted") + "%");
        }
        assertThat(endpoint.path("relation").asText()).isEqualTo("equal");
        assertThat(doublings).isBetween(-0.5, 0.5);
        assertThat(document.at("/stop/rule").asText()).isEqualTo("fev1-fall");
        assertThat(document.at("/endpoints/sGeff/provocative").asDouble()).isLessThan(truth);
    }

    @Test
    void aHealthySubjectTakesEveryDoseAndEachStepIsAnExaminationWithNoClosure() throws IOException {
        Path report = folder.resolve("report.html");
        Cli run = Cli.run(
                "challenge",
                "--simulated",
                "--protocol",
                "kraemer",
                "--folder",
                folder,
                "--number",
                7,
                "--report",
                report,
                "--json");
        JsonNode document = run.json();
        assertThat(document.at("/endpoints/FEV1/relation").asText()).isEqualTo("above");
        assertThat(document.at("/endpoints/FEV1/provocative").asDouble()).isEqualTo(2.2);
        assertThat(document.path("truth")).isEmpty();
        assertThat(document.path("log")).hasSize(5);
        for (JsonNode step : document.path("log")) {
            ExaminationFolder examination = ExaminationFolder.open(
                    folder.resolve(step.at("/examinations/0").asText()));
            assertThat(examination.files()).hasSize(3);
            assertThat(examination.document().path("trials"))
                    .isNotEmpty()
                    .allMatch(trial -> trial.path("kind").asText().equals("fvc"));
            assertThat(examination.results().values())
                    .containsEntry("sGeff", step.at("/results/sGeff/value").asDouble());
        }
        assertThat(report).content().contains("above 2.20 mg", "Cumulative dose (mg)", "Threshold", "has recovered");
        assertThat(Cli.run("trend", "--folder", folder, "--number", 7).out()).contains("part of a challenge");
    }

    @Test
    void theVirtualOperatorOverridesNoBaselineLimit() {
        Cli run = Cli.run("challenge", "--simulated", "--subject", "copd");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).contains("before anything was inhaled", "under the limit of 60%");
    }

    /** The sample has an override, and a dose that nobody confirmed. */
    @Test
    void aDocumentOfVersion1StillOpensAndOneWithADoseLeftOutIsRefused() throws IOException {
        String frozen;
        try (InputStream in = Objects.requireNonNull(getClass().getResourceAsStream("challenge-1.json"))) {
            frozen = new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
        Path file = Files.writeString(folder.resolve("challenge.json"), frozen);
        JsonNode then = new ObjectMapper().readTree(frozen);
        JsonNode now = Cli.run("challenge", "--show", folder, "--json").json();
        for (String name :
                List.of("endpoints", "status", "log", "overrides", "contraindications", "stop", "protocol", "name")) {
            assertThat(now.path(name)).as(name).isEqualTo(then.required(name));
        }
        ((ArrayNode) then.path("log")).remove(1);
        Files.writeString(file, then.toString());
        assertThat(Cli.run("challenge", "--show", file).err())
                .contains("it is damaged")
                .hasLineCount(1);
        Files.writeString(file, frozen.replace("\"version\": 1", "\"version\": 2"));
        assertThat(Cli.run("challenge", "--show", file).err()).contains("update Bodybox");
    }
}
