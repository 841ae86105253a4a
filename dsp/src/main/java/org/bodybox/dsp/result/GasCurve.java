package org.bodybox.dsp.result;

import java.util.List;

/**
 * What a report draws of a gas trial.
 *
 * @param breaths empty for a transfer trial
 */
public record GasCurve(List<GasPoint> points, List<WashoutBreath> breaths) {
    /**
     * Aligned with flow, and without the analysers' lag.
     *
     * @param gas N2 in per cent, or CO in ppm
     */
    public record GasPoint(double timeS, double volumeL, double gas, double tracerPpm) {}

    public record WashoutBreath(
            int number,
            double expiredL,
            double turnover,
            double endTidalPercent,
            double remaining,
            double normalisedSlope)
            implements WashoutBreathView {}
}
