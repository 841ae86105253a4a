package org.bodybox.service.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.bodybox.service.input.Breathing.refusal;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bodybox.recording.FileLimits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Line 5 of the clean file holds the names, and line 6 the sample at 0 s. */
class BadInputTest {
    private static final String CLEAN = Breathing.csv();
    private static final String TOP = Breathing.SETTINGS + Breathing.NAMES;

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("in.csv"), text);
    }

    private static String change(int line, UnaryOperator<String> how) {
        String[] lines = CLEAN.split("\n", -1);
        lines[line - 1] = how.apply(lines[line - 1]);
        return String.join("\n", lines);
    }

    private static String cell(int line, int column, String text) {
        return change(line, row -> {
            String[] cells = row.split(",", -1);
            cells[column - 1] = text;
            return String.join(",", cells);
        });
    }

    static Stream<Arguments> spoiled() {
        return Stream.of(
                arguments(": the file is empty", ""),
                arguments(": the file is empty", " \r\n\r\n"),
                arguments(", line 5: no rows of numbers", TOP),
                arguments(": this is a spreadsheet", "PK\3\4 and so on"),
                arguments(", line 6: 'abc' in column 'flow_L_s' is not a number", cell(6, 2, "abc")),
                arguments(", line 7: 'abc' in column 'time_s' is not a number", cell(7, 1, "abc")),
                arguments(", line 3000: 'Inf' in column 'box_mL' is not a number", cell(3000, 3, "Inf")),
                arguments(", line 6: '#DIV/0!' in column 'time_s'", cell(6, 1, "#DIV/0!")),
                arguments(", line 900: '#N/A' in column 'time_s'", cell(900, 1, "#N/A")),
                arguments(", line 900: '1e999' in column 'flow_L_s'", cell(900, 2, "1e999")),
                arguments(", line 900: '0.1f' in column 'flow_L_s'", cell(900, 2, "0.1f")),
                arguments(", line 900: '\"0.1' in column 'flow_L_s'", cell(900, 2, "\"0.1")),
                arguments(", line 900: '1,234' in column 'box_mL' could hold", cell(900, 3, "\"1,234\"")),
                arguments(", line 900: '0,5' in column 'box_mL' has another decimal mark", cell(900, 3, "\"0,5\"")),
                arguments(", line 900: the row has 7 cells", cell(900, 3, "0,5")),
                arguments(", line 900: the row has 5 cells", cell(900, 3, "").replace(',', ' ')),
                arguments(", line 900: 'tidl' in column 'phase' is not one of", cell(900, 6, "tidl")),
                arguments(": at line 900 the shutter reads 5", cell(900, 5, "5")),
                arguments(", line 900: time runs backwards", cell(900, 1, "2")),
                arguments(", line 901: time stands still", change(900, row -> row + "\n" + row)),
                arguments(", line 3605: the recording is longer than", cell(3605, 1, "2000000")),
                arguments(", line 900: the line is longer than", cell(900, 6, "x".repeat(FileLimits.LINE_BYTES))),
                arguments(", line 900: the row has more than 1024 columns", cell(900, 6, "1,".repeat(2000))),
                arguments(
                        ", line 5: 6 names stand above 10 columns",
                        TOP + CLEAN.substring(TOP.length()).replace('.', ',')),
                arguments(", line 3: height_cm 1.655 looks like metres", CLEAN.replace("165.5", "1.655")),
                arguments(", line 4: weight_kg 61000 looks like grams", CLEAN.replace("kg: 61", "kg: 61000")),
                arguments(", line 2: sex is given twice", "# sex: M\n" + CLEAN),
                arguments(": no channel is named as flow", CLEAN.replace("flow_L_s", "flwo_L_s")),
                arguments(": channel 2 'flow' has no unit", CLEAN.replace("flow_L_s", "flow")),
                arguments(": channel 4 'Pmo (V)' has the unit 'V'", CLEAN.replace("mouth_kPa", "Pmo (V)")),
                arguments(
                        ": channel 2 'flow_L_s' has the unit 'L/s or mL/s'",
                        change(5, row -> row + "\ns,mL/s,mL,kPa,,")),
                arguments(
                        ": which of the channels 2 'flow_L_s', 3 'Flow (L/s)'", CLEAN.replace("box_mL", "Flow (L/s)")),
                arguments(
                        ": the times are too coarse", TOP + Breathing.rows(i -> Breathing.row("10:00:" + i / 100, i))),
                arguments(": no column is named as time", CLEAN.replace("time_s", "x")),
                arguments(": the rate is 100000 Hz; check the unit of time", CLEAN.replace("time_s", "time_ms")),
                arguments(
                        ": the time column has no unit and steps by 1",
                        TOP.replace("time_s", "time") + Breathing.rows(i -> Breathing.row(Integer.toString(i), i))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("spoiled")
    void aSpoiledFileIsRefusedWithItsNameLineAndCause(String message, String text) throws IOException {
        Path file = file(text);
        assertThat(refusal("analyze", file)).startsWith("bodybox: " + file + message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --channel=flow=Nope      | there is no channel 'Nope'; choose from 1 'time_s', 2 'flow_L_s'
            --channel=flow=7:L/s     | there is no channel '7'
            --channel=flow=2:furlong | with a unit out of L/s
            --channel=flow=2:kPa     | does not suit flow
            --channel=flow=3         | has the unit 'mL'
            --channel=lung=2         | is not ROLE=COLUMN[:UNIT]
            --rate=200               | the time column gives 100 Hz, not 200 Hz
            --rate=0                 | --rate cannot be 0
            --phase=quiet            | give one of idle, tidal
            --block=2                | the last block is 1
            --set=wieght_kg=70       | did you mean weight_kg?
            --set=humidity_percent=140 | humidity_percent cannot be 140
            """)
    void aWrongOptionIsRefusedByName(String option, String message) throws IOException {
        assertThat(refusal("analyze", file(CLEAN), option)).contains(message);
    }

    @Test
    void aMissingFileAndAFolderAreNamed() {
        assertThat(refusal("analyze", folder.resolve("no.csv"))).contains("no.csv: no such file");
        assertThat(refusal("inspect", folder)).contains("this is a folder");
    }

    @Test
    void anEmptyCellOrALostRowIsAGapThatRejectsItsBreathAndKeepsTheClock() throws IOException {
        JsonNode clean = Breathing.json("analyze", file(CLEAN));
        for (String text : List.of(
                cell(1070, 2, ""),
                cell(1070, 4, " "),
                cell(1070, 2, "NaN"),
                cell(1070, 3, "NA"),
                cell(1070, 4, "."),
                cell(1070, 1, ""),
                change(1070, row -> ""))) {
            JsonNode got = Breathing.json("analyze", file(text));
            assertThat(got.at("/quality/missingSamples").intValue()).isEqualTo(1);
            assertThat(got.at("/quality/samples").intValue()).isEqualTo(Breathing.SAMPLES);
            assertThat(got.get("breaths"))
                    .filteredOn(breath -> breath.get("start").doubleValue() < 10.64
                            && breath.get("end").doubleValue() > 10.64)
                    .singleElement()
                    .satisfies(breath ->
                            assertThat(breath.get("accepted").booleanValue()).isFalse());
            assertThat(got.at("/trials/0/start").doubleValue())
                    .isCloseTo(clean.at("/trials/0/start").doubleValue(), within(1e-9));
            assertThat(got.get("warnings").toString()).containsPattern("a gap, at line 107[01]");
        }
    }

    @Test
    void whatIsSetAsideIsSaid() throws IOException {
        String text = "weight_kg: 61\n# hieght_cm: 165\n"
                + CLEAN.substring(Breathing.SETTINGS.length()).replace("box_mL", "bxo_mL");
        assertThat(Breathing.json("analyze", file(text + "36.00,0.4"))
                        .get("warnings")
                        .toString())
                .contains("begin the line with '#'", "did you mean height_cm?", "3 'bxo_mL'", "is cut off");
        assertThat(Breathing.json("analyze", file(cell(900, 2, "450")))
                        .get("warnings")
                        .toString())
                .contains("Flow reaches 450 L/s at line 900");
        assertThat(Breathing.json("analyze", file(cell(900, 6, "")))
                        .get("warnings")
                        .toString())
                .contains("line 900, where channel 6 'phase' is empty");
    }
}
