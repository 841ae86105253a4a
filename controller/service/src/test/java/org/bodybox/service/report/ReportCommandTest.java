package org.bodybox.service.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.bodybox.service.Cli;
import org.bodybox.testkit.Page;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportCommandTest {
    @TempDir
    Path folder;

    /** Flow alone: a second of rest, then an exponential blow. */
    private Path blow(String name, double litres) throws IOException {
        StringBuilder text = new StringBuilder("time_s,flow_L_s,phase\n");
        for (int i = 0; i < 900; i++) {
            double flowLs = i < 100 ? 0 : -litres / 0.6 * Math.exp(-(i - 99.5) / 60);
            text.append(String.format(Locale.ROOT, "%.2f,%.5f,fvc\n", i / 100.0, flowLs));
        }
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void analyzeOverlaysTwoFilesInAFolderThatItMakes() throws IOException {
        Path report = folder.resolve("new folder/report.html");
        Cli run = Cli.run("analyze", blow("b.csv", 4), "--before", blow("a.csv", 3), "--report", report, "--json");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.json().path("results").has("FVC")).isTrue();
        Page page = Page.of(Files.readString(report));
        assertThat(page.texts("//tr[td[1]='FVC']/td/b")).containsExactly("3.00", "4.00");
        assertThat(page.texts("//figcaption")).contains("Flow–volume curve").doesNotContain("Resistance loop");
    }

    @Test
    void aRecordingWithNothingInItStillGetsAReport() throws IOException {
        Path report = folder.resolve("report.html");
        assertThat(Cli.run("analyze", blow("still.csv", 0), "--report", report).status())
                .isZero();
        assertThat(Page.of(Files.readString(report)).text()).contains("There is no result", "no forced expiration");
    }

    @Test
    void theNameGoesIntoTheReportAndNowhereElse() throws IOException {
        Path report = folder.resolve("report.html");
        Cli run = Cli.run("demo", "--subject", "infant", "--report", report, "--name", "Case 4711", "--json");
        assertThat(Files.readString(report)).contains("Case 4711");
        assertThat(run.out()).doesNotContain("Case 4711");
    }

    @Test
    void aReportNeverReplacesARecording() throws IOException {
        Path recording = blow("a.csv", 3);
        String content = Files.readString(recording);
        Cli run = Cli.run("analyze", recording, "--report", recording);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains(".html");
        assertThat(recording).hasContent(content);
    }

    @Test
    void theResultsAreStillPrintedWhenTheReportCannotBeWritten() throws IOException {
        Path recording = blow("a.csv", 3);
        Cli run = Cli.run("analyze", recording, "--report", recording.resolve("report.html"));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains("cannot be written");
        assertThat(run.out()).contains("FEV1");
    }

    @Test
    void anOptionThatWouldDoNothingIsRefused() throws IOException {
        Path recording = blow("a.csv", 3);
        assertThat(Cli.run("analyze", recording, "--cmH2O").err()).contains("add --report");
        assertThat(Cli.run("analyze", recording, "--before", recording).err()).contains("add --report");
    }
}
