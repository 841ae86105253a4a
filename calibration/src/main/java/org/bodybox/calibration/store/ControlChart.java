package org.bodybox.calibration.store;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.Coefficient;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.calibration.RoutineOutcome.Curve;
import org.bodybox.calibration.RoutineOutcome.Series;
import org.bodybox.calibration.RoutineOutcome.Value;
import org.bodybox.calibration.Tolerances;
import org.bodybox.calibration.Verification;
import org.bodybox.calibration.Westgard;
import org.bodybox.calibration.store.ServiceLog.Travel;

/**
 * One measured value over time, judged by Westgard's rules against its first ten passed runs, with a forecast of when a
 * steady drift reaches the limit. It charts what was measured, so calibrating again does not hide a drift.
 *
 * @param min and {@code max} are where a check begins to fail
 */
public record ControlChart(String key, String label, String unit, List<Run> runs, double min, double max) {
    private static final double DAY_S = 86_400;
    private static final int LEAST_RUNS = 6;
    private static final double LEAST_DAYS = 3;

    /** The slope's p-value. A dozen charts are looked at each day, so chance must be rare on each. */
    private static final double STEADY = 1e-4;

    private static final double HORIZON_DAYS = 90;

    /** The least SD, as a share of the range between the limits: 0.5% for a gain. */
    private static final double LEAST_SD = 1.0 / 12;

    /** {@code passed} is the verdict of the whole routine. */
    public record Run(long epochS, double value, boolean passed) {}

    /** A chart for each coefficient that was measured, and one for the shutter in examinations. {@code history} is oldest first. */
    public static List<ControlChart> all(List<LogbookEntry> history, List<Travel> examinations, double closeMaxMs) {
        List<ControlChart> charts = new ArrayList<>();
        for (Coefficient coefficient : Coefficient.values()) {
            of(coefficient, history).ifPresent(charts::add);
        }
        if (!examinations.isEmpty()) {
            List<Run> runs = examinations.stream()
                    .map(travel -> new Run(travel.epochS(), travel.closeMs(), travel.closeMs() <= closeMaxMs))
                    .toList();
            charts.add(new ControlChart(
                    "examination_close_ms", "Shutter closing time in examinations", "ms", runs, 0, closeMaxMs));
        }
        return charts;
    }

    private static Optional<ControlChart> of(Coefficient coefficient, List<LogbookEntry> history) {
        List<Run> runs = new ArrayList<>();
        Calibration inForce = Calibration.IDENTITY;
        Value latest = null;
        for (LogbookEntry entry : history) {
            // A change beyond the tolerance, as after a repair, starts a new baseline.
            if (Tolerances.exceeded(coefficient, inForce, entry.calibration())) {
                runs.clear();
            }
            inForce = entry.calibration();
            RoutineOutcome outcome = entry.outcome();
            Optional<Value> value = outcome == null ? Optional.empty() : Verification.measured(outcome, coefficient);
            if (outcome != null && value.isPresent()) {
                latest = value.get();
                runs.add(new Run(entry.epochS(), latest.value(), outcome.passed()));
            }
        }
        if (latest == null || runs.isEmpty() || !inForce.has(coefficient)) {
            return Optional.empty();
        }
        double was = inForce.get(coefficient);
        double tolerance = Tolerances.of(coefficient, was);
        // The routine's own limits count where they are narrower.
        double min = Math.max(was - tolerance, Objects.requireNonNullElse(latest.min(), -Double.MAX_VALUE));
        double max = Math.min(was + tolerance, Objects.requireNonNullElse(latest.max(), Double.MAX_VALUE));
        return Optional.of(
                new ControlChart(coefficient.key(), coefficient.label(), coefficient.unit(), runs, min, max));
    }

    public Run latest() {
        return runs.get(runs.size() - 1);
    }

    private List<Run> baseline() {
        return runs.stream().filter(Run::passed).limit(Westgard.BASELINE).toList();
    }

    /** The baseline's mean and SD; none until it is whole. */
    private double[] meanAndSd() {
        double[] values = baseline().stream().mapToDouble(Run::value).toArray();
        return values.length < Westgard.BASELINE
                ? new double[0]
                : new double[] {
                    StatUtils.mean(values), Math.max(Math.sqrt(StatUtils.variance(values)), LEAST_SD * (max - min))
                };
    }

    public Optional<String> brokenRule() {
        double[] normal = meanAndSd();
        if (normal.length == 0) {
            return Optional.empty();
        }
        int[] passed = IntStream.range(0, runs.size())
                .filter(i -> runs.get(i).passed())
                .toArray();
        // A failed run has had its own alarm, and counts only while it is the newest. Rounding to a tenth keeps a
        // difference in the last digit from counting as a side of the mean.
        return Westgard.brokenRule(IntStream.range(passed[Westgard.BASELINE - 1] + 1, runs.size())
                .filter(i -> runs.get(i).passed() || i == runs.size() - 1)
                .mapToDouble(i -> Math.rint(10 * (runs.get(i).value() - normal[0]) / normal[1]) / 10)
                .toArray());
    }

    /** When a line through the passed runs meets a limit; empty unless its slope is beyond doubt and that is soon. */
    public OptionalLong limitEpochS() {
        SimpleRegression line = new SimpleRegression();
        List<Run> passed = runs.stream().filter(Run::passed).toList();
        passed.forEach(run -> line.addData(days(run), run.value()));
        if (passed.size() < LEAST_RUNS
                || days(passed.get(passed.size() - 1)) - days(passed.get(0)) < LEAST_DAYS
                || !(line.getSignificance() < STEADY)) {
            return OptionalLong.empty();
        }
        double days = ((line.getSlope() > 0 ? max : min) - line.getIntercept()) / line.getSlope();
        return days > HORIZON_DAYS
                ? OptionalLong.empty()
                : OptionalLong.of(latest().epochS() + Math.round(Math.max(0, days) * DAY_S));
    }

    private double days(Run run) {
        return (run.epochS() - latest().epochS()) / DAY_S;
    }

    /** What needs attention, as words that follow the label. */
    public Optional<String> concern() {
        List<String> parts = new ArrayList<>();
        if (latest().value() < min || latest().value() > max) {
            parts.add("is outside its limits");
        } else {
            limitEpochS()
                    .ifPresent(epochS -> parts.add("drifts steadily, and will reach its limit about "
                            + LocalDate.ofInstant(Instant.ofEpochSecond(epochS), ZoneOffset.UTC)));
        }
        brokenRule().ifPresent(rule -> parts.add("breaks Westgard's rule " + rule));
        return parts.isEmpty() ? Optional.empty() : Optional.of(String.join("; it ", parts));
    }

    public Optional<String> warning() {
        return concern().map(concern -> label + " " + concern);
    }

    public String verdict() {
        int runsInBaseline = baseline().size();
        return concern()
                .orElse(
                        runsInBaseline < Westgard.BASELINE
                                ? "has " + runsInBaseline + " of the " + Westgard.BASELINE + " runs of a baseline"
                                : "is in control");
    }

    public Curve curve() {
        List<Series> series = new ArrayList<>(List.of(points("passed", true)));
        if (runs.stream().anyMatch(run -> !run.passed())) {
            series.add(points("failed", false));
        }
        double[] normal = meanAndSd();
        if (normal.length > 0) {
            double first = days(runs.get(0));
            double low = normal[0] - 2 * normal[1];
            double high = normal[0] + 2 * normal[1];
            series.add(
                    new Series("baseline ±2 SD", true, List.of(0.0, first, first, 0.0), List.of(low, low, high, high)));
        }
        return new Curve(
                label + " " + verdict(),
                "Days before the latest run",
                unit.isEmpty() ? "Value" : unit,
                series,
                List.of(min, max));
    }

    private Series points(String name, boolean passed) {
        List<Run> chosen = runs.stream().filter(run -> run.passed() == passed).toList();
        return new Series(
                name,
                false,
                chosen.stream().map(this::days).toList(),
                chosen.stream().map(Run::value).toList());
    }
}
