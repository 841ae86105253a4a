package org.bodybox.dsp;

import static java.lang.Double.NaN;

import java.util.List;
import java.util.Optional;

/** Every input other than the samples that affects a result, with its key, its range and its default. */
@SuppressWarnings("ImmutableEnumChecker") // the choices are an unmodifiable list
public enum Setting {
    SEX("sex", "male", "female"),
    AGE_YEARS("age_years", 0, 120, NaN),
    HEIGHT_CM("height_cm", 25, 260, NaN),
    WEIGHT_KG("weight_kg", 0.4, 400, NaN),
    ETHNICITY("ethnicity", "caucasian", "african_american", "ne_asian", "se_asian", "other"),
    AIRWAY_INTERFACE("interface", "mouthpiece", "mask"),
    NOSE_CLIP("nose_clip", "yes", "no"),
    FILTER("filter", "yes", "no"),
    /** Used in the apparatus correction if no FRC is measured. If absent, FRC is estimated from the height. */
    FRC_ESTIMATE_L("frc_estimate_L", 0.02, 12, NaN),
    AMBIENT_KPA("ambient_kPa", 50, 115, 101.3),
    TEMPERATURE_C("temperature_C", 0, 50, NaN),
    HUMIDITY_PERCENT("humidity_percent", 0, 100, NaN),
    CABIN_L("cabin_L", 20, 3000, 830),
    /** Of the empty cabin; no leak if absent. */
    LEAK_TAU_S("leak_tau_s", 0.2, 10_000, NaN),
    THERMAL_TAU_S("thermal_tau_s", 0, 1, 0.1),
    /** Fitted from the breathing if absent. */
    THERMAL_GAIN("thermal_gain", 0, 0.3, NaN),
    APPARATUS_RESISTANCE("apparatus_resistance_kPa_s_L", 0, 5, 0),
    DEAD_SPACE_L("dead_space_L", 0, 1, 0),
    EXPIRED_FLOW_FACTOR("expired_flow_factor", 0.8, 1.25, 1),
    /** Of the empty cabin; needed where the box channel is in raw units. */
    BOX_ML_PER_UNIT("box_mL_per_unit", 1e-9, 1e9, NaN),
    BOX_DELAY_S("box_delay_s", -1, 1, 0),
    FLOW_DELAY_S("flow_delay_s", -1, 1, 0);

    private final String key;
    private final double min;
    private final double max;
    private final double fallback;
    private final List<String> choices;

    Setting(String key, double min, double max, double fallback, String... choices) {
        this.key = key;
        this.min = min;
        this.max = max;
        this.fallback = fallback;
        this.choices = List.of(choices);
    }

    Setting(String key, String... choices) {
        this(key, NaN, NaN, NaN, choices);
    }

    public String key() {
        return key;
    }

    public double min() {
        return min;
    }

    public double max() {
        return max;
    }

    /** The default, or NaN where there is none. */
    public double fallback() {
        return fallback;
    }

    /** The possible words; empty for a number. */
    public List<String> choices() {
        return choices;
    }

    public static Optional<Setting> named(String key) {
        for (Setting setting : values()) {
            if (setting.key.equalsIgnoreCase(key)) {
                return Optional.of(setting);
            }
        }
        return Optional.empty();
    }
}
