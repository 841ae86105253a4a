package org.bodybox.shutter;

/**
 * Follows the live flow and foresees the end of each limb of the breath. The analysis knows a breath only after it
 * is over; a shutter has to be told before. Every threshold is a share of the subject's own last breath.
 */
final class BreathTracker {
    private static final double FLOW_TAU_MS = 8;
    private static final double SLOPE_TAU_MS = 20;

    /** Under a newborn's peak flow, and over the smoothed noise of a sensor that suits the subject. */
    private static final double LEAST_FLOW_LS = 0.008;

    private static final double TURN_SHARE = 0.2;

    /** A limb may end only after this share of the last one's volume. An earlier pause is a swallow or a hesitation. */
    private static final double VOLUME_SHARE = 0.7;

    /** A passive expiration fades without crossing zero, so it counts as over below this share of its peak. */
    private static final double TAIL_SHARE = 0.12;

    /** The threshold fades, so that quiet breaths are found again after a deep one. */
    private static final double FORGET_MS = 4000;

    private final double periodMs;
    private final double flowWeight;
    private final double slopeWeight;

    private double flowLs;
    private double slopeLsPerMs;
    private double recentPeakLs;
    private int direction = 1;
    private double peakLs;
    private double volumeMl;
    private double lastVolumeMl;
    private long inspirations;

    BreathTracker(double periodMs) {
        this.periodMs = periodMs;
        flowWeight = periodMs / (periodMs + FLOW_TAU_MS);
        slopeWeight = periodMs / (periodMs + SLOPE_TAU_MS);
    }

    /** Returns 0, or at the end of a limb the smaller volume of it and the limb before, in mL. */
    double accept(double rawFlowLs) {
        double movedMl = 0;
        double change = flowWeight * (rawFlowLs - flowLs);
        flowLs += change;
        slopeLsPerMs += slopeWeight * (change / periodMs - slopeLsPerMs);
        recentPeakLs = Math.max(Math.abs(flowLs), recentPeakLs * (1 - periodMs / FORGET_MS));
        if (-direction * flowLs > Math.max(LEAST_FLOW_LS, TURN_SHARE * recentPeakLs)) {
            direction = -direction;
            inspirations += direction > 0 ? 1 : 0;
            movedMl = Math.min(volumeMl, lastVolumeMl);
            lastVolumeMl = volumeMl;
            volumeMl = 0;
            peakLs = 0;
        }
        volumeMl += direction * flowLs * periodMs;
        peakLs = Math.max(peakLs, direction * flowLs);
        return movedMl;
    }

    long inspirations() {
        return inspirations;
    }

    /** Whether the limb in this direction (1 in, -1 out) is still running but will be over within {@code leadMs}. */
    boolean ending(int limb, double leadMs) {
        double flow = direction * flowLs;
        if (direction != limb || lastVolumeMl <= 0 || volumeMl < VOLUME_SHARE * lastVolumeMl || flow < 0) {
            return false;
        }
        double foreseen = flow + direction * slopeLsPerMs * (leadMs + FLOW_TAU_MS);
        return flow < TAIL_SHARE * peakLs || foreseen <= 0;
    }
}
