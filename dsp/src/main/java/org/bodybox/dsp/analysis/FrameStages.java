package org.bodybox.dsp.analysis;

import org.bodybox.dsp.Phase;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.breath.BreathAnalysis;
import org.bodybox.dsp.occlusion.ClosureAnalysis;
import org.bodybox.dsp.occlusion.ClosureFinder;
import org.bodybox.dsp.occlusion.FrcSummary;
import org.bodybox.dsp.occlusion.SvcDetector;
import org.bodybox.dsp.result.AnalysisListener;
import org.bodybox.dsp.signal.CurveBuffer;
import org.bodybox.dsp.signal.FrameHistory;
import org.bodybox.dsp.signal.SignalChain;
import org.bodybox.dsp.trial.TrialLog;

/** Passes each frame of the {@link FrameHistory} to the analyses of breaths, closures and slow vital capacities. */
final class FrameStages {
    private static final int SPIROGRAM_POINTS = 16_384;

    final BreathAnalysis breathing;
    final FrcSummary frc;
    final ClosureAnalysis closures;
    final CurveBuffer spirogram = new CurveBuffer(SPIROGRAM_POINTS);

    private final SignalChain signals;
    private final FrameHistory history;
    private final ClosureFinder finder;
    private final SvcDetector svcDetector;
    /** How many frames the closure finder runs ahead of the others; 0 where the file marks its closures. */
    private int lead;

    private long seen;
    private long next;
    private int phasesSeen;

    FrameStages(SignalChain signals, TrialLog trials, AnalysisListener listener) {
        this.signals = signals;
        history = signals.history;
        breathing = new BreathAnalysis(signals, listener);
        frc = new FrcSummary(trials, signals);
        finder = new ClosureFinder(signals, breathing);
        svcDetector = new SvcDetector(signals, breathing, trials);
        closures = new ClosureAnalysis(signals, breathing, trials, svcDetector);
    }

    void reset() {
        breathing.reset();
        finder.reset();
        svcDetector.reset();
        closures.reset();
        spirogram.clear();
        lead = signals.source().hasMouth() && !signals.source().hasShutter() ? history.frames(ClosureFinder.LEAD_S) : 0;
        seen = 0;
        next = 0;
        phasesSeen = 0;
    }

    /** Passes on the frame that the last sample completed, if it completed one. */
    void catchUp() {
        if (seen < history.count()) {
            if (lead > 0) {
                finder.step(seen);
            }
            if (++seen - next > lead) {
                step(next++);
            }
        }
    }

    void finish() {
        while (next < seen) {
            step(next++);
        }
        closures.finish();
        svcDetector.finish(next);
    }

    boolean saw(Phase phase) {
        return (phasesSeen & (1 << phase.number())) != 0;
    }

    boolean sawAnyTest() {
        return (phasesSeen & ~(1 << Phase.IDLE.number())) != 0;
    }

    private void step(long frame) {
        int flags = history.flags(frame);
        phasesSeen |= 1 << SampleFlags.phase(flags).number();
        double flowLs = history.flowLs.at(frame);
        double mouthKpa = history.mouthKpa.at(frame);
        int unfit = SampleFlags.SHUTTER_CLOSED | SampleFlags.SHUTTER_DRIVEN | SampleFlags.GAP;
        boolean breathEnded = breathing.step(frame);
        if (closures.step(frame)) {
            breathing.useFrc(frc.frcL());
        }
        boolean open = signals.source().hasMouth() && !SampleFlags.has(flags, unfit) && !closures.justOpened(frame);
        signals.skew.step(frame, open && SampleFlags.phase(flags) == Phase.TIDAL);
        if (open) {
            signals.mouthLine.add(flowLs, mouthKpa, breathing.usualPeakLs());
        }
        svcDetector.step(frame, breathEnded);
        if (sawAnyTest()) {
            spirogram.add(history.timeS((double) frame), flowLs, history.volumeL.at(frame), 0, mouthKpa);
        }
    }
}
