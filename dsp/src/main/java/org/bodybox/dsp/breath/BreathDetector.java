package org.bodybox.dsp.breath;

import org.bodybox.dsp.signal.Conditions;
import org.bodybox.dsp.signal.FrameHistory;
import org.bodybox.dsp.signal.NoiseEstimator;
import org.bodybox.dsp.signal.RunningMedian;

/**
 * Finds where inspirations and expirations (the two limbs of a breath) begin. A limb is confirmed once it has moved a
 * tenth of the volume of the subject's smaller breaths, at a flow above the noise and any likely offset. Its start is
 * then traced back to the last zero of flow.
 */
final class BreathDetector {
    enum Event {
        NONE,
        INSPIRATION,
        EXPIRATION
    }

    private static final int REMEMBERED = 20;
    private static final double VOLUME_SHARE = 0.1;
    private static final double FLOW_SHARE = 0.15;
    // The thresholds grow no further than for a large quiet breath, or deep breaths would hide the quiet ones after
    // them.
    private static final double QUIET_L = 1;
    private static final double QUIET_LS = 1;
    private static final double NOISE_SIGMAS = 5;

    /** The smallest limb: a fifteenth of a usual breath, and more than the heartbeat moves. */
    private static final double LEAST_L_PER_KG = 0.0005;

    private static final double LEAST_L = 0.002;
    private static final double SMOOTHING_S = 0.012;
    private static final double LOOK_BACK_S = 4;
    private static final double BURST_S = 1.5;
    private static final double BROKEN_S = 0.1;

    /** After this long without a limb the thresholds shrink, so that breaths are found after much larger ones. */
    private static final double SHRINK_AFTER_S = 10;

    private final FrameHistory history;
    private final NoiseEstimator noise;
    private final RunningMedian volumesL = new RunningMedian(REMEMBERED);
    private final RunningMedian peaksLs = new RunningMedian(REMEMBERED);

    private double leastL;
    private int half;
    private double smoothedSigmas;

    private int direction;
    private long confirmedAt;
    private double turn;

    // A burst is a brisk flow the other way that is still too small to confirm. If it pauses and then goes on, the new
    // limb starts where the burst did.
    private double burst;
    private double burstL;

    private double limbL;
    private double limbPeakLs;
    private int runSign;
    private double runL;

    BreathDetector(FrameHistory history, NoiseEstimator noise) {
        this.history = history;
        this.noise = noise;
    }

    void reset(Conditions conditions) {
        leastL = Double.isNaN(conditions.weightKg()) ? LEAST_L : LEAST_L_PER_KG * conditions.weightKg();
        half = history.frames(SMOOTHING_S);
        smoothedSigmas = NOISE_SIGMAS / Math.sqrt(2.0 * half + 1);
        volumesL.clear();
        peaksLs.clear();
        direction = 0;
        confirmedAt = 0;
        turn = -1;
        burst = Double.NaN;
        burstL = 0;
        limbL = 0;
        limbPeakLs = 0;
        runSign = 0;
        runL = 0;
    }

    /** Looks at the next frame. The smoothing is centred, so it judges the frame a few before this one. */
    Event step(long newest) {
        long frame = newest - half;
        if (frame < 0) {
            return Event.NONE;
        }
        double flowLs = smoothed(frame);
        double movedL = history.flowLs.at(frame) * history.stepS();
        int sign = flowLs > 0 ? 1 : -1;
        double waitedS = (frame - confirmedAt) * history.stepS();
        double shrinkFactor = waitedS <= SHRINK_AFTER_S ? 1 : SHRINK_AFTER_S * SHRINK_AFTER_S / (waitedS * waitedS);
        double scaleL = shrinkFactor * Math.min(QUIET_L, volumesL.size() == 0 ? limbL : volumesL.lowerQuartile());
        double scaleLs = shrinkFactor * Math.min(QUIET_LS, peaksLs.size() == 0 ? limbPeakLs : peaksLs.lowerQuartile());
        double neededL = Math.max(leastL, VOLUME_SHARE * scaleL);
        double neededLs = Math.max(smoothedSigmas * noise.sigma(), FLOW_SHARE * scaleLs);
        // Flow below the threshold is not counted, or an offset would add up to a limb in any long pause.
        runL = (sign == runSign ? runL : 0) + (sign * flowLs >= neededLs ? sign * movedL : 0);
        runSign = sign;
        burstL += Double.isNaN(burst) ? 0 : -direction * movedL;
        if (burstL <= 0 || (frame - burst) * history.stepS() > BURST_S) {
            burst = Double.NaN;
            burstL = 0;
        }
        if (sign == direction) {
            limbL = Math.max(limbL, runL);
            limbPeakLs = Math.max(limbPeakLs, sign * flowLs);
            return Event.NONE;
        }
        if (Double.isNaN(burst) && direction != 0 && runL > neededL / 4 && sign * flowLs > 2 * neededLs) {
            burst = traceBack(frame, sign);
            burstL = runL;
        }
        if (runL < neededL || sign * flowLs < neededLs) {
            return Event.NONE;
        }
        if (direction != 0) {
            volumesL.add(limbL);
            peaksLs.add(limbPeakLs);
        }
        turn = traceBack(frame, sign);
        // Use the burst's start only if it is clearly earlier. Otherwise both are one rise, and the later estimate is
        // better.
        turn = (turn - burst) * history.stepS() > BROKEN_S ? burst : turn;
        burst = Double.NaN;
        burstL = 0;
        direction = sign;
        confirmedAt = frame;
        limbL = runL;
        limbPeakLs = sign * flowLs;
        return sign > 0 ? Event.INSPIRATION : Event.EXPIRATION;
    }

    /** The frame, with its fraction, at which the latest limb began; negative if that was before the first sample. */
    double turn() {
        return turn;
    }

    /** The peak flow of the subject's smaller breaths; 0 until a limb is complete. */
    double usualPeakLs() {
        return peaksLs.lowerQuartile();
    }

    private double traceBack(long frame, int sign) {
        long earliest = Math.max(confirmedAt, frame - history.frames(LOOK_BACK_S));
        double flowLs = sign * smoothed(frame);
        double atHalf = lastBelow(frame, earliest, sign, flowLs / 2);
        double atQuarter = lastBelow(frame, earliest, sign, flowLs / 4);
        double atZero = lastBelow(frame, earliest, sign, 0);
        // With an offset, flow never reaches zero in a pause. The start is then extrapolated from the rise.
        double riseFrames = atHalf - atQuarter;
        boolean paused = atQuarter - atZero > 4 * riseFrames + history.frames(0.15);
        if (paused) {
            return atQuarter - riseFrames;
        }
        if (atZero == 0 && direction == 0) {
            return -1;
        }
        // A slow trickle before the rise belongs to the pause, so go back only a little from 5% of the flow.
        double atFoot = lastBelow(frame, earliest, sign, flowLs / 20);
        return Math.max(atZero, atFoot - Math.max(0.4 * riseFrames, history.frames(0.02)));
    }

    private double lastBelow(long from, long earliest, int sign, double levelLs) {
        double after = sign * smoothed(from);
        for (long frame = from - 1; frame >= earliest; frame--) {
            double here = sign * smoothed(frame);
            if (here <= levelLs) {
                return frame + (levelLs - here) / (after - here);
            }
            after = here;
        }
        return (double) earliest;
    }

    private double smoothed(long frame) {
        return history.flowLs.mean(Math.max(0, frame - half), frame + half + 1);
    }
}
