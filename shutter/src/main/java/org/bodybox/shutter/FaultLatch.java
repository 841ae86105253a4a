package org.bodybox.shutter;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The latched faults, and how often each has occurred. A clear names one occurrence, so it cannot remove a later one
 * that nobody has seen. Any thread; nothing locks or allocates.
 */
final class FaultLatch {
    private static final long ONE_OCCURRENCE = 1L << Integer.SIZE;

    /** The latched faults' bits in the lower half. The upper half counts occurrences, so each one changes the word. */
    private final AtomicLong word = new AtomicLong();

    /** Not an AtomicIntegerArray: that allocates on its first use, which may be the report that memory has run out. */
    private final AtomicInteger[] occurrences = new AtomicInteger[Fault.values().length];

    FaultLatch() {
        Arrays.setAll(occurrences, fault -> new AtomicInteger());
    }

    /** Every stop by a person is a new occurrence. Any other fault is one only if it is not latched already. */
    void raise(Fault fault) {
        if (!fault.raisedByPerson() && (latched() & fault.bit()) != 0) {
            return;
        }
        // The count goes first: a clear that has read the old count then fails on the word, or is undone by it.
        occurrences[fault.ordinal()].incrementAndGet();
        long seen;
        do {
            seen = word.get();
        } while (!word.compareAndSet(seen, (seen + ONE_OCCURRENCE) | fault.bit()));
    }

    /** False if the fault has occurred again since. */
    boolean clear(Fault fault, int occurrence) {
        long seen;
        do {
            seen = word.get();
            if (occurrence(fault) != occurrence) {
                return false;
            }
        } while (!word.compareAndSet(seen, seen & ~(long) fault.bit()));
        return true;
    }

    int latched() {
        return (int) word.get();
    }

    int occurrence(Fault fault) {
        return occurrences[fault.ordinal()].get();
    }

    /** Of all faults together. */
    int occurrences() {
        return (int) (word.get() >>> Integer.SIZE);
    }
}
