package org.bodybox.shutter;

/**
 * The limits that a cabin may configure, each within bounds that it may not.
 *
 * @param frcClosureMs the longest FRC closure
 * @param restMs the least time between the end of one closure and the start of the next
 * @param travelMs how long the position switch may disagree with the drive before the shutter counts as stuck
 * @param mouthKpa the largest mouth pressure of either sign
 * @param sealedMinutes how long the vent may stay shut
 * @param noBreathS how long a person who is being measured may go without a breath
 * @param closedSPerMinute how long the shutter may be closed within any minute
 */
public record ShutterLimits(
        int frcClosureMs,
        int restMs,
        int travelMs,
        double mouthKpa,
        int sealedMinutes,
        int noBreathS,
        int closedSPerMinute,
        GasLimits gases) {
    /** No closure is ever longer, whoever asks. */
    public static final int LONGEST_CLOSURE_MS = 10_000;

    public static final int MOST_SEALED_MINUTES = 30;
    public static final int MOST_NO_BREATH_S = 60;
    public static final int MOST_CLOSED_S_PER_MINUTE = 30;

    static final int P01_CLOSURE_MS = 1200;

    /** Panting swings about 1 kPa either way; 4 kPa is a cough or a struggle. */
    public static final ShutterLimits DEFAULT = new ShutterLimits(4000, 2000, 150, 4, 15, 30, 20);

    public ShutterLimits {
        require("the FRC closure", frcClosureMs, 1500, LONGEST_CLOSURE_MS, "ms");
        require("the rest between closures", restMs, 1000, 60_000, "ms");
        require("the shutter's travel limit", travelMs, 20, 500, "ms");
        require("the mouth pressure limit", mouthKpa, 1, 10, "kPa");
        require("the time in a sealed cabin", sealedMinutes, 1, MOST_SEALED_MINUTES, "minutes");
        require("the time without a breath", noBreathS, 10, MOST_NO_BREATH_S, "s");
        require("the closed time in a minute", closedSPerMinute, 5, MOST_CLOSED_S_PER_MINUTE, "s");
    }

    /** With the usual limits for gases. */
    public ShutterLimits(
            int frcClosureMs,
            int restMs,
            int travelMs,
            double mouthKpa,
            int sealedMinutes,
            int noBreathS,
            int closedSPerMinute) {
        this(frcClosureMs, restMs, travelMs, mouthKpa, sealedMinutes, noBreathS, closedSPerMinute, GasLimits.DEFAULT);
    }

    static void require(String what, double value, int min, int max, String unit) {
        if (!(value >= min && value <= max)) {
            throw new IllegalArgumentException(what + " must be from " + min + " to " + max + " " + unit);
        }
    }
}
