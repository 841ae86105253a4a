package org.bodybox.firmware.examination;

import org.bodybox.shutter.GasGuard;

/**
 * The breaths of test gas since an examination was last finished. On a board, another thread writes the count to the disk,
 * and a breath is given only once that is done. Any thread.
 */
public final class DoseLog {
    private volatile int count;
    private volatile int stored = GasGuard.MOST_DOSES;

    public int count() {
        return count;
    }

    public void note(int breaths) {
        count = breaths;
    }

    /** After a power cut the count would be at least this. */
    public void stored(int breaths) {
        stored = breaths;
    }

    public boolean safe() {
        return stored >= count;
    }
}
