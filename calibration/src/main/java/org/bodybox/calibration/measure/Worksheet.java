package org.bodybox.calibration.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bodybox.calibration.Coefficient;
import org.bodybox.calibration.FailureCause;
import org.bodybox.calibration.NumberText;
import org.bodybox.calibration.RawSignals;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.calibration.RoutineOutcome.Curve;
import org.bodybox.calibration.RoutineOutcome.Failure;
import org.bodybox.calibration.RoutineOutcome.Series;
import org.bodybox.calibration.RoutineOutcome.Step;
import org.bodybox.calibration.RoutineOutcome.Value;
import org.bodybox.dsp.SampleFlags;
import org.jspecify.annotations.Nullable;

/** Builds a {@link RoutineOutcome}. A value outside its limits always makes the routine fail. */
final class Worksheet {
    private static final int MAX_POINTS = 200;
    private static final double MAX_LOST_FRACTION = 0.01;

    private final Routine routine;
    private final List<Value> values = new ArrayList<>();
    private final List<Failure> failures = new ArrayList<>();
    private final List<Step> steps = new ArrayList<>();
    private final List<Curve> curves = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    Worksheet(Routine routine) {
        this.routine = routine;
    }

    /** A value that is entered once one of these methods gives its limits. */
    final class Line {
        private final String key;
        private final String label;
        private final String unit;
        private final double value;

        private Line(String key, String label, String unit, double value) {
            this.key = key;
            this.label = label;
            this.unit = unit;
            this.value = value;
        }

        void unlimited() {
            enter(null, null, FailureCause.OUT_OF_RANGE);
        }

        void atMost(double max, FailureCause cause) {
            enter(null, max, cause);
        }

        void atLeast(double min, FailureCause cause) {
            enter(min, null, cause);
        }

        void between(double min, FailureCause below, double max, FailureCause above) {
            enter(min, max, value < min ? below : above);
        }

        void between(double min, double max, FailureCause cause) {
            enter(min, max, cause);
        }

        void within(double limit, FailureCause cause) {
            enter(-limit, limit, cause);
        }

        private void enter(@Nullable Double min, @Nullable Double max, FailureCause cause) {
            Value entered = new Value(key, label, unit, value, min, max);
            boolean possible = Double.isFinite(value)
                    && Coefficient.named(key).map(c -> c.allows(value)).orElse(true);
            if (Double.isFinite(value)) {
                values.add(entered);
            }
            if (!possible || !entered.withinLimits()) {
                fail(cause, (label + ": " + NumberText.of(value, 3) + " " + unit).strip());
            }
        }
    }

    Line value(String key, String label, String unit, double value) {
        return new Line(key, label, unit, value);
    }

    Line value(Coefficient coefficient, double value) {
        return new Line(coefficient.key(), coefficient.label(), coefficient.unit(), value);
    }

    /** Each cause is named once, with its first evidence. */
    Worksheet fail(FailureCause cause, String evidence) {
        if (failures.stream().noneMatch(failure -> failure.code().equals(cause.code()))) {
            failures.add(Failure.of(cause, evidence));
        }
        return this;
    }

    boolean failed() {
        return !failures.isEmpty();
    }

    /** Whether the signals can be used. If many samples are lost or these channels clip, it enters the failure. */
    boolean isUsable(RawSignals signals, int clippedFlags) {
        int lost = signals.count(SampleFlags.GAP);
        int clipped = signals.count(clippedFlags);
        if (lost > MAX_LOST_FRACTION * signals.size()) {
            fail(FailureCause.LOST_SAMPLES, lost + " of " + signals.size());
            return false;
        }
        if (clipped > 0) {
            fail(FailureCause.OUT_OF_RANGE, clipped + " samples clipped");
        }
        return clipped == 0;
    }

    boolean isSealed(RawSignals signals) {
        boolean open = signals.count(SampleFlags.DOOR_OPEN) > 0;
        if (open) {
            fail(FailureCause.DOOR_OPEN, "by its switch");
        }
        return !open;
    }

    void step(String name, String found, boolean passed) {
        steps.add(new Step(name, found, passed));
    }

    void note(String note) {
        notes.add(note);
    }

    void curve(String title, String xLabel, String yLabel, List<Double> limits, Series... series) {
        curves.add(new Curve(title, xLabel, yLabel, List.of(series), limits));
    }

    static Series points(String name, double[] x, double[] y) {
        return new Series(name, false, thinned(x), thinned(y));
    }

    static Series line(String name, double[] x, double[] y) {
        return new Series(name, true, thinned(x), thinned(y));
    }

    /** Against time in seconds. */
    static Series trace(String name, double[] y, double rateHz) {
        return line(
                name, IntStream.range(0, y.length).mapToDouble(i -> i / rateHz).toArray(), y);
    }

    /** Few points and few digits, because every curve crosses the serial line and stays in the history. */
    private static List<Double> thinned(double[] all) {
        return Arrays.stream(SignalMath.blockMeans(all, Math.max(1, (all.length + MAX_POINTS - 1) / MAX_POINTS)))
                .mapToObj(value -> Double.isFinite(value) ? Double.parseDouble(NumberText.of(value, 5)) : 0)
                .toList();
    }

    RoutineOutcome outcome() {
        return new RoutineOutcome(routine.key(), values, failures, steps, curves, notes);
    }
}
