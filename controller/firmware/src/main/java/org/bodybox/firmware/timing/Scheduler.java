package org.bodybox.firmware.timing;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.bodybox.firmware.config.Configuration.Scheduling;
import org.bodybox.firmware.linux.RealTime;

/** Asks the kernel for what the configuration wants, and remembers the answers: the asking threads must not log. */
public final class Scheduler {
    private final RealTime kernel;
    private final Scheduling wanted;
    private final List<String> refusals = new CopyOnWriteArrayList<>();
    private volatile boolean prioritised;
    private volatile boolean pinned;
    private volatile boolean locked;

    public Scheduler(RealTime kernel, Scheduling wanted) {
        this.kernel = kernel;
        this.wanted = wanted;
    }

    /**
     * On the watchdog's thread. It stands one priority above the sample thread and keeps to no processor, so it runs
     * even while that thread spins.
     */
    public void watchdog() {
        if (wanted.priority() > 0) {
            granted(kernel.prioritise(wanted.priority() + 1).map(why -> "for the watchdog, " + why));
        }
    }

    /**
     * On the supervisor's thread. One priority below the sample thread, it delays no sample, and other programs delay
     * no result or prompt.
     */
    public void supervisor() {
        if (wanted.priority() > 1) {
            granted(kernel.prioritise(wanted.priority() - 1).map(why -> "for the supervisor, " + why));
        }
    }

    /** On the sample thread, which starts last: only memory that is mapped by now is locked. */
    public void sampleThread() {
        locked = wanted.lockMemory() && granted(kernel.lockMemory());
        pinned = wanted.cpu() >= 0 && granted(kernel.pin(wanted.cpu()));
        prioritised = wanted.priority() > 0 && granted(kernel.prioritise(wanted.priority()));
    }

    private boolean granted(Optional<String> refusal) {
        refusal.ifPresent(refusals::add);
        return refusal.isEmpty();
    }

    /** What the sample thread really has. Any thread. */
    public String granted() {
        return (prioritised ? "real-time priority " + wanted.priority() : "ordinary priority")
                + (pinned ? " on processor " + wanted.cpu() : " on any processor")
                + (locked ? ", memory locked" : ", memory not locked");
    }

    /** Each request that was refused, with its remedy. Any thread. */
    public List<String> refusals() {
        return List.copyOf(refusals);
    }
}
