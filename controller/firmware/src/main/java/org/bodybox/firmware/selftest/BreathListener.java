package org.bodybox.firmware.selftest;

/** Tells from the uncalibrated flow whether somebody is on the mouthpiece. It is fed a sample each millisecond. */
final class BreathListener {
    /** Longer than the pause between two slow breaths. */
    private static final int LISTEN_MS = 3000;

    /** Above a sensor's smoothed noise, and below a newborn's swing of flow. */
    private static final double BREATHING_LS = 0.02;

    private static final double SMOOTHING_MS = 20;

    private int listenedMs;
    private double flowLs;
    private double lowLs = Double.POSITIVE_INFINITY;
    private double highLs = Double.NEGATIVE_INFINITY;

    void accept(double rawFlowLs) {
        flowLs += (rawFlowLs - flowLs) / Math.min(++listenedMs, SMOOTHING_MS);
        if (listenedMs >= SMOOTHING_MS) {
            lowLs = Math.min(lowLs, flowLs);
            highLs = Math.max(highLs, flowLs);
        }
    }

    boolean someoneBreathes() {
        return highLs - lowLs > BREATHING_LS;
    }

    boolean listenedLongEnough() {
        return listenedMs >= LISTEN_MS;
    }
}
