package org.bodybox.dsp.breath;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.result.Breath;
import org.bodybox.dsp.result.Budget;
import org.bodybox.dsp.result.Influence;
import org.bodybox.dsp.result.ResultSheet;
import org.bodybox.dsp.signal.Conditions;
import org.bodybox.dsp.signal.SignalChain;
import org.bodybox.dsp.signal.SortedValues;
import org.bodybox.dsp.signal.Uncertainties;

/**
 * The uncertainty of the results of quiet breathing. For each source, the subject's own loops are spoiled by that error
 * and measured again, with the thermal gain fitted anew.
 */
public final class BreathBudgets {
    /** So many loops give a sensitivity to within a few per cent. */
    private static final int LOOPS = 5;
    /** A gain is changed by this fraction to find the sensitivity to it. */
    private static final double STEP = 0.01;

    private static final double FIXED_GAIN = 0.002;
    /** The part of an estimated FRC that is uncertain: it takes no account of disease. */
    private static final double FRC_ESTIMATE = 0.35;

    private static final double FRC_GIVEN = 0.15;

    /** Standard uncertainties that depend on what the signals show. */
    public record Doubts(double boxDelayS, double flowDelayS, double leakPerS) {}

    private final RefinedBreaths refined;
    private final SignalChain signals;
    private final Conditions conditions;
    private final ResultSheet sheet;
    private final List<Breath> reported;
    private final List<Kept> kept = new ArrayList<>();

    private record Kept(BreathEntry breath, ResistanceLoop loop, LoopErrors errors) {}

    BreathBudgets(RefinedBreaths refined, SignalChain signals, List<Breath> reported, ResultSheet sheet) {
        this.refined = refined;
        this.signals = signals;
        this.reported = reported;
        this.sheet = sheet;
        conditions = signals.conditions();
        for (Breath breath : refined.latestWithLoops(reported, LOOPS)) {
            ResistanceLoop loop = refined.loop(breath);
            kept.add(new Kept(refined.entry(breath), loop, new LoopErrors(loop, refined.gain(), conditions)));
        }
    }

    void write(Doubts doubts) {
        Uncertainties given = signals.uncertainties();
        for (Quantity quantity : Quantity.PER_BREATH) {
            double[] values = reported.stream()
                    .mapToDouble(breath -> breath.value(quantity))
                    .toArray();
            sheet.addBudget(quantity, Budget.NONE.withMedianScatter(Influence.BREATHS, values));
        }
        addTiming();
        add(given.ofFlow(1 / STEP), changes((loop, errors) -> loop.scaled(1 + STEP, 1), 0, 0));
        add(
                Influence.FLOW_ZERO,
                changes((loop, errors) -> loop.withOffset(loop.offsetLs + zeroLs(), conditions), 0, 0));
        if (!sheet.has(Quantity.SREFF_GROSS)) {
            return;
        }
        add(given.ofCabin(1 / STEP), changes((loop, errors) -> loop.scaled(1, 1 + STEP), 0, 0));
        add(Influence.LEAK, changes((loop, errors) -> loop.plus(errors.ofLeak(doubts.leakPerS())), 0, 0));
        add(Influence.BOX_DELAY, changes((loop, errors) -> loop.plus(errors.ofLead(doubts.boxDelayS())), 0, 0));
        add(Influence.FLOW_DELAY, changes((loop, errors) -> loop.plus(errors.ofLead(-doubts.flowDelayS())), 0, 0));
        double lagS = given.thermalTauS();
        add(Influence.THERMAL_LAG, changes((loop, errors) -> loop.plus(errors.ofLag(lagS, lagS)), 0, 0));
        double apartS = given.thermalAsymmetryS();
        add(Influence.THERMAL_ASYMMETRY, changes((loop, errors) -> loop.plus(errors.ofLag(apartS, -apartS)), 0, 0));
        addThermalGain();
        addApparatus(given);
    }

    /** A start is found to within a frame, and the same way in every breath. */
    private void addTiming() {
        double startS = signals.history.stepS() / 2;
        double inS = sheet.value(Quantity.TI);
        for (Quantity quantity : List.of(Quantity.TI, Quantity.TE, Quantity.BF, Quantity.VTTI, Quantity.TITTOT)) {
            double overS = quantity == Quantity.TE ? -sheet.value(quantity) : quantity == Quantity.BF ? 60 : inS;
            sheet.addBudget(quantity, Budget.NONE.with(Influence.TIMING, sheet.value(quantity) * startS / overS));
        }
    }

    /** Until a closure has shown the zero, half of the breaths' imbalance is put down to it. */
    private double zeroLs() {
        double imbalanceLs = Math.abs(refined.imbalance()) * sheet.value(Quantity.MV) / 60;
        double usualLs = signals.zeroDoubtLs();
        return imbalanceLs / 2 > usualLs && !signals.conditioner.knowsOffset() ? imbalanceLs / 2 : usualLs;
    }

    private void addThermalGain() {
        Budget ofGain = Double.isNaN(conditions.thermalGain())
                ? Budget.NONE.withMedianScatter(Influence.THERMAL_GAIN, refined.closingGains())
                : Budget.NONE.with(Influence.THERMAL_GAIN, FIXED_GAIN);
        sheet.addBudget(Quantity.THERMAL_GAIN, ofGain);
        add(Budget.NONE.plus(ofGain, 1 / FIXED_GAIN), changes((loop, errors) -> loop, FIXED_GAIN, 0));
    }

    /** The apparatus term is R · (FRC + VT/2 + dead space), so each source acts like some litres more of FRC. */
    private void addApparatus(Uncertainties given) {
        double frcL = refined.frcL();
        double halfBreathL = sheet.value(Quantity.VT) / 2;
        Budget litres = (sheet.has(Quantity.FRC_PLETH)
                        ? sheet.budget(Quantity.FRC_PLETH)
                        : Budget.NONE.with(
                                Influence.FRC_ESTIMATE,
                                (given.settings().has(Setting.FRC_ESTIMATE_L) ? FRC_GIVEN : FRC_ESTIMATE) * frcL))
                .with(Influence.APPARATUS, given.apparatus() * (frcL + halfBreathL + conditions.deadSpaceL()))
                .with(Influence.DEAD_SPACE, given.deadSpaceL());
        add(Budget.NONE.plus(litres, 1 / STEP), changes((loop, errors) -> loop, 0, STEP));
        // sR05 is read near FRC, and corrected for the apparatus at mid-breath.
        sheet.addBudget(
                Quantity.SR05, Budget.NONE.with(Influence.APPARATUS, -conditions.apparatusKpaSL() * halfBreathL / 2));
    }

    private void add(Influence source, Map<Quantity, Double> changes) {
        add(Budget.NONE.with(source, 1), changes);
    }

    /** {@code steps} is the budget of an input, counted in the steps that caused these changes. */
    private void add(Budget steps, Map<Quantity, Double> changes) {
        changes.forEach((quantity, change) -> sheet.addBudget(quantity, steps, change));
    }

    /** The median change of each value when every loop is spoiled, and the thermal gain and FRC are larger by so much. */
    private Map<Quantity, Double> changes(
            BiFunction<ResistanceLoop, LoopErrors, ResistanceLoop> spoil, double moreGain, double moreFrcL) {
        record Pair<T>(Kept was, T now) {}
        List<Pair<ResistanceLoop>> loops = kept.stream()
                .map(each -> new Pair<>(each, spoil.apply(each.loop(), each.errors())))
                .toList();
        double refit = Double.isNaN(conditions.thermalGain())
                ? SortedValues.medianOf(
                        loops,
                        pair -> pair.now().closingGain() - pair.was().loop().closingGain())
                : 0;
        List<Pair<BreathEntry>> breaths = new ArrayList<>();
        for (Pair<ResistanceLoop> pair : loops) {
            BreathEntry breath = pair.was().breath().copy();
            breath.retime(pair.was().loop(), pair.now());
            refined.measure(breath, pair.now(), refined.gain() + refit + moreGain, refined.frcL() + moreFrcL);
            breaths.add(new Pair<>(pair.was(), breath));
        }
        Map<Quantity, Double> changes = new EnumMap<>(Quantity.class);
        SortedValues sorted = new SortedValues(LOOPS);
        for (Quantity quantity : Quantity.PER_BREATH) {
            sorted.clear();
            for (int i = 0; i < breaths.size(); i++) {
                sorted.add(breaths.get(i).now().value(quantity)
                        - kept.get(i).breath().value(quantity));
            }
            double change = sorted.median();
            // Rounding alone would give every value a share of every source.
            changes.put(quantity, Math.abs(change) > 1e-6 * Math.abs(sheet.value(quantity)) ? change : 0);
        }
        changes.put(Quantity.THERMAL_GAIN, refit);
        return changes;
    }
}
