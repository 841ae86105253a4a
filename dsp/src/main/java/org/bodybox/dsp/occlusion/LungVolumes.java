package org.bodybox.dsp.occlusion;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.Grade;
import org.bodybox.dsp.result.Quality;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.result.ResultSheet;
import org.bodybox.dsp.result.TrialView;
import org.bodybox.dsp.signal.Conditions;
import org.bodybox.dsp.signal.SignalChain;
import org.bodybox.dsp.signal.SortedValues;
import org.bodybox.dsp.trial.TrialAnalysis;
import org.bodybox.dsp.trial.TrialEntry;
import org.bodybox.dsp.trial.TrialLog;

/** The results of the slow vital capacity, and the volumes that follow from it together with FRCpleth. */
public final class LungVolumes implements TrialAnalysis {
    /** The volumes that need flow alone. */
    public static final Set<Quantity> FROM_SVC = Set.of(Quantity.IC, Quantity.ERV, Quantity.VC);

    private static final Set<Quantity> FROM_BOTH =
            Set.of(Quantity.TLC, Quantity.RV, Quantity.RVTLC, Quantity.FRCTLC, Quantity.ICTLC);

    private static final double STEP_L = 0.05;

    private final TrialLog trials;
    private final SignalChain signals;
    private final FrcSummary frc;
    private final SortedValues capacitiesL = new SortedValues(TrialLog.CONSIDERED);

    public LungVolumes(TrialLog trials, SignalChain signals, FrcSummary frc) {
        this.trials = trials;
        this.signals = signals;
        this.frc = frc;
    }

    @Override
    public Phase kind() {
        return Phase.SVC;
    }

    @Override
    public void review() {
        compareVitalCapacities(trials, signals.conditions());
    }

    /** Marks the vital capacities that are clearly smaller than the best, and unmarks them if the best is excluded. */
    static void compareVitalCapacities(TrialLog trials, Conditions conditions) {
        double leastL = leastFullL(trials, conditions);
        for (int i = trials.firstConsidered(); i < trials.size(); i++) {
            TrialEntry trial = trials.get(i);
            if (trial.kind() == Phase.SVC && trial.quality() != Quality.REJECTED) {
                trials.revise(trial, Reason.SUBMAXIMAL, trial.value(Quantity.VC) < leastL);
            }
        }
    }

    static boolean isSubmaximal(TrialView trial, TrialLog trials, Conditions conditions) {
        return trial.quality() != Quality.REJECTED && trial.value(Quantity.VC) < leastFullL(trials, conditions);
    }

    /** The least VC that counts as a full effort: the best, less the difference that grade D allows. */
    private static double leastFullL(TrialLog trials, Conditions conditions) {
        double bestL = 0;
        for (int i = trials.firstConsidered(); i < trials.size(); i++) {
            TrialEntry trial = trials.get(i);
            if (trial.kind() == Phase.SVC && trial.quality() != Quality.REJECTED && !trial.has(Reason.BASELINE_SHIFT)) {
                bestL = Math.max(bestL, trial.value(Quantity.VC));
            }
        }
        return bestL - repeatableL(conditions) - 2 * STEP_L;
    }

    private static double repeatableL(Conditions conditions) {
        return conditions.ageYears() < 7 ? 0.1 : 0.15;
    }

    /** Grades by how close the second and third largest acceptable VC are to the largest. */
    @Override
    public Grade grade() {
        int n = trials.collect(Phase.SVC, Quality.ACCEPTABLE, Quantity.VC, capacitiesL)
                .size();
        if (n < 2) {
            return n == 1 ? Grade.E : trials.count(Phase.SVC, Quality.USABLE) > 0 ? Grade.U : Grade.F;
        }
        double leastL = capacitiesL.get(n - 1) - repeatableL(signals.conditions());
        double secondL = capacitiesL.get(n - 2);
        if (secondL >= leastL) {
            return n > 2 && capacitiesL.get(n - 3) >= leastL ? Grade.A : Grade.B;
        }
        return secondL >= leastL - STEP_L ? Grade.C : secondL >= leastL - 2 * STEP_L ? Grade.D : Grade.E;
    }

    @Override
    public void summarize(ResultSheet sheet, boolean asked) {
        Grade grade = grade();
        if (grade != Grade.F) {
            writeCapacities(sheet, grade);
        } else if (asked || trials.count(Phase.SVC) > 0) {
            String why = trials.whyNone(Phase.SVC, "slow vital capacity");
            sheet.withhold(why, FROM_SVC);
            sheet.withhold(why, sheet.has(Quantity.FRC_PLETH) ? FROM_BOTH : Set.of());
        }
    }

    private void writeCapacities(ResultSheet sheet, Grade grade) {
        List<TrialEntry> counted = new ArrayList<>();
        for (int i = trials.firstConsidered(); i < trials.size(); i++) {
            if (trials.get(i).kind() == Phase.SVC && trials.get(i).quality() != Quality.REJECTED) {
                counted.add(trials.get(i));
            }
        }
        List<TrialEntry> best = best(counted);
        double largestL = best.stream()
                .mapToDouble(trial -> trial.value(Quantity.VC))
                .max()
                .orElse(Double.NaN);
        sheet.put(Quantity.VC, largestL, grade, best.size());
        List<TrialEntry> withLevel = best(counted.stream()
                .filter(trial -> !Double.isNaN(trial.value(Quantity.IC)))
                .toList());
        sheet.put(Quantity.IC, mean(withLevel, Quantity.IC), supported(grade, withLevel), withLevel.size());
        sheet.derive(Quantity.ERV, mean(withLevel, Quantity.ERV), Quantity.IC);
        if (withLevel.isEmpty()) {
            String why = "No vital capacity began from a known end-expiratory level: record four quiet breaths first";
            sheet.withhold(why, Set.of(Quantity.IC, Quantity.ERV));
            sheet.withhold(why, FROM_BOTH);
        } else if (!sheet.has(Quantity.FRC_PLETH)) {
            sheet.withhold("It needs FRCpleth: measure that, with the vital capacity straight after it", FROM_BOTH);
        } else {
            writeTotal(sheet, grade, withLevel);
        }
    }

    private void writeTotal(ResultSheet sheet, Grade grade, List<TrialEntry> withLevel) {
        List<TrialEntry> linked = withLevel.stream()
                .filter(trial -> trial.linked() != null && frc.uses(trial.linked()))
                .toList();
        double totalL = linked.isEmpty() ? frc.frcL() + sheet.value(Quantity.IC) : mean(linked, Quantity.TLC);
        if (linked.isEmpty()) {
            sheet.warn(
                    "No good vital capacity followed a good closure at once: TLC joins FRCpleth and IC from separate trials");
        }
        List<TrialEntry> used = linked.isEmpty() ? withLevel : linked;
        sheet.put(Quantity.TLC, totalL, Grade.worse(supported(grade, used), frc.grade()), used.size());
        double residualL = totalL - sheet.value(Quantity.VC);
        if (residualL <= 0) {
            sheet.withhold("The vital capacity exceeds TLC: check the flow and box calibrations", FROM_BOTH);
        }
        sheet.derive(Quantity.RV, residualL, Quantity.TLC);
        sheet.derive(Quantity.RVTLC, residualL / totalL, Quantity.TLC);
        sheet.derive(Quantity.FRCTLC, frc.frcL() / totalL, Quantity.TLC);
        sheet.derive(Quantity.ICTLC, sheet.value(Quantity.IC) / totalL, Quantity.TLC);
    }

    /** The acceptable ones; failing those, the usable ones that were full efforts; failing those, all. */
    private static List<TrialEntry> best(List<TrialEntry> counted) {
        List<TrialEntry> acceptable = counted.stream()
                .filter(trial -> trial.quality() == Quality.ACCEPTABLE)
                .toList();
        List<TrialEntry> full =
                counted.stream().filter(trial -> !trial.has(Reason.SUBMAXIMAL)).toList();
        return !acceptable.isEmpty() ? acceptable : !full.isEmpty() ? full : counted;
    }

    /** The grade, lowered if this result uses too few acceptable trials to earn it. */
    private static Grade supported(Grade grade, List<TrialEntry> used) {
        long acceptable = used.stream()
                .filter(trial -> trial.quality() == Quality.ACCEPTABLE)
                .count();
        return Grade.worse(
                grade, acceptable >= 3 ? Grade.A : acceptable == 2 ? Grade.B : acceptable == 1 ? Grade.E : Grade.U);
    }

    private static double mean(List<TrialEntry> some, Quantity quantity) {
        return some.stream()
                .mapToDouble(trial -> trial.value(quantity))
                .average()
                .orElse(Double.NaN);
    }
}
