package org.bodybox.calibration;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.GasTest;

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
        Calibration calibration,
        OptionalLong ageS,
        List<String> warnings,
        Optional<String> refusal,
        List<GasCheck> gasChecks) {
    /** A gas routine that is due or has failed. It concerns only the tests that rely on it. */
    public record GasCheck(Routine routine, String warning, boolean blocks) {}

    public CalibrationStatus {
        warnings = List.copyOf(warnings);
        gasChecks = List.copyOf(gasChecks);
    }

    public CalibrationStatus(
            Calibration calibration, OptionalLong ageS, List<String> warnings, Optional<String> refusal) {
        this(calibration, ageS, warnings, refusal, List.of());
    }

    /**
     * As it concerns an examination with these gas tests, on these channels.
     *
     * @param ofSyringe whether the examination is itself the check on the syringe, and so needs no earlier one
     */
    public CalibrationStatus forGasTests(Set<GasTest> tests, List<Channel> channels, boolean ofSyringe) {
        List<GasCheck> due = gasChecks.stream()
                .filter(check -> tests.stream().anyMatch(check.routine::serves))
                .filter(check -> !ofSyringe || check.routine == Routine.GAS || check.routine == Routine.GAS_DELAY)
                .toList();
        Optional<String> unmeasured = tests.stream()
                .flatMap(test -> test.analysers(channels).stream())
                .filter(gas -> !calibration.has(Coefficient.gainOf(gas)) || !calibration.has(Coefficient.delayOf(gas)))
                .map(gas ->
                        "the " + gas.gas() + " analyser is not calibrated; run 'bodybox calibrate gas', then gas-delay")
                .findFirst();
        return new CalibrationStatus(
                tests.isEmpty() ? calibration.withoutGases() : calibration,
                ageS,
                Stream.concat(warnings.stream(), due.stream().map(GasCheck::warning))
                        .toList(),
                refusal.or(() -> unmeasured)
                        .or(() -> due.stream()
                                .filter(GasCheck::blocks)
                                .map(check -> "no gas test can begin. " + check.warning)
                                .findFirst()));
    }

    public CalibrationStatus warning(String more) {
        return new CalibrationStatus(
                calibration,
                ageS,
                Stream.concat(warnings.stream(), Stream.of(more)).toList(),
                refusal,
                gasChecks);
    }

    /** A status with no warning, for a calibration that is known to be right, such as the virtual cabin's. */
    public static CalibrationStatus fresh(Calibration calibration) {
        return new CalibrationStatus(calibration, OptionalLong.of(0), List.of(), Optional.empty());
    }
}
