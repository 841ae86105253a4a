package org.bodybox.recording.text;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.Text;
import org.bodybox.recording.Unit;

/** A table with a row of names, read a row at a time. Titles, comments and empty rows are skipped. */
public final class TextTable implements Closeable {
    private static final int TITLE_ROWS = 50;

    private final CellReader cells;
    private final List<String> names = new ArrayList<>();
    private final List<String> comments;
    private final long headingLine;
    private final int width;
    private final byte mark;
    private long lastHeadingLine;

    private TextTable(CellReader cells, Predicate<String> isKnownName) throws IOException {
        this.cells = cells;
        cells.mark();
        List<Preview.Row> rows = Preview.detect(cells);
        cells.release();
        int at = heading(rows, isKnownName);
        Preview.Row heading = rows.get(at);
        names.addAll(heading.cells());
        names.set(0, heading.comment() ? Text.trim(names.get(0).replaceFirst("^#+", "")) : names.get(0));
        comments = rows.subList(0, at).stream()
                .filter(Preview.Row::comment)
                .map(Preview.Row::text)
                .toList();
        headingLine = heading.line();
        lastHeadingLine = headingLine;
        width = heading.count();
        if (at + 1 < rows.size() && Unit.isRowOfUnits(rows.get(at + 1).cells())) {
            addUnits(rows.get(at + 1));
        }
        mark = Preview.decimalMark(rows.subList(at + 1, rows.size()).stream()
                .flatMap(row -> row.cells().stream())
                .toList());
    }

    /** The row of names is the one near the top with the most cells that {@code isKnownName} accepts. */
    public static TextTable open(Path file, Predicate<String> isKnownName) throws IOException {
        CellReader cells = new CellReader(file);
        try {
            return new TextTable(cells, isKnownName);
        } catch (IOException e) {
            cells.close();
            throw e;
        }
    }

    private static int heading(List<Preview.Row> rows, Predicate<String> isKnownName) {
        int best = 0;
        long bestScore = -1;
        for (int i = 0; i < Math.min(rows.size(), TITLE_ROWS); i++) {
            Preview.Row row = rows.get(i);
            long known = row.cells().stream().filter(isKnownName).count();
            long score = 2 * known + (row.comment() || row.cells().stream().anyMatch(Preview::isNumeric) ? 0 : 1);
            if (score > bestScore) {
                best = i;
                bestScore = score;
            }
        }
        return best;
    }

    private void addUnits(Preview.Row units) {
        if (units.cells().stream().noneMatch(Preview::isNumeric)) {
            lastHeadingLine = units.line();
            for (int i = 0; i < names.size(); i++) {
                String unit = units.cell(i).replaceAll("^[(\\[]|[)\\]]$", "");
                names.set(i, Text.key(unit).isEmpty() ? names.get(i) : names.get(i) + " (" + unit + ")");
            }
        }
    }

    /** The names as written; one with a unit in the row below it reads {@code height (cm)}. */
    public List<String> names() {
        return List.copyOf(names);
    }

    /** The {@code #} lines above the names, as written. */
    public List<String> comments() {
        return comments;
    }

    /** The column with this name in any case and spacing, or -1. Two such columns are an error. */
    public int find(String name) throws FormatException {
        List<String> keys = names.stream().map(Text::key).toList();
        int column = keys.indexOf(Text.key(name));
        if (column != keys.lastIndexOf(Text.key(name))) {
            throw new FormatException(cells.file, headingLine, "two columns are named '" + name + "'; remove one");
        }
        return column;
    }

    /** Moves to the next row; false at the end. */
    public boolean next() throws IOException {
        if (!nextOfAnyWidth()) {
            return false;
        }
        checkWidth();
        return true;
    }

    /** As {@link #next}, for a caller that reports a bad row and reads on. It must call {@link #checkWidth}. */
    public boolean nextOfAnyWidth() throws IOException {
        while (cells.next()) {
            if (cells.line() > lastHeadingLine && cells.width() > 0 && !isRemark()) {
                return true;
            }
        }
        return false;
    }

    /** Refuses a row whose cells cannot be matched to the names. */
    public void checkWidth() throws FormatException {
        if (cells.width() > width || (cells.separator == ' ' && cells.width() < width)) {
            throw problem("the row has " + cells.width() + " cells for " + width
                    + " names; put quotes around a cell that holds the separator, and leave none out");
        }
    }

    /** Whether the row is a comment. A full row that begins with {@code #} is data, such as subject "#12". */
    private boolean isRemark() {
        return cells.isComment() && (cells.width() < 2 || cells.count < names.size() || cells.separator == ' ');
    }

    /** The cell as written, trimmed; empty where the row has none. */
    public String text(int column) {
        return cells.text(column);
    }

    /** As {@link #text}, but a number has a decimal point if the file shows that its comma is a decimal mark. */
    public String value(int column) {
        String text = text(column);
        boolean decimalComma = mark == ',' && text.indexOf(',') >= 0 && !Double.isNaN(Decimals.parse(text));
        return decimalComma ? Decimals.tidy(text).replace(',', '.') : text;
    }

    public long line() {
        return cells.line();
    }

    /** An error that names the file and the current line. */
    public FormatException problem(String causeAndRemedy) {
        return cells.problem(causeAndRemedy);
    }

    @Override
    public void close() throws IOException {
        cells.close();
    }
}
