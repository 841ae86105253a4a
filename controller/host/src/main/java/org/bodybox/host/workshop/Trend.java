package org.bodybox.host.workshop;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.calibration.RoutineOutcome.Value;
import org.bodybox.calibration.store.LogbookEntry;

/**
 * One value over the history, oldest first.
 *
 * @param person whose values they are, for the biological control; else empty
 */
public record Trend(String routine, String key, String person, List<Point> points) {
    /** {@code passed} is the verdict of the whole routine. */
    public record Point(int entry, long epochS, Value value, boolean passed) {}

    public static List<Trend> of(List<LogbookEntry> history) {
        Map<List<String>, List<Point>> points = new LinkedHashMap<>();
        for (LogbookEntry entry : history) {
            RoutineOutcome outcome = entry.outcome();
            if (outcome != null) {
                for (Value value : outcome.values()) {
                    points.computeIfAbsent(
                                    List.of(
                                            entry.kind(),
                                            value.key(),
                                            entry.visit().person()),
                                    name -> new ArrayList<>())
                            .add(new Point(entry.number(), entry.epochS(), value, outcome.passed()));
                }
            }
        }
        List<Trend> trends = new ArrayList<>();
        points.forEach((name, all) -> trends.add(new Trend(name.get(0), name.get(1), name.get(2), List.copyOf(all))));
        return trends;
    }
}
