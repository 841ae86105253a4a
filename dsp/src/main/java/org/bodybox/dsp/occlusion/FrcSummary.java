package org.bodybox.dsp.occlusion;

import java.util.List;
import java.util.Set;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.Grade;
import org.bodybox.dsp.result.Influence;
import org.bodybox.dsp.result.Quality;
import org.bodybox.dsp.result.ResultSheet;
import org.bodybox.dsp.result.TrialView;
import org.bodybox.dsp.signal.SignalChain;
import org.bodybox.dsp.signal.SortedValues;
import org.bodybox.dsp.signal.Uncertainties;
import org.bodybox.dsp.trial.TrialAnalysis;
import org.bodybox.dsp.trial.TrialEntry;
import org.bodybox.dsp.trial.TrialLog;

/** FRCpleth: the mean of the trials that agree, graded by their spread = (largest − smallest) / mean. */
public final class FrcSummary implements TrialAnalysis {
    private static final double CLOSE = 0.05;
    private static final double FAIR = 0.10;
    /** The standard deviation of trials that just earn grade A. */
    private static final double USUAL_SCATTER = 0.015;

    private final TrialLog trials;
    private final SignalChain signals;
    private final SortedValues acceptable = new SortedValues(TrialLog.CONSIDERED);
    private final SortedValues usable = new SortedValues(TrialLog.CONSIDERED);
    private Grade grade = Grade.F;
    private int count;
    private double meanL;
    private double lowestL;
    private double highestL;

    public FrcSummary(TrialLog trials, SignalChain signals) {
        this.trials = trials;
        this.signals = signals;
    }

    @Override
    public Phase kind() {
        return Phase.FRC;
    }

    @Override
    public Grade grade() {
        chooseTrials();
        return grade;
    }

    /** NaN without a trial that counts. */
    public double frcL() {
        chooseTrials();
        return meanL;
    }

    @Override
    public void summarize(ResultSheet sheet, boolean asked) {
        chooseTrials();
        sheet.put(Quantity.FRC_PLETH, meanL, grade, count);
        addBudget(sheet);
        if (count > 1) {
            sheet.put(Quantity.FRC_SPREAD, (highestL - lowestL) / meanL, count);
        }
        boolean measurable = signals.source().hasBox() && signals.source().hasMouth();
        if (count == 0 && ((asked && measurable) || trials.count(Phase.FRC) > 0)) {
            sheet.withhold(trials.whyNone(Phase.FRC, "closure for FRC"), Set.of(Quantity.FRC_PLETH));
        }
    }

    /** FRC = gas volume − dead space − volume above the level. The gas volume is box over mouth pressure. */
    private void addBudget(ResultSheet sheet) {
        Uncertainties given = signals.uncertainties();
        List<TrialEntry> closures = trials.considered(Phase.FRC);
        double vtgL = SortedValues.medianOf(
                closures.stream().filter(this::uses).toList(), trial -> trial.value(Quantity.VTG));
        double gasL = vtgL + signals.conditions().deadSpaceL();
        // Trials that were left out only for disagreeing still show how well one can be repeated.
        double[] valuesL = closures.stream()
                .filter(trial -> uses(trial) || trial.quality() == Quality.ACCEPTABLE)
                .mapToDouble(trial -> trial.value(Quantity.FRC_PLETH))
                .toArray();
        sheet.addBudget(
                Quantity.FRC_PLETH,
                given.ofCabin(gasL)
                        .plus(given.ofMouth(gasL), -1)
                        .plus(given.ofFlow(vtgL - meanL), -1)
                        .with(Influence.DEAD_SPACE, -given.deadSpaceL())
                        .withScatter(Influence.FRC_TRIALS, USUAL_SCATTER * meanL, valuesL));
    }

    private void chooseTrials() {
        trials.collect(Phase.FRC, Quality.ACCEPTABLE, Quantity.FRC_PLETH, acceptable);
        trials.collect(Phase.FRC, Quality.USABLE, Quantity.FRC_PLETH, usable);
        if (chooseWithin(CLOSE)) {
            grade = count >= 3 ? Grade.A : Grade.B;
        } else if (chooseWithin(FAIR)) {
            grade = Grade.C;
        } else if (choosePair()) {
            grade = Grade.D;
        } else {
            // No trials agree, so none can be preferred: take the mean of all.
            SortedValues all = acceptable.size() > 0 ? acceptable : usable;
            grade = all.size() == 0 ? Grade.F : all == acceptable ? Grade.E : Grade.U;
            choose(all, 0, all.size());
        }
    }

    /** Whether the result rests on this trial. */
    boolean uses(TrialView trial) {
        chooseTrials();
        double frcL = trial.value(Quantity.FRC_PLETH);
        boolean counts = trial.quality() == Quality.ACCEPTABLE
                || (trial.quality() == Quality.USABLE && (grade == Grade.D || grade == Grade.U));
        return counts && frcL >= lowestL && frcL <= highestL;
    }

    /** Chooses the largest group of acceptable trials within this spread, the closest if tied. False without two. */
    private boolean chooseWithin(double limit) {
        int best = 0;
        int bestCount = 1;
        double bestSpread = 0;
        for (int first = 0; first < acceptable.size(); first++) {
            double sumL = acceptable.get(first);
            for (int last = first + 1; last < acceptable.size(); last++) {
                sumL += acceptable.get(last);
                int n = last - first + 1;
                double spread = (acceptable.get(last) - acceptable.get(first)) * n / sumL;
                if (spread <= limit && (n > bestCount || (n == bestCount && spread < bestSpread))) {
                    best = first;
                    bestCount = n;
                    bestSpread = spread;
                }
            }
        }
        if (bestCount > 1) {
            choose(acceptable, best, bestCount);
        }
        return bestCount > 1;
    }

    /** The closest pair of one acceptable and one usable trial, if within 10%. */
    private boolean choosePair() {
        double best = Double.POSITIVE_INFINITY;
        for (int i = 0; i < acceptable.size(); i++) {
            for (int j = 0; j < usable.size(); j++) {
                double mean = (acceptable.get(i) + usable.get(j)) / 2;
                double spread = Math.abs(acceptable.get(i) - usable.get(j)) / mean;
                if (spread < best) {
                    best = spread;
                    count = 2;
                    meanL = mean;
                    lowestL = Math.min(acceptable.get(i), usable.get(j));
                    highestL = Math.max(acceptable.get(i), usable.get(j));
                }
            }
        }
        return best <= FAIR;
    }

    private void choose(SortedValues values, int first, int n) {
        count = n;
        meanL = values.mean(first, n);
        lowestL = n == 0 ? Double.NaN : values.get(first);
        highestL = n == 0 ? Double.NaN : values.get(first + n - 1);
    }
}
