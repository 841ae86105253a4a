package org.bodybox.dsp.breath;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Every breath so far, with the loops of the latest quiet ones. Only a recording with more breaths than any examination
 * has makes it allocate.
 */
final class BreathLog {
    private static final int LOOPS = 512;

    private static final int PREALLOCATED = 4096;

    private final List<BreathEntry> entries = new ArrayList<>(PREALLOCATED);
    private final ResistanceLoop[] loops = new ResistanceLoop[LOOPS];
    private final int[] owners = new int[LOOPS];
    private int size;
    private int loopCount;

    BreathLog() {
        Arrays.setAll(loops, i -> new ResistanceLoop());
        while (entries.size() < PREALLOCATED) {
            entries.add(new BreathEntry(entries.size()));
        }
    }

    void clear() {
        size = 0;
        loopCount = 0;
    }

    BreathEntry append() {
        if (size == entries.size()) {
            entries.add(new BreathEntry(size));
        }
        return entries.get(size++);
    }

    /** A loop to read the latest breath into, in place of the oldest. */
    ResistanceLoop appendLoop() {
        owners[loopCount % LOOPS] = size - 1;
        return loops[loopCount++ % LOOPS];
    }

    int size() {
        return size;
    }

    BreathEntry get(int index) {
        return entries.get(index);
    }

    /** Loops are numbered from 0 up to this; those from {@link #oldestLoop} on are still kept. */
    int loopCount() {
        return loopCount;
    }

    int oldestLoop() {
        return Math.max(0, loopCount - LOOPS);
    }

    ResistanceLoop loop(int number) {
        return loops[number % LOOPS];
    }

    BreathEntry owner(int number) {
        return entries.get(owners[number % LOOPS]);
    }
}
