package org.bodybox.service.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bodybox.service.input.Breathing.json;
import static org.bodybox.service.input.Breathing.refusal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bodybox.recording.text.TextTable;
import org.bodybox.service.Cli;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyTest {
    @TempDir
    Path folder;

    private Path study() {
        return folder.resolve("study");
    }

    private Path write(String name, String text) throws IOException {
        Path file = study().resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    @BeforeEach
    void twoRecordingsOfOneName() throws IOException {
        write("a/p1.csv", Breathing.csv());
        write("b/p1.csv", Breathing.csv().replace("61\n", "95\n"));
    }

    private List<Map<String, String>> rows(String csv) throws IOException {
        List<Map<String, String>> rows = new ArrayList<>();
        try (TextTable table = TextTable.open(Files.writeString(folder.resolve("read.csv"), csv), "", "file"::equals)) {
            while (table.next()) {
                Map<String, String> row = new LinkedHashMap<>();
                IntStream.range(0, table.names().size())
                        .forEach(i -> row.put(table.names().get(i), table.text(i)));
                rows.add(row);
            }
        }
        return rows;
    }

    @Test
    void eachFileGetsTheResultsThatItGetsAloneAndABadOneStopsNothing() throws IOException {
        write("a/bad.csv", "flow_L_s\nnone\n");
        write("notes.docx", "x");
        json("demo", "--subject=infant", "--out", study().resolve("c"));
        write("c/breaths.csv", "an export");
        Cli run = Cli.run("analyze", study(), "--json");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("bad.csv, line 2", "notes.docx was passed over");
        JsonNode all = run.json();
        assertThat(all)
                .map(row ->
                        study().relativize(Path.of(row.get("file").asText())).toString())
                .containsExactly("a/bad.csv", "a/p1.csv", "b/p1.csv", "c/recording.bdf");
        assertThat(all.at("/0/error").asText()).contains("no rows of numbers");
        for (int i = 1; i < all.size(); i++) {
            ObjectNode document = (ObjectNode) all.get(i);
            assertThat(json("analyze", document.remove("file").asText())).isEqualTo(document);
        }

        List<Map<String, String>> rows =
                rows(Cli.run("analyze", study(), "--csv").out());
        assertThat(rows).hasSize(4);
        assertThat(rows.get(0))
                .containsEntry("error", all.at("/0/error").asText())
                .containsEntry("VT", "")
                .doesNotContainKey("FEV1");
        JsonNode frc = all.at("/2/results/FRCpleth");
        assertThat(rows.get(2))
                .containsEntry("weight_kg", "95")
                .containsEntry("FRCpleth_grade", frc.get("grade").asText())
                .containsEntry("FRCpleth", frc.get("value").asText())
                .containsEntry("FRCpleth_uncertainty", frc.get("uncertainty").asText());
        JsonNode resistance = all.at("/1/results/sReff");
        assertThat(rows.get(1))
                .containsEntry(
                        "sReff_z",
                        resistance
                                .at("/references/"
                                        + resistance.get("defaultReference").asText() + "/z")
                                .asText());
        assertThat(rows.get(1).get("warnings")).contains(all.at("/1/warnings/0").asText());
        assertThat(Cli.run("analyze", study()).out()).contains("not analysed", "FRCpleth", "likewise in");
    }

    @Test
    void aTableOfSubjectsSuppliesEachFilesSettings() throws IOException {
        write("p3.csv", Breathing.csv());
        write("p4.csv", Breathing.csv());
        Path subjects = write("subjects.csv", """
                File;ID;Group;Sex;Height (m);BMI;Barometric pressure
                a\\p1.csv;007;=1+1;1;1,80;25;83,4
                B/p1;8;x;2;1,70;.;
                p3;9;x;2;17;;
                gone;10;x;2;1,60;;
                """);
        Cli run = Cli.run(
                "analyze", study(), "--subjects", subjects, "--codes=sex:1=M,2=F", "--set=height_cm=150", "--csv");
        assertThat(run.err()).contains("line 5: none of the recordings", "line 4: height_cm cannot be 1700");
        List<Map<String, String>> rows = rows(run.out());
        JsonNode alone = json(
                "analyze",
                study().resolve("a/p1.csv"),
                "--set=sex=M",
                "--set=height=180",
                "--set=weight=81",
                "--set=ambient_kPa=83.4");
        assertThat(rows.get(0))
                .containsEntry("subject", "007")
                .containsEntry("Group", "'=1+1")
                .containsEntry("sex", "male")
                .containsEntry("FRCpleth", alone.at("/results/FRCpleth/value").asText());
        assertThat(rows)
                .map(row -> row.get("height_cm") + " " + row.get("weight_kg"))
                .containsExactly("180 81", "170 95", " ", "150 61");
        assertThat(rows.get(3).get("warnings")).contains("has no row for this file");

        assertThat(refusal("analyze", study(), "--subjects", write("none.txt", "file,sex\nq,F\n")))
                .contains("no row names any");
        assertThat(Cli.run(
                                "analyze",
                                study().resolve("p3.csv"),
                                "--subjects",
                                write("twice.txt", "id,sex\np3,F\nP3,M\n"))
                        .err())
                .contains("same recording");
    }

    @Test
    void outKeepsWhatDemoKeepsAndOverwritesNothing() throws IOException {
        JsonNode demo = json("demo", "--subject=infant", "--out", study().resolve("c"));
        Path out = folder.resolve("out");
        Path table = folder.resolve("study.csv");
        assertThat(Cli.run("analyze", study(), "--out", out, "--out", table).out())
                .contains("Wrote 3 rows");
        assertThat(out.resolve("b/p1").toFile().list()).containsExactlyInAnyOrder("results.json", "report.html");
        assertThat(out.resolve("b/p1/results.json"))
                .hasContent(Cli.run("analyze", study().resolve("b/p1.csv"), "--json")
                        .out());
        assertThat(json("analyze", out.resolve("c/recording.bdf")).get("results"))
                .isEqualTo(demo.get("results"));
        assertThat(json("compare", study().resolve("c"), out.resolve("c"))
                        .get("warnings")
                        .toString())
                .doesNotContain("differ in");

        assertThat(refusal("analyze", study(), "--out", out)).contains("never overwritten");
        assertThat(refusal("analyze", study(), "--out", table)).contains("--force");
        Path input = study().resolve("a/p1.csv");
        assertThat(refusal("analyze", input, "--out", input, "--force")).contains("an input itself");
        assertThat(refusal("analyze", study(), "--out", input, "--force")).contains("an input itself");
        json("analyze", input, "--out", folder.resolve("one"));
        assertThat(folder.resolve("one/report.html")).content().contains("<svg");
    }

    @Test
    void aStepOfAChallengeIsMarkedAndAPatientsNameStaysOut() throws IOException {
        json("demo", "--subject=infant", "--out", study().resolve("c"));
        write("c/subject.json", """
                {"format": "bodybox-subject", "version": 1, "number": "4711", "name": "Doe, Jane",
                 "started": "2026-03-01T09:30:00Z", "challenge": "day_challenge"}
                """);
        String csv = Cli.run("analyze", study(), "--csv").out();
        assertThat(csv).containsOnlyOnce("may be provoked").doesNotContain("Jane");
        assertThat(rows(csv).get(2)).containsEntry("subject", "4711").containsEntry("challenge", "day_challenge");
    }

    @Test
    void aWrongOptionGetsOneLineAndNotOneAFile() throws IOException {
        assertThat(refusal("analyze", study(), "--phase=quiet")).contains("--phase");
        assertThat(refusal("analyze", study(), "--set=wieght=3")).contains("weight_kg");
        assertThat(refusal("analyze", study(), "--report", folder.resolve("r.html")))
                .contains("--out DIR");
        assertThat(refusal("analyze", study(), "--csv", "new.xlsx")).contains("put --out before it");
        assertThat(refusal("analyze", Files.createDirectory(folder.resolve("empty"))))
                .contains("holds no recording");
        assertThat(Cli.run("analyze", study(), "--rate=7").err())
                .hasLineCount(1)
                .contains("1 more file");
    }

    @Test
    void breathsAndTrialsOfManyFilesNameTheFile() throws IOException {
        Path one = study().resolve("b/p1.csv");
        JsonNode alone = json("analyze", one);
        assertThat(Cli.run("export", one, "--breaths").out())
                .startsWith("breath,start,end,phase,accepted,reasons,VT,TI,");
        List<Map<String, String>> breaths =
                rows(Cli.run("export", study(), "--breaths", "--units").out());
        assertThat(breaths).hasSize(2 * alone.get("breaths").size());
        assertThat(breaths.get(alone.get("breaths").size() + 3))
                .containsEntry("file", one.toString())
                .containsEntry("breath", "4")
                .containsEntry("sReff (kPa·s)", alone.at("/breaths/3/sReff").asText());

        Cli run = Cli.run("export", one, folder.resolve("gone.csv"), "--trials");
        assertThat(run.status()).isEqualTo(2);
        List<Map<String, String>> trials = rows(run.out());
        assertThat(trials.get(0))
                .containsEntry("kind", "frc")
                .containsEntry("Vtg", alone.at("/trials/0/values/Vtg").asText());
        assertThat(trials.get(trials.size() - 1).get("error")).contains("no such file");
        assertThat(refusal("export", one, one)).contains("only --breaths and --trials");
    }
}
