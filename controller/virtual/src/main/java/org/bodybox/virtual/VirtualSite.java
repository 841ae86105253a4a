package org.bodybox.virtual;

import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.CalibrationStatus;
import org.bodybox.calibration.Coefficient;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.firmware.supervisor.Installation;
import org.bodybox.simulator.CabinProperties;
import org.bodybox.simulator.Person;
import org.bodybox.simulator.SensorErrors;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.VirtualCabin;

/** The settings and the true calibration of a virtual cabin. It reveals nothing about the subject's lungs. */
public final class VirtualSite {
    private VirtualSite() {}

    /** A cabin that was calibrated this morning. */
    public static Installation calibrated(VirtualCabin cabin) {
        Settings settings = settings(cabin);
        CalibrationStatus calibrationStatus = CalibrationStatus.fresh(calibration(cabin));
        return new Installation(() -> settings, () -> calibrationStatus);
    }

    /** The configuration and the ambient sensor. */
    public static Settings settings(VirtualCabin cabin) {
        CabinProperties cabinIs = cabin.properties();
        return Settings.NONE
                .with(Setting.AMBIENT_KPA, cabinIs.ambientKpa())
                .with(Setting.TEMPERATURE_C, cabinIs.temperatureC())
                .with(Setting.HUMIDITY_PERCENT, cabinIs.humidityPercent())
                .with(Setting.CABIN_L, cabinIs.cabinL())
                .with(Setting.DEAD_SPACE_L, cabinIs.deadSpaceL())
                .overriddenBy(VirtualGases.configuration(cabin));
    }

    /** What the operator would enter. */
    public static Settings subject(VirtualCabin cabin, Subject kind) {
        Person person = cabin.person();
        return Settings.NONE
                .with(Setting.SEX, person.sex())
                .with(Setting.AGE_YEARS, person.ageYears())
                .with(Setting.HEIGHT_CM, person.heightCm())
                .with(Setting.WEIGHT_KG, person.weightKg())
                .with(Setting.ETHNICITY, "caucasian")
                .with(Setting.AIRWAY_INTERFACE, kind == Subject.INFANT ? "mask" : "mouthpiece")
                .with(Setting.NOSE_CLIP, kind == Subject.INFANT ? "no" : "yes")
                .with(Setting.FILTER, "yes")
                .overriddenBy(VirtualGases.answers(cabin));
    }

    public static Calibration calibration(VirtualCabin cabin) {
        CabinProperties cabinIs = cabin.properties();
        SensorErrors errors = cabin.sensorErrors();
        return Calibration.IDENTITY
                .with(Coefficient.FLOW_OFFSET, errors.flowOffsetLs())
                .with(Coefficient.BOX_OFFSET, errors.boxOffsetMl())
                .with(Coefficient.MOUTH_OFFSET, errors.mouthOffsetKpa())
                .with(Coefficient.FLOW_GAIN_IN, errors.flowGainIn())
                .with(Coefficient.FLOW_GAIN_EX, errors.flowGainEx())
                .with(Coefficient.FLOW_CURVATURE_IN, errors.flowCurvaturePerLs())
                .with(Coefficient.FLOW_CURVATURE_EX, errors.flowCurvaturePerLs())
                .with(Coefficient.MOUTH_GAIN, errors.mouthGain())
                .with(Coefficient.BOX_ML_PER_UNIT, errors.boxGain())
                .with(Coefficient.LEAK_TAU_S, cabinIs.leakTauS())
                .with(Coefficient.BOX_DELAY_S, errors.boxDelayMs() / 1000.0)
                .with(Coefficient.FLOW_DELAY_S, errors.flowDelayMs() / 1000.0)
                .with(Coefficient.THERMAL_TAU_S, cabinIs.thermalTauS())
                .with(Coefficient.APPARATUS_RESISTANCE, cabinIs.apparatusResistanceKpaSL())
                .with(Coefficient.SHUTTER_CLOSE_MS, cabinIs.shutterCloseMs())
                .with(Coefficient.SHUTTER_OPEN_MS, cabinIs.shutterOpenMs())
                .with(VirtualGases.calibration(cabin));
    }
}
