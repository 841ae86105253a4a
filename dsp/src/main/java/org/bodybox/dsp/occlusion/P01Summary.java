package org.bodybox.dsp.occlusion;

import java.util.Set;
import org.bodybox.dsp.result.Grade;
import org.bodybox.dsp.result.Quality;
import org.bodybox.dsp.result.Quantity;
import org.bodybox.dsp.result.ResultSheet;
import org.bodybox.dsp.result.TrialKind;
import org.bodybox.dsp.signal.SortedValues;
import org.bodybox.dsp.trial.TrialLog;

/** The result of the P0.1 trials. */
public final class P01Summary {
    private static final int LEAST_TRIALS = 5;

    private P01Summary() {}

    public static Grade grade(TrialLog trials) {
        return trials.count(TrialKind.P01, Quality.ACCEPTABLE) >= LEAST_TRIALS ? Grade.A : Grade.F;
    }

    public static void write(TrialLog trials, ResultSheet sheet, boolean asked) {
        SortedValues values =
                trials.collect(TrialKind.P01, Quality.ACCEPTABLE, Quantity.P01, new SortedValues(TrialLog.CONSIDERED));
        if (values.size() >= LEAST_TRIALS) {
            sheet.put(Quantity.P01, values.median(), values.size());
        } else if (values.size() > 0) {
            sheet.withhold(
                    "Only " + values.size() + " of " + trials.count(TrialKind.P01)
                            + " closures for P0.1 could be accepted and " + LEAST_TRIALS
                            + " are needed: repeat the phase",
                    Set.of(Quantity.P01));
        } else if (asked || trials.count(TrialKind.P01) > 0) {
            sheet.withhold(trials.whyNone(TrialKind.P01, "closure for P0.1"), Set.of(Quantity.P01));
        }
    }
}
