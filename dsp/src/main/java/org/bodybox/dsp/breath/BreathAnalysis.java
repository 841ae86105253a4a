package org.bodybox.dsp.breath;

import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.result.AnalysisListener;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.signal.FrameHistory;
import org.bodybox.dsp.signal.SignalChain;
import org.bodybox.dsp.trial.TrialEntry;

/** Finds, measures and judges each breath, and keeps the usual breath and the end-expiratory level up to date. */
public final class BreathAnalysis {
    /** A longer breath is listed but not measured, which bounds the work for one. */
    private static final double LONGEST_S = 20;

    /** 150 a minute: faster than a newborn breathes. */
    private static final double SHORTEST_S = 0.4;

    private static final double SHORTEST_LIMB_S = 0.1;

    /** After a longer gap the volume signal may have shifted, so the end-expiratory level is forgotten. */
    private static final double BRIDGED_S = 0.05;

    // Depths in usual tidal volumes. A sigh is left out of the level; after a deep breath the level starts afresh.
    private static final double SIGH = 1.8;
    private static final double DEEP = 3;

    public final UsualBreath usual = new UsualBreath();
    public final EndExpiratoryLevel level = new EndExpiratoryLevel();
    public final LiveShiftVolume liveShift = new LiveShiftVolume();
    public final BreathSets sets;

    final BreathLog log = new BreathLog();

    private final SignalChain signals;
    private final FrameHistory history;
    private final AnalysisListener listener;
    private final BreathDetector detector;
    private final ResistanceLoop spareLoop = new ResistanceLoop();
    private int faults;
    private double frcL;
    private int lostFrames;
    private double start;
    private double startL;
    private double turn;
    private double turnL;
    private Phase phase = Phase.IDLE;
    private int set;
    private double depth;

    public BreathAnalysis(SignalChain signals, AnalysisListener listener) {
        this.signals = signals;
        this.listener = listener;
        history = signals.history;
        detector = new BreathDetector(history, signals.flowNoise);
        sets = new BreathSets(log);
    }

    public void reset() {
        detector.reset(signals.conditions());
        usual.reset(signals.conditions());
        liveShift.reset(signals.source().rateHz());
        level.reset();
        log.clear();
        sets.reset();
        int ofCabin = SampleFlags.BOX_CLIPPED | SampleFlags.DOOR_OPEN | SampleFlags.VENT_OPEN | SampleFlags.PUMP_ON;
        faults = TrialEntry.FLOW_FAULTS | (signals.source().hasBox() ? ofCabin : 0);
        frcL = signals.conditions().frcEstimateL();
        lostFrames = 0;
        start = -1;
        depth = 0;
    }

    /** Takes the next frame, and tells whether it completed a breath. */
    public boolean step(long frame) {
        int flags = history.flags(frame);
        int running = sets.follow(SampleFlags.phase(flags));
        lostFrames = SampleFlags.has(flags, SampleFlags.GAP | SampleFlags.FLOW_CLIPPED) ? lostFrames + 1 : 0;
        if (lostFrames * history.stepS() > BRIDGED_S) {
            level.clear();
        }
        BreathDetector.Event event = detector.step(frame);
        if (event == BreathDetector.Event.NONE) {
            return false;
        }
        double at = detector.turn();
        double atL = history.volumeL.between(Math.max(0, at));
        if (event == BreathDetector.Event.EXPIRATION) {
            turn = at;
            turnL = atL;
            // A phase often changes as a breath begins, so the middle of the breath decides where it belongs.
            phase = SampleFlags.phase(flags);
            set = running;
            return false;
        }
        boolean complete = start >= 0;
        if (complete) {
            complete(at, atL);
        } else if (at >= 0) {
            level.add(history.timeS(at), atL, Double.NaN);
        }
        start = at;
        startL = atL;
        return complete;
    }

    /** Later breaths are corrected for the apparatus with this FRC; NaN goes back to the estimate. */
    public void useFrc(double measuredL) {
        frcL = Double.isNaN(measuredL) ? signals.conditions().frcEstimateL() : measuredL;
    }

    public int count() {
        return log.size();
    }

    /** The frame at which the breath under way began; negative before the first. */
    public double breathStart() {
        return start;
    }

    /** The larger limb of the last complete breath, in usual tidal volumes. */
    public double lastDepth() {
        return depth;
    }

    /** The peak flow of the subject's smaller breaths; 0 until one is known. */
    public double usualPeakLs() {
        return detector.usualPeakLs();
    }

    private void complete(double end, double endL) {
        BreathEntry breath = log.append();
        breath.begin(history.timeS(start), history.timeS(end), phase, set);
        breath.putTiming(turnL - startL, turnL - endL, (turn - start) * history.stepS());
        depth = Math.max(turnL - startL, turnL - endL) / usual.tidalVolumeL();
        inspect(breath, end);
        if (phase == Phase.TIDAL) {
            sets.count(breath);
        }
        if (breath.undistorted) {
            measure(breath, end);
        }
        followLevel(breath, endL);
        listener.onBreath(breath);
    }

    private void inspect(BreathEntry breath, double end) {
        double totalS = breath.endS() - breath.startS();
        int margin = history.frames(ResistanceLoop.ZERO_WINDOW_S);
        long from = (long) Math.max(start, end - history.frames(LONGEST_S));
        int flags = history.flags(from - margin, (long) end + margin + 1);
        breath.addFlagged(flags & faults);
        breath.mark(Reason.OCCLUDED, SampleFlags.has(flags, SampleFlags.SHUTTER_CLOSED));
        double shorterLimbS = Math.min(breath.value(Quantity.TI), breath.value(Quantity.TE));
        if (totalS > LONGEST_S
                || totalS < SHORTEST_S
                || !(shorterLimbS >= SHORTEST_LIMB_S)
                || !(breath.value(Quantity.VT) > 0)) {
            breath.mark(Reason.NOT_BREATHING, breath.accepted());
        } else if (breath.accepted()) {
            BreathArtefacts.mark(signals, breath, (long) start, (long) turn, (long) end);
        }
        breath.undistorted = breath.accepted();
    }

    private void measure(BreathEntry breath, double end) {
        ResistanceLoop loop = phase == Phase.TIDAL ? log.appendLoop() : spareLoop;
        loop.read(history, start, turn, end);
        loop.offsetLs = signals.conditioner.offsetLs();
        if (signals.source().hasBox()) {
            if (!(depth > DEEP) && !isManoeuvre()) {
                usual.addLoop(loop);
            }
            breath.measure(loop, usual.thermalGain(), signals.conditions());
            breath.correctForApparatus(signals.conditions(), frcL);
            liveShift.anchor(history, start, end, usual.thermalGain());
        }
        if (phase == Phase.TIDAL) {
            sets.judgeLatest(usual.thermalGain());
        } else {
            sets.judgeInOtherPhase(breath, loop);
        }
    }

    private void followLevel(BreathEntry breath, double endL) {
        boolean hurried = breath.endS() - breath.startS() < usual.durationS() / 2;
        if (!breath.has(Reason.NOT_BREATHING) && !isManoeuvre()) {
            usual.addBreath(breath);
        }
        // During a very long breath the subject may have left the mouthpiece.
        if (isManoeuvre() || depth > DEEP || breath.endS() - breath.startS() > LONGEST_S) {
            level.clear();
        } else if (depth > SIGH || hurried || breath.has(Reason.COUGH) || breath.has(Reason.NOT_BREATHING)) {
            level.unsettle();
        } else {
            level.add(breath.endS(), endL, usual.tidalVolumeL());
        }
    }

    /** Whether the breath is a vital capacity or a blow. Their phases also hold quiet breaths, so depth decides. */
    private boolean isManoeuvre() {
        return (phase == Phase.SVC || phase == Phase.FVC) && depth > SIGH;
    }
}
