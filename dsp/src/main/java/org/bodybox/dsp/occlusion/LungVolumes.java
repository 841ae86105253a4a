package org.bodybox.dsp.occlusion;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.Budget;
import org.bodybox.dsp.result.Grade;
import org.bodybox.dsp.result.Influence;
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
    // As fractions of the vital capacity: how much good trials differ, and how far the level moves by chance.
    private static final double USUAL_SCATTER = 0.01;
    private static final double LEVEL_WANDER = 0.03;
    /** More oxygen is taken up than carbon dioxide given off, so volumes in and out differ by about this fraction. */
    private static final double GAS_EXCHANGE = 0.005;
    /** About how long one limb of a slow vital capacity takes. */
    private static final double LIMB_S = 4;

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
        List<TrialEntry> counted = trials.considered(Phase.SVC).stream()
                .filter(trial -> trial.quality() != Quality.REJECTED)
                .toList();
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
        for (Quantity quantity : FROM_SVC) {
            List<TrialEntry> used = quantity == Quantity.VC ? best : withLevel;
            sheet.addBudget(quantity, ofFlow(sheet.value(quantity)).plus(ofTrials(used, quantity, largestL), 1));
        }
        if (withLevel.stream().anyMatch(trial -> trial.has(Reason.BASELINE_SHIFT))) {
            sheet.warn(
                    "The volume baseline shifts across the vital capacities, so IC, ERV, TLC and RV may be off by as much: "
                            + Reason.BASELINE_SHIFT.advice());
        }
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
        addTotalBudgets(sheet, linked, used);
    }

    /** A linked pair measures TLC from the closure itself, so the scatter of the level between them is not in it. */
    private void addTotalBudgets(ResultSheet sheet, List<TrialEntry> linked, List<TrialEntry> used) {
        double capacityL = sheet.value(Quantity.VC);
        Budget ofFrc =
                sheet.budget(Quantity.FRC_PLETH).only(source -> linked.isEmpty() || source != Influence.FRC_TRIALS);
        for (Quantity total : List.of(Quantity.TLC, Quantity.RV)) {
            Quantity scattered = !linked.isEmpty() ? total : total == Quantity.TLC ? Quantity.IC : Quantity.ERV;
            Budget budget = ofFrc.plus(ofFlow(sheet.value(total) - frc.frcL()), 1);
            sheet.addBudget(total, budget.plus(ofTrials(used, scattered, capacityL), 1));
        }
        // RV is the mean TLC less the largest VC, which lowers it when the vital capacities differ.
        double apartL = linked.isEmpty() ? 0 : mean(linked, Quantity.RV) - sheet.value(Quantity.RV);
        sheet.addBudget(Quantity.RV, Budget.NONE.with(Influence.VC_TRIALS, Math.abs(apartL) / 4));
        sheet.propagateRatio(Quantity.RVTLC, Quantity.RV, Quantity.TLC);
        sheet.propagateRatio(Quantity.FRCTLC, Quantity.FRC_PLETH, Quantity.TLC);
        sheet.propagateRatio(Quantity.ICTLC, Quantity.IC, Quantity.TLC);
    }

    private Budget ofFlow(double volumeL) {
        return signals.uncertainties().ofFlow(volumeL).with(Influence.FLOW_ZERO, signals.zeroDoubtLs() * LIMB_S);
    }

    /** Their scatter, and what the level's mean shift has in excess of the level's own wandering. */
    private Budget ofTrials(List<TrialEntry> used, Quantity quantity, double capacityL) {
        double[] shiftsL = trials.considered(Phase.SVC).stream()
                .mapToDouble(trial -> trial.levelShiftL)
                .filter(Double::isFinite)
                .toArray();
        double shiftL = Math.abs(Arrays.stream(shiftsL).sum()) / shiftsL.length;
        double excessL = shiftL - LEVEL_WANDER * capacityL / Math.sqrt(shiftsL.length);
        double[] valuesL =
                used.stream().mapToDouble(trial -> trial.value(quantity)).toArray();
        return Budget.NONE
                .withScatter(Influence.VC_TRIALS, USUAL_SCATTER * capacityL, valuesL)
                .with(Influence.GAS_EXCHANGE, GAS_EXCHANGE * capacityL)
                .with(Influence.BASELINE, excessL > 0 ? excessL / Math.sqrt(3) : 0);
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
