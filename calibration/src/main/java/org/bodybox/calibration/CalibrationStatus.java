package org.bodybox.calibration;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * The calibration in force and how far it can be trusted now. An examination takes one as it begins, and its results
 * and recording carry the fingerprint, the age and the warnings.
 *
 * @param calibration {@link Calibration#IDENTITY} on an uncalibrated cabin
 * @param ageS seconds since the oldest of the daily checks passed; empty where no clock can be trusted to tell
 * @param warnings one line for each check that is overdue or has failed
 * @param refusal why no examination may begin, with the remedy; service routines are never refused
 */
public record CalibrationStatus(
        Calibration calibration, OptionalLong ageS, List<String> warnings, Optional<String> refusal) {
    public CalibrationStatus {
        warnings = List.copyOf(warnings);
    }

    /** A status with no warning, for a calibration that is known to be right, such as the virtual cabin's. */
    public static CalibrationStatus fresh(Calibration calibration) {
        return new CalibrationStatus(calibration, OptionalLong.of(0), List.of(), Optional.empty());
    }
}
