package org.bodybox.calibration.store;

import java.time.Duration;
import org.bodybox.calibration.AcceptanceLimits;
import org.bodybox.calibration.Routine;

/**
 * A cabin's limits, how long a passed check holds, and what follows when it no longer does.
 *
 * @param periodicS for every routine that is neither daily, of the gases, nor the control
 * @param refuseOverdue whether an overdue or failed check stops examinations, in place of a warning on their results
 */
public record CalibrationPolicy(
        AcceptanceLimits limits, long dailyS, long periodicS, long controlS, boolean refuseOverdue) {
    public static final CalibrationPolicy DEFAULT = new CalibrationPolicy(
            AcceptanceLimits.DEFAULT,
            Duration.ofHours(6).toSeconds(),
            Duration.ofDays(365).toSeconds(),
            Duration.ofDays(31).toSeconds(),
            false);

    long intervalS(Routine routine) {
        if (routine == Routine.SWITCHES) {
            return Math.max(dailyS, Duration.ofDays(1).toSeconds());
        }
        if (Routine.DAILY.contains(routine) || routine == Routine.GAS) {
            return dailyS;
        }
        return routine == Routine.CONTROL || routine.ofGases() ? controlS : periodicS;
    }
}
