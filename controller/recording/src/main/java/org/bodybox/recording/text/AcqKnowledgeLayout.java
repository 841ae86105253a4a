package org.bodybox.recording.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.Text;
import org.bodybox.recording.text.Preview.Row;

/**
 * The header of a text export from AcqKnowledge: the sample period, the number of channels, and a name and a unit for
 * each, a line apiece. Below the row {@code CH1 CH2 ...} comes one with each channel's number of samples. A column of
 * times is optional, and is headed by its unit.
 */
final class AcqKnowledgeLayout {
    private static final Pattern PERIOD = Pattern.compile("(\\d[\\d.,]*) (m?)sec/sample\\W*");
    private static final Pattern CHANNELS = Pattern.compile("(\\d{1,4}) channels?\\W*");
    private static final Pattern HEADING = Pattern.compile("CH\\d+");

    private AcqKnowledgeLayout() {}

    static boolean recognises(List<Row> rows) {
        return periodRow(rows) >= 0;
    }

    private static int periodRow(List<Row> rows) {
        for (int i = 0; i < Math.min(3, rows.size() - 1); i++) {
            if (PERIOD.matcher(Text.trim(rows.get(i).text())).matches()
                    && CHANNELS.matcher(Text.trim(rows.get(i + 1).text())).matches()) {
                return i;
            }
        }
        return -1;
    }

    static Layout of(Path file, List<Row> rows, byte separator) throws FormatException {
        int at = periodRow(rows);
        Matcher period = PERIOD.matcher(Text.trim(rows.get(at).text()));
        Matcher count = CHANNELS.matcher(Text.trim(rows.get(at + 1).text()));
        double periodS = period.matches()
                ? Decimals.parse(period.group(1).replace(',', '.'))
                        / (period.group(2).isEmpty() ? 1 : 1000)
                : 0;
        int channels = count.matches() ? Integer.parseInt(count.group(1)) : 0;
        long firstName = rows.get(at + 1).line() + 1;
        List<Row> body = rows.stream()
                .filter(row -> row.line() >= firstName + 2L * channels)
                .toList();
        if (!body.isEmpty() && body.get(0).cells().stream().anyMatch(HEADING.asMatchPredicate())) {
            boolean counted =
                    body.size() > 1 && body.get(1).cells().stream().allMatch(cell -> cell.matches("\\d*( samples)?"));
            body = body.subList(counted ? 2 : 1, body.size());
        }
        int width = body.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
        if (!(periodS > 0) || channels == 0 || width < channels || width > channels + 1) {
            throw new FormatException(
                    file,
                    rows.get(at).line(),
                    "this AcqKnowledge header does not fit the columns below it; export the file again");
        }
        // The times are rounded and say no more than the period, so their column gets no role.
        List<String> names = new ArrayList<>(width > channels ? List.of("Horizontal axis") : List.of());
        List<String> units = new ArrayList<>(width > channels ? List.of("") : List.of());
        for (int i = 0; i < channels; i++) {
            names.add(text(rows, firstName + 2L * i));
            units.add(text(rows, firstName + 2L * i + 1));
        }
        return new Layout(
                Layout.columns(names, units, body, separator), body.get(0).line(), width, periodS);
    }

    /** Empty for a blank line, which the preview leaves out. */
    private static String text(List<Row> rows, long line) {
        return rows.stream()
                .filter(row -> row.line() == line)
                .map(row -> Text.trim(row.text()))
                .findFirst()
                .orElse("");
    }
}
