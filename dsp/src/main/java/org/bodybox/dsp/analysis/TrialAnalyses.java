package org.bodybox.dsp.analysis;

import org.bodybox.dsp.forced.Spirometer;
import org.bodybox.dsp.gas.TransferAnalysis;
import org.bodybox.dsp.gas.WashoutAnalysis;
import org.bodybox.dsp.occlusion.FrcSummary;
import org.bodybox.dsp.occlusion.LungVolumes;
import org.bodybox.dsp.occlusion.P01Summary;
import org.bodybox.dsp.signal.SignalChain;
import org.bodybox.dsp.trial.TrialAnalysis;
import org.bodybox.dsp.trial.TrialLog;

/** The analysis of each kind of test that is made of trials. A later one may use the results of an earlier one. */
final class TrialAnalyses {
    private TrialAnalyses() {}

    static TrialAnalysis[] create(SignalChain signals, TrialLog trials, FrcSummary frc, WashoutAnalysis washout) {
        return new TrialAnalysis[] {
            frc,
            new LungVolumes(trials, signals, frc),
            new P01Summary(trials, signals),
            new Spirometer(trials, signals),
            new TransferAnalysis(signals, trials),
            washout
        };
    }
}
