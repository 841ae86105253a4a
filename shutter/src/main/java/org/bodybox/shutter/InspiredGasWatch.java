package org.bodybox.shutter;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Compares one analyser's readings with the gas that was being inspired its delay earlier. */
final class InspiredGasWatch {
    /** What lay at the sampling point. Nothing is known in expiration, or while dead space is breathed back. */
    enum Inspired {
        UNKNOWN,
        AIR,
        CYLINDER
    }

    private static final long TICK_MICROS = 10_000;

    /** More than the longest delay. */
    private static final int TICKS = 256;

    /** Longer than a slow analyser needs to follow a step. Shorter inspirations add up. */
    private static final int WRONG_TICKS = 30;

    private final Inspired[] history = new Inspired[TICKS];
    private volatile int delayTicks = -1;
    private long tick;
    private int wrongTicks;

    InspiredGasWatch() {
        Arrays.fill(history, Inspired.UNKNOWN);
    }

    /** NaN for an analyser that is not calibrated. Any thread. */
    void delay(double seconds) {
        delayTicks = Double.isNaN(seconds) ? -1 : (int) Math.min(TICKS - 1, Math.round(seconds * 1e6 / TICK_MICROS));
    }

    boolean calibrated() {
        return delayTicks >= 0;
    }

    /**
     * Returns the fault that the readings so far show, or null.
     *
     * @param share how far the reading is on the way from air to the cylinder's gas
     */
    @Nullable
    Fault check(long nowMicros, Inspired now, double share) {
        long nowTick = nowMicros / TICK_MICROS;
        int delay = delayTicks;
        if (nowTick == tick) {
            return null;
        }
        for (long missed = Math.max(tick + 1, nowTick - TICKS); missed < nowTick; missed++) {
            history[(int) (missed % TICKS)] = Inspired.UNKNOWN;
        }
        tick = nowTick;
        history[(int) (tick % TICKS)] = now;
        Inspired expected = delay < 0 ? Inspired.UNKNOWN : history[(int) ((tick + TICKS - delay) % TICKS)];
        if (expected == Inspired.UNKNOWN) {
            return null;
        }
        boolean right = expected == Inspired.CYLINDER ? share > 0.7 : share < 0.4;
        wrongTicks = right ? 0 : wrongTicks + 1;
        if (wrongTicks < WRONG_TICKS) {
            return null;
        }
        wrongTicks = 0;
        return expected == Inspired.CYLINDER ? Fault.WRONG_GAS : Fault.GAS_VALVE_STUCK;
    }
}
