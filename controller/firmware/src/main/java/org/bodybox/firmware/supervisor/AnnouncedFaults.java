package org.bodybox.firmware.supervisor;

import java.util.concurrent.ThreadLocalRandom;
import org.bodybox.shutter.Fault;
import org.bodybox.shutter.Guard;

/**
 * The guard's faults as the listeners have been told of them. Only an occurrence that has been announced can be
 * cleared, so none goes unannounced. Supervisor's thread only.
 */
public final class AnnouncedFaults {
    private static final Fault[] FAULTS = Fault.values();

    /** Added to the guard's counts, so that a number from before a restart does not name a fault after it. */
    private final int offset = ThreadLocalRandom.current().nextInt(1 << 30);

    private final Guard guard;
    private final FirmwareListener listener;
    private final int[] counts = new int[FAULTS.length];
    private int latched;
    private int sinceBegin;
    private int announcements;

    AnnouncedFaults(Guard guard, FirmwareListener listener) {
        this.guard = guard;
        this.listener = listener;
    }

    public boolean latched(Fault fault) {
        return (latched & fault.bit()) != 0;
    }

    /** The number of the fault's latest occurrence, which a clear must name; 0 if it has never occurred. */
    public int occurrence(Fault fault) {
        int count = counts[fault.ordinal()];
        return count == 0 ? 0 : offset + count;
    }

    /** How many occurrences have been announced, of all faults together. */
    public int announcements() {
        return announcements;
    }

    /** Announces what has latched since the last call, and returns whether any fault is latched. */
    boolean update() {
        int now = guard.faults();
        for (int left = now; left != 0; left &= left - 1) {
            Fault fault = FAULTS[Integer.numberOfTrailingZeros(left)];
            int count = guard.occurrence(fault);
            if (!latched(fault) || count != counts[fault.ordinal()]) {
                counts[fault.ordinal()] = count;
                latched |= fault.bit();
                sinceBegin |= fault.bit();
                announcements++;
                listener.onFault(fault, true);
            }
        }
        return now != 0;
    }

    /** Clears the announced occurrence. False if the cause remains, or if the fault has occurred again since. */
    boolean clear(Fault fault) {
        if (latched(fault) && guard.clear(fault, counts[fault.ordinal()])) {
            latched &= ~fault.bit();
            listener.onFault(fault, false);
        }
        return !latched(fault);
    }

    void examinationBegan() {
        sinceBegin = 0;
    }

    /** Every fault that has latched since the examination began, as {@link Fault#bit}s. */
    int sinceBegin() {
        return sinceBegin;
    }
}
