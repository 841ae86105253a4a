package org.bodybox.calibration;

/** How far a cabin may move from its calibration before a verification fails, and checks that rest on it are outdated. */
public final class Tolerances {
    private static final double GAIN = 0.03;

    private Tolerances() {}

    /** In the coefficient's unit, either way from the value {@code was}. */
    public static double of(Coefficient coefficient, double was) {
        return switch (coefficient) {
            case FLOW_GAIN_IN, FLOW_GAIN_EX, MOUTH_GAIN, BOX_ML_PER_UNIT -> GAIN * was;
            case MOUTH_OFFSET -> 0.02;
            default -> coefficient.largestDrift(was);
        };
    }

    /** 3% of the flow of quiet breathing, which is 0.5 L/s in a cabin that uses a syringe of 3 L. */
    public static double ofFlowOffset(double syringeL) {
        return GAIN * syringeL / 6;
    }

    public static boolean exceeded(Coefficient coefficient, Calibration was, Calibration now) {
        if (!was.has(coefficient) || !now.has(coefficient)) {
            return was.has(coefficient) != now.has(coefficient);
        }
        return Math.abs(now.get(coefficient) - was.get(coefficient)) > of(coefficient, was.get(coefficient));
    }
}
