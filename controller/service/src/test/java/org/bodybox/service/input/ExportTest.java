package org.bodybox.service.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.bodybox.service.input.Breathing.json;
import static org.bodybox.service.input.Breathing.refusal;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.bodybox.service.Cli;
import org.bodybox.testkit.Locales;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportTest {
    @TempDir
    Path folder;

    private Path clean() throws IOException {
        return Files.writeString(folder.resolve("clean.csv"), Breathing.csv());
    }

    private static void assertSameBits(JsonNode got, JsonNode expected) {
        for (String part : List.of("results", "breaths", "trials")) {
            assertThat(expected.get(part)).isNotEmpty();
            assertThat(got.get(part)).as(part).isEqualTo(expected.get(part));
        }
    }

    @Test
    void ourOwnRecordingIsExportedCalibratedAndGivesItsResultsAgain() {
        JsonNode live = json("demo", "--subject", "infant", "--out", folder);
        Path recording = folder.resolve("recording.bdf");
        Path csv = folder.resolve("signals.csv");
        assertThat(json("export", recording, "--out", csv).get("rows")).isEqualTo(live.at("/quality/samples"));
        // The table has the shutter's position and not its drive, which moves the flow's zero by a hair.
        Breathing.assertSameResults(json("analyze", csv), live, 1e-4);
        JsonNode inspected = json("inspect", recording);
        assertThat(inspected.get("analyze")).map(JsonNode::textValue).containsExactly("analyze", recording.toString());
    }

    @Test
    void anotherProgramsFileIsExportedInStandardUnitsWithItsGaps() throws IOException {
        String text = Breathing.csv()
                .replace("flow_L_s,box_mL,mouth_kPa", "Flow (L/s),Box,Pmo (hPa)")
                .replaceFirst("\n5.00,.*", "");
        Path file = Files.writeString(folder.resolve("other.txt"), "# box_mL_per_unit: 2\n" + text);
        String csv = Locales.under(Locale.GERMANY, () -> Cli.run("export", file).out());
        assertThat(csv).startsWith(Breathing.SETTINGS + Breathing.NAMES).contains("\n5,,,,,tidal\n");
        String[] row = csv.lines()
                .filter(line -> line.startsWith("0.6,"))
                .findFirst()
                .orElseThrow()
                .split(",", -1);
        assertThat(Double.parseDouble(row[2])).isEqualTo(2 * Breathing.boxMl(60));
        assertThat(Double.parseDouble(row[3])).isCloseTo(Breathing.mouthKpa(60) / 10, within(1e-15));
        assertSameBits(json("analyze", Files.writeString(folder.resolve("again.csv"), csv)), json("analyze", file));
    }

    @Test
    void theBreathTableHoldsWhatTheResultsHold() throws IOException {
        JsonNode breaths = json("analyze", clean()).get("breaths");
        List<String> lines =
                Cli.run("export", clean(), "--breaths").out().lines().toList();
        assertThat(lines).hasSize(breaths.size() + 1);
        List<String> names = List.of(lines.get(0).split(",", -1));
        for (String name : List.of("start", "VT", "sReff")) {
            assertThat(Double.parseDouble(lines.get(4).split(",", -1)[names.indexOf(name)]))
                    .isPositive()
                    .isEqualTo(breaths.get(3).get(name).doubleValue());
        }
    }

    @Test
    void aFileWithoutBreathingIsExportedWholeAndItsLabelsStayText() throws IOException {
        EdfBytes edf = new EdfBytes("BDF").signal("=1+1", "uV", 1, 4, time -> 1).signal("EOG", "mV", 1, 2, time -> -1);
        Path file = Files.write(folder.resolve("sleep.bdf"), edf.write(new int[] {0}, second -> ""));
        assertThat(Cli.run("export", file).out())
                .isEqualTo("time_s,'=1+1 (uV),EOG (mV)\n0,1,-1\n0.25,1,-1\n0.5,1,-1\n0.75,1,-1\n");
    }

    @Test
    void nothingIsOverwrittenUnaskedAndAFailureLeavesNoHalfFile() throws IOException {
        Path out = Files.writeString(folder.resolve("out.csv"), "precious");
        assertThat(refusal("export", clean(), "--out", out)).contains("--force");
        assertThat(refusal("export", clean(), "--out", clean(), "--force")).contains("the recording itself");
        Path bad = Files.writeString(folder.resolve("bad.csv"), Breathing.csv() + "36.00,x,0,0,0,frc\n");
        assertThat(refusal("export", bad, "--out", out, "--force")).contains("line 3606");
        assertThat(out).hasContent("precious");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("out.csv", "clean.csv", "bad.csv");
        assertThat(json("export", clean(), "--out", out, "--force").get("rows").intValue())
                .isEqualTo(Breathing.SAMPLES);
    }
}
