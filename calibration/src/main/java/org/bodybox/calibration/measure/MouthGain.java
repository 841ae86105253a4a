package org.bodybox.calibration.measure;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.bodybox.calibration.Coefficient;
import org.bodybox.calibration.FailureCause;
import org.bodybox.calibration.NumberText;
import org.bodybox.calibration.RawSignals;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.calibration.measure.SignalMath.Span;
import org.bodybox.dsp.SampleFlags;

/** Measures the mouth pressure's gain against a manometer, at two or more pressures above or below zero. */
public final class MouthGain {
    /** Below this pressure, a manometer's resolution is as large as the tolerance. */
    public static final double MIN_POINT_KPA = 0.3;

    private static final double TOLERANCE_PERCENT = 1;
    private static final double MIN_GAIN = 0.67;
    private static final double MAX_GAIN = 1.5;
    private static final double MIN_HOLD_S = 0.8;
    private static final double STEADY_KPA_S = 0.1;
    private static final double NEW_LEVEL_KPA = 0.1;

    private MouthGain() {}

    /** Finds the held pressures in a recording that starts with none; the manometer's readings are in their order. */
    public static RoutineOutcome measure(RawSignals signals, List<Double> manometerKpa) {
        double[] smooth = SignalMath.smooth(signals.mouth(), signals.samples(0.1));
        int half = signals.samples(0.1);
        List<Span> steady = SignalMath.spans(
                signals.size(),
                0,
                i -> i >= half
                        && i + half < smooth.length
                        && Math.abs(smooth[i + half] - smooth[i - half]) < STEADY_KPA_S * 0.2);
        List<RawSignals> holds = new ArrayList<>();
        for (Span span : steady) {
            RawSignals hold = signals.slice(span.from(), span.to());
            if (hold.seconds() >= MIN_HOLD_S && (holds.isEmpty() || isNewLevel(hold, holds))) {
                holds.add(hold);
            }
        }
        if (holds.size() != manometerKpa.size() + 1) {
            String seen = Math.max(0, holds.size() - 1) + " held pressures after the zero, for " + manometerKpa.size()
                    + " readings";
            return new Worksheet(Routine.MOUTH)
                    .fail(FailureCause.PRESSURE_NOT_HELD, seen)
                    .outcome();
        }
        return measure(holds.get(0), holds.subList(1, holds.size()), manometerKpa);
    }

    private static boolean isNewLevel(RawSignals hold, List<RawSignals> earlier) {
        return earlier.stream().allMatch(other -> Math.abs(level(other) - level(hold)) > NEW_LEVEL_KPA);
    }

    private static double level(RawSignals hold) {
        return StatUtils.mean(hold.mouth());
    }

    public static RoutineOutcome measure(RawSignals zero, List<RawSignals> holds, List<Double> manometerKpa) {
        Worksheet sheet = new Worksheet(Routine.MOUTH);
        if (!sheet.isUsable(RawSignals.join(holds), SampleFlags.MOUTH_CLIPPED)) {
            return sheet.outcome();
        }
        double[] truth = manometerKpa.stream().mapToDouble(kpa -> kpa).toArray();
        double[] read = holds.stream().mapToDouble(h -> level(h) - level(zero)).toArray();
        double[] ratios = new double[truth.length];
        for (int i = 0; i < truth.length; i++) {
            ratios[i] = read[i] / truth[i];
        }
        double response = StatUtils.mean(ratios);
        if (response < 0.2) {
            return sheet.fail(
                            response < -0.2 ? FailureCause.REVERSED_TUBE : FailureCause.KINKED_TUBE,
                            "mouth pressure reads " + NumberText.of(read[0], 3) + " kPa at " + NumberText.of(truth[0]))
                    .outcome();
        }
        double[] errors = new double[truth.length];
        double worst = 0;
        double sag = 0;
        for (int i = 0; i < truth.length; i++) {
            errors[i] = 100 * (ratios[i] / response - 1);
            worst = Math.max(worst, Math.abs(errors[i]));
            double[] quarters =
                    SignalMath.blockMeans(holds.get(i).mouth(), holds.get(i).size() / 4);
            double moved = 100 * SignalMath.range(quarters) / Math.abs(truth[i] * response);
            sag = Math.max(sag, moved);
            sheet.step(
                    "Point at " + NumberText.of(truth[i]) + " kPa",
                    NumberText.of(read[i] / response) + " kPa",
                    Math.abs(errors[i]) <= TOLERANCE_PERCENT && moved <= TOLERANCE_PERCENT);
        }
        sheet.value("mouth_sag_percent", "Change while held", "%", sag)
                .atMost(TOLERANCE_PERCENT, FailureCause.PRESSURE_NOT_HELD);
        if (!sheet.failed()) {
            sheet.value(Coefficient.MOUTH_GAIN, 1 / response)
                    .between(MIN_GAIN, FailureCause.WRONG_GAIN, MAX_GAIN, FailureCause.KINKED_TUBE);
            sheet.value("mouth_nonlinearity_percent", "Nonlinearity", "%", worst)
                    .atMost(TOLERANCE_PERCENT, FailureCause.NONLINEAR_SENSOR);
        }
        StatedUncertainty.MOUTH_GAIN.enter(sheet, StatedUncertainty.ofMean(errors));
        sheet.curve(
                "Mouth pressure against the manometer",
                "Manometer (kPa)",
                "Error (%)",
                List.of(-TOLERANCE_PERCENT, TOLERANCE_PERCENT),
                Worksheet.points("points", truth, errors));
        return sheet.outcome();
    }
}
