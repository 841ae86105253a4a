package org.bodybox.calibration.measure;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.bodybox.calibration.NumberText;
import org.bodybox.dsp.Analyser;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;

/** A gas of known content for the analysers. An analyser that it does not list is not judged on it. */
public record KnownGas(String name, Map<Analyser, Double> content) {
    public static final KnownGas AIR = new KnownGas(
            "room air", Arrays.stream(Analyser.values()).collect(Collectors.toMap(gas -> gas, Analyser::inAir)));

    /** The gas that spans the analysers of a test, by the cabin's configuration. */
    public static KnownGas spanning(List<Analyser> analysers, Settings cabin) {
        if (analysers.contains(Analyser.N2)) {
            return new KnownGas("oxygen", Map.of(Analyser.N2, 0.0));
        } else if (analysers.contains(Analyser.O2)) {
            double co2 = cabin.number(Setting.SPAN_CO2_PERCENT);
            return new KnownGas(
                    NumberText.of(co2) + "% CO2 in oxygen", Map.of(Analyser.O2, 100 - co2, Analyser.CO2, co2));
        }
        return new KnownGas(
                "test gas",
                Map.of(
                        Analyser.CO,
                        cabin.number(Setting.TEST_GAS_CO_PPM),
                        Analyser.TRACER,
                        cabin.number(Setting.TEST_GAS_TRACER_PPM)));
    }

    /** Air's content where it lists none. */
    public double of(Analyser analyser) {
        return content.getOrDefault(analyser, analyser.inAir());
    }

    /** This share of it, and the rest air. */
    public KnownGas diluted(double share) {
        return new KnownGas(
                Math.round(100 * share) + "% " + name + " in air",
                content.keySet().stream()
                        .collect(Collectors.toMap(gas -> gas, gas -> gas.inAir() + share * (of(gas) - gas.inAir()))));
    }
}
