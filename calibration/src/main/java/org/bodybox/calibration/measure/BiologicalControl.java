package org.bodybox.calibration.measure;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.bodybox.calibration.FailureCause;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.calibration.Westgard;
import org.bodybox.dsp.Quantity;

/**
 * A healthy person's lung volumes against their own baseline. The baseline is their first ten passed controls and then
 * stays fixed, because one that moved with them would follow a slow drift of the cabin.
 */
public final class BiologicalControl {
    private static final int BASELINE = Westgard.BASELINE;

    /** The least coefficient of variation. A baseline that is very tight by chance would fail every later control. */
    private static final double LEAST_CV = 0.01;

    private BiologicalControl() {}

    /**
     * Judges one examination.
     *
     * @param results of the examination, by name
     * @param earlier this person's earlier controls, oldest first
     */
    public static RoutineOutcome judge(Map<String, Double> results, List<RoutineOutcome> earlier) {
        Worksheet sheet = new Worksheet(Routine.CONTROL);
        judge(sheet, Quantity.FRC_PLETH, 0.1, results, earlier);
        judge(sheet, Quantity.TLC, 0.1, results, earlier);
        judge(sheet, Quantity.RV, 0.2, results, earlier);
        if (results.containsKey(Quantity.TLCO.key())) {
            judge(sheet, Quantity.TLCO, 0.12, results, earlier);
        }
        Double resistance = results.get(Quantity.SREFF.key());
        if (resistance != null) {
            line(sheet, Quantity.SREFF, resistance).unlimited();
        }
        long passed = earlier.stream().filter(RoutineOutcome::passed).count();
        if (passed == 0) {
            sheet.note("This is the person's first control: it starts their baseline and was compared with nothing.");
        } else if (passed < BASELINE) {
            sheet.note("The baseline has " + passed + " of the " + BASELINE + " controls that Westgard's rules need.");
        }
        return sheet.outcome();
    }

    private static String key(Quantity quantity) {
        return "control_" + quantity.key();
    }

    private static Worksheet.Line line(Worksheet sheet, Quantity quantity, double value) {
        return sheet.value(key(quantity), "Control " + quantity.key(), quantity.unit(), value);
    }

    private static void judge(
            Worksheet sheet,
            Quantity quantity,
            double tolerance,
            Map<String, Double> results,
            List<RoutineOutcome> earlier) {
        Double value = results.get(quantity.key());
        if (value == null) {
            sheet.fail(FailureCause.CONTROL_INCOMPLETE, "no " + quantity.key());
            return;
        }
        List<RoutineOutcome> first = earlier.stream()
                .filter(RoutineOutcome::passed)
                .filter(outcome -> outcome.value(key(quantity)).isPresent())
                .limit(BASELINE)
                .toList();
        double[] baseline = values(first, quantity);
        if (baseline.length == 0) {
            line(sheet, quantity, value).unlimited();
            return;
        }
        double mean = StatUtils.mean(baseline);
        line(sheet, quantity, value)
                .between(mean * (1 - tolerance), mean * (1 + tolerance), FailureCause.OUT_OF_CONTROL);
        if (baseline.length == BASELINE) {
            double sd = Math.max(Math.sqrt(StatUtils.variance(baseline)), LEAST_CV * mean);
            List<RoutineOutcome> since =
                    earlier.subList(earlier.lastIndexOf(first.get(BASELINE - 1)) + 1, earlier.size());
            double[] z = DoubleStream.concat(Arrays.stream(values(since, quantity)), DoubleStream.of(value))
                    .map(x -> (x - mean) / sd)
                    .toArray();
            Westgard.brokenRule(z)
                    .ifPresent(
                            rule -> sheet.fail(FailureCause.OUT_OF_CONTROL, quantity.key() + " breaks rule " + rule));
            if (Math.abs(z[z.length - 1]) > 2) {
                sheet.note(quantity.key() + " is more than 2 SD from the baseline.");
            }
            sheet.curve(
                    "Control " + quantity.key(),
                    "Control since the baseline",
                    "SD from the mean",
                    List.of(-3.0, -2.0, 2.0, 3.0),
                    Worksheet.points(
                            quantity.key(),
                            IntStream.rangeClosed(1, z.length).asDoubleStream().toArray(),
                            z));
        }
    }

    private static double[] values(List<RoutineOutcome> outcomes, Quantity quantity) {
        return outcomes.stream()
                .flatMap(outcome -> outcome.value(key(quantity)).stream())
                .mapToDouble(RoutineOutcome.Value::value)
                .toArray();
    }
}
