package org.bodybox.calibration.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.Coefficient;
import org.bodybox.calibration.FailureCause;
import org.bodybox.calibration.NumberText;
import org.bodybox.calibration.RawSignals;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.result.Breath;
import org.bodybox.dsp.result.Findings;

/**
 * Measures the thermal lag τ from a healthy person who breathes at several rates.
 *
 * <p>Warming widens the loop by G / (1 + ω²τ²), so only the right τ gives the same fitted gain G at every rate ω. The
 * result is then checked on sR05, which is read at the same flow for all rates. Fitting τ to make sReff equal would be
 * wrong, because turbulence raises the true sReff at faster rates.
 */
public final class ThermalLag {
    private static final double MAX_RESIDUAL_KPA_S = 0.1;
    private static final double MIN_LAG_S = 0.01;
    private static final double MAX_LAG_S = 0.3;
    private static final double USUAL_FRC_L = 3;
    private static final int MIN_RATES = 3;
    private static final int MIN_BREATHS = 6;
    private static final double SAME_RATE = 0.15;
    private static final double FASTEST_AT_LEAST = 55;
    private static final double SLOWEST_AT_MOST = 35;

    private record Pace(double perMinute, RawSignals signals) {}

    private final CalibratedReplay replay = new CalibratedReplay();
    private final Settings settings;
    private final List<Pace> paces = new ArrayList<>();

    private ThermalLag(Settings settings) {
        this.settings = settings;
    }

    /** {@code conditions} are the room's, the cabin's and the person's weight. */
    public static RoutineOutcome measure(RawSignals readings, Calibration calibration, Settings conditions) {
        Worksheet sheet = new Worksheet(Routine.THERMAL);
        if (sheet.isSealed(readings) && sheet.isUsable(readings, SampleFlags.BOX_CLIPPED)) {
            ThermalLag thermal = new ThermalLag(forFitting(conditions.overriddenBy(calibration.settings())));
            thermal.findPaces(readings.calibrated(calibration));
            thermal.judge(sheet);
        }
        return sheet.outcome();
    }

    /** The gain is fitted even where examinations fix it. FRC shifts every rate alike, so a guess will do. */
    private static Settings forFitting(Settings given) {
        Map<String, String> texts = given.toMap();
        texts.remove(Setting.THERMAL_GAIN.key());
        return Settings.NONE.with(Setting.FRC_ESTIMATE_L, USUAL_FRC_L).overriddenBy(Settings.fromMap(texts));
    }

    private void findPaces(RawSignals signals) {
        List<Breath> breaths = replay.of(signals, settings).breaths();
        int first = 0;
        for (int next = 1; next <= breaths.size(); next++) {
            double rate = rate(breaths.subList(first, next));
            if (next == breaths.size() || Math.abs(breaths.get(next).value(Quantity.BF) / rate - 1) > SAME_RATE) {
                if (next - first >= MIN_BREATHS) {
                    // Half a breath either side, so that the first and last of the run are seen whole.
                    int from = signals.samples(breaths.get(first).startS() - 30 / rate);
                    int to = signals.samples(breaths.get(next - 1).endS() + 30 / rate);
                    paces.add(new Pace(rate, signals.slice(Math.max(0, from), Math.min(signals.size(), to))));
                }
                first = next;
            }
        }
    }

    private static double rate(List<Breath> breaths) {
        return SignalMath.median(breaths.stream()
                .mapToDouble(breath -> breath.value(Quantity.BF))
                .toArray());
    }

    private Findings findings(Pace pace, double lagS) {
        return replay.of(pace.signals(), settings.with(Setting.THERMAL_TAU_S, lagS));
    }

    private List<Findings> findings(double lagS) {
        return paces.stream().map(pace -> findings(pace, lagS)).toList();
    }

    private static double[] values(List<Findings> all, Quantity quantity) {
        return all.stream().mapToDouble(findings -> findings.value(quantity)).toArray();
    }

    private static boolean complete(double[] values) {
        return Arrays.stream(values).allMatch(Double::isFinite);
    }

    /** A short run without usable loops, such as a change of pace, is left out if enough others remain. */
    private void dropUnusable() {
        double usualLagS = Setting.THERMAL_TAU_S.fallback();
        List<Pace> usable = paces.stream()
                .filter(pace -> Double.isFinite(findings(pace, usualLagS).value(Quantity.SREFF_GROSS)))
                .toList();
        if (spanEnough(usable)) {
            paces.retainAll(usable);
        }
    }

    private static boolean spanEnough(List<Pace> paces) {
        return paces.size() >= MIN_RATES
                && paces.stream().anyMatch(pace -> pace.perMinute() <= SLOWEST_AT_MOST)
                && paces.stream().anyMatch(pace -> pace.perMinute() >= FASTEST_AT_LEAST);
    }

    private void judge(Worksheet sheet) {
        dropUnusable();
        double[] rates = paces.stream().mapToDouble(Pace::perMinute).toArray();
        if (!spanEnough(paces)) {
            List<String> seen = Arrays.stream(rates)
                    .mapToObj(rate -> NumberText.of(rate, 3))
                    .toList();
            sheet.fail(
                    FailureCause.TOO_FEW_RATES,
                    seen + " a minute; three are needed, from under " + NumberText.of(SLOWEST_AT_MOST) + " to over "
                            + NumberText.of(FASTEST_AT_LEAST));
            return;
        }
        double lagS = SignalMath.minimum(this::spreadOfGain, 0, 1.2 * MAX_LAG_S, 2e-4);
        List<Findings> findings = findings(lagS);
        for (int i = 0; i < rates.length; i++) {
            if (Double.isNaN(findings.get(i).value(Quantity.SREFF_GROSS))) {
                sheet.fail(
                        FailureCause.RATE_DEPENDENT,
                        "no loops are usable at " + NumberText.of(rates[i], 3) + " a minute");
                return;
            }
        }
        sheet.value(Coefficient.THERMAL_TAU_S, lagS).between(MIN_LAG_S, MAX_LAG_S, FailureCause.RATE_DEPENDENT);
        sheet.value("fitted_thermal_gain", "Thermal gain", "", StatUtils.mean(values(findings, Quantity.THERMAL_GAIN)))
                .unlimited();
        Quantity resistance = complete(values(findings, Quantity.SR05)) ? Quantity.SR05 : Quantity.SREFF;
        residual(sheet, rates, resistance.key(), values(findings, resistance));
        // The spread of the gain is a parabola in the lag, and its floor is the scatter that no lag explains.
        double floor = spreadOfGain(lagS);
        double rise = spreadOfGain(lagS + MIN_LAG_S) - floor;
        StatedUncertainty.THERMAL_LAG.enter(sheet, MIN_LAG_S * Math.sqrt(floor / rise / (rates.length - 2)));
    }

    private static void residual(Worksheet sheet, double[] rates, String name, double[] found) {
        double mean = StatUtils.mean(found);
        sheet.value(
                        "thermal_residual_kPa_s",
                        "Range of " + name + " over the rates",
                        "kPa·s",
                        complete(found) ? SignalMath.range(found) : Double.NaN)
                .atMost(MAX_RESIDUAL_KPA_S, FailureCause.RATE_DEPENDENT);
        for (int i = 0; i < rates.length; i++) {
            sheet.step(
                    NumberText.of(rates[i], 3) + " breaths a minute",
                    name + " " + NumberText.of(found[i], 3) + " kPa·s",
                    Math.abs(found[i] - mean) <= MAX_RESIDUAL_KPA_S);
        }
        if (complete(found)) {
            sheet.curve(
                    "Specific resistance against rate",
                    "Breaths a minute",
                    name + " (kPa·s)",
                    List.of(mean - MAX_RESIDUAL_KPA_S / 2, mean + MAX_RESIDUAL_KPA_S / 2),
                    Worksheet.points("with this lag", rates, found));
        }
    }

    /**
     * The relative spread of the fitted gain over the rates; very large for a lag at which the analysis gives no gain.
     */
    private double spreadOfGain(double lagS) {
        double[] gains = values(findings(lagS), Quantity.THERMAL_GAIN);
        return complete(gains)
                ? StatUtils.variance(gains) / StatUtils.sumSq(gains)
                : 100 + Math.abs(lagS - Setting.THERMAL_TAU_S.fallback());
    }
}
