package org.bodybox.virtual;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.Findings;
import org.bodybox.dsp.result.Grade;
import org.bodybox.dsp.result.Result;
import org.bodybox.firmware.supervisor.ExaminationOutcome;
import org.bodybox.simulator.Defect;
import org.bodybox.simulator.Equipment;
import org.bodybox.simulator.Habit;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.VirtualCabin;
import org.junit.jupiter.api.Test;

/**
 * Whole examinations in cabins that differ from their calibration, against the model's own state. {@code
 * -Daccuracy.seeds=N} runs more of them and prints the figures of docs/uncertainty.md.
 */
class RightOrFlaggedTest {
    private static final int SEEDS = Integer.getInteger("accuracy.seeds", 1);
    private static final boolean PRINTS = System.getProperty("accuracy.seeds") != null;
    private static final List<Quantity> MAIN =
            Quantity.ALL.stream().filter(Quantity::headline).toList();

    private record Examined(ExaminationOutcome outcome, Map<String, Double> truth) {
        static Examined of(Subject subject, int seed, Consumer<VirtualCabin> trouble) {
            VirtualCabin cabin = new VirtualCabin(subject, seed, Equipment.IMPERFECT);
            trouble.accept(cabin);
            return new Examined(new VirtualExamination(cabin).run(VirtualSite.subject(cabin, subject)), cabin.truth());
        }
    }

    private static Map<String, Consumer<VirtualCabin>> troubles() {
        Map<String, Consumer<VirtualCabin>> troubles = new LinkedHashMap<>();
        for (Habit habit : Habit.values()) {
            troubles.put(habit.name(), cabin -> cabin.setHabit(habit));
        }
        for (Defect defect : Defect.values()) {
            if (!defect.ofGases()) {
                troubles.put(defect.name(), cabin -> cabin.setDefect(defect, true));
            }
        }
        return troubles;
    }

    @Test
    void underEveryTroubleEachMainResultIsRightOrFlagged() {
        Map<Quantity, List<String>> unflagged = new EnumMap<>(Quantity.class);
        List<String> farOff = new ArrayList<>();
        int cases = 0;
        int allRight = 0;
        for (int round = 1; round <= SEEDS; round++) {
            for (Subject subject : Subject.values()) {
                for (Map.Entry<String, Consumer<VirtualCabin>> trouble :
                        troubles().entrySet()) {
                    // Each case is another person in another cabin.
                    int seed = ++cases;
                    Examined examined = Examined.of(subject, seed, trouble.getValue());
                    String name = subject + " " + seed + " " + trouble.getKey();
                    allRight += judge(name, examined, truth(subject, seed, examined), unflagged, farOff) ? 1 : 0;
                }
            }
        }
        if (PRINTS) {
            unflagged.forEach((main, lines) -> System.out.println(main.key() + " " + lines.size() + " " + lines));
            System.out.println("All main results are right or flagged in " + allRight + " of " + cases);
        }
        int allowed = cases * 7 / 100;
        assertThat(farOff)
                .as("good grades, off by three times their uncertainty")
                .isEmpty();
        assertThat(unflagged.values()).allSatisfy(lines -> assertThat(lines).hasSizeLessThanOrEqualTo(allowed));
    }

    /** This one's lung is still above its resting level when the effort ends, so the flow fades with no abrupt stop. */
    @Test
    void blowsThatAgreeFarBelowTheSlowVitalCapacityAreNotComplete() {
        Map<Quantity, Result> results = Examined.of(Subject.COPD, 59, cabin -> cabin.setHabit(Habit.GIVES_UP_EARLY))
                .outcome()
                .findings()
                .results();
        assertThat(results.get(Quantity.FVC).value())
                .isLessThan(0.7 * results.get(Quantity.VC).value());
        assertThat(results.get(Quantity.FVC).grade()).contains(Grade.U);
    }

    /** A manoeuvre that always fails has no truth of its own, so that comes from the same person without the trouble. */
    private static Map<String, Double> truth(Subject subject, int seed, Examined examined) {
        Map<String, Double> truth = new HashMap<>(examined.truth());
        Findings findings = examined.outcome().findings();
        if (MAIN.stream().anyMatch(main -> findings.results().containsKey(main) && !truth.containsKey(main.key()))) {
            Examined.of(subject, seed, cabin -> cabin.setFlawless(true)).truth().forEach(truth::putIfAbsent);
        }
        return truth;
    }

    /** Whether every main result is within its uncertainty, missing, downgraded or warned of. */
    private static boolean judge(
            String name,
            Examined examined,
            Map<String, Double> truth,
            Map<Quantity, List<String>> unflagged,
            List<String> farOff) {
        Findings findings = examined.outcome().findings();
        // These two come with every child and every obstructed lung, and so warn of nothing.
        boolean warned = !examined.outcome().faults().isEmpty()
                || findings.warnings().stream()
                        .anyMatch(line -> !line.matches("(No FRC was measured|The expiratory limb).*"));
        boolean right = true;
        for (Quantity main : MAIN) {
            Result result = findings.results().get(main);
            if (result == null) {
                continue;
            }
            double error = Math.abs(result.value() - truth.getOrDefault(main.key(), Double.NaN));
            double times = error / result.uncertainty().orElseThrow();
            boolean downgraded =
                    result.grade().filter(grade -> !grade.atLeast(Grade.B)).isPresent();
            String line = String.format(Locale.ROOT, "%s: %s is off by %.1f", name, main.key(), times);
            if (!(times <= 1) && !downgraded && !warned) {
                unflagged.computeIfAbsent(main, key -> new ArrayList<>()).add(line);
                right = false;
            }
            if (!(times <= 3) && !downgraded && result.grade().isPresent()) {
                farOff.add(line);
            }
        }
        return right;
    }

    /** Wide intervals would pass the test above, so they must also be of the errors' size. */
    @Test
    void withNoTroubleTheIntervalsHoldTheTruthAndAreNarrow() {
        Map<Quantity, List<double[]>> percents = new EnumMap<>(Quantity.class);
        for (Subject subject : List.of(Subject.HEALTHY, Subject.ASTHMA, Subject.COPD)) {
            for (int seed = 1; seed <= 10 * SEEDS; seed++) {
                Examined examined = Examined.of(subject, seed, cabin -> {});
                examined.outcome().findings().results().forEach((quantity, result) -> {
                    Double truth = examined.truth().get(quantity.key());
                    if (truth != null) {
                        percents.computeIfAbsent(quantity, key -> new ArrayList<>())
                                .add(new double[] {
                                    100 * (result.value() / truth - 1),
                                    100 * result.uncertainty().orElseThrow() / truth
                                });
                    }
                });
            }
        }
        Map<Quantity, Double> widest =
                Map.of(Quantity.SREFF, 10.0, Quantity.FRC_PLETH, 3.5, Quantity.TLC, 2.5, Quantity.FEV1, 3.5);
        percents.forEach((quantity, all) -> {
            double[] errors =
                    all.stream().mapToDouble(each -> Math.abs(each[0])).sorted().toArray();
            double[] halves = all.stream().mapToDouble(each -> each[1]).sorted().toArray();
            double held =
                    all.stream().filter(each -> Math.abs(each[0]) <= each[1]).count() / (double) all.size();
            if (PRINTS) {
                System.out.printf(
                        Locale.ROOT,
                        "%-10s n %d bias %+.1f%% 95%% of errors %.1f%% median ± %.1f%% held %.0f%%%n",
                        quantity.key(),
                        all.size(),
                        all.stream().mapToDouble(each -> each[0]).average().orElseThrow(),
                        errors[errors.length * 95 / 100],
                        halves[halves.length / 2],
                        100 * held);
            }
            assertThat(held).as(quantity.key()).isGreaterThan(0.85);
            assertThat(halves[halves.length / 2]).as(quantity.key()).isLessThan(widest.getOrDefault(quantity, 25.0));
        });
    }
}
