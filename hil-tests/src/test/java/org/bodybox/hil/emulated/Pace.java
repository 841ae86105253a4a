package org.bodybox.hil.emulated;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/**
 * How fast the emulated ADC runs: as fast as the host keeps up, since the subject's cues come from there, and
 * otherwise in real time. It can also hold the sample thread, which to the firmware is a stall.
 */
final class Pace {
    /** About a person's reaction time. */
    private static final long LEAD_MS = 300;

    private static final long PERIOD_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

    /** A shorter delay of the rig's own is made up for, so that real time does not run slow. */
    private static final long CATCH_UP_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    private final ReentrantLock lock = new ReentrantLock();
    private final Condition changed = lock.newCondition();
    private long seen = -LEAD_MS;
    private boolean held;
    private long startNanos = System.nanoTime();

    void hostHasSeen(long sample) {
        change(() -> seen = Math.max(seen, sample));
    }

    void hold(boolean hold) {
        change(() -> held = hold);
    }

    /** Returns when the step after {@code nowMs} may be taken. */
    void await(long nowMs) throws InterruptedException {
        lock.lock();
        try {
            long now = System.nanoTime();
            long dueNanos = startNanos + TimeUnit.MILLISECONDS.toNanos(nowMs);
            if (dueNanos - now > PERIOD_NANOS || now - dueNanos > CATCH_UP_NANOS) {
                startNanos += now + PERIOD_NANOS - dueNanos;
                dueNanos = now + PERIOD_NANOS;
            }
            while (held || (nowMs - seen >= LEAD_MS && dueNanos - System.nanoTime() > 0)) {
                changed.awaitNanos(held ? Long.MAX_VALUE : dueNanos - System.nanoTime());
            }
        } finally {
            lock.unlock();
        }
    }

    private void change(Runnable change) {
        lock.lock();
        try {
            change.run();
            changed.signalAll();
        } finally {
            lock.unlock();
        }
    }
}
