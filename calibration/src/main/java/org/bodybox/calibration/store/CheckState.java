package org.bodybox.calibration.store;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Map;
import java.util.TreeMap;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.dsp.Setting;
import org.jspecify.annotations.Nullable;

/**
 * When a routine last passed, and whether it has failed since.
 *
 * @param passedEpochS when it last passed; null if never
 * @param entry the entry in which it did; 0 if that is not in this history
 * @param failure the cause, if it has failed since
 * @param uncertainties of the values that it last measured, by the key of their setting; null if it stated none. They
 *     are kept out of the calibration, which release 0.1.0 could then not read
 */
public record CheckState(
        @Nullable Long passedEpochS,
        int entry,
        @Nullable String failure,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, Double> uncertainties) {
    static final CheckState NEVER = new CheckState(null, 0, null, null);

    CheckState withFailure(@Nullable String cause) {
        return new CheckState(passedEpochS, entry, cause, uncertainties);
    }

    /** After the routine has passed. A verification measures nothing, so the earlier uncertainties stay. */
    CheckState passed(long epochS, int inEntry, RoutineOutcome outcome) {
        Map<String, Double> stated = new TreeMap<>();
        outcome.values().stream()
                .filter(value -> Setting.named(value.key())
                        .filter(Setting::isUncertainty)
                        .isPresent())
                .forEach(value -> stated.put(value.key(), value.value()));
        return new CheckState(
                epochS, inEntry, null, outcome.changes().isEmpty() ? uncertainties : stated.isEmpty() ? null : stated);
    }
}
