package org.bodybox.host.terminal;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.bodybox.host.session.FaultList;
import org.bodybox.host.text.Table;
import org.bodybox.protocol.Platform;

/**
 * The operator's screen and keyboard. Each has a thread of its own, so nobody waits for output that is blocked, as by
 * Ctrl-S or a full pipe, and the emergency stop goes from the keyboard straight to the board.
 */
public final class Terminal implements AutoCloseable {
    private static final Duration FOR_EVER = Duration.ofDays(365);

    private static final String STOP_KEY = "!";
    private static final long BLOCKED_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final int WAITING_LINES = 1000;

    /**
     * A line that was typed.
     *
     * @param seenMark the {@link FaultList#mark} of the faults that had reached the screen by then
     */
    record Line(String text, long seenMark) {}

    private record Output(String text, long faultMark) {}

    private final PrintWriter screen;
    private final Platform platform;
    private final Runnable stop;
    private final BooleanSupplier interrupted;
    private final Platform.Worker writer;
    private final Queue<Output> unwritten = new ArrayDeque<>();
    private final BlockingQueue<Line> lines = new LinkedBlockingQueue<>(WAITING_LINES);
    private long progressNanos;
    private boolean midLine;
    private volatile long seenMark = FaultList.NOTHING_SEEN;
    private volatile boolean screenGone;
    private volatile boolean inputEnded;
    private volatile boolean stopTyped;

    /**
     * Starts the screen's thread.
     *
     * @param stop the emergency stop, which must not wait
     * @param interrupted whether Ctrl-C has been pressed
     */
    public Terminal(PrintWriter screen, Platform platform, Runnable stop, BooleanSupplier interrupted) {
        this.screen = screen;
        this.platform = platform;
        this.stop = stop;
        this.interrupted = interrupted;
        writer = platform.repeat("bodybox-screen", this::write, this::awaitOutput);
    }

    /** Whether a person types, and not a script. */
    @SuppressWarnings("SystemConsoleNull") // where Java always has a console, a script is treated as a person
    public static boolean isInteractive() {
        return System.console() != null;
    }

    /** Gives each line of the stream to {@link #type}, in the background. */
    public void readKeys(InputStream in) {
        platform.start("bodybox-keyboard", () -> {
            BufferedReader reader = new BufferedReader(new InputStreamReader(in, Charset.defaultCharset()));
            try {
                for (String line = reader.readLine(); line != null; line = reader.readLine()) {
                    type(line);
                }
            } catch (IOException | InterruptedException gone) {
                lines.clear();
            }
            inputEnded = true;
        });
    }

    /** Takes one typed line. It waits only if a thousand are still unread. */
    public void type(String line) throws InterruptedException {
        if (line.strip().split("\\s+", 2)[0].equals(STOP_KEY)) {
            stopTyped = true;
            stop.run();
        } else {
            lines.put(new Line(line.strip(), seenMark));
        }
    }

    /** Prints a line of its own, without waiting. */
    public synchronized void say(String line) {
        endLine();
        print(Table.printable(line) + System.lineSeparator());
    }

    /** Waits until all has been written. After Ctrl-C it does not wait for a screen that is blocked. */
    public void flush() {
        platform.waitUntil(() -> idle() || (interrupted() && blocked()), FOR_EVER);
    }

    @Override
    public void close() {
        flush();
        writer.close();
    }

    synchronized void endLine() {
        if (midLine) {
            print(System.lineSeparator());
        }
    }

    synchronized void print(String text) {
        midLine = text.isEmpty() ? midLine : !text.endsWith(System.lineSeparator());
        queue(new Output(text, FaultList.NOTHING_SEEN));
    }

    /** Notes that the lines so far show every fault of the list with this mark. */
    void faultsShown(long mark) {
        queue(new Output("", mark));
    }

    /** Whether output has waited for a second, or can no longer be written. */
    synchronized boolean blocked() {
        return screenGone || (!unwritten.isEmpty() && platform.nanoTime() - progressNanos > BLOCKED_NANOS);
    }

    /** The Enter that ended the line has moved the cursor on. */
    synchronized Optional<Line> nextLine() {
        midLine &= lines.isEmpty();
        return Optional.ofNullable(lines.poll());
    }

    /** Waits for a line. Empty at the end of the input or on Ctrl-C; {@code check} may end the wait by throwing. */
    Optional<String> readLine(Runnable check) {
        platform.waitUntil(
                () -> {
                    check.run();
                    return !lines.isEmpty() || inputEnded || interrupted();
                },
                FOR_EVER);
        return interrupted() ? Optional.empty() : nextLine().map(Line::text);
    }

    /** Whether no line will ever come again. */
    boolean inputEnded() {
        return inputEnded && lines.isEmpty();
    }

    /** Whether the output is closed for good, as when the reader of a pipe has ended. */
    boolean screenGone() {
        return screenGone;
    }

    boolean stopTyped() {
        return stopTyped;
    }

    boolean interrupted() {
        return interrupted.getAsBoolean();
    }

    private synchronized boolean idle() {
        return unwritten.isEmpty();
    }

    private synchronized void queue(Output output) {
        if (unwritten.isEmpty()) {
            progressNanos = platform.nanoTime();
        }
        unwritten.add(output);
        notifyAll();
    }

    private boolean write() {
        Output next;
        synchronized (this) {
            next = unwritten.peek();
        }
        if (next == null) {
            return false;
        }
        screen.print(next.text());
        screenGone = screen.checkError(); // which also flushes
        if (!screenGone) {
            seenMark = Math.max(seenMark, next.faultMark());
        }
        synchronized (this) {
            unwritten.remove();
            progressNanos = platform.nanoTime();
        }
        return true;
    }

    @SuppressWarnings("WaitNotInLoop") // the worker loops
    private synchronized void awaitOutput() throws InterruptedException {
        if (unwritten.isEmpty()) {
            wait(25);
        }
    }
}
