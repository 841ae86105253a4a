package org.bodybox.calibration.routine;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.bodybox.calibration.RawSignals;
import org.bodybox.dsp.SampleFlags;

/** One unbroken recording from the bench, with its progress shown to the engineer. */
final class SignalCapture implements Closeable {
    /** Ample for every fit, and a quarter of what the serial line carries. */
    static final double RATE_HZ = 250;

    static final double BLOCK_S = 0.2;

    /** The longest rest that the guard can be configured to keep, and the closure after it. */
    static final double CLOSURE_WAIT_S = 75;

    private static final int SHUTTER = SampleFlags.SHUTTER_DRIVEN | SampleFlags.SHUTTER_CLOSED;

    private final Bench bench;
    private final Bench.Feed feed;
    private final Engineer engineer;
    private final List<RawSignals> blocks = new ArrayList<>();
    private boolean jammed;

    SignalCapture(Bench bench, Engineer engineer, double rateHz) throws IOException {
        this.bench = bench;
        this.engineer = engineer;
        feed = bench.feed(rateHz);
    }

    /** A capture of this length, and nothing more. */
    static RawSignals take(Bench bench, Engineer engineer, String what, double seconds) throws IOException {
        try (SignalCapture capture = new SignalCapture(bench, engineer, RATE_HZ)) {
            return capture.run(what, seconds);
        }
    }

    /** Returns the stretch that it added. */
    RawSignals run(String what, double seconds) throws IOException {
        int first = blocks.size();
        runUntil(what, seconds, block -> false);
        return RawSignals.join(blocks.subList(first, blocks.size()));
    }

    /** Returns false if the time ran out first. */
    boolean runUntil(String what, double seconds, Predicate<RawSignals> done) throws IOException {
        long count = Math.max(1, Math.round(seconds / BLOCK_S));
        for (int i = 1; i <= count; i++) {
            RawSignals block = feed.next(BLOCK_S);
            blocks.add(block);
            boolean finished = done.test(block);
            engineer.progress(what, finished ? 1 : (double) i / count);
            if (finished) {
                return true;
            }
        }
        return false;
    }

    /** One closure and a moment after it. Returns false unless the shutter closed and opened again. */
    boolean closure(int closedMs) throws IOException {
        int first = blocks.size();
        bench.pulseShutter(closedMs);
        boolean began = runUntil("Waiting for the shutter", CLOSURE_WAIT_S, block -> block.count(SHUTTER) > 0);
        jammed = began && !runUntil("Shutter closed", closedMs / 1000.0 + 1, block -> block.count(SHUTTER) == 0);
        run(jammed ? "The shutter has not opened" : "Shutter released", 3 * BLOCK_S);
        return began
                && !jammed
                && RawSignals.join(blocks.subList(first, blocks.size())).count(SampleFlags.SHUTTER_CLOSED) > 0;
    }

    /** As {@link #closure}, for a routine that a jam voids. Only the shutter's own routine judges one. */
    boolean closureThatOpens(int closedMs) throws IOException {
        boolean whole = closure(closedMs);
        if (jammed) {
            throw new IOException("The shutter did not open. Take the mouthpiece out NOW, and do not use the cabin"
                    + " until the shutter has been repaired");
        }
        return whole;
    }

    RawSignals all() {
        return RawSignals.join(blocks);
    }

    @Override
    public void close() throws IOException {
        feed.close();
    }
}
