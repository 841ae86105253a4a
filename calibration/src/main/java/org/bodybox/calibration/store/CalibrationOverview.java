package org.bodybox.calibration.store;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.CalibrationStatus;
import org.bodybox.calibration.Coefficient;
import org.bodybox.calibration.NumberText;
import org.bodybox.calibration.Routine;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The calibration in force, and when each check is due.
 *
 * @param entry the number of the newest entry; 0 in an empty store
 * @param damage what is wrong with that entry; null if it is sound
 * @param lastGood the newest readable entry with a complete calibration; 0 if there is none
 */
public record CalibrationOverview(
        String serialNumber,
        int entry,
        Calibration calibration,
        List<Due> checks,
        @Nullable String damage,
        int lastGood,
        CalibrationPolicy policy) {
    /** Without these, a reading has no known meaning. */
    private static final List<Coefficient> REQUIRED = List.of(
            Coefficient.FLOW_OFFSET,
            Coefficient.MOUTH_GAIN,
            Coefficient.FLOW_GAIN_IN,
            Coefficient.FLOW_GAIN_EX,
            Coefficient.LEAK_TAU_S,
            Coefficient.BOX_ML_PER_UNIT);

    /**
     * One routine's place in the schedule.
     *
     * @param ageS since it passed; null if it never did or the clock cannot tell
     * @param outdatedBy the key of a coefficient that it rests on and that has changed since; null if there is none
     */
    public record Due(
            String routine,
            CheckState check,
            @Nullable Long ageS,
            long intervalS,
            @Nullable String outdatedBy) {
        /** When it stops holding; empty if it never passed or does not hold for another reason than its age. */
        public OptionalLong dueEpochS() {
            Long passed = check.passedEpochS();
            return passed == null || ageS == null || failing() || outdatedBy != null
                    ? OptionalLong.empty()
                    : OptionalLong.of(passed + intervalS);
        }

        public boolean failing() {
            return check.failure() != null;
        }

        /** The problem with its remedy. */
        String warning(String problem) {
            boolean onlyOld = !failing() && check.passedEpochS() != null && isDaily(this);
            return "The " + routine + " check is " + problem + "; run 'bodybox calibrate "
                    + (onlyOld ? "daily --verify" : routine) + "'";
        }

        /** What is wrong, in a few words; empty if the check holds. */
        public Optional<String> problem() {
            if (check.failure() != null) {
                return Optional.of("failing (" + check.failure() + ")");
            }
            if (check.passedEpochS() == null) {
                return Optional.of("still to be done on this cabin");
            }
            if (outdatedBy != null) {
                return Optional.of("outdated, because " + outdatedBy + " has changed since");
            }
            if (ageS == null) {
                return Optional.of("of unknown age, because the clock is not set or was set back");
            }
            return ageS > intervalS ? Optional.of("overdue, " + NumberText.span(ageS) + " old") : Optional.empty();
        }
    }

    public static boolean complete(Calibration calibration) {
        return REQUIRED.stream().allMatch(calibration::has);
    }

    /** The standard uncertainties that the routines stated for the values in force. */
    public Settings uncertainties() {
        Settings stated = Settings.NONE;
        for (Due due : checks) {
            Map<String, Double> own = Objects.requireNonNullElse(due.check().uncertainties(), Map.of());
            for (Setting setting : Setting.values()) {
                double value = own.getOrDefault(setting.key(), Double.NaN);
                if (setting.isUncertainty() && value >= setting.min() && value <= setting.max()) {
                    stated = stated.with(setting, value);
                }
            }
        }
        return stated;
    }

    /** Those that this cabin has the parts for, in their order. */
    public List<Routine> routines() {
        return checks.stream()
                .flatMap(due -> Routine.named(due.routine()).stream())
                .toList();
    }

    /** The morning's check, with the analysers where there are any. */
    public List<Routine> dailyRoutines() {
        return routines().stream()
                .filter(routine -> Routine.DAILY.contains(routine) || routine == Routine.GAS)
                .toList();
    }

    /** A line for each check whose last run failed. */
    public List<String> failures() {
        return checks.stream()
                .filter(Due::failing)
                .map(due -> due.warning(due.problem().orElseThrow()))
                .toList();
    }

    /** Whether one of a {@link CalibrationStatus}'s warnings is among the {@link #failures}. */
    public static boolean isFailure(String warning) {
        return warning.contains(" check is failing (");
    }

    /** Whether the board knows this routine and has the parts for it. */
    public boolean offers(Routine routine) {
        return checks.stream().anyMatch(due -> due.routine().equals(routine.key()));
    }

    public CalibrationStatus calibrationStatus() {
        if (!complete(calibration)) {
            return new CalibrationStatus(calibration, OptionalLong.empty(), List.of(), Optional.of(uncalibrated()));
        }
        List<String> warnings = new ArrayList<>();
        List<String> blocking = new ArrayList<>();
        List<CalibrationStatus.GasCheck> gasChecks = new ArrayList<>();
        for (Due due : checks.stream()
                .sorted(Comparator.comparing(check -> !check.failing()))
                .toList()) {
            if (due.routine().equals(Routine.SWITCHES.key())) {
                // Its age says nothing of the results. But nobody is shut in without a way to stop.
                if (due.failing()) {
                    blocking.add(due.routine());
                }
                continue;
            }
            due.problem().ifPresent(problem -> {
                String warning = due.warning(problem);
                Routine ofGases =
                        Routine.named(due.routine()).filter(Routine::ofGases).orElse(null);
                if (ofGases != null) {
                    // The gas tests are too sensitive to run on a check that has failed, or was never made.
                    boolean unproven =
                            due.check().failure() != null || due.check().passedEpochS() == null;
                    gasChecks.add(new CalibrationStatus.GasCheck(ofGases, warning, unproven || policy.refuseOverdue()));
                    return;
                }
                warnings.add(warning);
                if (policy.refuseOverdue() && blocks(due)) {
                    blocking.add(due.routine());
                }
            });
        }
        Optional<String> refusal = blocking.isEmpty()
                ? Optional.empty()
                : Optional.of("calibration checks are overdue or failed (" + String.join(", ", blocking)
                        + "); run each with 'bodybox calibrate'");
        return new CalibrationStatus(calibration, dailyAge(), warnings, refusal, gasChecks);
    }

    /** The biological control never blocks, since it needs an examination. Nor does a periodic routine never run. */
    private static boolean blocks(Due due) {
        return !due.routine().equals(Routine.CONTROL.key())
                && (isDaily(due) || !due.check().equals(CheckState.NEVER));
    }

    private static boolean isDaily(Due due) {
        return Routine.named(due.routine()).filter(Routine.DAILY::contains).isPresent();
    }

    private OptionalLong dailyAge() {
        long oldest = 0;
        for (Due due : checks) {
            if (isDaily(due)) {
                if (due.ageS() == null) {
                    return OptionalLong.empty();
                }
                oldest = Math.max(oldest, due.ageS());
            }
        }
        return OptionalLong.of(oldest);
    }

    private String uncalibrated() {
        String missing = REQUIRED.stream()
                .filter(coefficient -> !calibration.has(coefficient))
                .map(Coefficient::key)
                .collect(Collectors.joining(", "));
        String why = damage != null ? damage : entry == 0 ? "nothing is stored" : "it lacks " + missing;
        String restore = lastGood > 0
                ? "restore the last good entry with 'bodybox calibrate rollback " + lastGood + "', or "
                : "";
        return "the cabin is uncalibrated (" + why + "); " + restore + "run 'bodybox calibrate all'";
    }
}
