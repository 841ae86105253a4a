package org.bodybox.recording.text;

import java.io.IOException;
import java.io.OutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Streams a table into an .xlsx workbook of one sheet, whose numbers a spreadsheet reads alike in every language. */
public final class SheetWriter implements TableWriter {
    static final int MOST_ROWS = 1 << 20;

    private static final int LONGEST_TEXT = 32_767;
    private static final int ROWS_HELD = 100;

    private final Workbook workbook;
    private final Worksheet sheet;
    private int row;
    private int column;
    private boolean tooLarge;

    public SheetWriter(OutputStream out) {
        workbook = new Workbook(out, "Bodybox", null);
        sheet = workbook.newWorksheet("Bodybox");
    }

    @Override
    public void setting(String key, String value) throws IOException {
        text("# " + key + ": " + value).endRow();
    }

    @Override
    public TableWriter text(String text) {
        tooLarge |= text.length() > LONGEST_TEXT;
        if (!text.isEmpty() && fits()) {
            sheet.inlineString(row, column, text); // shared strings would all be held in memory
        }
        column++;
        return this;
    }

    @Override
    public TableWriter number(double value) {
        if (Double.isFinite(value) && fits()) {
            sheet.value(row, column, value);
        }
        column++;
        return this;
    }

    private boolean fits() {
        tooLarge |= row >= MOST_ROWS;
        return !tooLarge;
    }

    @Override
    public void endRow() throws IOException {
        if (tooLarge) {
            throw new IOException("a sheet holds at most " + MOST_ROWS + " rows, and " + LONGEST_TEXT
                    + " characters in a cell; give --out a name that ends in .csv");
        }
        column = 0;
        if (++row % ROWS_HELD == 0) {
            sheet.flush();
        }
    }

    @Override
    public void finish() throws IOException {
        workbook.finish();
    }
}
