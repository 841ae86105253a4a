package org.bodybox.host.workshop;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bodybox.calibration.Coefficient;
import org.bodybox.calibration.NumberText;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.calibration.RoutineOutcome.Value;
import org.bodybox.calibration.Verification;
import org.bodybox.calibration.store.CalibrationOverview.Due;
import org.bodybox.calibration.store.LogbookEntry;
import org.bodybox.calibration.store.ServiceLog.LoggedFault;

/** The words that the terminal and the certificate share. */
public final class Wording {
    public static final List<String> HEADINGS = List.of("", "Old", "New", "Unit", "Limit", "Verdict");
    public static final String ALIGNMENT = "lrrlll";

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm 'UTC'", Locale.ROOT).withZone(ZoneOffset.UTC);

    private Wording() {}

    public static String[] row(Value value, Map<String, Double> before) {
        Double old = before.get(value.key());
        String limit = limit(value);
        return new String[] {
            value.label(),
            old == null ? "" : number(old),
            number(value.value()),
            value.unit(),
            limit,
            limit.isEmpty() ? "" : verdict(value.withinLimits())
        };
    }

    public static String number(double value) {
        return NumberText.of(Math.abs(value) < 1e-3 ? Math.rint(value * 1e6) / 1e6 : value);
    }

    private static String limit(Value value) {
        Double min = value.min();
        Double max = value.max();
        if (min != null && max != null) {
            return min == -max ? "±" + NumberText.of(max, 3) : NumberText.of(min, 3) + " to " + NumberText.of(max, 3);
        }
        return min != null ? "≥ " + NumberText.of(min, 3) : max != null ? "≤ " + NumberText.of(max, 3) : "";
    }

    public static String verdict(boolean passed) {
        return passed ? "pass" : "FAIL";
    }

    public static String title(String routine) {
        return Routine.named(routine)
                .map(known -> routine + ": " + known.title())
                .orElse(routine);
    }

    public static String time(long epochS) {
        return TIME.format(Instant.ofEpochSecond(epochS));
    }

    /** The time and the stage. */
    public static String when(LoggedFault fault) {
        Long epochS = fault.epochS();
        return (epochS == null ? "at an unknown time after entry " + fault.afterEntry() : "on " + time(epochS))
                + (fault.stage().equals("idle") ? ", outside an examination" : ", in stage " + fault.stage());
    }

    public static String due(Due due) {
        return due.dueEpochS().isPresent() ? time(due.dueEpochS().getAsLong()) : "now";
    }

    /** The coefficients that an entry measured, or else its first values; of an import or a rollback, the gains that it left. */
    public static String figures(LogbookEntry entry) {
        RoutineOutcome outcome = entry.outcome();
        if (outcome == null) {
            return Stream.of(
                            Coefficient.FLOW_GAIN_IN,
                            Coefficient.FLOW_GAIN_EX,
                            Coefficient.MOUTH_GAIN,
                            Coefficient.BOX_ML_PER_UNIT)
                    .filter(entry.calibration()::has)
                    .map(gain -> gain.key() + " " + number(entry.calibration().get(gain)))
                    .collect(Collectors.joining(", "));
        }
        List<Value> coefficients = outcome.values().stream()
                .filter(value -> Verification.coefficientOf(value).isPresent()
                        && !value.key().contains("curvature"))
                .toList();
        return (coefficients.isEmpty() ? outcome.values() : coefficients)
                .stream()
                        .limit(3)
                        .map(value -> value.key() + " " + number(value.value()))
                        .collect(Collectors.joining(", "));
    }

    /** What happened in an entry, in a few words. */
    public static String event(LogbookEntry entry) {
        RoutineOutcome outcome = entry.outcome();
        if (outcome == null) {
            return entry.remark();
        }
        return outcome.passed() ? "pass" : "FAIL: " + outcome.failures().get(0).code();
    }

    public static String circumstances(LogbookEntry entry) {
        StringBuilder text = new StringBuilder("Entry " + entry.number() + ", " + time(entry.epochS()));
        add(text, ", by ", entry.visit().engineer(), "");
        add(text, ", with ", entry.visit().instrument(), "");
        add(text, ", person ", entry.visit().person(), "");
        Map<String, String> ambient = entry.visit().ambient();
        add(text, "; ", ambient.getOrDefault("ambient_kPa", ""), " kPa");
        add(text, ", ", ambient.getOrDefault("temperature_C", ""), " °C");
        add(text, ", ", ambient.getOrDefault("humidity_percent", ""), "% humidity");
        return text + ".";
    }

    private static void add(StringBuilder text, String before, String part, String after) {
        if (!part.isBlank()) {
            text.append(before).append(part).append(after);
        }
    }
}
