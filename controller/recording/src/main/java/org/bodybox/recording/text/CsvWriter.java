package org.bodybox.recording.text;

import java.io.IOException;
import java.io.Writer;
import java.util.regex.Pattern;

/** Writes comma-separated cells with a decimal point. Text stays text: a spreadsheet never runs it as a formula. */
public final class CsvWriter implements TableWriter {
    private static final Pattern FORMULA = Pattern.compile("[\\s\\p{Z}]*[=+\\-@＝＋－＠]|[\\t\\r\\n]");

    private static final Pattern NEGATIVE = Pattern.compile("-(\\d{1,15}\\.?\\d*|\\.\\d+)");

    private final Writer out;
    private final StringBuilder row = new StringBuilder();
    private boolean begun;

    public CsvWriter(Writer out) {
        this.out = out;
    }

    @Override
    public void setting(String key, String value) throws IOException {
        out.write("# " + (key + ": " + value).replaceAll("[\\p{Cc},;\"]+", " ") + "\n");
    }

    /** Text that begins like a formula gets an apostrophe before it. */
    @Override
    public CsvWriter text(String text) {
        boolean plainStart = text.isEmpty() || Character.isLetterOrDigit(text.charAt(0));
        String inert = !plainStart && FORMULA.matcher(text).lookingAt() ? "'" + text : text;
        cell().append(needsQuotes(inert) ? '"' + inert.replace("\"", "\"\"") + '"' : inert);
        return this;
    }

    @Override
    public CsvWriter number(double value) {
        StringBuilder cell = cell();
        if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            cell.append((long) value);
        } else if (Double.isFinite(value)) {
            cell.append(value);
        }
        return this;
    }

    /** To six significant digits and at most twelve decimals, which is several times faster than {@link #number}. */
    @Override
    public CsvWriter rounded(double value) {
        double size = Math.abs(value);
        if (!(size < 1e6)) {
            return number(value);
        }
        int decimals = 0;
        while (decimals < 12 && size * Decimals.POWERS_OF_TEN[decimals] < 1e5) {
            decimals++;
        }
        long digits = Math.round(size * Decimals.POWERS_OF_TEN[decimals]);
        for (; decimals > 0 && digits % 10 == 0; decimals--) {
            digits /= 10;
        }
        long unit = (long) Decimals.POWERS_OF_TEN[decimals];
        StringBuilder cell = cell().append(value < 0 && digits > 0 ? "-" : "").append(digits / unit);
        if (decimals > 0) {
            int point = cell.length();
            cell.append(unit + digits % unit).setCharAt(point, '.'); // the leading 1 keeps the fraction's zeros
        }
        return this;
    }

    /** As it was written. A negative number must not get the apostrophe that keeps a formula from running. */
    @Override
    public CsvWriter copied(String cell) {
        return cell.startsWith("-") && NEGATIVE.matcher(cell).matches() ? number(Double.parseDouble(cell)) : text(cell);
    }

    @Override
    public CsvWriter copiedNumber(String cell) {
        return copied(cell);
    }

    @Override
    public void finish() throws IOException {
        out.flush();
    }

    @Override
    public void endRow() throws IOException {
        out.append(row.append('\n'));
        row.setLength(0);
        begun = false;
    }

    private static boolean needsQuotes(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == ',' || c == ';' || c == '"' || c == '\t' || c == '\r' || c == '\n') {
                return true;
            }
        }
        return text.startsWith(" ") || text.startsWith("#") || text.endsWith(" ");
    }

    private StringBuilder cell() {
        if (begun) {
            row.append(',');
        }
        begun = true;
        return row;
    }
}
