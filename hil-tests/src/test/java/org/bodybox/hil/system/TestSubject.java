package org.bodybox.hil.system;

import java.util.HashMap;
import java.util.Map;

/** Somebody whom the files must not mix up with anybody else: the board learns only the weight, the host also the name. */
record TestSubject(int weightKg, int ageYears, boolean gasTests) {
    /** The person of the service routines. */
    static final TestSubject CONTROL = new TestSubject(39, 40);

    TestSubject(int weightKg, int ageYears) {
        this(weightKg, ageYears, false);
    }

    String name() {
        return nameOf(weightKg);
    }

    static String nameOf(int weightKg) {
        return "Subject of " + weightKg + " kg";
    }

    Map<String, String> settings() {
        Map<String, String> settings = new HashMap<>(
                Map.of("sex", "female", "age_years", "" + ageYears, "height_cm", "150", "weight_kg", "" + weightKg));
        if (gasTests) {
            settings.putAll(Map.of(
                    "gas_tests", "all", "co2_retention", "no", "bleomycin", "no", "pregnant", "no", "high_cohb", "no"));
        }
        return settings;
    }
}
