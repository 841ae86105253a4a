package org.bodybox.service.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.calibration.store.Gzip;
import org.bodybox.service.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalibrateCommandTest {
    @TempDir
    Path folder;

    @Test
    void aFailedCheckNamesThePartAndReachesTheCertificate() throws IOException {
        Path page = folder.resolve("c.html");
        Cli run = Cli.run(
                "calibrate",
                "daily",
                "--simulated",
                "--defect",
                "door-seal",
                "--by",
                "<b>",
                "--certificate",
                page,
                "--json");
        assertThat(run.status()).as(run.err()).isEqualTo(1);
        assertThat(run.json().get("verdict").asText()).isEqualTo("fail");
        assertThat(run.json().get("reasons").toString()).isEqualTo("[\"door-seal\"]");
        assertThat(run.err()).contains("Pull the piston", "Stroke 12 of 12", "replace the door seal", "before box");
        assertThat(Files.readString(page))
                .contains("INCOMPLETE", "failing (door-seal)", "Decay of the step", "<svg", "by &lt;b&gt;")
                .doesNotContain("<b>", "<script");
    }

    /** The history's raw signals are the real evidence only if they give the stored value again. */
    @ParameterizedTest
    @CsvSource({
        "ZERO, flow_offset",
        "MOUTH, mouth_gain",
        "FLOW, flow_gain_ex",
        "LEAK, leak_tau_s",
        "BOX, box_mL_per_unit",
        "DELAY, box_delay_s",
        "THERMAL, thermal_tau_s",
        "LUNG, lung_volume_L"
    })
    void storedSignalsGiveTheSameValueFromAFile(Routine routine, String key) throws IOException {
        Rig rig = new Rig(folder, 2).calibrated();
        RoutineOutcome live = rig.run(routine);
        Path file = Files.write(folder.resolve("signals.csv"), Gzip.unpack(rig.store.signals(2)));
        List<Object> words = new ArrayList<>(List.of("calibrate", routine.key(), "--from", file, "--json"));
        words.addAll(List.of("--manometer-kPa", "3", "--manometer-kPa", "-1.5", "--resistor", "0.25"));
        Cli run = Cli.run(words.toArray());
        assertThat(run.status()).as(run.out() + run.err()).isZero();
        assertThat(run.json().at("/values/" + key).asDouble())
                .isCloseTo(live.value(key).orElseThrow().value(), withinPercentage(0.5));
    }

    @Test
    void anExportComesBackAfterAnEditorButNotAfterAnEdit() throws IOException {
        Path file = folder.resolve("cabin.json");
        assertThat(Cli.run("calibrate", "export", file, "--simulated").status()).isZero();
        assertThat(Cli.run("calibrate", "export", file, "--simulated").err()).contains("exists");
        String text = Files.readString(file);
        Files.writeString(file, text.replace(",\"", ",\r\n\""), StandardCharsets.UTF_16);
        Cli unconfirmed = Cli.run("calibrate", "import", file, "--simulated", "--seed", 2);
        assertThat(unconfirmed.status()).isEqualTo(1);
        assertThat(unconfirmed.err()).contains("large change", "Nothing was changed");
        JsonNode imported = Cli.run("calibrate", "import", file, "--simulated", "--seed", 2, "--yes", "--json")
                .json();
        JsonNode original =
                Cli.run("calibrate", "show", "--simulated", "--json").json();
        assertThat(imported.get("values")).isNotEmpty().isEqualTo(original.get("values"));
        Files.writeString(file, text.replace("leak_tau_s=", "leak_tau_s=1"));
        assertThat(Cli.run("calibrate", "import", file, "--simulated").err()).contains("cabin.json", "checksum");
    }

    @Test
    void statusAndTheBundleDescribeTheBoardButNotItsSubject() throws IOException {
        JsonNode status = Cli.run("status", "--simulated", "--json").json();
        assertThat(status.get("ready").asBoolean()).isTrue();
        assertThat(status.at("/live/ventOpen").asBoolean()).isTrue();
        assertThat(status.at("/facts/link.damaged_frames").asText()).isEqualTo("0");
        Path file = folder.resolve("support.zip");
        assertThat(Cli.run("support-bundle", file, "--simulated").status()).isZero();
        try (ZipFile zip = new ZipFile(file.toFile())) {
            assertThat(zip.stream().map(ZipEntry::getName))
                    .containsExactly("status.json", "history.json", "service-log.json", "lacks.txt");
            for (ZipEntry entry : zip.stream().limit(2).toList()) {
                assertThat(new String(zip.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8))
                        .contains("leak_tau_s")
                        .doesNotContain("weight_kg", "flowLs");
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "flwo --simulated, no routine",
        "flow, either --port",
        "lung --simulated --verify, can verify",
        "daily --from x.csv, one routine",
        "control --from x.csv, the cabin itself",
        "mouth --from x.csv, --manometer-kPa",
        "flow --simulated --syringe-L 3000, the syringe cannot be",
        "leak --from x.csv --limit leak=3, there is no limit",
        "rollback last --simulated, no entry",
        "rollback 9 --simulated, no entry 9",
        "signals 1 --simulated, ENTRY FILE"
    })
    void badUsageGetsOneLine(String words, String cause) {
        Cli run = Cli.run((Object[]) ("calibrate " + words).split(" ", -1));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err().lines()).singleElement().asString().contains(cause);
    }
}
