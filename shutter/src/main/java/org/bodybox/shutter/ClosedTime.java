package org.bodybox.shutter;

/** How long the shutter was closed in the last minute. It errs upwards, by at most one slot. */
final class ClosedTime {
    private static final int SLOT_MICROS = 100_000;

    /** A whole minute of full slots, and the one that is filling. */
    private final int[] slots = new int[60_000_000 / SLOT_MICROS + 1];

    private int slot;
    private int intoSlotMicros;
    private long closedMicros;

    void advance(long micros, boolean closed) {
        for (long left = Math.min(micros, (long) slots.length * SLOT_MICROS); left > 0; ) {
            int step = (int) Math.min(left, SLOT_MICROS - intoSlotMicros);
            left -= step;
            intoSlotMicros += step;
            if (closed) {
                slots[slot] += step;
                closedMicros += step;
            }
            if (intoSlotMicros == SLOT_MICROS) {
                intoSlotMicros = 0;
                slot = (slot + 1) % slots.length;
                closedMicros -= slots[slot];
                slots[slot] = 0;
            }
        }
    }

    long micros() {
        return closedMicros;
    }
}
