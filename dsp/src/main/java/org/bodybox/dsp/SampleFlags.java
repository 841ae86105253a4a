package org.bodybox.dsp;

/**
 * The bits that travel with each sample. They fit a 24-bit channel and are stored in recordings, so a bit never
 * changes its meaning. Bit 18 is free, and recordings use 22.
 */
public final class SampleFlags {
    public static final int HIGHEST_PHASE_NUMBER = 14;

    /** A phase's number up to 7. Release 0.1.0 reads only these bits, and takes 6 and 7 for idle. */
    private static final int LOW_PHASE = 0b111;

    /** Where the rest of a higher number goes. */
    private static final int HIGH_PHASE_SHIFT = 19;

    /** The bits that hold the {@link Phase#number}. */
    public static final int PHASE = LOW_PHASE | (LOW_PHASE << HIGH_PHASE_SHIFT);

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
    public static final int OXYGEN_ON = 1 << 15;
    public static final int TEST_GAS_ON = 1 << 16;

    /** A gas analyser is at the end of its range, or could not be read. */
    public static final int GAS_CLIPPED = 1 << 17;

    private SampleFlags() {}

    public static int of(Phase phase) {
        return ofPhaseNumber(phase.number());
    }

    static int ofPhaseNumber(int number) {
        int low = Math.min(number, LOW_PHASE);
        return low | ((number - low) << HIGH_PHASE_SHIFT);
    }

    static int phaseNumber(int flags) {
        return (flags & LOW_PHASE) + ((flags >> HIGH_PHASE_SHIFT) & LOW_PHASE);
    }

    public static Phase phase(int flags) {
        return Phase.of(phaseNumber(flags));
    }

    public static boolean has(int flags, int anyOf) {
        return (flags & anyOf) != 0;
    }
}
