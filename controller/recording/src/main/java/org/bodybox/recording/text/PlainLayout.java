package org.bodybox.recording.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bodybox.recording.ChannelInfo;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.HeaderLine;
import org.bodybox.recording.Text;
import org.bodybox.recording.Unit;
import org.bodybox.recording.text.Preview.Row;

/** The top of a delimited file: settings, titles, a row of names and a row of units, each of them optional. */
final class PlainLayout {
    private static final int LONGEST_SETTING = 2000;
    private static final Pattern SETTING = Pattern.compile("(\\p{L}[^:=,;\\t]{0,60})[:=,;\\t][\\s,;]*(.*)");

    private final Path file;
    private final byte separator;
    private final List<Row> all;
    private final List<Row> rows;
    private final DataStart shape;
    private final int start;

    PlainLayout(Path file, List<Row> all, byte separator) throws FormatException {
        this.file = file;
        this.separator = separator;
        this.all = all;
        rows = all.stream().filter(row -> !row.comment()).toList();
        if (rows.isEmpty()) {
            throw noSamples();
        }
        shape = new DataStart(rows);
        start = shape.find();
        if (start < 0) {
            throw noSamples();
        }
    }

    private FormatException noSamples() {
        return new FormatException(
                file,
                all.get(all.size() - 1).line(),
                "no rows of numbers were found up to here; give a recording as delimited text, EDF or BDF");
    }

    Layout layout() throws FormatException {
        List<String> last = start > 0 ? cells(rows.get(start - 1)) : List.of();
        List<String> above = start > 1 ? cells(rows.get(start - 2)) : List.of();
        List<String> names = last;
        List<String> units = List.of();
        int first = start;
        if (Unit.isRowOfUnits(last) && above.size() >= last.size() && (hasRole(above) || above.size() > 1)) {
            names = above;
            units = last;
        } else if (hasRole(above) && !hasRole(last) && above.size() >= shape.width) {
            names = above;
            first -= shape.width == 1 ? 1 : 0; // a spoiled first sample, or else a second row of descriptions
        }
        if (!fits(names)) {
            if (hasRole(names) && (names.size() > 1 || Text.key(names.get(0)).length() > 1)) {
                throw new FormatException(
                        file,
                        rows.get(start - 1).line(),
                        names.size() + " names stand above " + shape.width + " columns; name every column, and"
                                + " with a decimal comma separate the columns by semicolons or tabs");
            }
            names = namesInComment();
            units = List.of();
        }
        List<Row> body = rows.subList(first, rows.size());
        int width = Math.max(names.size(), shape.count);
        int filled = body.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
        List<String> padded = new ArrayList<>(names);
        while (padded.size() < Math.min(width, filled)) {
            padded.add("");
        }
        return new Layout(
                Layout.columns(padded, units, body, separator), body.get(0).line(), width, Double.NaN);
    }

    /** Whether these names fit the columns. Between spaces the counts must agree; otherwise the last may be unnamed. */
    private boolean fits(List<String> names) {
        if (separator == ' ') {
            return names.size() == shape.width;
        }
        return names.size() >= shape.width
                || (names.size() > 1 && rows.get(start - 1).count() >= shape.width);
    }

    static boolean hasRole(List<String> names) {
        return names.stream()
                .anyMatch(name -> !Unit.named(name).isPresent()
                        && ChannelInfo.of(name, "", ChannelInfo.Content.NUMBERS)
                                .usualRole()
                                .isPresent());
    }

    /** NumPy and gnuplot write the names as the last comment. */
    private List<String> namesInComment() {
        int index = all.indexOf(rows.get(start));
        if (index == 0 || !all.get(index - 1).comment()) {
            return List.of();
        }
        String text = Text.trim(all.get(index - 1).text().replaceFirst("^#+", ""));
        List<String> names = text.matches(".*[,;\\t].*")
                ? Pattern.compile("[,;\\t]").splitAsStream(text).map(Text::trim).toList()
                : words(text, List.of(text.split(" +", -1)));
        return names.size() == shape.width && hasRole(names) ? names : List.of();
    }

    private List<String> cells(Row row) {
        if (row.cell(0).equals("#") && row.cells().size() > shape.count) {
            return row.cells().subList(1, row.cells().size()); // a comment's mark, not a column of row numbers
        }
        return separator == ' ' ? words(row.text(), row.cells()) : row.cells();
    }

    /** In a file separated by spaces, rejoins names that contain spaces, such as {@code Flow (L/s)}. */
    private List<String> words(String text, List<String> words) {
        List<String> wide = List.of(text.split("\\s{2,}|\\t", -1));
        List<String> joined = new ArrayList<>();
        for (String word : words) {
            if (!joined.isEmpty()
                    && (word.matches("[(\\[].*") || Unit.named(word).isPresent())) {
                joined.add(joined.remove(joined.size() - 1) + " " + word);
            } else {
                joined.add(word);
            }
        }
        boolean units = Unit.isRowOfUnits(words.subList(0, Math.min(1, words.size())));
        if (joined.size() == shape.width && !units) {
            return joined;
        }
        return wide.size() == shape.width && words.size() != shape.width ? wide : words;
    }

    /** The {@code key: value} lines, without the separators and quotes that a spreadsheet adds. */
    List<HeaderLine> headerLines() {
        List<HeaderLine> lines = new ArrayList<>();
        for (Row row : all.subList(0, all.indexOf(rows.get(start)))) {
            boolean isNames = !row.comment() && row.cells().size() >= shape.width && hasRole(cells(row));
            String text = row.text().length() > LONGEST_SETTING || isNames
                    ? ""
                    : row.text().replace("\"", "");
            Matcher setting = SETTING.matcher(Text.trim(text.replaceAll("^#+|[\\s,;|]+$|\\s#.*", "")));
            if (setting.matches()) {
                lines.add(new HeaderLine(
                        row.line(), Text.trim(setting.group(1)), Text.trim(setting.group(2)), row.comment()));
            }
        }
        return lines;
    }
}
