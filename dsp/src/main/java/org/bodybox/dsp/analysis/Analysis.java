package org.bodybox.dsp.analysis;

import java.util.Map;
import java.util.TreeMap;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.SensorSample;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.Source;
import org.bodybox.dsp.breath.BreathAnalysis;
import org.bodybox.dsp.breath.RefinedBreaths;
import org.bodybox.dsp.breath.TidalSummary;
import org.bodybox.dsp.gas.WashoutAnalysis;
import org.bodybox.dsp.result.AnalysisListener;
import org.bodybox.dsp.result.AnalysisProgress;
import org.bodybox.dsp.result.Curves;
import org.bodybox.dsp.result.Findings;
import org.bodybox.dsp.result.GasCurve;
import org.bodybox.dsp.result.Grade;
import org.bodybox.dsp.result.Quality;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.result.ResultSheet;
import org.bodybox.dsp.result.WashoutProgress;
import org.bodybox.dsp.signal.Sample;
import org.bodybox.dsp.signal.SignalChain;
import org.bodybox.dsp.trial.TrialAnalysis;
import org.bodybox.dsp.trial.TrialLog;

/**
 * Turns samples into results, for a live examination and a file alike. Use it from one thread. Feeding it allocates
 * nothing and takes a bounded time for each sample; {@link #findings} and {@link #curves} allocate.
 */
public final class Analysis implements AnalysisProgress {
    private final AnalysisListener listener;
    private final SignalChain signals = new SignalChain();
    private final TrialLog trials;
    private final FrameStages frames;
    private final BreathAnalysis breathing;
    private final WashoutAnalysis washout;
    private final TrialAnalysis[] tests;
    private Settings settings;

    /** Throws a {@link SettingException} if the rate is out of range or the settings contradict each other. */
    public Analysis(Source source, Settings settings, AnalysisListener listener) {
        this.listener = listener;
        this.settings = settings;
        trials = new TrialLog(listener);
        frames = new FrameStages(signals, trials, listener);
        breathing = frames.breathing;
        washout = new WashoutAnalysis(signals, trials, listener);
        tests = TrialAnalyses.create(signals, trials, frames.frc, washout);
        reset(source, settings);
    }

    /** Starts the next examination in the same buffers. The next sample is at time 0. */
    public void reset(Source source, Settings settings) {
        signals.reset(source, settings);
        this.settings = settings;
        trials.clear();
        frames.reset();
        for (TrialAnalysis test : tests) {
            test.reset(source, settings);
        }
    }

    /** Takes the next calibrated sample, with any optional channels. */
    public void accept(SensorSample calibrated) {
        signals.sample.newest = calibrated;
        accept(
                calibrated.get(Channel.FLOW),
                calibrated.get(Channel.BOX),
                calibrated.get(Channel.MOUTH),
                calibrated.flags);
    }

    /**
     * Takes the next sample: calibrated, but not yet aligned or BTPS. A channel that the source lacks is ignored.
     *
     * @param boxMl by the calibration of the empty cabin
     * @param flags see {@link SampleFlags}; a value that is not finite counts as a gap
     */
    public void accept(double flowLs, double boxMl, double mouthKpa, int flags) {
        if (!signals.accept(flowLs, boxMl, mouthKpa, flags)) {
            return;
        }
        Sample sample = signals.sample;
        frames.catchUp();
        for (TrialAnalysis test : tests) {
            test.accept(sample);
        }
        double shiftMl = breathing.liveShift.next(sample);
        double levelL = breathing.level.atL(sample.timeS);
        listener.onSample(sample.timeS, sample.flowLs, sample.volumeL, shiftMl, sample.mouthKpa, levelL, sample.flags);
    }

    /** The samples have ended: judges any manoeuvre that is still under way. */
    public void finish() {
        frames.finish();
        for (TrialAnalysis test : tests) {
            test.finish();
        }
    }

    /** Excludes a trial from the results or includes it again, at any time. Returns false if there is no such trial. */
    public boolean exclude(int trialIndex, boolean excluded) {
        if (trialIndex < 0 || trialIndex >= trials.size()) {
            return false;
        }
        trials.revise(trials.get(trialIndex), Reason.EXCLUDED, excluded);

        breathing.useFrc(frames.frc.frcL());
        for (TrialAnalysis test : tests) {
            test.review();
        }
        return true;
    }

    /** The results of the samples so far. Asking does not change what follows. */
    public Findings findings() {
        Source source = signals.source();
        ResultSheet sheet = new ResultSheet();
        RefinedBreaths breaths = refinedBreaths();
        TidalSummary tidal = new TidalSummary(
                breaths, signals, source.hasPhases() ? Double.POSITIVE_INFINITY : frames.closures.firstLongS());

        if (frames.saw(Phase.TIDAL)) {
            tidal.write(sheet);
        } else if (!frames.sawAnyTest()) {
            sheet.warn("No sample belongs to a phase of the examination, so nothing was measured");
        }

        for (TrialAnalysis test : tests) {
            test.summarize(sheet, frames.saw(test.kind()));
        }
        SensorChecks checks = new SensorChecks(signals, trials, settings);
        tidal.addBudgets(sheet, checks.doubts());
        CombinedResults.derive(sheet);
        if (signals.mouthLine.supported() && breathing.usual.boxSign() >= 0) {
            CombinedResults.withholdPressures(sheet);
        } else {
            checks.warn(sheet);
            CombinedResults.checkSigns(sheet, signals.mouthLine.sign(), breathing.usual.boxSign());
        }
        if (frames.saw(Phase.TIDAL) || frames.saw(Phase.FRC) || frames.saw(Phase.P01)) {
            CombinedResults.listMissingChannels(sheet, source);
        }
        CombinedResults.listDefaults(sheet, settings, trials.count(Phase.FRC) > 0);
        if (trials.firstConsidered() > 0) {
            sheet.warn("The results rest on the last " + TrialLog.CONSIDERED + " of " + trials.size() + " trials");
        }
        return sheet.toFindings(breaths.all(), trials.toTrials(), tidal.sets(), tidal.overRead(sheet));
    }

    public Curves curves() {
        Map<Integer, GasCurve> gases = new TreeMap<>();
        for (TrialAnalysis test : tests) {
            test.draw(gases);
        }
        return new Curves(refinedBreaths().toCurves(), trials.toCurves(), frames.spirogram.toPoints(), gases);
    }

    private RefinedBreaths refinedBreaths() {
        return new RefinedBreaths(breathing, signals, frames.frc.frcL());
    }

    @Override
    public int breaths() {
        return breathing.count();
    }

    @Override
    public int breathsInSet() {
        return breathing.sets.breathsInLatest();
    }

    @Override
    public int acceptedInSet() {
        return breathing.sets.acceptedInLatest();
    }

    @Override
    public int acceptableSets() {
        return breathing.sets.acceptable();
    }

    @Override
    public double tidalVolumeL() {
        return breathing.usual.tidalVolumeL();
    }

    @Override
    public boolean levelStable() {
        return breathing.level.stable();
    }

    @Override
    public int trials(Phase kind) {
        return trials.count(kind);
    }

    @Override
    public int acceptableTrials(Phase kind) {
        return trials.count(kind, Quality.ACCEPTABLE);
    }

    @Override
    public WashoutProgress washout() {
        return washout;
    }

    @Override
    public Grade grade(Phase kind) {
        for (TrialAnalysis test : tests) {
            if (test.kind() == kind) {
                return test.grade();
            }
        }
        return Grade.F;
    }
}
