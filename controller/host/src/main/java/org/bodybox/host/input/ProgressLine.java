package org.bodybox.host.input;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleConsumer;
import java.util.function.LongSupplier;

/** One line that counts up while a long file or many files are read, and is gone afterwards. Only a terminal gets it. */
public final class ProgressLine implements DoubleConsumer, AutoCloseable {
    private static final long QUIET_NANOS = 1_000_000_000;
    private static final int BAR = 30;

    private final PrintWriter err;
    private final boolean terminal;
    private final LongSupplier nanos;
    private final long start;
    private int shown = -1;
    private int width;

    ProgressLine(PrintWriter err, boolean terminal, LongSupplier nanos) {
        this.err = err;
        this.terminal = terminal;
        this.nanos = nanos;
        start = nanos.getAsLong();
    }

    public static ProgressLine on(PrintWriter err) {
        return new ProgressLine(err, errorGoesToTerminal(), System::nanoTime);
    }

    /** For work beside which another line shows the progress. */
    public static ProgressLine hidden() {
        return new ProgressLine(new PrintWriter(Writer.nullWriter()), false, () -> 0);
    }

    /** Java's console says nothing of standard error, and is absent whenever the output goes to a file. */
    @SuppressWarnings("SystemConsoleNull") // Java 17 has no other test
    private static boolean errorGoesToTerminal() {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString().matches("/dev/(pts/|tty).*");
        } catch (IOException | UnsupportedOperationException notLinux) {
            return System.console() != null;
        }
    }

    /** Takes the share that is done, from 0 to 1. */
    @Override
    public void accept(double done) {
        int percent = (int) (100 * done);
        if (terminal && percent > Math.max(0, shown) && nanos.getAsLong() - start >= QUIET_NANOS) {
            shown = percent;
            show("Reading: " + percent + "%");
        }
    }

    /** Shows a bar of the files that are done. */
    public void count(int done, int all) {
        if (terminal && nanos.getAsLong() - start >= QUIET_NANOS) {
            shown = BAR * done / all;
            show("[" + "#".repeat(shown) + ".".repeat(BAR - shown) + "] " + done + " of " + all + " files");
        }
    }

    private void show(String line) {
        width = line.length();
        err.print("\r" + line);
        err.flush();
    }

    @Override
    public void close() {
        wipe();
    }

    /** Makes way for other output, until the next step. */
    public void wipe() {
        if (shown >= 0) {
            err.print("\r" + " ".repeat(width) + "\r");
            err.flush();
            shown = -1;
        }
    }
}
