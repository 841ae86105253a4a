package org.bodybox.hil.emulated;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bodybox.service.Main;

/**
 * How to start the firmware's process.
 *
 * @param toml lines of dotted keys that are added to the rig's own configuration
 */
public record Launch(
        Class<?> main, List<String> javaOptions, Map<String, String> environment, String toml, List<String> flags) {
    /**
     * A busy machine can keep the rig from answering for longer than the product allows a stall to last, so all
     * scenarios but the stall's own run with a longer limit.
     */
    private static final String PATIENT = "-Dbodybox.stallMs=10000";

    public static Launch plain() {
        return withTheProductsStallLimit().option(PATIENT);
    }

    public static Launch withTheProductsStallLimit() {
        return new Launch(Main.class, List.of(), Map.of(), "", List.of());
    }

    /** With a {@link Probe} beside the firmware. */
    public Launch probed() {
        return new Launch(Probe.class, javaOptions, environment, toml, flags);
    }

    /** With both gas valves, and their analysers on both ADCs. */
    public Launch withGases() {
        return configured("""
                pins = { oxygen = 22, test_gas = 26 }
                sensors = { o2.channel = 3, co2.channel = 4, co.channel = 5, tracer.channel = 6 }
                gases.dead_space_before_sampling_L = 0.03
                gases.dead_space_after_sampling_L = 0.02
                gases.oxygen_flow_factor = 1.11
                """);
    }

    public Launch option(String option) {
        return new Launch(main, plus(javaOptions, option), environment, toml, flags);
    }

    public Launch variable(String name, String value) {
        Map<String, String> more = new HashMap<>(environment);
        more.put(name, value);
        return new Launch(main, javaOptions, more, toml, flags);
    }

    public Launch configured(String line) {
        return new Launch(main, javaOptions, environment, toml + line + "\n", flags);
    }

    public Launch flag(String flag) {
        return new Launch(main, javaOptions, environment, toml, plus(flags, flag));
    }

    private static List<String> plus(List<String> list, String element) {
        List<String> more = new ArrayList<>(list);
        more.add(element);
        return more;
    }
}
