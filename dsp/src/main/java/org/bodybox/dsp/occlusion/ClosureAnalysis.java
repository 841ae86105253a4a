package org.bodybox.dsp.occlusion;

import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.breath.BreathAnalysis;
import org.bodybox.dsp.breath.EndExpiratoryLevel;
import org.bodybox.dsp.result.Quality;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.signal.Conditions;
import org.bodybox.dsp.signal.FrameHistory;
import org.bodybox.dsp.signal.SignalChain;
import org.bodybox.dsp.trial.TrialEntry;
import org.bodybox.dsp.trial.TrialLog;

/** Turns each closure of the shutter into an FRC or a P0.1 trial, when it opens again. */
public final class ClosureAnalysis {
    /** In a file without phases, a longer closure is an FRC trial. */
    private static final double P01_LONGEST_S = 1.2;

    /** Only this much of a closure is looked at, which bounds the work for one. */
    private static final double LONGEST_S = 12;

    /** A shorter closure is the bounce of a switch, and a shorter opening does not end a closure. */
    private static final double BOUNCE_S = 0.02;

    private static final double RELEASE_S = 0.1;

    private static final int OF_MOUTH =
            SampleFlags.MOUTH_CLIPPED | SampleFlags.GAP | SampleFlags.OVERRUN | SampleFlags.INTERRUPTED;
    private static final int OF_CABIN =
            SampleFlags.BOX_CLIPPED | SampleFlags.DOOR_OPEN | SampleFlags.VENT_OPEN | SampleFlags.PUMP_ON;

    private final SignalChain signals;
    private final FrameHistory history;
    private final BreathAnalysis breathing;
    private final TrialLog trials;
    private final SvcDetector svcDetector;
    private final FrcTrial frc;
    private final P01Trial p01;
    private long closed;
    private long opened;
    private Phase phase = Phase.IDLE;
    private double closedAtL;
    private double firstLongS;

    public ClosureAnalysis(SignalChain signals, BreathAnalysis breathing, TrialLog trials, SvcDetector svcDetector) {
        this.signals = signals;
        this.breathing = breathing;
        this.trials = trials;
        this.svcDetector = svcDetector;
        history = signals.history;
        frc = new FrcTrial(signals, breathing.usual);
        p01 = new P01Trial(signals, breathing);
    }

    public void reset() {
        closed = -1;
        opened = 0;
        firstLongS = Double.POSITIVE_INFINITY;
    }

    /** Takes the next frame, and tells whether it completed a closure. */
    public boolean step(long frame) {
        if (history.closed(frame)) {
            if (closed < 0) {
                closed = frame;
                phase = history.phase(frame);
                closedAtL = history.volumeL.at(frame);
                svcDetector.end(frame);
            }
            opened = frame + 1;
            return false;
        }
        return closed >= 0 && (frame + 1 - opened) * history.stepS() >= BOUNCE_S && finish();
    }

    /** Judges the closure under way, and tells whether there was one. */
    public boolean finish() {
        if (closed < 0) {
            return false;
        }
        double lengthS = (opened - closed) * history.stepS();
        boolean marked = signals.source().hasPhases();
        if (lengthS >= BOUNCE_S) {
            if ((marked && phase == Phase.IDLE) || phase.usesGases()) {
                breathing.level.clear();
            } else if ((marked && phase != Phase.TIDAL) ? phase == Phase.P01 : lengthS <= P01_LONGEST_S) {
                measureP01(lengthS);
            } else {
                measureFrc(lengthS);
            }
        }
        closed = -1;
        return true;
    }

    /** Whether mouth pressure at this frame may still be that of the last closure. */
    public boolean justOpened(long frame) {
        return opened > 0 && (frame - opened) * history.stepS() < RELEASE_S;
    }

    /** When the first closure for FRC began; infinity if there was none. */
    public double firstLongS() {
        return firstLongS;
    }

    private void measureP01(double lengthS) {
        if (!signals.source().hasMouth()) {
            return;
        }
        TrialEntry trial = begin(Phase.P01, lengthS, OF_MOUTH);
        if (lengthS <= LONGEST_S) {
            p01.measure(trial, trials.trace(), closed, opened, breathing.level.steady() ? aboveLevelL() : Double.NaN);
        }
        trials.commit();
    }

    private void measureFrc(double lengthS) {
        EndExpiratoryLevel level = breathing.level;
        firstLongS = Math.min(firstLongS, history.timeS((double) closed));
        boolean readable = lengthS <= LONGEST_S && frc.read(closed, opened);
        boolean tight = !readable || learnOffset(lengthS);
        double aboveL = aboveLevelL();
        TrialEntry trial = null;
        if (signals.source().hasBox() && signals.source().hasMouth()) {
            trial = begin(Phase.FRC, lengthS, OF_MOUTH | OF_CABIN);
            if (readable) {
                frc.measure(trial, trials.trace(), Double.isNaN(aboveL) ? 0 : aboveL);
                trial.put(Quantity.FRC_PLETH, trial.value(Quantity.VTG) - aboveL);
                boolean lossy =
                        trial.quality() != Quality.REJECTED && frc.leaksThroughAirways(trial.value(Quantity.VTG));
                trial.mark(Reason.SHUTTER_LEAK, !tight || lossy);
                trial.mark(Reason.NO_LEVEL, level.breaths() == 0);
                trial.mark(Reason.LEVEL_UNSTABLE, level.breaths() > 0 && !level.steady());
                if (trial.quality() != Quality.REJECTED && !(trial.value(Quantity.FRC_PLETH) > 0)) {
                    trial.add(Reason.IMPLAUSIBLE);
                }
            } else if (lengthS <= LONGEST_S) {
                trial.add(Reason.CLOSURE_TOO_SHORT);
            }
            trials.commit();
            // After a leak at the lips the volume signal is off, so the vital capacity has no known level.
            tight &= !trial.has(Reason.OPEN_LINE);
        }
        svcDetector.followClosure(trial, opened, tight ? aboveL : Double.NaN);
        level.clear();
    }

    /** Tells whether the shutter was tight. If it was, the flow reading during the closure is the sensor's offset. */
    private boolean learnOffset(double lengthS) {
        double readingLs = frc.flowOffsetLs();
        if (Double.isNaN(readingLs)) {
            return false;
        }
        if (!SampleFlags.has(
                history.flags(closed, opened),
                SampleFlags.GAP | SampleFlags.FLOW_CLIPPED | SampleFlags.MOUTH_CLIPPED)) {
            double beforeLs = signals.conditioner.offsetLs();
            signals.conditioner.learnOffset(readingLs, lengthS);
            Conditions conditions = signals.conditions();
            double meanFactor = (conditions.inspiredFactor() + conditions.expiredFactor()) / 2;
            breathing.level.fit((signals.conditioner.offsetLs() - beforeLs) * meanFactor);
        }
        return true;
    }

    private double aboveLevelL() {
        return breathing.level.breaths() == 0
                ? Double.NaN
                : closedAtL - breathing.level.atL(history.timeS((double) closed));
    }

    private TrialEntry begin(Phase kind, double lengthS, int faults) {
        TrialEntry trial = trials.begin(kind, history.timeS((double) closed), history.timeS((double) opened));
        trial.addFlagged(history.flags(Math.max(closed, opened - history.frames(LONGEST_S)), opened + 1) & faults);
        trial.mark(Reason.CLOSURE_TOO_LONG, lengthS > LONGEST_S);
        return trial;
    }
}
