package org.bodybox.calibration.store;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.bodybox.calibration.Coefficient;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.Tolerances;

/**
 * Finds the checks that passed under other values than those in force. Each is compared with the entry in which it
 * passed, so that many small changes add up.
 */
final class OutdatedChecks {
    private static final List<Coefficient> DELAYS = List.of(Coefficient.BOX_DELAY_S, Coefficient.FLOW_DELAY_S);
    private static final List<Coefficient> OF_THE_ANALYSIS = List.of(
            Coefficient.FLOW_GAIN_IN,
            Coefficient.FLOW_GAIN_EX,
            Coefficient.MOUTH_GAIN,
            Coefficient.BOX_ML_PER_UNIT,
            Coefficient.LEAK_TAU_S,
            Coefficient.APPARATUS_RESISTANCE,
            Coefficient.BOX_DELAY_S,
            Coefficient.FLOW_DELAY_S);

    private OutdatedChecks() {}

    /** By routine key, the key of a coefficient that has changed since. */
    static Map<String, String> in(LogbookEntry newest, EntryFiles files) {
        Map<String, String> outdated = new HashMap<>();
        newest.checks().forEach((key, check) -> {
            List<Coefficient> restsOn =
                    Routine.named(key).map(OutdatedChecks::restsOn).orElse(List.of());
            if (!restsOn.isEmpty() && check.passedEpochS() != null) {
                passedIn(key, check, files)
                        .flatMap(then -> restsOn.stream()
                                .filter(coefficient ->
                                        Tolerances.exceeded(coefficient, then.calibration(), newest.calibration()))
                                .findFirst())
                        .ifPresent(changed -> outdated.put(key, changed.key()));
            }
        });
        return Map.copyOf(outdated);
    }

    private static List<Coefficient> restsOn(Routine routine) {
        return switch (routine) {
            case FLOW -> List.of(Coefficient.MOUTH_GAIN);
            case BOX -> List.of(Coefficient.LEAK_TAU_S);
            case TRANSFER, WASHOUT -> List.of(Coefficient.FLOW_GAIN_IN, Coefficient.FLOW_GAIN_EX);
            case THERMAL -> DELAYS;
            case LUNG -> OF_THE_ANALYSIS;
            case CONTROL ->
                Stream.concat(OF_THE_ANALYSIS.stream(), Stream.of(Coefficient.THERMAL_TAU_S))
                        .toList();
            default -> List.of();
        };
    }

    /** For a check that came with an import, that import. */
    private static Optional<LogbookEntry> passedIn(String key, CheckState check, EntryFiles files) {
        if (check.entry() > 0) {
            return files.ifReadable(check.entry());
        }
        return files.kinds().entrySet().stream()
                .filter(kind -> kind.getValue().equals("import"))
                .flatMap(kind -> files.ifReadable(kind.getKey()).stream())
                .filter(entry -> Objects.equals(
                        entry.checks().getOrDefault(key, CheckState.NEVER).passedEpochS(), check.passedEpochS()))
                .findFirst();
    }
}
