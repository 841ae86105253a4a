package org.bodybox.recording.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class FilledColumnsTest {
    @Test
    void rowsThatOutgrowTheMemoryComeBackWholeWithoutTheEmptyColumn() throws IOException {
        int rows = 100_000;
        StringWriter out = new StringWriter();
        StringBuilder expected = new StringBuilder("n,name,late,kept\n");
        try (FilledColumns table = new FilledColumns(new CsvWriter(out))) {
            List.of("n", "name", "never", "late").forEach(table::ifFilled);
            table.always("kept");
            for (int i = 1; i <= rows; i++) {
                table.number(i)
                        .text("Müller " + i)
                        .number(Double.NaN)
                        .copied(i == rows ? "-1.5" : "")
                        .text("")
                        .endRow();
                expected.append(i + ",Müller " + i + (i == rows ? ",-1.5,\n" : ",,\n"));
            }
            table.finish();
        }
        assertThat(out.toString().contentEquals(expected)).isTrue();
    }
}
