package org.bodybox.recording.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bodybox.recording.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextTableTest {
    @TempDir
    Path folder;

    private List<Object> read(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("table.csv"), text);
        List<Object> cells = new ArrayList<>();
        try (TextTable table = TextTable.open(file, "", name -> Text.key(name).equals("name"))) {
            while (table.next()) {
                cells.addAll(List.of(table.text(table.find("name")), Decimals.parse(table.value(table.find("value")))));
            }
        }
        return cells;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,value\n\"Zoë \"\"Z\"\", 2\",1.125\n#7,0.5\n",
                "A title, with, many, commas\r\n\r\n VALUE ;Name;\r\n1,125;Zoë \"Z\", 2;\r\n;;\r\n0,5;#7;",
                "# a comment\nname\tvalue\nZoë \"Z\", 2\t1,125\n# another\n#7\t0,5"
            })
    void everyFormGivesTheSameCells(String text) throws IOException {
        assertThat(read(text)).containsExactly("Zoë \"Z\", 2", 1.125, "#7", 0.5);
    }

    @Test
    void aDoubtfulCellNamesItsLine() throws IOException {
        Path file = Files.writeString(folder.resolve("doubtful.csv"), "name;value\n\"a\nb\";2\nc;1,125\n");
        try (TextTable table = TextTable.open(file, "", "name"::equals)) {
            table.next();
            assertThat(table.next()).isTrue();
            // Nothing in the file shows what the comma is, so the cell stays as written for its reader to refuse.
            assertThat(table.value(1)).isEqualTo("1,125").matches(Decimals::isAmbiguous);
            assertThat(table.problem("doubtful")).hasMessageContaining("line 4: doubtful");
        }
        assertThatThrownBy(() -> read("name,value\na,2\nb,1,5\n"))
                .hasMessageContaining("line 3: the row has 3 cells for 2 names");
        assertThatThrownBy(() -> read("name,value,Value\na,2,3\n"))
                .hasMessageContaining("line 1: two columns are named");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252"})
    void aSmallFileReadsTheSameWhicheverEditorSavedIt(String encoding) throws IOException {
        String text = "name = \"Zoë – 5 €\"\nport = 1\n".repeat(1000);
        String saved = (encoding.startsWith("UTF") ? "\uFEFF" : "") + text.replace("\n", "\r\n");
        Path file = Files.writeString(folder.resolve("a.toml"), saved, Charset.forName(encoding));
        assertThat(TextFile.read(file)).isEqualTo(text);
    }

    @Test
    void writtenTextNeverBeginsAFormula() throws IOException {
        StringWriter out = new StringWriter();
        CsvWriter csv = new CsvWriter(out);
        List.of("=1+1", " @SUM(A1)", "-2", "a;=b", "say \"x\"").forEach(csv::text);
        csv.number(-2).number(0.1).number(Double.NaN).endRow();
        assertThat(out).hasToString("'=1+1,' @SUM(A1),'-2,\"a;=b\",\"say \"\"x\"\"\",-2,0.1,\n");
    }
}
