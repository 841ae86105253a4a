package org.bodybox.calibration.store;

import org.jspecify.annotations.Nullable;

/**
 * When a routine last passed, and whether it has failed since.
 *
 * @param passedEpochS when it last passed; null if never
 * @param entry the entry in which it did; 0 if that is not in this history
 * @param failure the cause, if it has failed since
 */
public record CheckState(
        @Nullable Long passedEpochS, int entry, @Nullable String failure) {
    static final CheckState NEVER = new CheckState(null, 0, null);

    CheckState withFailure(@Nullable String cause) {
        return new CheckState(passedEpochS, entry, cause);
    }
}
