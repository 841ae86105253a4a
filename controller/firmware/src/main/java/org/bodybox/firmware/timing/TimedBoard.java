package org.bodybox.firmware.timing;

import java.util.Locale;
import java.util.Map;
import java.util.function.LongSupplier;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.firmware.board.Board;
import org.bodybox.firmware.board.Inputs;
import org.bodybox.firmware.board.Outputs;
import org.bodybox.firmware.board.Sensors;

/**
 * Times every pass of the loop. <em>Lateness</em> runs from a sample's being ready to the return of its read, and
 * <em>work</em> from there to the next read. A pass that ends after its deadline is an <em>overrun</em>; its sample has
 * been published by then, so the next one carries the flag.
 */
public final class TimedBoard implements Board {
    private final Board board;
    private final LongSupplier clock;
    private final long periodNanos;
    private final long deadlineNanos;
    private final Durations work = new Durations();
    private final Durations lateness = new Durations();

    private volatile boolean counting;
    private volatile long overruns;

    private boolean passing;
    private boolean unflagged;
    private long askedNanos;
    private long readyNanos;
    private long beganNanos;
    private long lateNanos;

    /** Each pass must end before the next sample is ready. */
    public TimedBoard(Board board) {
        this(board, periodNanos(board), System::nanoTime);
    }

    /** @param deadlineNanos how long after its sample was ready a pass may end */
    public TimedBoard(Board board, long deadlineNanos, LongSupplier clock) {
        this.board = board;
        this.clock = clock;
        this.deadlineNanos = deadlineNanos;
        periodNanos = periodNanos(board);
        askedNanos = clock.getAsLong();
    }

    private static long periodNanos(Board board) {
        return Math.round(1e9 / board.sensors().source().rateHz());
    }

    /** The figures count from now on; overruns are flagged from the first sample. Any thread. */
    public void startCounting() {
        counting = true;
    }

    @Override
    public Sensors sensors() {
        return board.sensors();
    }

    @Override
    public void read(Inputs inputs) {
        long lastAskedNanos = askedNanos;
        askedNanos = clock.getAsLong();
        boolean steady = passing;
        if (passing) {
            passing = false;
            endPass();
        }
        board.read(inputs);
        beganNanos = clock.getAsLong();
        if (inputs.status == Inputs.Status.SAMPLE || inputs.status == Inputs.Status.CORRUPT) {
            // A ready time from before the last read, or from the future, is not on this clock and is ignored.
            boolean dated = inputs.readyNanos - lastAskedNanos >= 0 && beganNanos - inputs.readyNanos >= 0;
            readyNanos = dated ? inputs.readyNanos : beganNanos;
            // The loop was due at the first sample that it missed, unless it was the ADC that paused.
            lateNanos = beganNanos - readyNanos + (steady ? inputs.missed * periodNanos : 0);
            inputs.flags |= unflagged ? SampleFlags.OVERRUN : 0;
            unflagged = false;
            passing = true;
        }
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // one writer
    private void endPass() {
        unflagged = askedNanos - readyNanos > deadlineNanos;
        if (counting) {
            work.add(askedNanos - beganNanos);
            lateness.add(lateNanos);
            if (unflagged) {
                overruns++;
            }
        }
    }

    @Override
    public void write(Outputs outputs) {
        board.write(outputs);
    }

    @Override
    public void openShutter() {
        board.openShutter();
    }

    /** Any thread, like the two that follow. */
    public Durations.Percentiles work() {
        return work.percentiles();
    }

    public Durations.Percentiles lateness() {
        return lateness.percentiles();
    }

    public long overruns() {
        return overruns;
    }

    /** Adds the figures to the host's {@code status}. Any thread. */
    public void status(Map<String, String> facts) {
        facts.put("loop.overruns", Long.toString(overruns));
        status("loop.work_us.", work(), facts);
        status("loop.lateness_us.", lateness(), facts);
    }

    private static void status(String prefix, Durations.Percentiles micros, Map<String, String> facts) {
        if (micros.count() > 0) {
            facts.put(prefix + "p50", tenths(micros.p50()));
            facts.put(prefix + "p99", tenths(micros.p99()));
            facts.put(prefix + "p9999", tenths(micros.p9999()));
            facts.put(prefix + "max", tenths(micros.max()));
        }
    }

    private static String tenths(double value) {
        return String.format(Locale.ROOT, "%.1f", value);
    }
}
