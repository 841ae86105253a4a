package org.bodybox.host.challenge;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bodybox.dsp.Impairment;
import org.bodybox.dsp.Quantity;
import org.bodybox.firmware.config.Toml;
import org.bodybox.recording.Text;

/**
 * A laboratory's doses, timing and limits, from its TOML file.
 *
 * @param example whether it is marked as one that no laboratory has checked
 * @param thresholds in per cent, in place of the usual ones. They move no rule for stopping
 */
public record ChallengeProtocol(
        String name,
        boolean example,
        DoseUnit unit,
        List<Double> doses,
        boolean diluent,
        Timing timing,
        StepSequence sequence,
        Limits limits,
        Map<Quantity, Double> thresholds) {
    private static final List<String> EXAMPLES = List.of("ers", "kraemer");
    private static final String FOLDER = "protocols";
    private static final String ENDING = ".toml";
    private static final int MOST_DOSES = 20;

    /** Kraemer's first step is fivefold. More is taken for a slip of the decimal point. */
    private static final double LARGEST_STEP = 5;

    /**
     * In seconds.
     *
     * @param waitS from the end of an inhalation to its measurement
     * @param intervalS the least from the start of one inhalation to the next
     * @param longestGapS from the start of a dose; after this its effect is no longer known
     * @param recoveryS from the bronchodilator to its measurement
     */
    public record Timing(int inhaleS, int waitS, int intervalS, int longestGapS, int recoveryS) {}

    /**
     * Of FEV1.
     *
     * @param baselinePercent of predicted
     * @param baselineL for adults
     * @param recoveryPercent of the baseline
     */
    public record Limits(double baselinePercent, double baselineL, double diluentFallPercent, double recoveryPercent) {}

    /** The archive's own protocols, then the examples. */
    public static List<String> names(Path archive) throws IOException {
        List<String> own = List.of();
        if (Files.isDirectory(archive.resolve(FOLDER))) {
            try (Stream<Path> files = Files.list(archive.resolve(FOLDER))) {
                own = files.map(file -> String.valueOf(file.getFileName()))
                        .filter(file -> file.endsWith(ENDING))
                        .map(file -> file.substring(0, file.length() - ENDING.length()))
                        .sorted()
                        .toList();
            }
        }
        return Stream.concat(own.stream(), EXAMPLES.stream()).distinct().toList();
    }

    /** One of the {@link #names}. */
    public static ChallengeProtocol named(String name, Path archive) throws IOException {
        List<String> names = names(archive);
        if (!names.contains(name)) {
            throw new IOException(
                    "there is no protocol '" + name + "'; give a TOML file, or one of " + String.join(", ", names));
        }
        Path file = archive.resolve(FOLDER).resolve(name + ENDING);
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            return read(file);
        }
        try (InputStream in = Objects.requireNonNull(ChallengeProtocol.class.getResourceAsStream(name + ENDING))) {
            return of(Toml.parse(file, new String(in.readAllBytes(), StandardCharsets.UTF_8)));
        }
    }

    public static ChallengeProtocol read(Path file) throws IOException {
        return of(Toml.read(file));
    }

    static ChallengeProtocol of(Toml toml) throws IOException {
        List<DoseUnit> units = Stream.of(DoseUnit.values())
                .filter(unit -> toml.has(unit.column()))
                .toList();
        if (units.size() != 1) {
            throw toml.refusal("it needs exactly one list of doses, above the first [table]; write it as in"
                    + " dose_ug = [1.6, 6.25, 25], or name it cumulative_mg or concentration_mg_mL");
        }
        ChallengeProtocol protocol = new ChallengeProtocol(
                toml.text("name", "Unnamed protocol", "\\P{Cc}{1,100}", "a name of up to 100 characters"),
                toml.flag("example", false),
                units.get(0),
                doses(toml, units.get(0)),
                toml.flag("diluent", true),
                new Timing(
                        toml.integer("timing.inhale_s", 60, 1, 300),
                        toml.integer("timing.wait_s", 0, 0, 300),
                        toml.integer("timing.interval_s", 300, 0, 600),
                        toml.integer("timing.longest_gap_s", 900, 900, 3600),
                        toml.integer("timing.recovery_s", 600, 0, 3600)),
                new StepSequence(
                        toml.integer("measurement.breaths", 8, 6, 15), toml.integer("measurement.blows", 2, 1, 3)),
                new Limits(
                        toml.number("limits.baseline_percent", 60, 60, 100),
                        toml.number("limits.baseline_L", 1.5, 1.5, 3),
                        toml.number("limits.diluent_fall_percent", 10, 5, 20),
                        toml.number("limits.recovery_percent", 90, 90, 100)),
                thresholds(toml));
        toml.refuseUnknownKeys();
        return protocol;
    }

    private static List<Double> doses(Toml toml, DoseUnit unit) throws IOException {
        // Several times the highest usual dose, so that a wrong unit is caught.
        double most = switch (unit) {
            case DELIVERED -> 2000;
            case CUMULATIVE -> 10;
            case CONCENTRATION -> 64;
        };
        List<Double> doses = toml.numbers(unit.column(), MOST_DOSES, 0.001, most);
        if (doses.isEmpty()) {
            throw toml.refusal(unit.column() + " is empty; list the doses, without the baseline");
        }
        for (int i = 1; i < doses.size(); i++) {
            double factor = doses.get(i) / doses.get(i - 1);
            if (factor <= 1 || factor > LARGEST_STEP + ProvocativeDose.ROUNDING) {
                throw toml.refusal("the dose " + Text.number(doses.get(i)) + " follows " + Text.number(doses.get(i - 1))
                        + "; make each higher than the last, and at most five times as high");
            }
        }
        return doses;
    }

    private static Map<Quantity, Double> thresholds(Toml toml) throws IOException {
        Map<Quantity, Double> thresholds = new EnumMap<>(Quantity.class);
        for (Quantity quantity : Quantity.SCORED) {
            boolean falls = quantity.impairment() == Impairment.BELOW;
            if (falls || quantity.impairment() == Impairment.ABOVE) {
                thresholds.put(quantity, toml.number("thresholds." + quantity.key(), Double.NaN, 1, falls ? 99 : 1000));
            }
        }
        thresholds.values().removeIf(percent -> percent.isNaN());
        return thresholds;
    }

    /** With these thresholds over its own. They are checked as those of a file are. */
    public ChallengeProtocol with(Map<Quantity, Double> stronger) throws IOException {
        ObjectNode all = toJson();
        stronger.forEach(
                (quantity, percent) -> all.withObjectProperty("thresholds").put(quantity.key(), percent));
        return of(Toml.of(Path.of("--threshold"), all));
    }

    /** With the keys of the file, and every default filled in. */
    ObjectNode toJson() {
        ObjectNode node =
                JsonNodeFactory.instance.objectNode().put("name", name).put("example", example);
        doses.forEach(node.putArray(unit.column())::add);
        node.put("diluent", diluent)
                .putObject("timing")
                .put("inhale_s", timing.inhaleS())
                .put("wait_s", timing.waitS())
                .put("interval_s", timing.intervalS())
                .put("longest_gap_s", timing.longestGapS())
                .put("recovery_s", timing.recoveryS());
        node.putObject("measurement").put("breaths", sequence.breaths()).put("blows", sequence.blows());
        node.putObject("limits")
                .put("baseline_percent", limits.baselinePercent())
                .put("baseline_L", limits.baselineL())
                .put("diluent_fall_percent", limits.diluentFallPercent())
                .put("recovery_percent", limits.recoveryPercent());
        ObjectNode percents = node.putObject("thresholds");
        thresholds.forEach((quantity, percent) -> percents.put(quantity.key(), percent));
        return node;
    }

    /** As in "ERS quadrupling steps: diluent, 1.6, 6.25 µg". */
    public String words() {
        return name + (example ? " (an example)" : "") + ": " + (diluent ? "diluent, " : "")
                + doses.stream().map(Text::number).collect(Collectors.joining(", ")) + " " + unit.symbol()
                + (unit == DoseUnit.CUMULATIVE ? " in all" : "");
    }
}
