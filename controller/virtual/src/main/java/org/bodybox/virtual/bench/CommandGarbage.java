package org.bodybox.virtual.bench;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** Counts what the supervisor allocates for a host's commands. Attach its two halves around the link's task. */
final class CommandGarbage {
    private final ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    private long bytesBefore;
    private volatile long bytes;

    void before() {
        bytesBefore = threads.getCurrentThreadAllocatedBytes();
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // one writer
    void after() {
        bytes += threads.getCurrentThreadAllocatedBytes() - bytesBefore;
    }

    /** Any thread. */
    long bytes() {
        return bytes;
    }
}
