package org.bodybox.host.workshop;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.bodybox.calibration.NumberText;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.calibration.RoutineOutcome.Value;
import org.bodybox.calibration.store.LogbookEntry;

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
