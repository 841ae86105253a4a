package org.bodybox.calibration.routine;

import java.util.ArrayList;
import java.util.List;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.NumberText;

/** Changes too large for drift, which are more often a wrong tool or a short stroke than a changed sensor. */
public final class LargeChanges {
    private LargeChanges() {}

    /** One phrase for each large change. A value that is measured for the first time is no change. */
    public static List<String> between(Calibration old, Calibration next) {
        List<String> changes = new ArrayList<>();
        old.measured().forEach((coefficient, was) -> {
            if (!next.has(coefficient)) {
                changes.add(coefficient.label() + " from " + NumberText.of(was) + " to unmeasured");
            } else if (Math.abs(next.get(coefficient) - was) > coefficient.largestDrift(was)) {
                changes.add((coefficient.label() + " from " + NumberText.of(was) + " to "
                                + NumberText.of(next.get(coefficient)) + " " + coefficient.unit())
                        .strip());
            }
        });
        return changes;
    }
}
