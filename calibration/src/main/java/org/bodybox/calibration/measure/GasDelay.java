package org.bodybox.calibration.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.Coefficient;
import org.bodybox.calibration.FailureCause;
import org.bodybox.calibration.RawSignals;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.dsp.Analyser;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.signal.SortedValues;

/**
 * Each analyser's delay and lag, from the step to room air as a syringe of another gas is pulled. The lag comes from the
 * step's tail. The delay is that with which the corrected signal shows just the dead space being drawn back, which is what
 * the gas balance needs.
 */
public final class GasDelay {
    private static final int LEAST_STEPS = 3;
    private static final double LONGEST_DELAY_S = 1.5;
    private static final double LONGEST_LAG_S = 0.1;

    /** 10 ms move FRC by about 1%. */
    private static final double SPREAD_S = 0.015;

    private static final double PULL_LS = 0.3;
    private static final double STILL_LS = 0.02;

    /** From the steepest part of a step to where it has not begun, and to where it is over. */
    private static final double BEFORE_S = 0.15;

    private static final double AFTER_S = 0.6;
    private static final double LEVEL_S = 0.1;

    private record GasStep(double delayS, double lagS) {}

    private final RawSignals signals;
    private final double[] gas;
    private final double rebreathedL;

    private GasDelay(RawSignals signals, Analyser analyser, double rebreathedL) {
        this.signals = signals;
        this.rebreathedL = rebreathedL;
        gas = signals.gas(analyser.channel());
    }

    public static RoutineOutcome measure(
            RawSignals raw, List<Analyser> analysers, Calibration calibration, Settings cabin) {
        Worksheet sheet = new Worksheet(Routine.GAS_DELAY);
        if (!sheet.isUsable(raw, SampleFlags.GAS_CLIPPED | SampleFlags.FLOW_CLIPPED)) {
            return sheet.outcome();
        }
        RawSignals signals = raw.calibrated(calibration);
        double rebreathedL = Math.max(0.002, cabin.number(Setting.DEAD_SPACE_AFTER_SAMPLING_L));
        for (Analyser analyser : analysers) {
            List<GasStep> steps = new GasDelay(signals, analyser, rebreathedL).steps(analyser);
            if (steps.size() < LEAST_STEPS) {
                sheet.fail(FailureCause.GAS_STEPS_UNEVEN, steps.size() + " steps of " + analyser.gas() + " were seen");
                continue;
            }
            // The analysis keeps time by mouth pressure, against which flow has a delay of its own.
            double delayS = median(steps, GasStep::delayS) + calibration.get(Coefficient.FLOW_DELAY_S);
            double[] totals =
                    steps.stream().mapToDouble(step -> step.delayS + step.lagS).toArray();
            sheet.value(Coefficient.delayOf(analyser), Math.max(0, delayS))
                    .atMost(LONGEST_DELAY_S, FailureCause.ANALYSER_SLOW);
            sheet.value(Coefficient.lagOf(analyser), median(steps, GasStep::lagS))
                    .atMost(LONGEST_LAG_S, FailureCause.ANALYSER_SLOW);
            sheet.value(
                            analyser.channel().key() + "_delay_spread_s",
                            analyser.gas() + " spread of the steps",
                            "s",
                            StatUtils.max(totals) - StatUtils.min(totals))
                    .atMost(SPREAD_S, FailureCause.GAS_STEPS_UNEVEN);
        }
        return sheet.outcome();
    }

    private static double median(List<GasStep> steps, ToDoubleFunction<GasStep> value) {
        return SortedValues.medianOf(steps, value);
    }

    private List<GasStep> steps(Analyser analyser) {
        double leastStep = switch (analyser) {
            case N2, O2 -> 5;
            case CO2 -> 0.5;
            case CO, TRACER -> 150;
        };
        List<GasStep> steps = new ArrayList<>();
        double[] flow = signals.flow();
        boolean pushed = false;
        for (int i = 0; i < flow.length; i++) {
            pushed |= flow[i] < -PULL_LS;
            if (pushed && flow[i] > PULL_LS) {
                pushed = false;
                int start = i;
                while (flow[start] > STILL_LS) {
                    start--;
                }
                step(start, analyser.inAir(), leastStep).ifPresent(steps::add);
            }
        }
        return steps;
    }

    private Optional<GasStep> step(int pull, double inAir, double leastStep) {
        int span = signals.samples(0.02);
        int level = signals.samples(LEVEL_S);
        int first = Math.max(pull - level, signals.samples(BEFORE_S) + level);
        int last =
                Math.min(pull + signals.samples(LONGEST_DELAY_S + 0.5), gas.length - signals.samples(AFTER_S) - level);
        int steepest = first;
        for (int i = first; i < last; i++) {
            steepest = towardAir(i, span, inAir) > towardAir(steepest, span, inAir) ? i : steepest;
        }
        if (steepest >= last) {
            return Optional.empty();
        }
        int from = steepest - signals.samples(BEFORE_S);
        int to = steepest + signals.samples(AFTER_S);
        double before = StatUtils.mean(gas, from - level, level);
        double after = StatUtils.mean(gas, to, level);
        if (!(Math.abs(before - inAir) - Math.abs(after - inAir) > leastStep)) {
            return Optional.empty();
        }
        double[] left = IntStream.rangeClosed(from, to)
                .mapToDouble(i -> (gas[i] - after) / (before - after))
                .toArray();
        double lag = lagInSamples(left);
        double low = -signals.samples(0.3);
        double high = signals.samples(LONGEST_DELAY_S + 0.5);
        for (int halving = 0; halving < 30; halving++) {
            double delay = (low + high) / 2;
            if (drawnBackL(pull, left, delay - from, lag) > rebreathedL) {
                low = delay;
            } else {
                high = delay;
            }
        }
        return Optional.of(new GasStep(low / signals.rateHz(), lag / signals.rateHz()));
    }

    private double towardAir(int at, int span, double inAir) {
        return Math.abs(gas[at - span] - inAir) - Math.abs(gas[at + span] - inAir);
    }

    /** The area under an exponential tail is its height times τ. */
    private static double lagInSamples(double[] left) {
        int tail = 0;
        while (tail < left.length - 1 && left[tail] > 0.3) {
            tail++;
        }
        return Math.max(0, StatUtils.sum(left, tail, left.length - tail) / left[tail] - 0.5);
    }

    /** ∫ flow · (the share of the old gas that is left) dt, with sample i read at i + shift. */
    private double drawnBackL(int pull, double[] left, double shift, double lag) {
        double sum = 0;
        for (int i = pull; i < signals.size() && i + shift < left.length; i++) {
            double share = at(left, i + shift) + lag * (at(left, i + shift + 0.5) - at(left, i + shift - 0.5));
            sum += Math.max(0, signals.flow()[i]) * share;
        }
        return sum / signals.rateHz();
    }

    private static double at(double[] left, double position) {
        int whole = (int) Math.floor(position);
        if (whole < 0 || whole >= left.length - 1) {
            return whole < 0 ? 1 : 0;
        }
        return left[whole] + (position - whole) * (left[whole + 1] - left[whole]);
    }
}
