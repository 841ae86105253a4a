package org.bodybox.shutter;

/**
 * Opens the shutter when the guard cannot. The guard counts time in samples on the sample thread, so it fails if that
 * thread hangs or the ADC runs slow. This runs on another thread, by the clock, and writes the output itself.
 */
public final class Watchdog {
    /** How often to call {@link #check}. */
    public static final int PERIOD_MS = 5;

    /** With the period and the shutter's travel, this opens the shutter within 100 ms of a stall. */
    public static final int STALL_MS = 50;

    /** With the shutter open a stall harms nobody, and a short one is only a counted gap. */
    private static final int OPEN_STALL_FACTOR = 20;

    private final Guard guard;
    private final Runnable openShutter;
    private final long stallNanos;

    private long passes = -1;
    private long passedAtNanos;
    private long closure;
    private long closedAtNanos;

    /** {@code openShutter} drops the solenoid's line, and must be safe beside the sample thread. */
    public Watchdog(Guard guard, Runnable openShutter, int stallMs) {
        this.guard = guard;
        this.openShutter = openShutter;
        this.stallNanos = stallMs * 1_000_000L;
    }

    public void check(long nowNanos) {
        long passesNow = guard.passes();
        if (passesNow != passes) {
            passes = passesNow;
            passedAtNanos = nowNanos;
        }
        long closureNow = guard.closure();
        if (closureNow != closure) {
            closure = closureNow;
            closedAtNanos = nowNanos;
        }
        long stalledNanos = nowNanos - passedAtNanos;
        if (stalledNanos >= (closure != 0 ? stallNanos : OPEN_STALL_FACTOR * stallNanos)) {
            guard.trip(Fault.LOOP_STALL);
        } else if (closure != 0 && nowNanos - closedAtNanos >= (int) closure * 1_000_000L + stallNanos) {
            guard.trip(Fault.CLOSURE_OVERRUN);
        }
        // Every time, because a thread that stalled just before its write may still drive the line once more.
        if (guard.faults() != 0) {
            openShutter.run();
        }
    }
}
