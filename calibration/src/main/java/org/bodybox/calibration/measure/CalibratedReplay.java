package org.bodybox.calibration.measure;

import org.bodybox.calibration.RawSignals;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.Source;
import org.bodybox.dsp.analysis.Analysis;
import org.bodybox.dsp.result.AnalysisListener;
import org.bodybox.dsp.result.Findings;

/** Puts calibrated signals through the examination's own analysis, so that a routine checks what subjects get. */
final class CalibratedReplay {
    private final Analysis analysis =
            new Analysis(Source.cabin(Source.MIN_RATE_HZ), Settings.NONE, AnalysisListener.NONE);

    /** As a file with no phases: all breathing is quiet breathing, and a long closure is an FRC trial. */
    Findings of(RawSignals signals, Settings settings) {
        boolean hasMouth = signals.mouth().length > 0;
        boolean hasShutter = signals.count(SampleFlags.SHUTTER_CLOSED) > 0;
        analysis.reset(new Source(signals.rateHz(), true, hasMouth, hasShutter, false), settings);
        for (int i = 0; i < signals.size(); i++) {
            int flags = signals.flags()[i];
            analysis.accept(
                    signals.flow()[i],
                    signals.box()[i],
                    hasMouth ? signals.mouth()[i] : 0,
                    flags - SampleFlags.of(SampleFlags.phase(flags)) + SampleFlags.of(Phase.TIDAL));
        }
        analysis.finish();
        return analysis.findings();
    }
}
