package org.bodybox.dsp.signal;

import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.result.Budget;
import org.bodybox.dsp.result.Influence;

/**
 * The standard uncertainty of each value that the analysis is given: as set, or else a default. A value that was never
 * given has a wide one. docs/uncertainty.md lists them.
 */
public record Uncertainties(Settings settings) {
    /** Of 1 °C and 10% humidity at the sensor. */
    private static final double BTPS = 0.004;
    /** Of the weight and the body's density together. */
    private static final double BODY_VOLUME = 0.03;
    /** A body fills about a tenth of a cabin. */
    private static final double UNKNOWN_BODY = 0.06;

    private static final double BAROMETER_KPA = 0.2;
    private static final double UNKNOWN_AMBIENT_KPA = 3;
    private static final double UNKNOWN_LEAK_PER_S = 0.08;

    /** The budget of a volume or flow that is in proportion to the flow signal. */
    public Budget ofFlow(double value) {
        return Budget.NONE.with(Influence.FLOW_GAIN, flowGain() * value).with(Influence.BTPS, BTPS * value);
    }

    /** The budget of a value that is in proportion to the box signal and to the ambient pressure. */
    public Budget ofCabin(double value) {
        Conditions conditions = Conditions.of(settings);
        double body = settings.has(Setting.WEIGHT_KG) ? BODY_VOLUME * (1 / conditions.free() - 1) : UNKNOWN_BODY;
        double ambientKpa = settings.has(Setting.AMBIENT_KPA) ? BAROMETER_KPA : UNKNOWN_AMBIENT_KPA;
        return Budget.NONE
                .with(Influence.BOX_GAIN, given(Setting.U_BOX_GAIN, 0.7) / 100 * value)
                .with(Influence.BODY_VOLUME, -body * value)
                .with(Influence.AMBIENT, ambientKpa / conditions.dryKpa() * value);
    }

    /** The budget of a value that is in proportion to mouth pressure. */
    public Budget ofMouth(double value) {
        return Budget.NONE.with(Influence.MOUTH_GAIN, given(Setting.U_MOUTH_GAIN, 0.3) / 100 * value);
    }

    private double flowGain() {
        return given(Setting.U_FLOW_GAIN, 0.7) / 100;
    }

    /** An infant's sensor has a smaller range, and drifts less. */
    double flowZeroLs() {
        boolean infant = settings.number(Setting.WEIGHT_KG) < 15 || settings.number(Setting.AGE_YEARS) < 3;
        return given(Setting.U_FLOW_ZERO, infant ? 0.00025 : 0.002);
    }

    /** Of 1/τ, the rate at which the cabin leaks. */
    public double leakPerS() {
        return settings.has(Setting.LEAK_TAU_S)
                ? given(Setting.U_LEAK_TAU, 5) / 100 / settings.number(Setting.LEAK_TAU_S)
                : UNKNOWN_LEAK_PER_S;
    }

    public double thermalTauS() {
        return given(Setting.U_THERMAL_TAU, settings.has(Setting.THERMAL_TAU_S) ? 0.004 : 0.02);
    }

    /** By this much the lag may be longer in inspiration and shorter in expiration. No routine measures it. */
    public double thermalAsymmetryS() {
        return given(Setting.U_THERMAL_ASYMMETRY, 0.008);
    }

    /** As a fraction of the resistance. */
    public double apparatus() {
        return given(Setting.U_APPARATUS, 3) / 100;
    }

    public double deadSpaceL() {
        return given(Setting.U_DEAD_SPACE, 5) / 100 * settings.number(Setting.DEAD_SPACE_L);
    }

    public double given(Setting setting, double otherwise) {
        return settings.has(setting) ? settings.number(setting) : otherwise;
    }
}
