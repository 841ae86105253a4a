package org.bodybox.recording.text;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.Text;
import org.bodybox.recording.Unit;

/** A table with a row of names, read a row at a time. Titles, comments, empty rows, totals and a footer are skipped. */
public final class TextTable implements Closeable {
    private static final int TITLE_ROWS = 50;
    private static final Pattern WORDS = Pattern.compile("(?s)[*†(©].*|.*[ :=].*");
    private static final Pattern SENTENCE = Pattern.compile("(?s).*\\p{L}:.*|(\\S+ +){3}.*");

    private final CellReader cells;
    private final List<String> names = new ArrayList<>();
    private final List<String> comments;
    private final long headingLine;
    private final int width;
    private final byte mark;
    private final Predicate<String> isKnownName;
    private long lastHeadingLine;
    private long lastRowLine;
    private boolean belowSummary;
    private long leftOut;
    private String firstLeftOut = "";

    private TextTable(CellReader cells, Predicate<String> isKnownName) throws IOException {
        this.cells = cells;
        this.isKnownName = isKnownName;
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

    /**
     * The row of names is the one near the top with the most cells that {@code isKnownName} accepts.
     *
     * @param sheet empty unless the user picked one of a workbook
     */
    public static TextTable open(Path file, String sheet, Predicate<String> isKnownName) throws IOException {
        CellReader cells = new CellReader(file, sheet, isKnownName);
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
                boolean needless = (Text.key(unit).isEmpty() && !unit.equals("%")) || endsInUnit(names.get(i), unit);
                names.set(i, needless ? names.get(i) : names.get(i) + " (" + unit + ")");
            }
        }
    }

    private static boolean endsInUnit(String name, String unit) {
        String key = Text.key(unit.replace("%", "percent")).replace('μ', 'u');
        return IntStream.range(1, name.length())
                .filter(at -> !Character.isLetterOrDigit(name.charAt(at - 1)))
                .anyMatch(at -> Text.key(name.substring(at).replace("%", "percent"))
                        .replace('μ', 'u')
                        .equals(key));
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
            if (cells.line() <= lastHeadingLine || cells.width() == 0 || isComment() || Footers.isRule(cells)) {
                continue;
            }
            long line = cells.line();
            String label = cells.text(Footers.labelColumn(cells));
            boolean apart = lastRowLine > 0 && line > lastRowLine + 1;
            belowSummary = Footers.isSummary(cells, belowSummary);
            if (!belowSummary && !(isRemark(apart) && Footers.endsTable(cells, () -> isRemark(true)))) {
                lastRowLine = line;
                return true;
            }
            firstLeftOut = leftOut++ == 0 ? "line " + line + ", " + FormatException.quote(label) : firstLeftOut;
        }
        return false;
    }

    /** Whether the row reads as a sentence and not as cells. {@code apart} says that it does not touch the data. */
    private boolean isRemark(boolean apart) {
        int column = Footers.labelColumn(cells);
        int filled = 0;
        for (int i = column; i < cells.count; i++) {
            filled += cells.isEmpty(i) ? 0 : 1;
        }
        String label = cells.text(column);
        if ((filled > 2 && cells.count >= names.size() && cells.width() <= width)
                || names.size() == 1
                || Preview.isNumeric(label)) {
            return false;
        }
        boolean words = WORDS.matcher(label).matches() || (cells.separator == ' ' && filled != names.size());
        boolean misplaced = column < names.size() && isKnownName.test(names.get(column));
        if (filled == 1) {
            return words || apart || misplaced;
        }
        boolean sparse = apart && (misplaced || 2 * filled <= names.size());
        return words
                && !Character.isDigit(label.charAt(0))
                && (sparse
                        || cells.separator == ' '
                        || (filled <= 3 && SENTENCE.matcher(label).matches()));
    }

    /** Names the totals and the footer that were skipped so far, if any. */
    public Optional<String> leftOut() {
        return leftOut == 0
                ? Optional.empty()
                : Optional.of(firstLeftOut + ", is a total or a footer and was left out"
                        + (leftOut > 1 ? ", as were " + (leftOut - 1) + " more" : ""));
    }

    /** Refuses a row whose cells cannot be matched to the names. */
    public void checkWidth() throws FormatException {
        if (cells.width() > width || (cells.separator == ' ' && cells.width() < width)) {
            throw problem("the row has " + cells.width() + " cells for " + width
                    + " names; put quotes around a cell that holds the separator, and leave none out");
        }
    }

    /** Whether the row is a comment. A full row that begins with {@code #} is data, such as subject "#12". */
    private boolean isComment() {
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
