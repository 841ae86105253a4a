package org.bodybox.service.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.bodybox.service.input.Breathing.json;
import static org.bodybox.service.input.Breathing.refusal;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bodybox.service.Cli;
import org.bodybox.testkit.Locales;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** EDF, BDF and LabChart exports. They have no settings and no phases, so the clean file is read without them. */
class OtherProgramsTest {
    private static final int[] SECONDS = IntStream.range(0, 36).toArray();

    @TempDir
    static Path folder;

    private static JsonNode clean;

    @BeforeAll
    static void analyseTheCleanFile() throws IOException {
        String csv = Breathing.csv().substring(Breathing.SETTINGS.length());
        clean = json("analyze", write(csv), "--channel", "phase=none");
    }

    private static Path write(String text) throws IOException {
        return write(text.getBytes(StandardCharsets.UTF_8));
    }

    private static Path write(byte[] bytes) throws IOException {
        return Files.write(Locales.awkwardFolder(folder).resolve("recording.dat"), bytes);
    }

    /** Between the clean file's samples, on the line that joins them. */
    private static DoubleUnaryOperator at(IntToDoubleFunction sample, double scale) {
        return timeS -> {
            int i = (int) (timeS * Breathing.RATE + 1e-6);
            double share = timeS * Breathing.RATE - i;
            return scale * ((1 - share) * sample.applyAsDouble(i) + share * sample.applyAsDouble(i + 1));
        };
    }

    static EdfBytes cabin(String format, int flowRate) {
        return new EdfBytes(format)
                .signal("EEG", "uV", 100, 7, time -> 50)
                .signal("Resp Flow", "mL/s", 1000, flowRate, at(Breathing::flowLs, 1000))
                .signal("Pbox", "mL", 50, 100, at(Breathing::boxMl, 1))
                .signal("EEG", "uV", 100, 13, time -> -25)
                .signal("Pmo", "hPa", 10, 100, at(Breathing::mouthKpa, 10))
                .signal("Shutter", "", 1, 10, time -> Breathing.isClosed((int) Math.round(time * 100)) ? 1 : 0);
    }

    private static void assertClean(double share, Object... args) {
        for (Locale locale : Locales.ALL) {
            Breathing.assertSameResults(Locales.under(locale, () -> json(args)), clean, share);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"EDF", "EDF+C", "EDF+D", "BDF", "BDF+C", "BDF+D"})
    void everyFormatGivesTheCleanFilesResults(String format) throws IOException {
        Path file = write(cabin(format, 100).write(SECONDS, second -> ""));
        assertClean(format.startsWith("B") ? 1e-5 : 1e-3, "analyze", file);
        assertThat(json("inspect", file).get("format").textValue()).isEqualTo(format);
    }

    @Test
    void slowerChannelsAreInterpolatedWithoutDelay() throws IOException {
        Path file = write(cabin("BDF+C", 250).write(SECONDS, second -> ""));
        assertClean(3e-3, "analyze", file);
        assertThat(json("inspect", file).findValues("rate"))
                .map(JsonNode::intValue)
                .containsExactly(7, 250, 100, 13, 100, 10);
    }

    @Test
    void missingRecordsAreAGapThatKeepsTheClock() throws IOException {
        int[] seconds = Arrays.stream(SECONDS)
                .filter(second -> second != 11 && second != 12)
                .toArray();
        Path file = write(cabin("EDF+D", 100).write(seconds, second -> ""));
        JsonNode got = json("analyze", file);
        assertThat(got.at("/quality/missingSamples").intValue()).isEqualTo(200);
        assertThat(got.at("/trials/0/start")).isEqualTo(clean.at("/trials/0/start"));
        assertThat(json("inspect", file).get("gaps").toString()).isEqualTo("[{\"start\":11.0,\"duration\":2.0}]");
        assertThat(refusal("analyze", write(cabin("EDF+D", 100).write(new int[] {0, 5, 3}, second -> ""))))
                .contains("record 3 starts before the one before it ends");
    }

    @Test
    void annotationsAreTimedFromTheFirstSample() throws IOException {
        byte[] bytes = cabin("EDF+C", 100)
                .write(new int[] {2, 3}, second -> second == 2 ? "+3.5\0252\24Hüsteln\24咳\24\0" : "");
        assertThat(json("inspect", write(bytes)).get("annotations").toString())
                .isEqualTo(
                        "[{\"onset\":1.5,\"duration\":2.0,\"text\":\"Hüsteln\"},{\"onset\":1.5,\"duration\":2.0,\"text\":\"咳\"}]");
    }

    @Test
    void ofTwoChannelsWithOneLabelTheUserPicks() throws IOException {
        Path file = write(
                cabin("BDF", 100).signal("Resp Flow", "L/s", 1, 100, time -> 0).write(SECONDS, second -> ""));
        assertThat(refusal("analyze", file)).contains("which of the channels 2 'Resp Flow', 7 'Resp Flow' is flow?");
        assertThat(refusal("analyze", file, "--channel", "flow=Resp Flow")).contains("choose one by its number");
        assertClean(1e-5, "analyze", file, "--channel", "flow=2");
    }

    @Test
    void onlyAChannelThatStaysAtItsLimitIsClipped() throws IOException {
        double peakLs = Breathing.flowLsAt(0.625);
        for (double overdrive : new double[] {1, 1.2}) {
            EdfBytes edf = new EdfBytes("EDF")
                    .signal("Flow", "L/s", 1, 1000, time -> overdrive * Breathing.flowLsAt(time) / peakLs);
            JsonNode got = json("analyze", write(edf.write(SECONDS, second -> "")));
            assertThat(got.at("/breaths/5/accepted").booleanValue()).isEqualTo(overdrive == 1);
        }
    }

    @Test
    void aFileThatWasCutShortGivesItsWholeRecordsWithAWarning() throws IOException {
        byte[] bytes = cabin("EDF+C", 100).write(SECONDS, second -> "");
        assertThat(json("analyze", write(Arrays.copyOf(bytes, bytes.length - 1)))
                        .toString())
                .contains("holds 35 of its 36 records");
        assertThat(refusal("inspect", write(Arrays.copyOf(bytes, 700)))).contains("ends inside its header");
        System.arraycopy("99999999".getBytes(StandardCharsets.US_ASCII), 0, bytes, 256 + 7 * 216, 8);
        assertThat(refusal("inspect", write(bytes))).contains("the file holds none");
    }

    static String labChart(String flowUnit, boolean timed) {
        return "Interval=\t0.01 s\nExcelDateTime=\t4.5e+04\t12/03/24 10:00:00\nTimeFormat=\tStartOfBlock\nDateFormat=\t\n"
                + "ChannelTitle=\tFlow\tBox\tPmo\tShutter\nRange=\t500.0 mV\t50.00 mL\t2.000 kPa\t10.000 V\n"
                + "UnitName=\t" + flowUnit + "\t*\t*\t*\n"
                + Breathing.rows(i -> (timed ? Breathing.time(i) + "\t" : "") + 60 * Breathing.flowLs(i) + "\t"
                        + Breathing.boxMl(i) + "\t" + Breathing.mouthKpa(i) + "\t" + (Breathing.isClosed(i) ? 1 : 0)
                        + (i == 150 ? "\t#* cough, 2 times #2 bed #4b " : ""));
    }

    @Test
    void aLabChartExportGivesTheCleanFilesResults() throws IOException {
        assertClean(1e-9, "analyze", write(labChart("L/min", true)));
        assertClean(1e-9, "analyze", write(labChart("L/min", false)));
        assertClean(
                1e-9, "analyze", write(labChart("L/min", true).replace('.', ',').replace("\n", "\r\n")));
        assertThat(refusal("analyze", write(labChart("", true)))).contains("'Flow' has no unit");
        assertThat(refusal("analyze", write(labChart("*", true)))).contains("'Flow' has the unit 'mV'");
    }

    @Test
    void labChartBlocksAreJoinedByAGapOrPickedByNumber() throws IOException {
        Path file = write(labChart("L/min", true) + labChart("L/min", true));
        assertClean(1e-9, "analyze", file, "--block", 2);
        JsonNode both = json("analyze", file);
        assertThat(both.at("/trials/1/start").doubleValue()).isCloseTo(36 + 1 + 30, within(0.02));
        assertThat(both.get("warnings").toString()).contains("2 blocks were read as one");
        JsonNode inspected = json("inspect", file);
        assertThat(inspected.findValuesAsText("text"))
                .containsExactly("cough, 2 times", "bed #4b", "cough, 2 times", "bed #4b");
        assertThat(inspected.at("/annotations/2/onset").doubleValue()).isEqualTo(38.5);
        assertThat(inspected.at("/channels/1/samples").intValue()).isEqualTo(2 * Breathing.SAMPLES);
        assertThat(refusal("analyze", write(labChart("L/min", true) + labChart("mL/s", true))))
                .contains("block 2 has other channels");
    }

    @Test
    void theCommandThatInspectSuggestsRunsOnceItsQuestionsAreAnswered() throws IOException {
        Path file = write(labChart("", true));
        JsonNode inspected = json("inspect", file, "--channel", "flow=Flow");
        assertThat(inspected.get("questions")).hasSize(1);
        List<String> words = new ArrayList<>();
        inspected.get("analyze").forEach(word -> words.add(word.textValue().replace("UNIT", "L/min")));
        assertClean(1e-9, words.toArray());
        assertThat(Cli.run("inspect", file).out()).contains("bodybox analyze '" + file + "' --channel flow=2:UNIT");
    }
}
