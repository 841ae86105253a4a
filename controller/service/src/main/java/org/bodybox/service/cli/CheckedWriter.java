package org.bodybox.service.cli;

import java.io.FilterWriter;
import java.io.IOException;
import java.io.PrintWriter;

/**
 * Throws the errors that a print writer hides, so that a full disk or a closed pipe does not leave half a table
 * unseen.
 */
public final class CheckedWriter extends FilterWriter {
    private final PrintWriter printer;

    public CheckedWriter(PrintWriter printer) {
        super(printer);
        this.printer = printer;
    }

    @Override
    public void write(char[] text, int from, int length) throws IOException {
        printer.write(text, from, length);
        if (printer.checkError()) {
            throw new IOException("the output was closed or is full; the table is incomplete");
        }
    }
}
