package org.bodybox.dsp.result;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;

/**
 * Everything that an examination found. Maps iterate in the order of {@link Quantity}.
 *
 * @param missing results that were attempted and have no number, each with its cause and remedy
 * @param overRead for a child with loops
 * @param warnings one line each: defaults that affect a result, and anything else that the reader should know
 */
public record Findings(
        Map<Quantity, Result> results,
        Map<Quantity, String> missing,
        List<Breath> breaths,
        List<Trial> trials,
        List<BreathSet> sets,
        Optional<OverRead> overRead,
        List<String> warnings) {
    /** Kraemer 2021 asks for three FRC trials within this spread. */
    private static final double KRAEMER_SPREAD = 0.07;

    public Findings {
        results = ordered(results);
        missing = ordered(missing);
        breaths = List.copyOf(breaths);
        trials = List.copyOf(trials);
        sets = List.copyOf(sets);
        warnings = List.copyOf(warnings);
    }

    /** The result's value, or NaN where there is none. */
    public double value(Quantity quantity) {
        Result result = results.get(quantity);
        return result == null ? Double.NaN : result.value();
    }

    /**
     * Whether a replay found the same as a board. One of release 0.1.0 states no uncertainty and reads sRtot higher, so
     * with it only the breaths and trials must fall at the same times.
     */
    public boolean confirms(Findings board) {
        boolean earlier = !board.results.isEmpty()
                && board.results.values().stream()
                        .allMatch(result -> result.budget().isEmpty());
        return earlier ? times().equals(board.times()) : equals(board);
    }

    private List<Double> times() {
        return Stream.<Measured>concat(breaths.stream(), trials.stream())
                .map(Measured::endS)
                .toList();
    }

    /** The breaths of quiet breathing, rejected ones too. */
    public List<Breath> quietBreaths() {
        return breaths.stream().filter(breath -> breath.phase() == Phase.TIDAL).toList();
    }

    public List<Trial> trials(Phase kind) {
        return trials.stream().filter(trial -> trial.kind() == kind).toList();
    }

    /** Whether three acceptable FRC trials lie within 7% of each other. */
    public boolean meetsKraemerRule() {
        double[] frc = trials(Phase.FRC).stream()
                .filter(trial -> trial.quality() == Quality.ACCEPTABLE)
                .mapToDouble(trial -> trial.value(Quantity.FRC_PLETH))
                .sorted()
                .toArray();
        for (int i = 2; i < frc.length; i++) {
            if (frc[i] - frc[i - 2] <= KRAEMER_SPREAD * (frc[i] + frc[i - 1] + frc[i - 2]) / 3) {
                return true;
            }
        }
        return false;
    }

    private static <V> Map<Quantity, V> ordered(Map<Quantity, V> map) {
        Map<Quantity, V> copy = new EnumMap<>(Quantity.class);
        copy.putAll(map);
        return Collections.unmodifiableMap(copy);
    }
}
