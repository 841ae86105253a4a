package org.bodybox.dsp.analysis;

import org.bodybox.dsp.forced.Spirometer;
import org.bodybox.dsp.trial.SampleStage;
import org.bodybox.dsp.trial.TrialLog;

/** The list of the analyses that see every sample. */
final class SampleStages {
    private SampleStages() {}

    static SampleStage[] create(TrialLog trials) {
        return new SampleStage[] {new Spirometer(trials)};
    }
}
