package org.bodybox.calibration.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.Coefficient;
import org.bodybox.calibration.FailureCause;
import org.bodybox.calibration.NumberText;
import org.bodybox.calibration.RawSignals;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.dsp.SampleFlags;

/** Box gain = pump stroke / measured swing, in mL per unit. A sine is fitted to each cycle, with the leak undone. */
public final class BoxGain {
    private static final double TOLERANCE_PERCENT = 2;
    private static final int MIN_CYCLES = 4;
    private static final double MIN_SWING_OVER_NOISE = 10;

    /** Where the signal rises through the middle between a trough and the next crest. */
    private record Crossing(double sample, double level) {}

    private BoxGain() {}

    /** {@code nominalMl} says that a unit is meant to be a millilitre, as on a board, so the gain can be judged. */
    public static RoutineOutcome measure(
            RawSignals signals, double pumpMl, Calibration calibration, boolean nominalMl) {
        Worksheet sheet = new Worksheet(Routine.BOX);
        if (!sheet.isSealed(signals) || !sheet.isUsable(signals, SampleFlags.BOX_CLIPPED)) {
            return sheet.outcome();
        }
        if (!calibration.has(Coefficient.LEAK_TAU_S)) {
            sheet.note("The leak is not known and was not undone; run the leak routine first, or set leak_tau_s.");
        }
        double[] sealed =
                SignalMath.withoutLeak(signals.box(), calibration.get(Coefficient.LEAK_TAU_S), signals.rateHz());
        double swing = StatUtils.percentile(signals.box(), 99) - StatUtils.percentile(signals.box(), 1);
        List<Crossing> crossings = swing > MIN_SWING_OVER_NOISE * SignalMath.noise(signals.box())
                ? crossings(SignalMath.smooth(sealed, signals.samples(0.02)), swing / 4)
                : List.of();
        // The pump starts and stops within the outer cycles, so they are left out.
        double[] strokes = IntStream.range(1, crossings.size() - 2)
                .mapToDouble(i -> stroke(sealed, crossings.get(i), crossings.get(i + 1)))
                .toArray();
        if (strokes.length < MIN_CYCLES) {
            return sheet.fail(FailureCause.PUMP_STILL, strokes.length + " whole cycles, of " + MIN_CYCLES)
                    .outcome();
        }
        double gain = pumpMl / StatUtils.mean(strokes);
        if (nominalMl) {
            sheet.value(Coefficient.BOX_ML_PER_UNIT, gain)
                    .between(0.5, FailureCause.WRONG_GAIN, 2, FailureCause.KINKED_TUBE);
        } else {
            sheet.value(Coefficient.BOX_ML_PER_UNIT, gain).unlimited();
        }
        judgeCycles(sheet, Arrays.stream(strokes).map(stroke -> stroke * gain).toArray(), pumpMl);
        StatedUncertainty.BOX_GAIN.enter(sheet, 100 * StatedUncertainty.ofMean(strokes) / StatUtils.mean(strokes));
        double samples =
                crossings.get(strokes.length + 1).sample() - crossings.get(1).sample();
        sheet.value("pump_Hz", "Pump frequency", "Hz", strokes.length * signals.rateHz() / samples)
                .unlimited();
        return sheet.outcome();
    }

    private static void judgeCycles(Worksheet sheet, double[] strokesMl, double pumpMl) {
        double[] errors =
                Arrays.stream(strokesMl).map(ml -> 100 * (ml / pumpMl - 1)).toArray();
        for (int i = 0; i < errors.length; i++) {
            sheet.step(
                    "Cycle " + (i + 1), NumberText.of(strokesMl[i]) + " mL", Math.abs(errors[i]) <= TOLERANCE_PERCENT);
        }
        double worst = Arrays.stream(errors).map(Math::abs).max().orElseThrow();
        sheet.value("worst_cycle_percent", "Worst cycle", "%", worst)
                .atMost(TOLERANCE_PERCENT, FailureCause.PUMP_UNEVEN);
        sheet.curve(
                "Pump cycles",
                "Cycle",
                "Difference from the mean (%)",
                List.of(-TOLERANCE_PERCENT, TOLERANCE_PERCENT),
                Worksheet.points(
                        "cycles",
                        IntStream.rangeClosed(1, errors.length).asDoubleStream().toArray(),
                        errors));
    }

    private static List<Crossing> crossings(double[] x, double hysteresis) {
        List<Crossing> crossings = new ArrayList<>();
        int trough = 0;
        int crest = -1;
        for (int i = 0; i < x.length; i++) {
            if (crest < 0) {
                trough = x[i] < x[trough] ? i : trough;
                crest = x[i] - x[trough] > hysteresis ? i : -1;
            } else if (x[i] > x[crest]) {
                crest = i;
            } else if (x[crest] - x[i] > hysteresis) {
                double middle = (x[trough] + x[crest]) / 2;
                int above = trough;
                while (x[above] < middle) {
                    above++;
                }
                crossings.add(new Crossing(above - (x[above] - middle) / (x[above] - x[above - 1]), middle));
                trough = i;
                crest = -1;
            }
        }
        return crossings;
    }

    /**
     * Twice the amplitude of the fundamental. For a piston on a crank that is the stroke, whatever the rod's length.
     */
    private static double stroke(double[] x, Crossing from, Crossing to) {
        int first = (int) Math.ceil(from.sample());
        double[][] rows = new double[(int) to.sample() - first + 1][];
        double[] level = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            double turn = (first + i - from.sample()) / (to.sample() - from.sample());
            rows[i] = new double[] {StrictMath.sin(2 * Math.PI * turn), StrictMath.cos(2 * Math.PI * turn), 1};
            level[i] = x[first + i] - turn * (to.level() - from.level());
        }
        double[] sine = SignalMath.leastSquares(rows, level);
        return 2 * StrictMath.hypot(sine[0], sine[1]);
    }
}
