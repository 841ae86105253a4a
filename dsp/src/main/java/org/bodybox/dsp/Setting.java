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
    FLOW_DELAY_S("flow_delay_s", -1, 1, 0),

    // Standard uncertainties. Their defaults depend on what else is known: see signal.Uncertainties.
    U_FLOW_GAIN("u_flow_gain_percent", 0, 50, NaN),
    U_FLOW_ZERO("u_flow_zero_L_s", 0, 1, NaN),
    U_BOX_GAIN("u_box_gain_percent", 0, 50, NaN),
    U_MOUTH_GAIN("u_mouth_gain_percent", 0, 50, NaN),
    U_LEAK_TAU("u_leak_tau_percent", 0, 100, NaN),
    U_BOX_DELAY("u_box_delay_s", 0, 1, NaN),
    U_FLOW_DELAY("u_flow_delay_s", 0, 1, NaN),
    U_THERMAL_TAU("u_thermal_tau_s", 0, 0.1, NaN),
    U_THERMAL_ASYMMETRY("u_thermal_asymmetry_s", 0, 0.1, NaN),
    U_APPARATUS("u_apparatus_percent", 0, 100, NaN),
    U_DEAD_SPACE("u_dead_space_percent", 0, 100, NaN),

    // From here to the tracer's lag: only an examination with a gas test has these, as release 0.1.0 refuses them.
    /** The gas tests that the host asks for. */
    GAS_TESTS("gas_tests", "washout", "transfer", "all"),
    CO2_RETENTION("co2_retention", "yes", "no"),
    BLEOMYCIN("bleomycin", "yes", "no"),
    PREGNANT("pregnant", "yes", "no"),
    HIGH_COHB("high_cohb", "yes", "no"),
    WASHOUT_METHOD("washout_method", "consensus", "verbanck"),
    /** The largest known, for an examination that measures none. */
    VITAL_CAPACITY_L("vital_capacity_L", 0.1, 12, NaN),
    /** A syringe of this volume stands in for the subject, so no gas is warmed or wetted. */
    SYRINGE_L("syringe_L", 0.05, 9, NaN),
    /** From the lips to the point where the analysers draw their sample. */
    DEAD_SPACE_BEFORE_SAMPLING_L("dead_space_before_sampling_L", 0, 0.5, NaN),
    /** Beyond that point, and breathed back. */
    DEAD_SPACE_AFTER_SAMPLING_L("dead_space_after_sampling_L", 0, 0.5, NaN),
    /** What the flow sensor reads in pure oxygen over what it reads in air. */
    OXYGEN_FLOW_FACTOR("oxygen_flow_factor", 0.8, 1.25, NaN),
    /** In the oxygen that spans the O2 and CO2 analysers. */
    SPAN_CO2_PERCENT("span_co2_percent", 2, 8, NaN),
    TEST_GAS_CO_PPM("test_gas_co_ppm", 1000, 3500, NaN),
    TEST_GAS_TRACER_PPM("test_gas_tracer_ppm", 1000, 200_000, NaN),
    N2_DELAY_S("n2_delay_s", 0, 2, NaN),
    N2_TAU_S("n2_tau_s", 0, 0.3, NaN),
    O2_DELAY_S("o2_delay_s", 0, 2, NaN),
    O2_TAU_S("o2_tau_s", 0, 0.3, NaN),
    CO2_DELAY_S("co2_delay_s", 0, 2, NaN),
    CO2_TAU_S("co2_tau_s", 0, 0.3, NaN),
    CO_DELAY_S("co_delay_s", 0, 2, NaN),
    CO_TAU_S("co_tau_s", 0, 0.3, NaN),
    TRACER_DELAY_S("tracer_delay_s", 0, 2, NaN),
    TRACER_TAU_S("tracer_tau_s", 0, 0.3, NaN),

    // Blood values. A host never sends them to a board.
    HAEMOGLOBIN_G_DL("haemoglobin_g_dL", 2, 26, NaN),
    COHB_PERCENT("cohb_percent", 0, 50, NaN);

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

    /** Whether it changes no value, only its uncertainty. */
    public boolean isUncertainty() {
        return key.startsWith("u_");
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

    /** Whether it serves only the gas tests. */
    public boolean ofGases() {
        return compareTo(GAS_TESTS) >= 0 && compareTo(TRACER_TAU_S) <= 0;
    }

    public boolean ofBlood() {
        return this == HAEMOGLOBIN_G_DL || this == COHB_PERCENT;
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
