package org.bodybox.calibration;

import static java.lang.Double.NaN;

import java.util.Optional;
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
    SHUTTER_OPEN_MS("shutter_open_ms", "Shutter opening time", "ms", 0, 1000, NaN);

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
        };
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
