package org.bodybox.calibration.measure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bodybox.calibration.AcceptanceLimit;
import org.bodybox.calibration.AcceptanceLimits;
import org.bodybox.calibration.Coefficient;
import org.bodybox.calibration.FailureCause;
import org.bodybox.calibration.NumberText;
import org.bodybox.calibration.RawSignals;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.dsp.SampleFlags;

/**
 * Measures the leak's time constant τ from a step in the empty cabin: box = a + b · t + c · exp(−t/τ). The rest before
 * the step is fitted too, because the drift b of a warming cabin would otherwise pass for a smaller leak.
 */
public final class CabinLeak {
    private static final double BLOCK_S = 0.05;
    private static final int HALF_SECOND = 10;
    private static final double MIN_DECAY_S = 3;
    private static final double MIN_STEP_OVER_NOISE = 20;
    private static final double MAX_MISFIT_PERCENT = 2;
    private static final double LN_2 = StrictMath.log(2);

    private final double[] box;
    private final double blockS;
    private final double start;
    private final int peak;

    private CabinLeak(RawSignals signals) {
        int block = signals.samples(BLOCK_S);
        box = SignalMath.blockMeans(signals.box(), block);
        blockS = block / signals.rateHz();
        start = SignalMath.median(Arrays.copyOf(box, HALF_SECOND / 2));
        int steepest = 0;
        for (int i = 0; i + HALF_SECOND < box.length; i++) {
            steepest = Math.abs(rise(i)) > Math.abs(rise(steepest)) ? i : steepest;
        }
        double sign = Math.signum(rise(steepest));
        int top = steepest;
        for (int i = steepest; i < Math.min(box.length, steepest + 6 * HALF_SECOND); i++) {
            top = sign * box[i] > sign * box[top] ? i : top;
        }
        peak = top;
    }

    /** {@code pushedIn} says that the step is known to add air, so that a fall means reversed tubes. */
    public static RoutineOutcome measure(RawSignals signals, AcceptanceLimits limits, boolean pushedIn) {
        Worksheet sheet = new Worksheet(Routine.LEAK);
        if (signals.seconds() < MIN_DECAY_S) {
            sheet.fail(FailureCause.TOO_SHORT, NumberText.of(signals.seconds(), 2) + " s");
        } else if (sheet.isSealed(signals) && sheet.isUsable(signals, SampleFlags.BOX_CLIPPED)) {
            new CabinLeak(signals).judge(sheet, limits, pushedIn, SignalMath.noise(signals.box()));
        }
        return sheet.outcome();
    }

    private double rise(int i) {
        return box[i + HALF_SECOND] - box[i];
    }

    private void judge(Worksheet sheet, AcceptanceLimits limits, boolean pushedIn, double noise) {
        double step = box[peak] - start;
        if (Math.abs(step) <= MIN_STEP_OVER_NOISE * noise || Math.abs(step) < SignalMath.range(box) / 4) {
            sheet.fail(FailureCause.NO_STEP, "nothing stands out from the noise and drift after a rest");
            return;
        }
        if (pushedIn && step < 0) {
            sheet.fail(FailureCause.REVERSED_TUBE, "box pressure fell when air was pushed in");
            return;
        }
        int onset = peak;
        while (onset > 0 && (box[onset] - start) / step > 0.05) {
            onset--;
        }
        int restEnd = onset - HALF_SECOND / 2;
        int decayStart = peak + HALF_SECOND / 2;
        if (restEnd < HALF_SECOND / 2) {
            sheet.fail(FailureCause.NO_REST, "the step comes at once");
        } else if ((box.length - decayStart) * blockS < MIN_DECAY_S) {
            sheet.fail(FailureCause.TOO_SHORT, "under " + NumberText.of(MIN_DECAY_S) + " s of decay");
        } else {
            fit(sheet, limits, step, restEnd, decayStart);
        }
    }

    private void fit(Worksheet sheet, AcceptanceLimits limits, double step, int restEnd, int decayStart) {
        int[] used = IntStream.range(0, box.length)
                .filter(i -> i < restEnd || i >= decayStart)
                .toArray();
        double[] seen =
                Arrays.stream(used).mapToDouble(i -> (box[i] - start) / step).toArray();
        // Scan coarsely first, because the misfit has a second minimum at very long time constants.
        double best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (double logTau = -2; logTau <= 7; logTau += 0.25) {
            double misfit = SignalMath.rmsDifference(model(used, seen, logTau), seen);
            best = misfit < least ? logTau : best;
            least = Math.min(least, misfit);
        }
        double logTau = SignalMath.minimum(
                t -> SignalMath.rmsDifference(model(used, seen, t), seen), best - 0.25, best + 0.25, 1e-6);
        double[] fitted = model(used, seen, logTau);
        double tauS = StrictMath.exp(logTau);
        sheet.value("leak_misfit_percent", "Misfit of the decay", "%", 100 * SignalMath.rmsDifference(fitted, seen))
                .atMost(MAX_MISFIT_PERCENT, FailureCause.CABIN_DISTURBED);
        if (!sheet.failed()) {
            sheet.value("leak_half_life_s", "Leak half-life", "s", tauS * LN_2)
                    .between(
                            limits.get(AcceptanceLimit.LEAK_HALF_LIFE_MIN_S),
                            FailureCause.DOOR_SEAL,
                            limits.get(AcceptanceLimit.LEAK_HALF_LIFE_MAX_S),
                            FailureCause.LEAK_BLOCKED);
            if (Coefficient.LEAK_TAU_S.allows(tauS)) {
                sheet.value(Coefficient.LEAK_TAU_S, tauS).unlimited();
                // A change of τ by a fraction moves the decay by at most 1/e of it. The misfit is taken not to average
                // out.
                StatedUncertainty.LEAK.enter(sheet, 100 * Math.E * SignalMath.rmsDifference(fitted, seen));
            } else {
                sheet.fail(FailureCause.DOOR_SEAL, "the step is gone at once");
            }
        }
        sheet.curve(
                "Decay of the step",
                "Time (s)",
                "Fraction of the step",
                List.of(),
                Worksheet.trace(
                        "measured",
                        Arrays.stream(box).map(b -> (b - start) / step).toArray(),
                        1 / blockS),
                Worksheet.line(
                        "fit",
                        Arrays.stream(used, restEnd, used.length)
                                .mapToDouble(i -> i * blockS)
                                .toArray(),
                        Arrays.copyOfRange(fitted, restEnd, used.length)));
    }

    private double[] model(int[] used, double[] seen, double logTau) {
        double perBlock = blockS / StrictMath.exp(logTau);
        double[][] rows = Arrays.stream(used)
                .mapToObj(i -> new double[] {1, i * blockS, i < peak ? 0 : StrictMath.exp((peak - i) * perBlock)})
                .toArray(double[][]::new);
        return SignalMath.predicted(rows, SignalMath.leastSquares(rows, seen));
    }
}
