package org.bodybox.virtual.bench;

import com.sun.management.ThreadMXBean;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;

/**
 * Counts collections, and the bytes that the firmware's threads allocate. What the others allocate while an examination
 * begins or ends is kept apart; the sample thread has no such allowance.
 */
final class AllocationCounter {
    private static final String FIRMWARE = "bodybox-";
    private static final String SAMPLE_THREAD = FIRMWARE + "sample";

    /**
     * An edge is an examination's beginning or end. The recorder lags, so this many readings after one still count for
     * it.
     */
    private static final int COUNTS_PER_EDGE = 2;

    private final ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    private final List<GarbageCollectorMXBean> collectors = ManagementFactory.getGarbageCollectorMXBeans();
    private final long[] sampler;
    private final long[] others;
    private final long samplerAtStart;
    private final long collectionsAtStart;
    private long counted;
    private long steadyBytes;
    private long lastSteadyBytes;
    private long edgeBytes;
    private int edgeCountsLeft;

    /** Starts counting for the threads that exist now. */
    AllocationCounter() {
        // Unlike a dump of their stacks, this does not stop them.
        Thread[] running = new Thread[2 * Thread.activeCount()];
        List<Thread> all = Arrays.stream(running, 0, Thread.enumerate(running))
                .filter(thread -> thread.getName().startsWith(FIRMWARE))
                .toList();
        sampler = ids(all, true);
        others = ids(all, false);
        samplerAtStart = bytes(sampler);
        counted = bytes(others);
        collectionsAtStart = allCollections();
    }

    /** Loads what counting needs, so that its own garbage is made before the run. */
    static void load() {
        new AllocationCounter().read();
    }

    private static long[] ids(List<Thread> all, boolean ofTheSampler) {
        return all.stream()
                .filter(thread -> thread.getName().equals(SAMPLE_THREAD) == ofTheSampler)
                .mapToLong(Thread::getId)
                .toArray();
    }

    /** The bytes so far of all but the sample thread. Read this first, then look for an edge, then {@link #book}. */
    long read() {
        return bytes(others);
    }

    /**
     * Adds a reading. The one before an edge counts for the edge, since the results are built before the end is
     * announced.
     */
    void book(long bytes, boolean edge) {
        edgeCountsLeft = edge ? COUNTS_PER_EDGE : edgeCountsLeft - 1;
        if (edgeCountsLeft > 0) {
            edgeBytes += lastSteadyBytes + bytes - counted;
            steadyBytes -= lastSteadyBytes;
            lastSteadyBytes = 0;
        } else {
            lastSteadyBytes = bytes - counted;
            steadyBytes += lastSteadyBytes;
        }
        counted = bytes;
    }

    long samplerBytes() {
        return bytes(sampler) - samplerAtStart;
    }

    long steadyBytes() {
        return steadyBytes;
    }

    long edgeBytes() {
        return edgeBytes;
    }

    long collections() {
        return allCollections() - collectionsAtStart;
    }

    private long allCollections() {
        return collectors.stream()
                .mapToLong(GarbageCollectorMXBean::getCollectionCount)
                .sum();
    }

    private long bytes(long[] ids) {
        long sum = 0;
        for (long bytes : threads.getThreadAllocatedBytes(ids)) {
            sum += bytes;
        }
        return sum;
    }
}
