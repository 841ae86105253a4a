package org.bodybox.service.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files at odd rates, with channels out of step, and with headers that mislead. */
class FileTroublesTest {
    @TempDir
    Path folder;

    private JsonNode analyze(String text) throws IOException {
        return Breathing.json("analyze", Files.writeString(folder.resolve("signals.txt"), text));
    }

    private static String rows(int count, IntFunction<String> row) {
        return IntStream.range(0, count).mapToObj(i -> row.apply(i) + "\n").collect(Collectors.joining());
    }

    private static double value(JsonNode document, String name) {
        return document.at("/results/" + name + "/value").doubleValue();
    }

    @ParameterizedTest
    @CsvSource({"2, false, false", "10, true, false", "40, true, true", "62.5, true, true", "5000, true, true"})
    void anyRateGivesWhatItSupports(double rateHz, boolean pattern, boolean loops) throws IOException {
        JsonNode document = analyze("time_s,flow_L_s,box_mL\n"
                + rows((int) (30 * rateHz), i -> {
                    double flowLs = Breathing.flowLsAt(i / rateHz);
                    return String.format(Locale.ROOT, "%.4f,%.5f,%.5f", i / rateHz, flowLs, 9 * flowLs);
                }));
        assertThat(document.get("missing").has("VT")).isEqualTo(!pattern);
        assertThat(document.get("missing").has("sReff")).isEqualTo(!loops);
        assertThat(value(document, "VT")).isCloseTo(pattern ? Breathing.TIDAL_VOLUME_L : 0, within(0.006));
        assertThat(value(document, "sReff")).isCloseTo(loops ? 9 * (101.3 - 6.28) / 1000 : 0, within(0.005));
    }

    /** The closed form's cabin, where row i of the box and of flow holds the sample that these give. */
    private JsonNode outOfStep(IntUnaryOperator box, IntUnaryOperator flow) throws IOException {
        return analyze(Breathing.SETTINGS + "time_s,flow_L_s,box_mL,mouth_kPa\n"
                + Breathing.rows(i -> Breathing.time(i)
                        + "," + Breathing.text(Breathing.flowLs(flow.applyAsInt(i)))
                        + "," + Breathing.text(Breathing.boxMl(box.applyAsInt(i)))
                        + "," + Breathing.text(Breathing.mouthKpa(i))));
    }

    @ParameterizedTest
    @CsvSource({"10, 20", "-4, 3", "12, 0"})
    void delaysAreFoundFromTheClosureAndUsed(int boxSamples, int flowSamples) throws IOException {
        JsonNode aligned = outOfStep(i -> i, i -> i);
        JsonNode found = outOfStep(i -> i - boxSamples, i -> i - flowSamples);
        assertThat(aligned.at("/settings/box_delay_s").doubleValue()).isZero();
        assertThat(found.at("/settings/box_delay_s").doubleValue()).isCloseTo(boxSamples / 100.0, within(0.003));
        assertThat(found.at("/settings/flow_delay_s").doubleValue()).isCloseTo(flowSamples / 100.0, within(0.003));
        assertThat(found.get("warnings").toString()).contains("out of step");
        assertThat(value(found, "sReff")).isCloseTo(value(aligned, "sReff"), withinPercentage(2));
        assertThat(value(found, "FRCpleth")).isCloseTo(value(aligned, "FRCpleth"), withinPercentage(2));
    }

    @ParameterizedTest
    @CsvSource({"2, 50 Hz, 0.005", "3, 33.3 Hz, 0.01", "5, 20 Hz, 0.02"})
    void repeatedSamplesAreNamedByTheirTrueRateAndTheirDelayUndone(int repeats, String rate, double delayS)
            throws IOException {
        JsonNode document = outOfStep(i -> i - i % repeats, i -> i);
        assertThat(document.get("warnings").toString()).contains("box channel repeats", rate);
        assertThat(document.at("/settings/box_delay_s").doubleValue()).isCloseTo(delayS, within(0.001));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0\0\0\0\0\0\0\0", "       0", "0 \0     "})
    void anEdfHeaderMayBePaddedOddly(String version) throws IOException {
        byte[] bytes = new EdfBytes("EDF")
                .signal("Flow", "L/s", 2, 100, Breathing::flowLsAt)
                .write(IntStream.range(0, 30).toArray(), second -> "");
        String header = new String(bytes, 0, 512, StandardCharsets.ISO_8859_1).replace("Flow    ", "Flow\0old");
        byte[] odd = (version + header.substring(8).replace("  ", "\0\0")).getBytes(StandardCharsets.ISO_8859_1);
        System.arraycopy(odd, 0, bytes, 0, odd.length);
        JsonNode document = Breathing.json("analyze", Files.write(folder.resolve("odd.edf"), bytes));
        assertThat(value(document, "VT")).isCloseTo(Breathing.TIDAL_VOLUME_L, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({"false, '\t'", "true, '\t'", "true, ','"})
    void anAcqKnowledgeExportGivesItsRateNamesAndUnitsAndNotItsCount(boolean timed, String separator)
            throws IOException {
        String heading = (timed ? "min|" : "") + "CH1|CH7|\n" + (timed ? "|" : "") + "3000|3000|\n";
        String rows = rows(
                3000,
                i -> (timed ? Breathing.text(Math.rint(i / 6e-3) / 1e6) + "|" : "") + "2.5|"
                        + Breathing.text(Breathing.flowLs(i)) + "|");
        JsonNode document = analyze("visit 2.acq\n10 msec/sample\n2 channels\nECG, lead II\nmV\nAirflow\nliters/sec\n"
                + (heading + rows).replace("|", separator));
        assertThat(document.at("/quality/samples").intValue()).isEqualTo(3000);
        assertThat(value(document, "VT")).isCloseTo(Breathing.TIDAL_VOLUME_L, withinPercentage(1));
    }

    @Test
    void aRateThatIsAMistakeOfUnitIsStillRefused() throws IOException {
        Path file =
                Files.writeString(folder.resolve("slow.csv"), "time_s,flow_L_s\n" + rows(500, i -> 10 * i + ",0.1"));
        assertThat(Breathing.refusal("analyze", file)).contains("0.1 Hz", "unit of time");
    }
}
