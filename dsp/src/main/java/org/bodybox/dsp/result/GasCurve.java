package org.bodybox.dsp.result;

import java.util.List;
import java.util.function.ToDoubleFunction;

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

    /** A test gas's level, for the scale of a plot. It fills most of a transfer trial, and the peaks are noise. */
    public static double inspired(List<GasPoint> points, ToDoubleFunction<GasPoint> gas) {
        return points.stream()
                .mapToDouble(gas)
                .sorted()
                .skip(points.size() * 9L / 10)
                .findFirst()
                .orElse(Double.NaN);
    }
}
