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
    /** Of the eden of 20 MB that the launchers give. The rest is the reserve for the next examination. */
    static final long TOLERATED_BYTES = 14 << 20;

    /** Beyond this, summaries are refused. What is left holds the last of them, and the examination's end. */
    static final long SUMMARY_LIMIT_BYTES = 17 << 20;

    private final BooleanSupplier busy;
    private final LongSupplier usedBytes;
    private final Runnable collector;
    private long liveBytes;
    private long garbageWhenIdle;
    private volatile long collections;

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
    public static IdleGarbageCollector attach(Supervisor supervisor, Link link) {
        IdleGarbageCollector collector = new IdleGarbageCollector(
                () -> supervisor.examining()
                        || link.capturing()
                        || supervisor.loop().guard().closure() != 0,
                IdleGarbageCollector::usedBytes,
                System::gc);
        supervisor.attach(collector);
        link.services().garbageLimit().enforce(supervisor::examining, collector::roomForSummary);
        return collector;
    }

    @Override
    public void run() {
        if (!busy.getAsBoolean()) {
            long garbage = garbageBytes();
            // The next examination may ask for as many summaries as the last.
            long expected = garbage + Math.max(0, garbage - garbageWhenIdle);
            if (garbage > TOLERATED_BYTES || expected > SUMMARY_LIMIT_BYTES) {
                collect();
            }
            garbageWhenIdle = garbageBytes();
        }
    }

    /** How often it has collected. Any thread. */
    public long collections() {
        return collections;
    }

    boolean roomForSummary() {
        return garbageBytes() < SUMMARY_LIMIT_BYTES;
    }

    private long garbageBytes() {
        long used = usedBytes.getAsLong();
        liveBytes = Math.min(liveBytes, used);
        return used - liveBytes;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // one writer
    private void collect() {
        collections++;
        collector.run();
        liveBytes = usedBytes.getAsLong();
    }

    private static long usedBytes() {
        Runtime runtime = Runtime.getRuntime();
        return runtime.totalMemory() - runtime.freeMemory();
    }
}
