package org.bodybox.calibration;

import static java.lang.Double.NaN;

import java.util.Optional;
import org.bodybox.dsp.Analyser;
import org.bodybox.dsp.Setting;
import org.jspecify.annotations.Nullable;

/** One number of a calibration. Keys are stored and fingerprinted in this order: only append. */
public enum Coefficient {
    FLOW_OFFSET("flow_offset", "Flow offset", "L/s", -1e9, 1e9, 0),
    BOX_OFFSET("box_offset", "Box offset", "units", -1e9, 1e9, 0),
    MOUTH_OFFSET("mouth_offset", "Mouth pressure offset", "kPa", -1e9, 1e9, 0),
    /** The true flow at a reading of 1 L/s. */
    FLOW_GAIN_IN("flow_gain_in", "Flow gain, inspiration", "", 1e-3, 1e3, 1),
    FLOW_GAIN_EX("flow_gain_ex", "Flow gain, expiration", "", 1e-3, 1e3, 1),
    /** The {@code c} of {@link FlowCurve}. */
    FLOW_CURVATURE_IN("flow_curvature_in", "Flow curvature, inspiration", "s/L", -0.03, 0.5, 0),
    FLOW_CURVATURE_EX("flow_curvature_ex", "Flow curvature, expiration", "s/L", -0.03, 0.5, 0),
    MOUTH_GAIN("mouth_gain", "Mouth pressure gain", "", 1e-3, 1e3, 1),
    /** Of the empty cabin. */
    BOX_ML_PER_UNIT("box_mL_per_unit", "Box gain", "mL/unit", 1e-9, 1e9, 1),
    LEAK_TAU_S(Setting.LEAK_TAU_S, "Leak time constant", "s"),
    BOX_DELAY_S(Setting.BOX_DELAY_S, "Box delay", "s"),
    FLOW_DELAY_S(Setting.FLOW_DELAY_S, "Flow delay", "s"),
    THERMAL_TAU_S(Setting.THERMAL_TAU_S, "Thermal lag", "s"),
    APPARATUS_RESISTANCE(Setting.APPARATUS_RESISTANCE, "Apparatus resistance", "kPa·s/L"),
    SHUTTER_CLOSE_MS("shutter_close_ms", "Shutter closing time", "ms", 0, 1000, NaN),
    SHUTTER_OPEN_MS("shutter_open_ms", "Shutter opening time", "ms", 0, 1000, NaN),
    N2_OFFSET("n2_offset", "N2 offset", "%", -1e9, 1e9, 0),
    N2_GAIN("n2_gain", "N2 gain", "", 1e-3, 1e3, 1),
    N2_DELAY_S(Setting.N2_DELAY_S, "N2 delay", "s"),
    N2_TAU_S(Setting.N2_TAU_S, "N2 lag", "s"),
    O2_OFFSET("o2_offset", "O2 offset", "%", -1e9, 1e9, 0),
    O2_GAIN("o2_gain", "O2 gain", "", 1e-3, 1e3, 1),
    O2_DELAY_S(Setting.O2_DELAY_S, "O2 delay", "s"),
    O2_TAU_S(Setting.O2_TAU_S, "O2 lag", "s"),
    CO2_OFFSET("co2_offset", "CO2 offset", "%", -1e9, 1e9, 0),
    CO2_GAIN("co2_gain", "CO2 gain", "", 1e-3, 1e3, 1),
    CO2_DELAY_S(Setting.CO2_DELAY_S, "CO2 delay", "s"),
    CO2_TAU_S(Setting.CO2_TAU_S, "CO2 lag", "s"),
    CO_OFFSET("co_offset", "CO offset", "ppm", -1e9, 1e9, 0),
    CO_GAIN("co_gain", "CO gain", "", 1e-3, 1e3, 1),
    CO_DELAY_S(Setting.CO_DELAY_S, "CO delay", "s"),
    CO_TAU_S(Setting.CO_TAU_S, "CO lag", "s"),
    TRACER_OFFSET("tracer_offset", "Tracer offset", "ppm", -1e9, 1e9, 0),
    TRACER_GAIN("tracer_gain", "Tracer gain", "", 1e-3, 1e3, 1),
    TRACER_DELAY_S(Setting.TRACER_DELAY_S, "Tracer delay", "s"),
    TRACER_TAU_S(Setting.TRACER_TAU_S, "Tracer lag", "s");

    private final String key;
    private final String label;
    private final String unit;
    private final double min;
    private final double max;
    private final double fallback;
    private final @Nullable Setting setting;

    Coefficient(String key, String label, String unit, double min, double max, double fallback) {
        this(key, label, unit, min, max, fallback, null);
    }

    Coefficient(Setting setting, String label, String unit) {
        this(setting.key(), label, unit, setting.min(), setting.max(), setting.fallback(), setting);
    }

    Coefficient(
            String key, String label, String unit, double min, double max, double fallback, @Nullable Setting setting) {
        this.key = key;
        this.label = label;
        this.unit = unit;
        this.min = min;
        this.max = max;
        this.fallback = fallback;
        this.setting = setting;
    }

    public String key() {
        return key;
    }

    public String label() {
        return label;
    }

    public String unit() {
        return unit;
    }

    /** Whether a calibration can hold this value. The routines' limits are much narrower. */
    public boolean allows(double value) {
        return value >= min && value <= max;
    }

    /** The setting through which the analysis applies it; none for those that the sample loop applies. */
    public Optional<Setting> setting() {
        return Optional.ofNullable(setting);
    }

    /** The most that it may change from an earlier value before the engineer must confirm the change. */
    public double largestDrift(double was) {
        return switch (this) {
            case FLOW_GAIN_IN, FLOW_GAIN_EX, MOUTH_GAIN, BOX_ML_PER_UNIT -> 0.05 * was;
            case LEAK_TAU_S, APPARATUS_RESISTANCE -> 0.25 * was;
            case FLOW_OFFSET, MOUTH_OFFSET -> 0.05;
            case BOX_OFFSET -> 25;
            case FLOW_CURVATURE_IN, FLOW_CURVATURE_EX, BOX_DELAY_S, FLOW_DELAY_S -> 0.01;
            case THERMAL_TAU_S -> 0.02;
            case SHUTTER_CLOSE_MS, SHUTTER_OPEN_MS -> 10;
            case N2_GAIN, O2_GAIN, CO2_GAIN, CO_GAIN, TRACER_GAIN -> 0.03 * was;
            case N2_OFFSET, O2_OFFSET -> 0.5;
            case CO2_OFFSET -> 0.2;
            case CO_OFFSET, TRACER_OFFSET -> 50;
            case N2_DELAY_S, O2_DELAY_S, CO2_DELAY_S, CO_DELAY_S, TRACER_DELAY_S -> 0.02;
            case N2_TAU_S, O2_TAU_S, CO2_TAU_S, CO_TAU_S, TRACER_TAU_S -> 0.02;
        };
    }

    /** Whether it belongs to a gas analyser. Release 0.1.0 refuses a calibration that holds one. */
    public boolean ofGases() {
        return compareTo(N2_OFFSET) >= 0 && compareTo(TRACER_TAU_S) <= 0;
    }

    public static Coefficient offsetOf(Analyser analyser) {
        return named(analyser.channel().key() + "_offset").orElseThrow();
    }

    public static Coefficient gainOf(Analyser analyser) {
        return named(analyser.channel().gainKey()).orElseThrow();
    }

    public static Coefficient delayOf(Analyser analyser) {
        return named(analyser.delay().key()).orElseThrow();
    }

    public static Coefficient lagOf(Analyser analyser) {
        return named(analyser.lag().key()).orElseThrow();
    }

    double fallback() {
        return fallback;
    }

    public static Optional<Coefficient> named(String key) {
        for (Coefficient coefficient : values()) {
            if (coefficient.key.equals(key)) {
                return Optional.of(coefficient);
            }
        }
        return Optional.empty();
    }
}
