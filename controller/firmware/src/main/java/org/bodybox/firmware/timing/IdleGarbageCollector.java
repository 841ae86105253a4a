package org.bodybox.firmware.timing;

import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.bodybox.firmware.link.Link;
import org.bodybox.firmware.supervisor.Supervisor;

/**
 * Collects garbage while nothing is measured. Each examination, status request and service routine leaves some, and
 * left alone the JVM would collect it whenever the young generation filled, perhaps during a closure.
 */
public final class IdleGarbageCollector implements Runnable {
    /** Three quarters of the eden that the launchers give. The rest is the reserve for the next examination. */
    static final long TOLERATED_BYTES = 12 << 20;

    private final BooleanSupplier busy;
    private final LongSupplier usedBytes;
    private final Runnable collector;
    private long liveBytes;

    IdleGarbageCollector(BooleanSupplier busy, LongSupplier usedBytes, Runnable collector) {
        this.busy = busy;
        this.usedBytes = usedBytes;
        this.collector = collector;
        collect();
    }

    /**
     * Collects the garbage of start-up, so call it just before the threads start. From then on it runs on the
     * supervisor's thread, so no examination can begin between its check and its collection.
     */
    public static void attach(Supervisor supervisor, Link link) {
        supervisor.attach(new IdleGarbageCollector(
                () -> supervisor.examining()
                        || link.capturing()
                        || supervisor.loop().guard().closure() != 0,
                IdleGarbageCollector::usedBytes,
                System::gc));
    }

    @Override
    public void run() {
        if (!busy.getAsBoolean()) {
            long used = usedBytes.getAsLong();
            liveBytes = Math.min(liveBytes, used);
            if (used - liveBytes > TOLERATED_BYTES) {
                collect();
            }
        }
    }

    private void collect() {
        collector.run();
        liveBytes = usedBytes.getAsLong();
    }

    private static long usedBytes() {
        Runtime runtime = Runtime.getRuntime();
        return runtime.totalMemory() - runtime.freeMemory();
    }
}
