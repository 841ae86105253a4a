package org.bodybox.service.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.bodybox.testkit.Locales;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TextFormsTest {
    @TempDir
    static Path folder;

    private static JsonNode clean;

    @BeforeAll
    static void analyseTheCleanFile() throws IOException {
        clean = Breathing.json("analyze", Files.writeString(folder.resolve("clean.csv"), Breathing.csv()));
    }

    @Test
    void theCleanFileGivesWhatItWasMadeFrom() {
        assertThat(clean.at("/results/VT/value").doubleValue()).isCloseTo(Breathing.TIDAL_VOLUME_L, within(0.003));
        assertThat(clean.at("/subject/height_cm").doubleValue()).isEqualTo(165.5);
        assertThat(clean.at("/trials/0/start").doubleValue()).isCloseTo(30, within(0.02));
    }

    @ParameterizedTest
    @MethodSource("org.bodybox.service.input.TextForms#all")
    void everyFormGivesTheCleanFilesResults(TextForms.Form form) throws IOException {
        Path file = Files.writeString(Locales.awkwardFolder(folder).resolve("form.txt"), form.text(), form.charset());
        List<Object> args = new ArrayList<>(List.of("analyze", file));
        args.addAll(form.options());
        for (Locale locale : Locales.ALL) {
            Breathing.assertSameResults(Locales.under(locale, () -> Breathing.json(args.toArray())), clean, 1e-9);
        }
    }

    @Test
    void aVolumeChannelStandsInForFlowWithoutDelay() throws IOException {
        double[] volumeL = new double[Breathing.SAMPLES];
        for (int i = 1; i < volumeL.length; i++) {
            volumeL[i] = volumeL[i - 1] + (Breathing.flowLs(i - 1) + Breathing.flowLs(i)) / 2 / Breathing.RATE;
        }
        String rows = Breathing.rows(i -> Breathing.time(i) + "," + -1000 * volumeL[i] + "," + Breathing.boxMl(i) + ","
                + Breathing.mouthKpa(i) + Breathing.state(i));
        Path file = Files.writeString(
                folder.resolve("volume.csv"),
                Breathing.SETTINGS + Breathing.NAMES.replace("flow_L_s", "Volume (mL)") + rows);
        assertThat(Breathing.refusal("analyze", file)).contains("--channel volume=2");
        JsonNode got = Breathing.json("analyze", file, "--channel", "volume=2", "--expiration-positive");
        Breathing.assertSameResults(got, clean, 2e-3);
        assertThat(got.at("/breaths/3/start").doubleValue())
                .isCloseTo(clean.at("/breaths/3/start").doubleValue(), within(1e-3));
    }
}
