package org.bodybox.firmware.config;

import java.util.Set;
import java.util.stream.Collectors;
import org.bodybox.dsp.Analyser;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.GasTest;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.firmware.board.Output;
import org.bodybox.shutter.GasLimits;

/** The configuration's {@code [gases]}: what the analysis and the guard need to know of the analysers and valves. */
record GasParts(Settings settings, GasLimits limits) {
    private static final double USUAL_SPAN_CO2_PERCENT = 5;

    /** A valve without its analysers could not be watched, so each part is refused without the others. */
    static GasParts read(Toml toml, Wiring wiring) throws ConfigurationException {
        Set<Channel> channels = wiring.channels().keySet();
        Set<GasTest> tests = GasTest.possibleWith(channels);
        Set<Channel> used = tests.stream()
                .flatMap(test -> test.analysers(channels).stream())
                .map(Analyser::channel)
                .collect(Collectors.toSet());
        for (Analyser analyser : Analyser.values()) {
            Channel channel = analyser.channel();
            if (channels.contains(channel) && !used.contains(channel)) {
                throw toml.refusal(
                        "sensors." + channel.key()
                                + " serves no test; a washout takes n2 alone or o2 with co2, and the transfer test co with tracer");
            }
        }
        for (GasTest test : GasTest.values()) {
            if (tests.contains(test) != wiring.pins().outputs().containsKey(Output.valveOf(test))) {
                throw toml.refusal("the " + test.key() + " test needs both its analysers and pins."
                        + Output.valveOf(test).key() + "; give both or neither");
            }
        }
        if (tests.isEmpty()) {
            if (toml.has("gases")) {
                throw toml.refusal("[gases] has no analyser; add its sensors and its valve's pin, or remove it");
            }
            return new GasParts(Settings.NONE, GasLimits.DEFAULT);
        }
        Settings settings = Settings.NONE;
        settings = with(
                settings,
                toml,
                Setting.DEAD_SPACE_BEFORE_SAMPLING_L,
                Double.NaN,
                Setting.DEAD_SPACE_BEFORE_SAMPLING_L.max());
        settings = with(
                settings, toml, Setting.DEAD_SPACE_AFTER_SAMPLING_L, Double.NaN, GasLimits.MOST_REBREATHED_ML / 1000.0);
        settings = with(
                settings,
                toml,
                Setting.OXYGEN_FLOW_FACTOR,
                tests.contains(GasTest.WASHOUT) ? Double.NaN : 1,
                Setting.OXYGEN_FLOW_FACTOR.max());
        settings =
                with(settings, toml, Setting.SPAN_CO2_PERCENT, USUAL_SPAN_CO2_PERCENT, Setting.SPAN_CO2_PERCENT.max());
        settings =
                with(settings, toml, Setting.TEST_GAS_CO_PPM, GasLimits.DEFAULT.testGasCoPpm(), GasLimits.MOST_CO_PPM);
        settings = with(
                settings,
                toml,
                Setting.TEST_GAS_TRACER_PPM,
                GasLimits.DEFAULT.testGasCoPpm(),
                Setting.TEST_GAS_TRACER_PPM.max());
        GasLimits limits = new GasLimits(
                toml.integer(
                        "gases.oxygen_minutes", GasLimits.DEFAULT.oxygenMinutes(), 1, GasLimits.MOST_OXYGEN_MINUTES),
                settings.number(Setting.TEST_GAS_CO_PPM),
                1000 * settings.number(Setting.DEAD_SPACE_AFTER_SAMPLING_L));
        if (tests.contains(GasTest.TRANSFER)
                && Math.abs(wiring.input(Channel.CO).fullScale()) < 1.25 * limits.highestCoPpm()) {
            throw toml.refusal("sensors.co.range_ppm is too small to show too much CO; make it at least "
                    + Math.round(1.25 * limits.highestCoPpm()));
        }
        return new GasParts(settings, limits);
    }

    /** A key whose fallback is NaN must be given. */
    private static Settings with(Settings settings, Toml toml, Setting setting, double fallback, double max)
            throws ConfigurationException {
        String key = "gases." + setting.key();
        double value = toml.number(key, fallback, setting.min(), max);
        if (Double.isNaN(value)) {
            throw toml.refusal(key + " is missing, and the gas tests cannot assume it; measure it");
        }
        return settings.with(setting, value);
    }
}
