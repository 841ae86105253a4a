package org.bodybox.dsp.breath;

import org.bodybox.dsp.signal.FrameHistory;
import org.bodybox.dsp.signal.Sample;

/** Shift volume for the live curves. A breath's drift is known only at its end, so the last breath's is used. */
public final class LiveShiftVolume {
    /** Without breaths to go by, the baseline follows the signal with this time constant. */
    private static final double FOLLOW_S = 3;

    /** How long the last breath's baseline is used: enough for a closure and its vital capacity. */
    private static final double TRUSTED_S = 40;

    private double stepS;
    private double gain;
    private double baselineMl;
    private double driftMlS;
    private double anchorS;

    void reset(double rateHz) {
        stepS = 1 / rateHz;
        gain = 0;
        baselineMl = Double.NaN;
        driftMlS = 0;
        anchorS = Double.NEGATIVE_INFINITY;
    }

    /** Draws the baseline through the start and the end of a breath. */
    void anchor(FrameHistory history, double start, double end, double gain) {
        this.gain = gain;
        double startMl = history.cabinMl.between(start) - gain * history.warmedMl.between(start);
        baselineMl = history.cabinMl.between(end) - gain * history.warmedMl.between(end);
        anchorS = history.timeS(end);
        driftMlS = (baselineMl - startMl) / (anchorS - history.timeS(start));
    }

    /** Call it once for each sample. */
    public double next(Sample sample) {
        double signalMl = sample.cabinMl - gain * sample.warmedMl;
        double sinceS = sample.timeS - anchorS;
        if (sinceS < TRUSTED_S) {
            return signalMl - baselineMl - driftMlS * sinceS;
        }
        boolean lapsed = Double.isNaN(baselineMl) || anchorS > Double.NEGATIVE_INFINITY;
        anchorS = Double.NEGATIVE_INFINITY;
        baselineMl = lapsed ? signalMl : baselineMl + (signalMl - baselineMl) * stepS / FOLLOW_S;
        return signalMl - baselineMl;
    }
}
