package org.bodybox.virtual;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bodybox.calibration.Coefficient;
import org.bodybox.dsp.Analyser;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.GasTest;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.simulator.GasCircuit;
import org.bodybox.simulator.Species;
import org.bodybox.simulator.VirtualAnalyser;
import org.bodybox.simulator.VirtualCabin;

/** The virtual cabin's gas parts, in the firmware's terms. */
public final class VirtualGases {
    /** The firmware takes the mean of ten samples, and holds it for ten more. */
    private static final double AVERAGING_S = 0.009;

    private static final double SPAN_CO2_PERCENT = 5;

    private VirtualGases() {}

    /** Fits the parts for these tests. An even seed gets an N2 analyser, and an odd one O2 with CO2. */
    public static VirtualCabin fit(VirtualCabin cabin, Set<GasTest> tests, long seed) {
        List<Species> species = new ArrayList<>();
        if (tests.contains(GasTest.WASHOUT)) {
            species.addAll(seed % 2 == 0 ? List.of(Species.N2) : List.of(Species.O2, Species.CO2));
        }
        if (tests.contains(GasTest.TRANSFER)) {
            species.addAll(List.of(Species.CO, Species.TRACER));
        }
        if (!species.isEmpty()) {
            cabin.fitGases(species);
        }
        return cabin;
    }

    static List<VirtualAnalyser> analysers(VirtualCabin cabin) {
        GasCircuit gases = cabin.gases();
        return gases == null ? List.of() : gases.analysers();
    }

    static Analyser kindOf(VirtualAnalyser analyser) {
        return Analyser.valueOf(analyser.species().name());
    }

    static List<Channel> channels(VirtualCabin cabin) {
        return analysers(cabin).stream()
                .map(analyser -> kindOf(analyser).channel())
                .toList();
    }

    static Set<GasTest> tests(VirtualCabin cabin) {
        return GasTest.possibleWith(channels(cabin));
    }

    /** What {@code [gases]} would hold. */
    static Settings configuration(VirtualCabin cabin) {
        return cabin.gases() == null
                ? Settings.NONE
                : Settings.NONE
                        .with(Setting.DEAD_SPACE_BEFORE_SAMPLING_L, GasCircuit.BEFORE_SAMPLING_L)
                        .with(Setting.DEAD_SPACE_AFTER_SAMPLING_L, GasCircuit.AFTER_SAMPLING_L)
                        .with(Setting.OXYGEN_FLOW_FACTOR, GasCircuit.OXYGEN_FLOW_FACTOR)
                        .with(Setting.SPAN_CO2_PERCENT, SPAN_CO2_PERCENT)
                        .with(Setting.TEST_GAS_CO_PPM, GasCircuit.TEST_GAS_PPM)
                        .with(Setting.TEST_GAS_TRACER_PPM, GasCircuit.TEST_GAS_PPM);
    }

    /** Every virtual subject answers no. */
    static Settings answers(VirtualCabin cabin) {
        Settings answers = Settings.NONE;
        for (GasTest test : tests(cabin)) {
            for (GasTest.Question question : test.questions()) {
                answers = answers.with(question.setting(), "no");
            }
        }
        return answers;
    }

    static Map<Coefficient, Double> calibration(VirtualCabin cabin) {
        Map<Coefficient, Double> values = new EnumMap<>(Coefficient.class);
        for (VirtualAnalyser analyser : analysers(cabin)) {
            Analyser kind = kindOf(analyser);
            values.put(Coefficient.offsetOf(kind), analyser.offset());
            values.put(Coefficient.gainOf(kind), analyser.gain());
            values.put(Coefficient.delayOf(kind), Math.rint(1000 * (analyser.delayS() + AVERAGING_S)) / 1000);
            values.put(Coefficient.lagOf(kind), analyser.lagS());
        }
        return values;
    }
}
