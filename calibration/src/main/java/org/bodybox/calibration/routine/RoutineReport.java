package org.bodybox.calibration.routine;

import java.util.Map;
import org.bodybox.calibration.RoutineOutcome;

/**
 * How a routine ended.
 *
 * @param before the earlier value of each key that had one
 * @param entry its number in the history; 0 if nothing was stored
 */
public record RoutineReport(RoutineOutcome outcome, Map<String, Double> before, int entry) {
    public RoutineReport {
        before = Map.copyOf(before);
    }
}
