package org.bodybox.calibration.store;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome;
import org.jspecify.annotations.Nullable;

/**
 * One event of the history, with the whole state that it left, so that any entry alone restores a cabin.
 *
 * @param kind a routine's key, {@code import} or {@code rollback}
 * @param remark where an import or rollback came from
 * @param checks by routine key
 * @param signalsSha256 of the raw signals kept beside it; empty if there are none
 */
public record LogbookEntry(
        int number,
        long epochS,
        String serialNumber,
        String kind,
        String remark,
        ServiceVisit visit,
        @Nullable RoutineOutcome outcome,
        Calibration calibration,
        Map<String, CheckState> checks,
        String signalsSha256) {
    public LogbookEntry {
        checks = Collections.unmodifiableMap(new TreeMap<>(checks));
    }

    /** Without steps, curves and checks, for lists and trends. */
    LogbookEntry brief() {
        RoutineOutcome values = outcome == null ? null : outcome.brief();
        return new LogbookEntry(number, epochS, serialNumber, kind, remark, visit, values, calibration, Map.of(), "");
    }

    /** For an export: an import cannot tell under which values a check passed, so those that no longer hold stay behind. */
    public LogbookEntry withoutChecksOutdatedIn(CalibrationOverview overview) {
        Map<String, CheckState> kept = new HashMap<>(checks);
        overview.checks().stream()
                .filter(due -> due.outdatedBy() != null && !due.failing())
                .forEach(due -> kept.remove(due.routine()));
        return new LogbookEntry(
                number, epochS, serialNumber, kind, remark, visit, outcome, calibration, kept, signalsSha256);
    }

    /** Without anything that was measured on a person, and without their code. */
    public LogbookEntry impersonal() {
        ServiceVisit nobody = new ServiceVisit(visit.engineer(), visit.instrument(), "", visit.ambient());
        boolean personal = Routine.named(kind).map(Routine::needsPerson).orElse(false);
        RoutineOutcome kept = personal && outcome != null ? outcome.withoutMeasurements() : outcome;
        return new LogbookEntry(
                number, epochS, serialNumber, kind, remark, nobody, kept, calibration, checks, signalsSha256);
    }
}
