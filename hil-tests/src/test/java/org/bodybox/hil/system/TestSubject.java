package org.bodybox.hil.system;

import java.util.Map;

/** Somebody whom the files must not mix up with anybody else: the board learns only the weight, the host also the name. */
record TestSubject(int weightKg, int ageYears) {
    /** The person of the service routines. */
    static final TestSubject CONTROL = new TestSubject(39, 40);

    String name() {
        return nameOf(weightKg);
    }

    static String nameOf(int weightKg) {
        return "Subject of " + weightKg + " kg";
    }

    Map<String, String> settings() {
        return Map.of("sex", "female", "age_years", "" + ageYears, "height_cm", "150", "weight_kg", "" + weightKg);
    }
}
