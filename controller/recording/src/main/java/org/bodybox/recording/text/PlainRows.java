package org.bodybox.recording.text;

/**
 * The fast path, which splits and converts a row in one scan. It takes only full rows of plain numbers and repeated
 * words, and leaves any other to {@link CellReader} and {@link ColumnReader}.
 */
final class PlainRows {

    private final CellReader cells;
    private final Decimals decimals = new Decimals();
    private final ColumnReader[] readers;

    /** By column, of the row last read. */
    final double[] values;

    /** @param used the columns to convert; the others are skipped */
    PlainRows(CellReader cells, int width, Iterable<ColumnReader> used) {
        this.cells = cells;
        readers = new ColumnReader[width];
        used.forEach(reader -> readers[reader.column()] = reader);
        values = new double[width];
    }

    /** Reads the next row if it is plain. */
    boolean next() {
        int at = cells.startOfWholeRow();
        byte separator = cells.separator;
        if (at < 0 || separator == ' ') {
            return false;
        }
        byte[] bytes = cells.bytes;
        for (int column = 0; ; column++, at++) {
            ColumnReader reader = readers[column];
            at = reader == null ? skip(bytes, at) : read(bytes, at, reader, column);
            if (at < 0) {
                return false;
            }
            if (column == readers.length - 1) {
                return (bytes[at] == '\n' || bytes[at] == '\r') && cells.takeRow(at);
            }
            if (bytes[at] != separator) {
                return false;
            }
        }
    }

    /** Returns the end of the cell, or -1 if it could be quoted or begin a comment. */
    private int skip(byte[] bytes, int start) {
        byte separator = cells.separator;
        int at = start;
        for (byte c; (c = bytes[at]) != separator && c != '\n' && c != '\r'; at++) {
            if (c == '"' || c == '#') {
                return -1;
            }
        }
        return at;
    }

    private int read(byte[] bytes, int start, ColumnReader reader, int column) {
        byte mark = reader.plainMark();
        boolean negative = bytes[start] == '-';
        int first = negative ? start + 1 : start;
        int at = first;
        long digits = 0;
        int digit;
        while ((digit = bytes[at] - '0') >= 0 && digit <= 9) {
            digits = digits * 10 + digit;
            at++;
        }
        int count = at - first;
        int decimalPlaces = 0;
        if (bytes[at] == mark && mark != cells.separator) {
            int fraction = ++at;
            while ((digit = bytes[at] - '0') >= 0 && digit <= 9) {
                digits = digits * 10 + digit;
                at++;
            }
            decimalPlaces = at - fraction;
        }
        byte after = bytes[at];
        boolean ends = after == cells.separator || after == '\n' || after == '\r';
        if (!ends || count == 0 || count + decimalPlaces > Decimals.EXACT_DIGITS || mark == Decimals.UNKNOWN) {
            return readOther(bytes, start, reader, column);
        }
        double value = (double) digits / Decimals.POWERS_OF_TEN[decimalPlaces];
        values[column] = negative ? -value : value;
        return at;
    }

    /** A repeated word, or a number with an exponent or many digits. */
    private int readOther(byte[] bytes, int start, ColumnReader reader, int column) {
        int end = skip(bytes, start);
        if (end > start) {
            byte mark = reader.plainMark();
            double value = mark == Decimals.UNKNOWN ? Double.NaN : decimals.parse(bytes, start, end, mark);
            values[column] = Double.isNaN(value) ? reader.repeatedWord(start, end) : value;
        }
        return end > start && !Double.isNaN(values[column]) ? end : -1;
    }
}
