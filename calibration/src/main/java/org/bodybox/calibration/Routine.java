package org.bodybox.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.bodybox.dsp.GasTest;

/** The service routines, in the order that commissions a cabin: each relies only on those before it. */
public enum Routine {
    ZERO("Offsets and noise at rest"),
    MOUTH("Mouth pressure against a manometer"),
    FLOW("Flow against a syringe"),
    LEAK("Cabin leak"),
    BOX("Box pressure against the pump"),
    SHUTTER("Shutter travel and tightness"),
    SWITCHES("Stop button and door"),
    DELAY("Delays between the channels"),
    THERMAL("Thermal lag"),
    LUNG("Test lung"),
    GAS("Gas analysers against known gases"),
    GAS_DELAY("Delay and lag of the gas analysers"),
    TRANSFER("Transfer test on the syringe"),
    WASHOUT("Washout of the syringe"),
    CONTROL("Biological control");

    /** Those of a cabin with no gas analysers. */
    public static final List<Routine> STANDARD = forCabinWith(Set.of());

    /** The check of each morning and mid-day. */
    public static final List<Routine> DAILY = List.of(ZERO, FLOW, LEAK, BOX);

    /** The morning's verification, which changes nothing. */
    public static final List<Routine> VERIFICATION = List.of(ZERO, FLOW, LEAK, BOX, SWITCHES);

    private final String title;

    Routine(String title) {
        this.title = title;
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String title() {
        return title;
    }

    /** Whether its signals are a person's breathing. */
    public boolean needsPerson() {
        return this == DELAY || this == THERMAL || this == CONTROL;
    }

    public boolean ofGases() {
        return Arrays.stream(GasTest.values()).anyMatch(this::serves);
    }

    /** Whether this gas test relies on it, and no other kind of test does. */
    public boolean serves(GasTest test) {
        return this == GAS || this == GAS_DELAY || name().equals(test.name());
    }

    public static List<Routine> forCabinWith(Set<GasTest> tests) {
        return Arrays.stream(values())
                .filter(routine -> !routine.ofGases() || tests.stream().anyMatch(routine::serves))
                .toList();
    }

    public static Optional<Routine> named(String key) {
        for (Routine routine : values()) {
            if (routine.key().equalsIgnoreCase(key)) {
                return Optional.of(routine);
            }
        }
        return Optional.empty();
    }
}
