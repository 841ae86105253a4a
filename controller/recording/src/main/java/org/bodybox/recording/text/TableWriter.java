package org.bodybox.recording.text;

import java.io.IOException;
import java.math.BigDecimal;

/** Writes a table a cell at a time, as CSV or as a workbook. A spreadsheet never runs its text as a formula. */
public interface TableWriter {
    /** A {@code # key: value} line, for the top of the table. */
    void setting(String key, String value) throws IOException;

    TableWriter text(String text);

    /** With the digits that read back to the same bits. NaN and infinity give an empty cell. */
    TableWriter number(double value);

    /** As {@link #number}, where six significant digits will do. */
    default TableWriter rounded(double value) {
        return number(value);
    }

    /** A cell of the user's own table. It becomes a number only if nothing is lost, as the zeros of {@code 007} would be. */
    default TableWriter copied(String cell) {
        double value = Decimals.parse(cell);
        boolean same = Double.isFinite(value)
                && Math.abs(value) < 1e15
                && BigDecimal.valueOf(value)
                        .stripTrailingZeros()
                        .toPlainString()
                        .equals(cell);
        return same ? number(value) : text(cell);
    }

    /** A cell of the user's own table, from a column of numbers. */
    default TableWriter copiedNumber(String cell) {
        double value = Decimals.isAmbiguous(cell) ? Double.NaN : Decimals.parse(cell);
        return Double.isNaN(value) ? text(cell) : number(value);
    }

    void endRow() throws IOException;

    /** Writes what is still held back. The caller closes the output. */
    void finish() throws IOException;
}
