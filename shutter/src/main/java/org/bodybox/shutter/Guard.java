package org.bodybox.shutter;

import org.bodybox.dsp.SampleFlags;

/**
 * The one owner of the shutter's drive. Open is the safe state: every closure has a time limit, a rest follows it, and
 * a fault opens the shutter and latches until an operator clears it.
 *
 * <p>Methods are for the sample thread unless they say otherwise.
 */
public final class Guard {
    /** An input must hold this long, so that one spike on a wire does not end an examination. */
    private static final long PERSIST_MICROS = 3_000;

    private static final long SILENCE_MICROS = 15_000;

    /** A bad frame weighs four good ones: ten in a row trip, and so does a steady share above a fifth. */
    private static final int BAD_FRAME_WEIGHT = 4;

    private static final int BAD_FRAME_LIMIT = 10 * BAD_FRAME_WEIGHT;

    private static final Fault[] FAULTS = Fault.values();

    private final ShutterLimits limits;
    private final long periodMicros;
    private final CabinWatch cabin;
    private final ClosedTime closedTime = new ClosedTime();
    private final FaultLatch latch = new FaultLatch();

    /** The faults whose cause was there at the last pass. */
    private volatile int present;

    /** For the watchdog: the closure's number in the upper half, its limit in ms in the lower; 0 while open. */
    private volatile long closure;

    private volatile long passes;

    private long closures;
    private long nowMicros;
    private long openAtMicros;
    private long restedAtMicros;
    private long watchedToMicros;
    private long silentMicros;
    private long stopMicros;
    private long doorMicros;
    private long pressureMicros;
    private long disobedientMicros;
    private int badFrames;
    private int occurrencesSeen;
    private boolean shutInDuringClosure;

    public Guard(ShutterLimits limits, double rateHz) {
        this.limits = limits;
        cabin = new CabinWatch(limits);
        this.periodMicros = Math.round(1e6 / rateHz);
    }

    public ShutterLimits limits() {
        return limits;
    }

    /** Closes the shutter for at most this long, and never over 10 s. False if it may not close now. */
    public boolean occlude(int maxClosedMs) {
        if (maxClosedMs <= 0 || !mayClose()) {
            return false;
        }
        int limitMs = Math.min(maxClosedMs, ShutterLimits.LONGEST_CLOSURE_MS);
        openAtMicros = nowMicros + limitMs * 1000L;
        disobedientMicros = 0;
        closure = (++closures << Integer.SIZE) | limitMs;
        return true;
    }

    boolean mayClose() {
        return closure == 0 && faults() == 0 && nowMicros >= restedAtMicros && disobedientMicros == 0;
    }

    public void release() {
        if (closure != 0) {
            closure = 0;
            disobedientMicros = 0;
            restedAtMicros = nowMicros + limits.restMs() * 1000L;
        }
    }

    /** What to write to the solenoid. Any thread. */
    public boolean driven() {
        return closure != 0 && faults() == 0;
    }

    /** A good sample. {@code flags} has the switches, and the phase and the vent as they are set. */
    public void sample(int flags, double mouthKpa, CabinUse use) {
        badFrames = Math.max(0, badFrames - 1);
        silentMicros = 0;
        boolean tooHigh =
                !(Math.abs(mouthKpa) <= limits.mouthKpa()) || SampleFlags.has(flags, SampleFlags.MOUTH_CLIPPED);
        pressureMicros = tooHigh ? pressureMicros + periodMicros : 0;
        pass(periodMicros, flags, use);
    }

    /** A frame that failed its check. The switches in {@code flags} are still good. */
    public void corrupt(int flags, CabinUse use) {
        badFrames = Math.min(BAD_FRAME_LIMIT, badFrames + BAD_FRAME_WEIGHT);
        silentMicros = 0;
        pass(periodMicros, flags, use);
    }

    /** A wait that brought no sample. */
    public void silent(int waitedMs, int flags, CabinUse use) {
        silentMicros += waitedMs * 1000L;
        pass(waitedMs * 1000L, flags, use);
    }

    /** Samples that came while nobody read them: their time counts against the closure. */
    public void missed(long samples) {
        long micros = samples * periodMicros;
        nowMicros += micros;
        // Time in which the ADC was silent is now counted twice. That may shorten a closure, but must not shorten a
        // rest.
        restedAtMicros += Math.min(micros, silentMicros);
    }

    /** See {@link CabinWatch#airMoved}. */
    void airMoved(double ml) {
        cabin.airMoved(ml);
    }

    /** Latches a fault, and so opens the shutter at the next write. Any thread. */
    public void trip(Fault fault) {
        latch.raise(fault);
    }

    /** How often this fault has occurred since the start. Any thread. */
    public int occurrence(Fault fault) {
        return latch.occurrence(fault);
    }

    /** Clears one occurrence of a fault. False if its cause remains, or if it has occurred again since. Any thread. */
    public boolean clear(Fault fault, int occurrence) {
        return fault != Fault.SHUTDOWN && (present & fault.bit()) == 0 && latch.clear(fault, occurrence);
    }

    /** The latched faults, as {@link Fault#bit}s. Any thread. */
    public int faults() {
        return latch.latched();
    }

    /** Zero unless a closure is under way. Any thread. */
    public long closure() {
        return closure;
    }

    long nowMicros() {
        return nowMicros;
    }

    /** Of all faults together. */
    int occurrences() {
        return latch.occurrences();
    }

    /** Of the sample loop, with a sample or without. Any thread. */
    public long passes() {
        return passes;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // one writer
    private void pass(long micros, int flags, CabinUse use) {
        nowMicros += micros;
        passes++;
        // A closure may start with the door open, for a test. Opening the door during one is a request to stop.
        shutInDuringClosure = closure != 0 && (shutInDuringClosure || !SampleFlags.has(flags, SampleFlags.DOOR_OPEN));
        latchFaults(presentFaults(micros, flags, use != CabinUse.SERVICE || shutInDuringClosure)
                | limitsReached(flags, use));
        // A fault ends the closure even if it was cleared before this pass came.
        int occurrences = latch.occurrences();
        if (faults() != 0 || occurrences != occurrencesSeen || nowMicros >= openAtMicros) {
            release();
        }
        occurrencesSeen = occurrences;
    }

    private void latchFaults(int presentNow) {
        int toRaise = presentNow & ~(present & faults());
        if (presentNow != present) {
            present = presentNow;
        }
        for (; toRaise != 0; toRaise &= toRaise - 1) {
            latch.raise(FAULTS[Integer.numberOfTrailingZeros(toRaise)]);
        }
    }

    private int presentFaults(long micros, int flags, boolean doorMustStayShut) {
        boolean closed = SampleFlags.has(flags, SampleFlags.SHUTTER_CLOSED);
        stopMicros = SampleFlags.has(flags, SampleFlags.STOP_PRESSED) ? stopMicros + micros : 0;
        doorMicros = doorMustStayShut && SampleFlags.has(flags, SampleFlags.DOOR_OPEN) ? doorMicros + micros : 0;
        disobedientMicros = closed != (closure != 0) ? disobedientMicros + micros : 0;
        return bitIf(stopMicros >= PERSIST_MICROS, Fault.STOP_BUTTON)
                | bitIf(doorMicros >= PERSIST_MICROS, Fault.DOOR_OPEN)
                | bitIf(pressureMicros >= PERSIST_MICROS, Fault.OVERPRESSURE)
                | bitIf(silentMicros >= SILENCE_MICROS, Fault.ADC_SILENT)
                | bitIf(badFrames >= BAD_FRAME_LIMIT, Fault.ADC_CORRUPT)
                | bitIf(
                        disobedientMicros > limits.travelMs() * 1000L,
                        closed ? Fault.SHUTTER_STUCK_CLOSED : Fault.SHUTTER_STUCK_OPEN);
    }

    private int limitsReached(int flags, CabinUse use) {
        long micros = nowMicros - watchedToMicros;
        watchedToMicros = nowMicros;
        cabin.advance(micros, flags, use);
        // The time to open counts as closed, so the limit trips that much early. A jam has a fault of its own.
        long travelMicros = limits.travelMs() * 1000L;
        boolean opening = SampleFlags.has(flags, SampleFlags.SHUTTER_CLOSED) && disobedientMicros <= travelMicros;
        closedTime.advance(micros, closure != 0 || opening);
        boolean tooOften = closedTime.micros() >= limits.closedSPerMinute() * 1_000_000L - travelMicros;
        return bitIf(cabin.sealedTooLong(), Fault.SEALED_TOO_LONG)
                | bitIf(cabin.noBreath(), Fault.NO_BREATH)
                | bitIf(tooOften, Fault.CLOSED_TOO_OFTEN);
    }

    private static int bitIf(boolean present, Fault fault) {
        return present ? fault.bit() : 0;
    }
}
