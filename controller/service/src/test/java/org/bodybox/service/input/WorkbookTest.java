package org.bodybox.service.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bodybox.service.input.Breathing.json;
import static org.bodybox.service.input.Breathing.refusal;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.bodybox.service.Cli;
import org.bodybox.service.Processes;
import org.bodybox.testkit.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Workbooks, both ways against openpyxl. */
class WorkbookTest {
    private static final String COHORT = """
            Cohort 2

            id,note,sex,date of birth,test_date,height_cm,weight_kg,FEV1,FEV1/FVC (%)
            007,"Müller, ""Ann""\",F,1970-01-01,2022-01-01,163,#N/A,2.2,67%
            #12,,M,1990-05-06,2022-01-01,178.5,80,4.125,81%
            Total,,,,,,,6.325,
            """;

    @TempDir
    Path folder;

    private Cli openpyxl(Object... args) throws Exception {
        try (Processes processes = new Processes(folder)) {
            Needs.require(processes.works("/usr/bin/python3", "-c", "import openpyxl"), "python3-openpyxl");
            Cli run = processes
                    .start(Stream.concat(Stream.of("/usr/bin/python3", "src/test/python/workbook.py"), Stream.of(args))
                            .toArray())
                    .finish();
            assertThat(run.status()).as(run.err()).isZero();
            return run;
        }
    }

    private Path text(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name + ".csv"), text);
    }

    private String sheet(String name, String text) throws IOException {
        return name + "=" + text(name, text);
    }

    @Test
    void eachKindOfTableIsFoundInItsSheetAndGivesWhatItsTextGives() throws Exception {
        Path book = folder.resolve("no ending");
        openpyxl(
                "write",
                book,
                sheet("Notes", "sex,coded as M or F\n"),
                sheet("Cohort", COHORT),
                sheet("Signals", Breathing.csv()),
                sheet("Steps", "dose_ug,FEV1\n0,3\n6,2.9\n24,2.1\n"),
                sheet("Empty", ""));
        assertThat(json("predict", "--batch", book, "--sheet=cohort"))
                .hasSize(2)
                .isEqualTo(json("predict", "--batch", folder.resolve("Cohort.csv")));
        assertThat(json("analyze", book)).isEqualTo(json("analyze", folder.resolve("Signals.csv")));
        assertThat(json("inspect", book, "--sheet=3").get("analyze").toString()).contains("--sheet");
        assertThat(json("challenge", "--from", book, "--sheet=Steps"))
                .isEqualTo(json("challenge", "--from", folder.resolve("Steps.csv")));

        assertThat(refusal("challenge", "--from", book)).contains("'Cohort', 'Steps' could each be meant", "--sheet");
        assertThat(refusal("analyze", book, "--sheet=Data")).contains("no sheet 'Data'", "'Notes', 'Cohort'");
        assertThat(refusal("analyze", folder.resolve("Signals.csv"), "--sheet=1"))
                .contains("no workbook");
        byte[] whole = Files.readAllBytes(book);
        assertThat(refusal("analyze", Files.write(book, Arrays.copyOf(whole, whole.length / 2))))
                .contains("cannot be read");
        Arrays.fill(whole, whole.length / 2, whole.length / 2 + 100, (byte) 7);
        assertThat(refusal("analyze", Files.write(book, whole))).contains("cannot be read");
    }

    @Test
    void aWrittenWorkbookHoldsNumbersAsNumbersAndTypedTextAsText() throws Exception {
        Path book = folder.resolve("out.xlsx");
        Cli.run(
                "predict",
                "--batch",
                text("c", "id,note,visit,sex,age,height,FEV1\n007,=1+1,2,F,52,163,2.20\n1.10,<ü&>,-3,F,52,163,2\n"),
                "--out",
                book);
        JsonNode rows = openpyxl("read", book).json();
        assertThat(rows.findValues("id")).map(JsonNode::textValue).containsExactly("007", "1.10");
        assertThat(rows.findValues("note")).map(JsonNode::textValue).containsExactly("=1+1", "<ü&>");
        assertThat(rows.findValues("visit")).map(JsonNode::doubleValue).containsExactly(2.0, -3.0);
        assertThat(rows.findValues("FEV1")).map(JsonNode::doubleValue).containsExactly(2.2, 2.0);

        Path signals = text("p1", Breathing.csv());
        Path subjects = folder.resolve("subjects.xlsx");
        openpyxl("write", subjects, sheet("One", "file,weight_kg\np1,50\n"), sheet("Two", "file,weight_kg\np1,90\n"));
        Cli.run("analyze", signals, "--subjects", subjects, "--sheet=Two", "--out", book, "--force");
        assertThat(openpyxl("read", book).json().at("/0/FRCpleth"))
                .isEqualTo(json("analyze", signals, "--set=weight=90").at("/results/FRCpleth/value"));

        json("export", signals, "--out", book, "--force");
        assertThat(json("analyze", book)).isEqualTo(json("analyze", signals));
    }

    @Test
    void aWorkbookThatUnpacksToOverAGigabyteIsRefused() throws IOException {
        Path book = folder.resolve("large.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(book)))) {
            zip.setLevel(1);
            zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
            byte[] megabyte = new byte[1 << 20];
            for (int i = 0; i <= 1024; i++) {
                zip.write(megabyte);
            }
        }
        assertThat(refusal("predict", "--batch", book)).contains("more than 1 GB");
    }
}
