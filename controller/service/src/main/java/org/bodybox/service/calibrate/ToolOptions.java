package org.bodybox.service.calibrate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bodybox.calibration.AcceptanceLimits;
import org.bodybox.calibration.NumberText;
import org.bodybox.calibration.ReferenceInstruments;
import org.bodybox.calibration.measure.MouthGain;
import org.bodybox.calibration.store.ServiceVisit;
import org.bodybox.host.input.TypedValues;
import org.bodybox.host.text.CommandException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Who calibrates, and with what, as a picocli mixin. */
final class ToolOptions {
    private static final int MAX_TEXT = 200;

    /** About an adult's airway resistance. */
    private static final double VIRTUAL_RESISTOR = 0.25;

    @Option(names = "--by", paramLabel = "NAME", description = "The engineer. Default: the login name.")
    private String engineer = System.getProperty("user.name", "");

    @Option(names = "--instrument", paramLabel = "TEXT", description = "The reference instruments and their numbers.")
    private String instrument = "";

    @Option(names = "--person", paramLabel = "CODE", description = "The control person: a code, not a name.")
    private String person = "";

    @Option(names = "--syringe-L", paramLabel = "L", description = "The syringe's volume. Default: 3.")
    private @Nullable String syringe;

    @Option(names = "--pump-mL", paramLabel = "ML", description = "The pump's stroke. Default: 50.")
    private @Nullable String pump;

    @Option(names = "--flask-L", paramLabel = "L", description = "The test lung's gas volume. Default: 3.")
    private @Nullable String flask;

    @Option(names = "--empty-flask", description = "The flask holds no metal wool, and so is adiabatic.")
    private boolean emptyFlask;

    @Option(names = "--resistor", paramLabel = "KPA_S_L", description = "The resistor in the test lung, if any.")
    private @Nullable String resistor;

    @Option(
            names = "--manometer-kPa",
            paramLabel = "KPA",
            description = "For 'mouth --from': the reading at each held pressure, in order. Give it twice or more.")
    private List<String> manometer = new ArrayList<>();

    @Option(
            names = "--limit",
            paramLabel = "KEY=VALUE",
            description = "With --from: a limit that a board has in its configuration, such as leak_half_life_min_s=2.")
    private Map<String, String> limits = new LinkedHashMap<>();

    ReferenceInstruments tools(boolean simulated) {
        ReferenceInstruments usual = ReferenceInstruments.USUAL;
        return new ReferenceInstruments(
                number("--syringe-L", syringe, usual.syringeL()),
                number("--pump-mL", pump, usual.pumpMl()),
                number("--flask-L", flask, usual.flaskL()),
                !emptyFlask,
                number("--resistor", resistor, simulated ? VIRTUAL_RESISTOR : usual.resistorKpaSL()));
    }

    private static double number(String option, @Nullable String typed, double otherwise) {
        return typed == null ? otherwise : TypedValues.number(option, typed);
    }

    ServiceVisit visit() {
        if (Math.max(engineer.length(), Math.max(instrument.length(), person.length())) > MAX_TEXT) {
            throw CommandException.badInput("--by, --instrument and --person take up to " + MAX_TEXT + " characters");
        }
        return new ServiceVisit(engineer.strip(), instrument.strip(), person.strip(), Map.of());
    }

    List<Double> manometerKpa() {
        List<Double> readings = manometer.stream()
                .map(typed -> TypedValues.number("--manometer-kPa", typed))
                .toList();
        if (readings.size() < 2 || readings.stream().anyMatch(kpa -> !(Math.abs(kpa) >= MouthGain.MIN_POINT_KPA))) {
            throw CommandException.badInput(
                    "mouth needs two held pressures of " + NumberText.of(MouthGain.MIN_POINT_KPA)
                            + " kPa or more; give them as in --manometer-kPa 3 --manometer-kPa -1.5");
        }
        return readings;
    }

    AcceptanceLimits limits() {
        AcceptanceLimits given = AcceptanceLimits.DEFAULT;
        for (Map.Entry<String, String> limit : limits.entrySet()) {
            given = given.with(limit.getKey().strip(), TypedValues.number(limit.getKey(), limit.getValue()));
        }
        return given;
    }

    void refuseFileOptions() {
        if (!limits.isEmpty() || !manometer.isEmpty()) {
            throw CommandException.badInput("--limit and --manometer-kPa go with --from; a board has its limits in its"
                    + " configuration, and asks for the readings");
        }
    }
}
