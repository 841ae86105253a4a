package org.bodybox.calibration.routine;

import java.util.ArrayList;
import java.util.List;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.Coefficient;
import org.bodybox.calibration.NumberText;

/** Changes too large for drift, which are more often a wrong tool or a short stroke than a changed sensor. */
public final class LargeChanges {
    private LargeChanges() {}

    /** One phrase for each large change. A value that was never measured before cannot change. */
    public static List<String> between(Calibration old, Calibration next) {
        List<String> changes = new ArrayList<>();
        old.measured().forEach((coefficient, was) -> {
            if (!next.has(coefficient)) {
                changes.add(coefficient.label() + " from " + NumberText.of(was) + " to unmeasured");
            } else if (Math.abs(next.get(coefficient) - was) > largest(coefficient, was)) {
                changes.add((coefficient.label() + " from " + NumberText.of(was) + " to "
                                + NumberText.of(next.get(coefficient)) + " " + coefficient.unit())
                        .strip());
            }
        });
        return changes;
    }

    private static double largest(Coefficient coefficient, double was) {
        return switch (coefficient) {
            case FLOW_GAIN_IN, FLOW_GAIN_EX, MOUTH_GAIN, BOX_ML_PER_UNIT -> 0.05 * was;
            case LEAK_TAU_S, APPARATUS_RESISTANCE -> 0.25 * was;
            case FLOW_OFFSET, MOUTH_OFFSET -> 0.05;
            case BOX_OFFSET -> 25;
            case FLOW_CURVATURE_IN, FLOW_CURVATURE_EX, BOX_DELAY_S, FLOW_DELAY_S -> 0.01;
            case THERMAL_TAU_S -> 0.02;
            case SHUTTER_CLOSE_MS, SHUTTER_OPEN_MS -> 10;
        };
    }
}
