package org.bodybox.recording.text;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.bodybox.recording.FileLimits;
import org.bodybox.recording.FormatException;

/** The first rows of a file as text, split by the separator that suits them best. */
final class Preview {
    private static final int ROWS = 400;
    private static final int CELLS = 40_000;
    private static final int JUDGED_ROWS = 40;
    private static final byte[] SEPARATORS = {'\t', ';', '|', ',', ' '};
    private static final Pattern ONE_NUMBER = Pattern.compile("[-+]?\\d+(,\\d+)?([eE][-+]?\\d+)?");
    private static final Pattern NO_INTEGER_PAIR = Pattern.compile("^-0,|,0\\d");
    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=[,;|]?\"?");
    private static final Pattern NOT_A_NUMBER =
            Pattern.compile("(?i)[-+]?(nan|inf|infinity)|#?n/?a|null|#[a-z/0]+[!?]");

    private static final Pattern JSON = Pattern.compile("(?s)[\\[{]\\s*|\\[?\\s*\\{\\s*(\".*)?");

    private Preview() {}

    /** A row that is not empty. {@code cells} ends with the last that holds anything; {@code count} counts all. */
    record Row(long line, String text, boolean comment, List<String> cells, int count) {
        String cell(int index) {
            return index < cells.size() ? cells.get(index) : "";
        }
    }

    /** Sets the separator of {@code cells}, which is marked, and leaves it at the mark. */
    static List<Row> detect(CellReader cells) throws IOException {
        List<Row> rows = cells.workbook ? read(cells, ROWS) : splitBest(cells);
        if (rows.isEmpty()) {
            throw new FormatException(cells.file, "the file is empty; check the name, or export it again");
        }
        if (JSON.matcher(rows.get(0).text()).matches()) {
            throw new FormatException(
                    cells.file,
                    "this is JSON, such as a results file, and no table; give delimited text or a workbook");
        }
        return rows;
    }

    private static List<Row> splitBest(CellReader cells) throws IOException {
        byte best = '\t';
        double fewestStray = Double.POSITIVE_INFINITY;
        for (byte separator : SEPARATORS) {
            cells.separator = separator;
            double stray = strayDigits(cells);
            // Spaces also occur within cells, as in "Room 3", so they beat a tab, bar or semicolon only if that fits
            // badly.
            if (stray < fewestStray && (separator != ' ' || best == ',' || fewestStray > 0.5)) {
                best = separator;
                fewestStray = stray;
            }
        }
        cells.separator = best;
        List<Row> rows = read(cells, ROWS);
        if (best == ',' && isOneColumnWithDecimalComma(rows)) {
            cells.separator = '\t';
            rows = read(cells, ROWS);
        }
        return rows;
    }

    static List<Row> read(CellReader cells, int most) throws IOException {
        List<Row> rows = new ArrayList<>();
        int comments = 0;
        for (int held = 0; rows.size() - comments < most && held < CELLS && cells.next(); held += cells.width()) {
            if (cells.width() > FileLimits.CHANNELS && !cells.isComment()) {
                throw cells.tooWide();
            }
            List<String> texts = new ArrayList<>();
            for (int i = 0, width = cells.width(); i < width; i++) {
                texts.add(cells.text(i));
            }
            String text = cells.rowText();
            if (!String.join("", texts).isEmpty() && !DECLARED.matcher(text).matches()) {
                rows.add(new Row(cells.line(), text, cells.isComment(), texts, cells.count));
                comments += cells.isComment() ? 1 : 0;
            }
        }
        cells.rewind();
        return rows;
    }

    /**
     * Scores a separator by the fraction of digits that end up in cells that are not numbers; the right one scores
     * lowest. Only the last rows of the preview count, since they are past any title. Infinite if most rows lack it.
     */
    private static double strayDigits(CellReader cells) throws IOException {
        Decimals decimals = new Decimals();
        int rows = 0;
        while (rows < ROWS && cells.next()) {
            rows += cells.isComment() || cells.width() == 0 ? 0 : 1;
        }
        cells.rewind();
        int firstJudged = rows - Math.min(JUDGED_ROWS, Math.max(2, rows / 2));
        long stray = 0;
        long all = 1;
        int balance = 0;
        for (int row = 0; row < rows && cells.next(); ) {
            if (cells.isComment() || cells.width() == 0 || row++ < firstJudged) {
                continue;
            }
            balance += cells.count > 1 ? 1 : -1;
            all += digits(cells.rowText());
            for (int i = 0; i < cells.count; i++) {
                if (Double.isNaN(decimals.parseEither(cells.bytes, cells.from[i], cells.to[i]))) {
                    String text = cells.text(i);
                    stray += isNumeric(text) ? 0 : digits(text);
                }
            }
        }
        cells.rewind();
        return rows == 0 || balance < 0 ? Double.POSITIVE_INFINITY : (double) stray / (double) all;
    }

    private static int digits(String text) {
        int digits = 0;
        for (int i = 0; i < text.length(); i++) {
            digits += Character.isDigit(text.charAt(i)) ? 1 : 0;
        }
        return digits;
    }

    /**
     * Whether the file is one column with decimal commas. {@code 12,97} could be two integers, so it takes a single
     * heading, or a cell like {@code -0,97} or {@code 1,05}, to prove it.
     */
    private static boolean isOneColumnWithDecimalComma(List<Row> rows) {
        Row heading = null;
        boolean proven = false;
        boolean begun = false;
        for (Row row : rows) {
            if (ONE_NUMBER.matcher(row.text()).matches()) {
                begun = true;
                proven |= NO_INTEGER_PAIR.matcher(row.text()).find();
            } else if (!row.comment()) {
                if (begun) {
                    return false;
                }
                heading = row;
            }
        }
        return begun && (heading == null ? proven : heading.count() == 1);
    }

    /** A number or a clock time. */
    static boolean isNumeric(String cell) {
        return !Double.isNaN(Decimals.parse(cell)) || isClock(cell);
    }

    /** How programs write a missing or infinite value. */
    static boolean isNotANumber(String cell) {
        return NOT_A_NUMBER.matcher(cell).matches();
    }

    static boolean isClock(String cell) {
        byte[] bytes = cell.getBytes(StandardCharsets.UTF_8);
        return cell.indexOf(':') > 0 && !Double.isNaN(ClockTimes.seconds(new Decimals(), bytes, 0, bytes.length));
    }

    /** The decimal mark that the cells prove, or {@link Decimals#UNKNOWN} if they prove none or both. */
    static byte decimalMark(Iterable<String> cells) {
        byte mark = Decimals.UNKNOWN;
        for (String cell : cells) {
            boolean news = (mark != '.' && cell.indexOf('.') >= 0) || (mark != ',' && cell.indexOf(',') >= 0);
            byte proven = news ? Decimals.provenMark(cell) : Decimals.UNKNOWN;
            if (proven != Decimals.UNKNOWN && proven != mark) {
                if (mark != Decimals.UNKNOWN) {
                    return Decimals.UNKNOWN;
                }
                mark = proven;
            }
        }
        return mark;
    }
}
