package org.bodybox.dsp.occlusion;

import java.util.Set;
import java.util.stream.IntStream;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.Grade;
import org.bodybox.dsp.result.Influence;
import org.bodybox.dsp.result.Quality;
import org.bodybox.dsp.result.ResultSheet;
import org.bodybox.dsp.signal.SignalChain;
import org.bodybox.dsp.signal.SortedValues;
import org.bodybox.dsp.trial.TrialAnalysis;
import org.bodybox.dsp.trial.TrialLog;

/** The result of the P0.1 trials. */
public final class P01Summary implements TrialAnalysis {
    private static final int LEAST_TRIALS = 5;

    private final TrialLog trials;
    private final SignalChain signals;

    public P01Summary(TrialLog trials, SignalChain signals) {
        this.trials = trials;
        this.signals = signals;
    }

    @Override
    public Phase kind() {
        return Phase.P01;
    }

    @Override
    public Grade grade() {
        return trials.count(Phase.P01, Quality.ACCEPTABLE) >= LEAST_TRIALS ? Grade.A : Grade.F;
    }

    @Override
    public void summarize(ResultSheet sheet, boolean asked) {
        SortedValues values =
                trials.collect(Phase.P01, Quality.ACCEPTABLE, Quantity.P01, new SortedValues(TrialLog.CONSIDERED));
        if (values.size() >= LEAST_TRIALS) {
            sheet.put(Quantity.P01, values.median(), values.size());
            double meanKpa = values.mean(0, values.size());
            double squares = IntStream.range(0, values.size())
                    .mapToDouble(i -> values.get(i) - meanKpa)
                    .map(x -> x * x)
                    .sum();
            // The fitted curve times the 0.1 s to about a tenth of a frame.
            sheet.addBudget(
                    Quantity.P01,
                    signals.uncertainties()
                            .ofMouth(values.median())
                            .with(Influence.P01_TRIALS, Math.sqrt(squares / (values.size() - 1) / values.size()))
                            .with(Influence.TIMING, values.median() * signals.history.stepS() / 10 / 0.1));
        } else if (values.size() > 0) {
            sheet.withhold(
                    "Only " + values.size() + " of " + trials.count(Phase.P01)
                            + " closures for P0.1 could be accepted and " + LEAST_TRIALS
                            + " are needed: repeat the phase",
                    Set.of(Quantity.P01));
        } else if ((asked && signals.source().hasMouth()) || trials.count(Phase.P01) > 0) {
            sheet.withhold(trials.whyNone(Phase.P01, "closure for P0.1"), Set.of(Quantity.P01));
        }
    }
}
