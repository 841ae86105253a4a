package org.bodybox.dsp.occlusion;

import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.breath.BreathAnalysis;
import org.bodybox.dsp.breath.EndExpiratoryLevel;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.signal.FrameHistory;
import org.bodybox.dsp.signal.SignalChain;
import org.bodybox.dsp.trial.TrialEntry;
import org.bodybox.dsp.trial.TrialLog;
import org.jspecify.annotations.Nullable;

/**
 * Finds the start and end of a slow vital capacity, after each FRC closure and in the phase {@code svc}. It ends with
 * that phase, or in a file without phases when breathing is quiet again.
 */
public final class SvcDetector {
    /** The longest manoeuvre, which bounds the work for one. */
    private static final double LONGEST_S = 60;

    /** In usual tidal volumes: a breath that may be part of a vital capacity, and the least VC outside its phase. */
    private static final double DEEP = 1.8;

    private static final double LEAST_UNASKED = 2.5;

    /** With more quiet breaths than this since the closure, the manoeuvre is no longer linked to it. */
    private static final int LINKED_BREATHS = 3;

    private final SignalChain signals;
    private final FrameHistory history;
    private final BreathAnalysis breathing;
    private final TrialLog trials;
    private final SvcTrial svc;
    private boolean inPhase;
    private long from;
    private boolean asked;
    private boolean deep;
    private int quietBreaths;
    private @Nullable TrialEntry closure;

    // The state at the frame `from`.
    private double aboveL;
    private double driftLs;
    private double tidalVolumeL;
    private boolean steady;

    // The same at the start of the breath under way, in case that turns out to begin a manoeuvre.
    private long breathFrom;
    private double breathAboveL;
    private double breathDriftLs;
    private boolean breathSteady;

    // The last trial, kept until the breaths after it show whether the level has shifted.
    private @Nullable TrialEntry unchecked;
    private double expectedS;
    private double expectedL;
    private double expectedDriftLs;
    /** Of the trials that could be checked, how many more had a shifted level than a steady one. */
    private int shiftedLessSteady;

    public SvcDetector(SignalChain signals, BreathAnalysis breathing, TrialLog trials) {
        this.signals = signals;
        this.breathing = breathing;
        this.trials = trials;
        history = signals.history;
        svc = new SvcTrial(signals);
    }

    public void reset() {
        inPhase = false;
        from = -1;
        breathFrom = 0;
        breathAboveL = Double.NaN;
        breathDriftLs = 0;
        breathSteady = false;
        closure = null;
        unchecked = null;
        shiftedLessSteady = 0;
    }

    /** Takes the next frame; {@code breathEnded} if it completed a breath. */
    public void step(long frame, boolean breathEnded) {
        boolean marked = signals.source().hasPhases();
        Phase phase = history.phase(frame);
        boolean wasInPhase = inPhase;
        inPhase = phase == Phase.SVC;
        if (marked && inPhase && !wasInPhase && from < 0) {
            begin(frame, null, aboveLevelL(frame), breathing.level.driftLs(), breathing.level.steady());
        }
        if (breathEnded) {
            onBreath(frame, marked && inPhase);
        }
        if (from >= 0) {
            asked |= marked && inPhase;
            boolean over = marked && (phase == Phase.FVC || (wasInPhase && !inPhase));
            if (over || (frame - from) * history.stepS() > LONGEST_S) {
                end(frame);
            }
        }
    }

    /** Starts to watch after an FRC closure, {@code aboveL} above the end-expiratory level (NaN if unknown). */
    void followClosure(@Nullable TrialEntry trial, long opened, double aboveL) {
        begin(opened, trial, aboveL, breathing.level.driftLs(), breathing.level.steady());
    }

    /** The samples have ended. The last breath may be a manoeuvre that no next inspiration completed. */
    public void finish(long frame) {
        if (from < 0 && inPhase && (frame - breathFrom) * history.stepS() <= LONGEST_S) {
            begin(breathFrom, null, breathAboveL, breathDriftLs, breathSteady);
        }
        end(frame, true);
    }

    /** Judges the manoeuvre under way, if there is one, up to this frame. */
    void end(long frame) {
        end(frame, false);
    }

    private void end(long frame, boolean lastFrame) {
        unchecked = null;
        if (from < 0) {
            return;
        }
        // Until a closure has measured the flow offset, the level's drift is the best estimate of it.
        svc.read(from, frame, signals.conditioner.knowsOffset() ? 0 : driftLs);
        boolean found = svc.rangeL() > LEAST_UNASKED * tidalVolumeL
                || (inPhase && Double.isNaN(tidalVolumeL) && svc.rangeL() > 0.1);
        // The phase may begin just before the shutter closes. Less than a second of it is not an attempt.
        if (found || (asked && (frame - from) * history.stepS() > 1)) {
            TrialEntry trial = trials.begin(Phase.SVC, history.timeS((double) from), history.timeS((double) frame));
            trial.linkTo(closure);
            svc.measure(trial, trials.trace(), aboveL, tidalVolumeL);
            if (lastFrame && svc.stillExpiring()) {
                // The recording ended during the expiration, so the VC may be too small.
                trial.add(Reason.INCOMPLETE);
            }
            if (signals.source().hasPhases() && !asked && trial.has(Reason.INCOMPLETE)) {
                // Outside its phase, an incomplete vital capacity is only a sigh.
                from = -1;
                return;
            }
            trial.mark(Reason.LEVEL_UNSTABLE, !steady && !Double.isNaN(aboveL));
            // No breaths may follow to check this trial, so it is taken to be like the others until they do.
            trial.mark(Reason.BASELINE_SHIFT, !Double.isNaN(aboveL) && shiftedLessSteady > 0);
            trial.mark(Reason.SUBMAXIMAL, LungVolumes.isSubmaximal(trial, trials, signals.conditions()));
            trials.commit();
            LungVolumes.compareVitalCapacities(trials, signals.conditions());
            unchecked = Double.isNaN(aboveL) || !steady ? null : trial;
            expectedS = history.timeS((double) frame);
            expectedL = history.volumeL.at(frame - 1) - aboveL - svc.endL();
            expectedDriftLs = signals.conditioner.knowsOffset() ? 0 : driftLs;
        }
        from = -1;
    }

    private void onBreath(long frame, boolean inMarkedPhase) {
        boolean wasDeep = breathing.lastDepth() > DEEP;
        if (from < 0 && inPhase && wasDeep && (frame - breathFrom) * history.stepS() <= LONGEST_S) {
            begin(breathFrom, null, breathAboveL, breathDriftLs, breathSteady);
        }
        if (from >= 0) {
            deep |= wasDeep;
            quietBreaths = wasDeep ? 0 : quietBreaths + 1;

            boolean done = deep && quietBreaths >= 2 && (!inMarkedPhase || breathing.level.stable());
            boolean late = !deep && quietBreaths > LINKED_BREATHS;
            if (done || (late && !inMarkedPhase)) {
                end(frame);
            } else if (late) {
                begin(breathFrom, null, breathAboveL, breathDriftLs, breathSteady);
                quietBreaths = LINKED_BREATHS;
            }
        } else {
            checkBaseline();
        }
        breathFrom = (long) breathing.breathStart();
        breathAboveL = aboveLevelL(breathFrom);
        breathDriftLs = breathing.level.driftLs();
        breathSteady = breathing.level.steady();
    }

    /**
     * Flags the last trial if the level has shifted since. That shows a leak or flow error, which biases TLC and RV.
     */
    private void checkBaseline() {
        TrialEntry trial = unchecked;
        if (trial != null && breathing.level.stable()) {
            double shiftL = breathing.level.atL(expectedS) - expectedL;
            double nowS = history.timeS(breathing.breathStart());
            double laterL = breathing.level.atL(nowS) - expectedL - expectedDriftLs * (nowS - expectedS);
            // The level slopes while the subject returns to FRC, so it must be off both then and now.
            double limitL = Math.max(tidalVolumeL / 2, 0.08 * trial.value(Quantity.VC));
            trial.levelShiftL = Math.abs(shiftL) < Math.abs(laterL) ? shiftL : laterL;
            trials.revise(trial, Reason.BASELINE_SHIFT, Math.abs(trial.levelShiftL) > limitL);
            shiftedLessSteady += trial.has(Reason.BASELINE_SHIFT) ? 1 : -1;
            unchecked = null;
        }
    }

    private void begin(long frame, @Nullable TrialEntry closure, double aboveL, double driftLs, boolean steady) {
        from = frame;
        this.closure = closure;
        this.aboveL = aboveL;
        this.driftLs = driftLs;
        this.steady = steady;
        tidalVolumeL = breathing.usual.tidalVolumeL();
        asked = false;
        deep = false;
        quietBreaths = 0;
    }

    private double aboveLevelL(long frame) {
        EndExpiratoryLevel level = breathing.level;
        return level.breaths() == 0 ? Double.NaN : history.volumeL.at(frame) - level.atL(history.timeS((double) frame));
    }
}
