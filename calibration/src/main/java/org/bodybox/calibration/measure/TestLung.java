package org.bodybox.calibration.measure;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.FailureCause;
import org.bodybox.calibration.NumberText;
import org.bodybox.calibration.RawSignals;
import org.bodybox.calibration.ReferenceInstruments;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.result.Findings;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.result.Trial;

/** Checks the whole chain on a flask of known volume, with an optional resistor. It changes no coefficient. */
public final class TestLung {
    private static final double HEAT_CAPACITY_RATIO = 1.4;
    private static final double BODY_VAPOUR_KPA = 6.28;
    private static final double VOLUME_TOLERANCE = 0.03;
    private static final double RESISTANCE_TOLERANCE = 0.05;

    /** The least tolerance for a flask of a litre or more. For an infant's flask it would be far too wide. */
    private static final double VOLUME_TOLERANCE_L = 0.05;

    /** These reasons do not apply to a flask, which has no end-expiratory level. */
    private static final Set<Reason> OF_PEOPLE_ONLY =
            EnumSet.of(Reason.NO_LEVEL, Reason.LEVEL_UNSTABLE, Reason.CLOSED_EARLY, Reason.CLOSED_LATE);

    private TestLung() {}

    public static RoutineOutcome measure(
            RawSignals readings, Calibration calibration, Settings conditions, ReferenceInstruments tools) {
        Worksheet sheet = new Worksheet(Routine.LUNG);
        if (!sheet.isSealed(readings)) {
            return sheet.outcome();
        }
        Settings settings = forRoomAir(conditions.overriddenBy(calibration.settings()));
        Findings findings = new CalibratedReplay().of(readings.calibrated(calibration), settings);
        double adiabatic = tools.isothermal() ? 1 : HEAT_CAPACITY_RATIO;
        volume(sheet, findings.trials(Phase.FRC), tools.flaskL(), adiabatic);
        if (tools.resistorKpaSL() > 0) {
            resistance(sheet, findings, settings, tools.flaskL() / adiabatic, tools.resistorKpaSL());
        } else {
            sheet.note("With no resistor, specific resistance was not checked.");
        }
        return sheet.outcome();
    }

    /**
     * Settings for a flask of room air: no thermal term, and the 6.28 kPa of vapour that the analysis subtracts added
     * back.
     */
    private static Settings forRoomAir(Settings given) {
        Settings settings = Settings.NONE
                .with(Setting.AMBIENT_KPA, given.number(Setting.AMBIENT_KPA) + BODY_VAPOUR_KPA)
                .with(Setting.THERMAL_GAIN, 0);
        for (Setting kept : List.of(
                Setting.LEAK_TAU_S,
                Setting.BOX_DELAY_S,
                Setting.FLOW_DELAY_S,
                Setting.APPARATUS_RESISTANCE,
                Setting.DEAD_SPACE_L)) {
            settings = given.has(kept) ? settings.with(kept, given.number(kept)) : settings;
        }
        return settings;
    }

    private static void volume(Worksheet sheet, List<Trial> trials, double flaskL, double adiabatic) {
        double toleranceL = Math.max(VOLUME_TOLERANCE * flaskL, flaskL >= 1 ? VOLUME_TOLERANCE_L : 0);
        for (Trial trial : trials) {
            double litres = adiabatic * trial.value(Quantity.VTG);
            sheet.step(
                    "Closure at " + NumberText.of(trial.startS(), 3) + " s",
                    usable(trial) ? NumberText.of(litres) + " L" : faults(trial),
                    usable(trial) && Math.abs(litres - flaskL) <= toleranceL);
        }
        double[] volumes = trials.stream()
                .filter(TestLung::usable)
                .mapToDouble(trial -> adiabatic * trial.value(Quantity.VTG))
                .toArray();
        if (volumes.length == 0) {
            boolean leaks = trials.stream().anyMatch(trial -> trial.reasons().contains(Reason.SHUTTER_LEAK));
            sheet.fail(
                    leaks ? FailureCause.SHUTTER_LEAKS : FailureCause.FLASK_UNUSABLE,
                    trials.isEmpty() ? "no closure" : faults(trials.get(0)));
            return;
        }
        sheet.value("lung_volume_L", "Flask volume", "L", SignalMath.median(volumes))
                .between(flaskL - toleranceL, flaskL + toleranceL, FailureCause.WRONG_VOLUME);
    }

    private static boolean usable(Trial trial) {
        return Double.isFinite(trial.value(Quantity.VTG)) && OF_PEOPLE_ONLY.containsAll(trial.reasons());
    }

    private static String faults(Trial trial) {
        return trial.reasons().stream()
                .filter(reason -> !OF_PEOPLE_ONLY.contains(reason))
                .map(Reason::code)
                .collect(Collectors.joining(", ", "rejected: ", ""));
    }

    private static void resistance(
            Worksheet sheet, Findings findings, Settings settings, double gasL, double resistor) {
        double gross = findings.value(Quantity.SREFF_GROSS);
        if (Double.isNaN(gross)) {
            sheet.fail(
                    FailureCause.FLASK_UNUSABLE, findings.missing().getOrDefault(Quantity.SREFF_GROSS, "no breaths"));
            return;
        }
        double apparatus =
                settings.number(Setting.APPARATUS_RESISTANCE) * (gasL + settings.number(Setting.DEAD_SPACE_L));
        double expected = resistor * gasL;
        sheet.value("lung_sReff_kPa_s", "Flask specific resistance", "kPa·s", gross - apparatus)
                .between(
                        expected * (1 - RESISTANCE_TOLERANCE),
                        expected * (1 + RESISTANCE_TOLERANCE),
                        FailureCause.WRONG_RESISTANCE);
    }
}
