package org.bodybox.host.diagnosis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bodybox.calibration.Coefficient;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.calibration.store.ControlChart;
import org.bodybox.calibration.store.LogbookEntry;
import org.bodybox.calibration.store.ServiceLog.LastSecond;
import org.bodybox.calibration.store.ServiceLog.LoggedFault;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.host.workshop.ServiceHistory;
import org.bodybox.host.workshop.Wording;
import org.bodybox.shutter.Fault;

/**
 * Weighs the self-test, the checks, the trends and the faults of one cabin.
 *
 * @param facts what the board says of itself, by dotted key
 * @param latched the codes of the faults that stand
 */
public record Diagnosis(Map<String, String> facts, List<String> latched, ServiceHistory history) {
    /** People cause these, and no part. */
    private static final Set<Fault> OF_PEOPLE = EnumSet.of(
            Fault.STOP_BUTTON,
            Fault.DOOR_OPEN,
            Fault.OPERATOR_STOP,
            Fault.SEALED_TOO_LONG,
            Fault.NO_BREATH,
            Fault.CLOSED_TOO_OFTEN,
            Fault.GAS_NO_BREATH,
            Fault.GAS_TOO_LONG,
            Fault.GAS_DOOR_SHUT,
            Fault.SHUTDOWN);

    /** A cleared fault counts until this long before the newest entry. */
    private static final long RECENT_S = 7 * 86_400;

    private static final double LEAST_FLOW_LS = 0.02;
    private static final double THROTTLED = 3;

    /** A likely cause, and the next thing to try. */
    public record Finding(String code, String cause, List<String> evidence, String next) {}

    /** The likeliest first. */
    public List<Finding> causes() {
        List<Clue> clues = new ArrayList<>();
        latest().values()
                .forEach(entry -> Optional.ofNullable(entry.outcome())
                        .filter(outcome -> !outcome.passed())
                        .ifPresent(outcome -> clues.addAll(CheckClues.of(entry, outcome))));
        selfTest(clues);
        for (Fault fault : Fault.values()) {
            if (!OF_PEOPLE.contains(fault)) {
                fault(fault, clues);
            }
        }
        history.charts().forEach(chart -> chart.warning().ifPresent(warning -> trend(chart, warning, clues)));
        Map<String, List<Clue>> byCause =
                clues.stream().collect(Collectors.groupingBy(Clue::code, LinkedHashMap::new, Collectors.toList()));
        return byCause.values().stream()
                .sorted(Comparator.comparingInt(
                        all -> -all.stream().mapToInt(Clue::weight).sum()))
                .map(all -> new Finding(
                        all.get(0).code(),
                        all.get(0).cause(),
                        all.stream().map(Clue::evidence).toList(),
                        all.get(0).next()))
                .toList();
    }

    /** What could not be looked at, so that finding nothing is not taken for a sound cabin. */
    public List<String> gaps() {
        List<String> gaps = new ArrayList<>();
        if (!facts.containsKey("selftest")) {
            gaps.add("The board reports no self-test.");
        }
        if (history.log().isEmpty()) {
            gaps.add("There is no fault log, because the firmware or the program that made the bundle is older.");
        }
        Map<String, LogbookEntry> latest = latest();
        String never = Routine.STANDARD.stream()
                .map(Routine::key)
                .filter(key -> !latest.containsKey(key))
                .collect(Collectors.joining(", "));
        if (!never.isEmpty()) {
            gaps.add("The history has no run of: " + never + ".");
        }
        latest.values().stream()
                .mapToLong(LogbookEntry::epochS)
                .max()
                .ifPresent(epochS -> gaps.add("Nothing has been checked since " + Wording.time(epochS) + "."));
        return gaps;
    }

    /** The newest run of each routine, in the order in which they were first run. */
    private Map<String, LogbookEntry> latest() {
        Map<String, LogbookEntry> latest = new LinkedHashMap<>();
        history.entries().stream()
                .filter(entry -> entry.outcome() != null)
                .forEach(entry -> latest.put(entry.kind(), entry));
        return latest;
    }

    private void selfTest(List<Clue> clues) {
        facts.forEach((key, found) -> {
            if (key.startsWith("selftest.") && found.startsWith("fail")) {
                String part = key.substring("selftest.".length());
                String evidence = "The self-test of the " + part.replace('_', ' ') + ": " + found;
                clues.add(new Clue(
                        "self-test-" + part.replace('_', '-'),
                        "The " + part.replace('_', ' ') + " or its wiring is faulty",
                        "Do what the self-test says, then restart the board",
                        Clue.TELLING,
                        evidence));
            } else if (key.equals("pi.under_voltage") && (found.equals("now") || found.equals("since boot"))) {
                clues.add(Suspect.POWER_SUPPLY.clue(Clue.LIKELY, "Under-voltage " + found));
            }
        });
    }

    private void fault(Fault fault, List<Clue> clues) {
        boolean stands = latched.contains(fault.code());
        boolean ofShutter = fault == Fault.SHUTTER_STUCK_OPEN || fault == Fault.SHUTTER_STUCK_CLOSED;
        long newest =
                history.entries().stream().mapToLong(LogbookEntry::epochS).max().orElse(0);
        int repaired = !ofShutter
                ? 0
                : history.entries().stream()
                        .filter(entry -> entry.kind().equals(Routine.SHUTTER.key()))
                        .filter(entry -> Optional.ofNullable(entry.outcome())
                                .filter(RoutineOutcome::passed)
                                .isPresent())
                        .mapToInt(LogbookEntry::number)
                        .max()
                        .orElse(0);
        List<LoggedFault> logged = history.faults().stream()
                .filter(each -> each.code().equals(fault.code()) && each.afterEntry() >= repaired)
                .filter(each -> Objects.requireNonNullElse(each.epochS(), newest) >= newest - RECENT_S)
                .toList();
        // One lost host is a laptop that was closed.
        if (fault == Fault.HOST_LOST ? logged.size() < 3 : (logged.isEmpty() && !stands)) {
            return;
        }
        String evidence = "Fault " + fault.code() + (stands ? " is latched" : " was cleared")
                + (logged.isEmpty()
                        ? ""
                        : "; logged " + logged.size() + " time(s), last "
                                + Wording.when(logged.get(logged.size() - 1)));
        int weight = fault == Fault.HOST_LOST
                ? Clue.HINT
                : stands ? Clue.OVERRIDING : ofShutter ? Clue.TELLING : Clue.LIKELY;
        if (fault == Fault.SHUTTER_STUCK_OPEN) {
            boolean moved =
                    !logged.isEmpty() && throttled(logged.get(logged.size() - 1).signals());
            clues.add(Suspect.SHUTTER_STUCK_OPEN.clue(moved ? Clue.HINT : weight, evidence));
            clues.add(Suspect.SLOW_SHUTTER.clue(
                    moved ? weight : Clue.HINT,
                    evidence
                            + (moved
                                    ? "; it was throttling the flow, so it moved, unless its switch has failed"
                                    : "; a very slow shutter gives it too")));
        } else if (fault == Fault.GAS_SUCTION) {
            clues.add(Suspect.EMPTY_CYLINDER.clue(weight, evidence));
        } else if (fault == Fault.WRONG_GAS || fault == Fault.CO_TOO_HIGH) {
            clues.add(Suspect.WRONG_CYLINDER.clue(weight, evidence));
            clues.add(Suspect.EMPTY_CYLINDER.clue(Clue.HINT, evidence));
        } else if (fault == Fault.SHUTTER_STUCK_CLOSED) {
            clues.add(Suspect.SHUTTER_STUCK_CLOSED.clue(weight, evidence));
        } else {
            clues.add(new Clue(fault.code(), fault.cause(), fault.remedy(), weight, evidence));
        }
    }

    /** Whether the resistance to a flow rose while the shutter was driven. */
    private static boolean throttled(LastSecond second) {
        int size = Math.min(
                second.flags().size(),
                Math.min(second.flowLs().size(), second.mouthKpa().size()));
        int[] driven = IntStream.range(0, size)
                .filter(i -> SampleFlags.has(second.flags().get(i), SampleFlags.SHUTTER_DRIVEN))
                .toArray();
        if (driven.length == 0 || Math.abs(second.flowLs().get(driven[0])) < LEAST_FLOW_LS) {
            return false;
        }
        IntToDoubleFunction resistance = i -> Math.abs(second.mouthKpa().get(i))
                / Math.max(LEAST_FLOW_LS, Math.abs(second.flowLs().get(i)));
        return IntStream.of(driven).mapToDouble(resistance).max().orElseThrow()
                > THROTTLED * Math.max(0.05, resistance.applyAsDouble(driven[0]));
    }

    private static void trend(ControlChart chart, String warning, List<Clue> clues) {
        // A failed run has been weighed already.
        if (!chart.latest().passed() && Coefficient.named(chart.key()).isPresent()) {
            return;
        }
        boolean risen = chart.latest().value() > chart.runs().get(0).value();
        Clue itself = new Clue(
                "drift-" + chart.key().replace('_', '-'),
                chart.label() + " is moving",
                "Look at 'calibrate trends', and repeat its routine",
                Clue.HINT,
                warning);
        clues.add(
                switch (chart.key()) {
                    case "flow_gain_in", "flow_gain_ex" -> Suspect.FLOW_DRIFT.clue(Clue.HINT, warning);
                    case "box_mL_per_unit" -> Suspect.BOX_DRIFT.clue(Clue.HINT, warning);
                    case "leak_tau_s" -> risen ? itself : Suspect.DOOR_SEAL.clue(Clue.HINT, warning);
                    case "shutter_close_ms", "shutter_open_ms", "examination_close_ms" ->
                        Suspect.SLOW_SHUTTER.clue(Clue.HINT, warning);
                    default ->
                        risen && chart.key().equals(Coefficient.APPARATUS_RESISTANCE.key())
                                ? Suspect.BLOCKED_SCREEN.clue(Clue.HINT, warning)
                                : itself;
                });
    }
}
