package org.bodybox.client;

import java.util.List;

/** The bits that come with each point of the live curves and of a capture. */
public final class Flags {
    /** By the shutter's position switch. */
    public static final int SHUTTER_CLOSED = 1 << 3;

    /** The shutter is told to close. */
    public static final int SHUTTER_DRIVEN = 1 << 4;

    /** A sample was lost or corrupt. */
    public static final int GAP = 1 << 5;

    public static final int FLOW_CLIPPED = 1 << 6;
    public static final int BOX_CLIPPED = 1 << 7;
    public static final int MOUTH_CLIPPED = 1 << 8;

    /** The board missed a deadline. */
    public static final int OVERRUN = 1 << 9;

    /** A fault is latched, or the examination is paused. */
    public static final int INTERRUPTED = 1 << 10;

    public static final int DOOR_OPEN = 1 << 11;
    public static final int STOP_PRESSED = 1 << 12;
    public static final int VENT_OPEN = 1 << 13;
    public static final int PUMP_ON = 1 << 14;
    public static final int OXYGEN_ON = 1 << 15;
    public static final int TEST_GAS_ON = 1 << 16;

    /** A gas analyser is at the end of its range, or could not be read. */
    public static final int GAS_CLIPPED = 1 << 17;

    private static final List<String> PHASES =
            List.of("idle", "tidal", "p01", "frc", "svc", "fvc", "washout", "transfer");

    private Flags() {}

    /** The phase, whose number is the sum of those in bits 0 to 2 and 19 to 21; one from a later version reads as {@code idle}. */
    public static String phase(int flags) {
        int number = (flags & 0b111) + ((flags >> 19) & 0b111);
        return PHASES.get(number < PHASES.size() ? number : 0);
    }
}
