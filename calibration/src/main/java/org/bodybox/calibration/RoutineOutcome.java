package org.bodybox.calibration;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a routine found, as plain data for the terminal, the history and the certificate. It passed if there is no
 * failure. The components' names are stored in the history.
 *
 * @param routine the key of a {@link Routine}
 * @param steps a verdict for each stroke, point or cycle
 * @param notes what was assumed
 */
public record RoutineOutcome(
        String routine,
        List<Value> values,
        List<Failure> failures,
        List<Step> steps,
        List<Curve> curves,
        List<String> notes) {
    public RoutineOutcome {
        values = List.copyOf(values);
        failures = List.copyOf(failures);
        steps = List.copyOf(steps);
        curves = List.copyOf(curves);
        notes = List.copyOf(notes);
    }

    /** A measured number and its limits, where it has any. One whose key names a {@link Coefficient} is applied. */
    public record Value(
            String key,
            String label,
            String unit,
            double value,
            @Nullable Double min,
            @Nullable Double max) {
        public boolean withinLimits() {
            return (min == null || value >= min) && (max == null || value <= max);
        }
    }

    /** A {@link FailureCause} in words, with what was seen. */
    public record Failure(String code, String cause, String evidence, String remedy) {
        public static Failure of(FailureCause cause, String evidence) {
            return new Failure(cause.code(), cause.likely(), evidence, cause.remedy());
        }

        public String sentence() {
            return cause + " (" + evidence + "). " + remedy + ".";
        }
    }

    public record Step(String name, String found, boolean passed) {}

    /** One chart; {@code limits} are levels of y to mark. */
    public record Curve(String title, String xLabel, String yLabel, List<Series> series, List<Double> limits) {}

    /** Points, joined by a line or not. */
    public record Series(String name, boolean joined, List<Double> x, List<Double> y) {}

    public boolean passed() {
        return failures.isEmpty();
    }

    public boolean failedFor(FailureCause cause) {
        return failures.stream().anyMatch(failure -> failure.code().equals(cause.code()));
    }

    public Optional<Value> value(String key) {
        return values.stream().filter(value -> value.key().equals(key)).findFirst();
    }

    /** What this changes in the calibration: nothing unless it passed. */
    public Map<Coefficient, Double> changes() {
        Map<Coefficient, Double> changes = new EnumMap<>(Coefficient.class);
        if (passed()) {
            values.forEach(value -> Coefficient.named(value.key()).ifPresent(key -> changes.put(key, value.value())));
        }
        return changes;
    }

    public RoutineOutcome failing(FailureCause cause, String evidence) {
        List<Failure> more = new ArrayList<>(failures);
        more.add(Failure.of(cause, evidence));
        return new RoutineOutcome(routine, values, more, steps, curves, notes);
    }

    public RoutineOutcome noting(List<String> more) {
        List<String> all = new ArrayList<>(notes);
        all.addAll(more);
        return new RoutineOutcome(routine, values, failures, steps, curves, all);
    }

    /** Only the verdict, its causes and the coefficients. */
    public RoutineOutcome withoutMeasurements() {
        return new RoutineOutcome(
                routine,
                values.stream()
                        .filter(value -> Coefficient.named(value.key()).isPresent())
                        .toList(),
                failures.stream()
                        .map(failure -> new Failure(failure.code(), failure.cause(), "withheld", failure.remedy()))
                        .toList(),
                List.of(),
                List.of(),
                List.of());
    }

    /** Only the values and failures, which is all that a list or a trend needs. */
    public RoutineOutcome brief() {
        return new RoutineOutcome(routine, values, failures, List.of(), List.of(), List.of());
    }
}
