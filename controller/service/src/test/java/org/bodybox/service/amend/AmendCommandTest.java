package org.bodybox.service.amend;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bodybox.service.Cli;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AmendCommandTest {
    private static final List<String> RECORD = List.of("subject.json", "report.html", "results.json");

    @TempDir
    Path archive;

    private Path visit;

    /** A folder as release 0.1.0 left it, with a height of 127 typed for 172. */
    @BeforeEach
    void examine() throws IOException {
        visit = archive.resolve("visit");
        Cli.run("demo", "--subject=child", "--set=age_years=10", "--set=height_cm=127", "--out", visit);
        Files.writeString(visit.resolve("subject.json"), """
                {"format": "bodybox-subject", "version": 1, "name": "O'Neil <b>", "comment": "",
                 "started": "2026-03-01T09:30:00Z", "recording": "20260301-093000.bdf"}""");
    }

    private JsonNode results() throws IOException {
        return new ObjectMapper().readTree(visit.resolve("results.json").toFile());
    }

    @Test
    void aCorrectionRewritesTheRecordKeepsItsTrailAndCanBeUndone() throws IOException {
        byte[] recording = Files.readAllBytes(visit.resolve("recording.bdf"));
        JsonNode before = results();
        assertThat(Cli.run("amend", visit, "--set=height_cm=172").err()).contains("add --why");
        Cli run = Cli.run("amend", visit, "--set=height_cm=142", "--set=number=47", "--why=typing error", "--by=AB");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(results().at("/subject/height_cm").asInt()).isEqualTo(142);
        assertThat(results()
                        .at("/results/FEV1/references/zapletal1987/predicted")
                        .asDouble())
                .isGreaterThan(1.9);
        assertThat(visit.resolve("report.html"))
                .content(StandardCharsets.UTF_8)
                .contains("O&#39;Neil &lt;b&gt;, no. 47", "height_cm from 127", "typing error", "AB");
        assertThat(Cli.run("analyze", visit.resolve("recording.bdf"), "--json")
                        .json()
                        .path("results"))
                .isEqualTo(results().path("results"));
        assertThat(Cli.run("examinations", "--folder", archive, "--number=47").out())
                .contains("O'Neil", "visit");
        assertThat(Cli.run("analyze", visit.resolve("recording.bdf"), "--report", visit.resolve("report.html"))
                        .err())
                .contains("bodybox amend");

        Cli.run("amend", visit, "--undo", "--why=it was right");
        assertThat(results().path("results")).isEqualTo(before.path("results"));
        assertThat(Cli.run("amend", visit).out()).contains("undid amendment 1", "Trial");
        assertThat(Cli.run("amend", visit, "--undo", "--why=again").err()).contains("no amendment to undo");
        assertThat(visit.resolve("recording.bdf")).hasBinaryContent(recording);
        assertThat(new ObjectMapper()
                        .readTree(visit.resolve("results-original.json").toFile()))
                .isEqualTo(before);
    }

    @Test
    void withoutItsBestBlowTheResultIsTheNextBest() throws IOException {
        List<JsonNode> blows = results()
                .path("trials")
                .valueStream()
                .filter(trial -> trial.path("quality").asText().equals("acceptable"))
                .sorted(Comparator.comparingDouble(
                        trial -> -trial.at("/values/FEV1").asDouble()))
                .toList();
        int best = blows.get(0).path("number").asInt();
        Cli.run("amend", visit, "--exclude=" + best, "--why=leak");
        assertThat(results().at("/results/FEV1/value")).isEqualTo(blows.get(1).at("/values/FEV1"));
        Cli.run("amend", visit, "--include=" + best, "--why=no leak");
        assertThat(results().at("/results/FEV1/value")).isEqualTo(blows.get(0).at("/values/FEV1"));
    }

    @Test
    void aMistakeGetsOneLineAndChangesNothing() throws IOException {
        JsonNode before = results();
        for (String option : List.of(
                "--exclude=99",
                "--exclude=0",
                "--set=hieght=3",
                "--set=height_cm=1720",
                "--set=height_cm=127",
                "--set=birth_date=2031-01-01",
                "--set=height_cm=")) {
            Cli run = Cli.run("amend", visit, option, "--why=x");
            assertThat(run.status()).as(option).isEqualTo(2);
            assertThat(run.err()).hasLineCount(1);
        }
        assertThat(results()).isEqualTo(before);
    }

    /** Builds the folder as a kill would leave it before the commit, and after each of the moves that follow it. */
    @Test
    void aKillAtAnyStepLeavesTheOldRecordOrTheNew() throws IOException {
        Map<String, String> old = record();
        Cli.run("amend", visit, "--set=height_cm=142", "--set=name=Roe", "--why=x");
        Map<String, String> amended = record();
        for (int moved = -1; moved <= RECORD.size(); moved++) {
            Path waiting = Files.createDirectories(visit.resolve(moved < 0 ? ".amendment-staged" : ".amendment"));
            for (int i = 0; i < RECORD.size(); i++) {
                Files.writeString(visit.resolve(RECORD.get(i)), old.get(RECORD.get(i)));
                Files.writeString((i < moved ? visit : waiting).resolve(RECORD.get(i)), amended.get(RECORD.get(i)));
            }
            assertThat(Cli.run("examinations", "--folder", archive).out()).contains(moved < 0 ? "O'Neil" : "Roe");
            assertThat(record()).isEqualTo(moved < 0 ? old : amended);
        }
        assertThat(Cli.run("amend", visit, "--undo", "--why=x").status()).isZero();
    }

    @Test
    void twoPeopleGetNoVerdictAndNoTrend() throws IOException {
        Path other = archive.resolve("other");
        Cli.run(
                "demo",
                "--subject=child",
                "--bronchodilator",
                "--set=age_years=10",
                "--set=height_cm=127",
                "--out",
                other);
        assertThat(Cli.run("compare", visit, other, "--json")
                        .json()
                        .path("outcome")
                        .asText())
                .isNotEqualTo("undecided");
        assertThat(Cli.run("compare", visit, other, "--set=height_cm=172").out())
                .contains("height_cm=172", "was not used");
        Cli.run("amend", other, "--set=name=Roe", "--why=x");
        assertThat(Cli.run("compare", visit, other, "--json")
                        .json()
                        .path("outcome")
                        .asText())
                .isEqualTo("undecided");
        assertThat(Cli.run("trend", visit, other).err()).contains("--same-person");
        assertThat(Cli.run("trend", visit, other, "--same-person").out()).contains("FEV1 (L)", "two people");
    }

    private Map<String, String> record() throws IOException {
        Map<String, String> texts = new HashMap<>();
        for (String file : RECORD) {
            texts.put(file, Files.readString(visit.resolve(file)));
        }
        return texts;
    }
}
