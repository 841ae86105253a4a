package org.bodybox.dsp;

/**
 * The bits that travel with each sample. They fit a 24-bit channel and are stored in recordings, so a bit never
 * changes its meaning.
 */
public final class SampleFlags {
    /** The bits that hold the {@link Phase#number}. */
    public static final int PHASE = 0b111;

    /** The shutter is closed, by its position switch or a file's shutter column. */
    public static final int SHUTTER_CLOSED = 1 << 3;

    /** The shutter is told to close. */
    public static final int SHUTTER_DRIVEN = 1 << 4;

    /** The sample was lost or corrupt. It keeps the time; its values mean nothing. */
    public static final int GAP = 1 << 5;

    public static final int FLOW_CLIPPED = 1 << 6;
    public static final int BOX_CLIPPED = 1 << 7;
    public static final int MOUTH_CLIPPED = 1 << 8;

    /** The loop missed its deadline on this sample. */
    public static final int OVERRUN = 1 << 9;

    /** A fault is latched, or the examination was interrupted: a trial that this touches is void. */
    public static final int INTERRUPTED = 1 << 10;

    public static final int DOOR_OPEN = 1 << 11;
    public static final int STOP_PRESSED = 1 << 12;
    public static final int VENT_OPEN = 1 << 13;
    public static final int PUMP_ON = 1 << 14;

    private SampleFlags() {}

    public static int of(Phase phase) {
        return phase.number();
    }

    public static Phase phase(int flags) {
        return Phase.of(flags & PHASE);
    }

    public static boolean has(int flags, int anyOf) {
        return (flags & anyOf) != 0;
    }
}
