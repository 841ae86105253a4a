package org.bodybox.dsp.occlusion;

import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.breath.BreathAnalysis;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.signal.CurveBuffer;
import org.bodybox.dsp.signal.FrameHistory;
import org.bodybox.dsp.signal.LeastSquares;
import org.bodybox.dsp.signal.SignalChain;
import org.bodybox.dsp.trial.TrialEntry;

/** The fall of mouth pressure in the first 100 ms of an inspiration against the closed shutter. */
final class P01Trial {
    private static final double READ_AT_S = 0.1;

    /** The curve is fitted to this much after the onset: later the subject notices the shutter and reacts. */
    private static final double FITTED_S = 0.15;

    /** The curve may be extrapolated by this much beyond the samples that it was fitted to. */
    private static final double EXTENDED_S = 0.02;

    private static final double LATEST_S = 0.05;
    private static final double LEAST_KPA = 0.015;

    /** In tidal volumes: the most that may be already inspired, and still to be expired, when the shutter closes. */
    private static final double LATE_SHARE = 0.05;

    private static final double EARLY_SHARE = 0.5;
    private static final double SEARCH_STEP = 0.02;
    private static final double SHOWN_S = 0.1;

    private final SignalChain signals;
    private final FrameHistory history;
    private final BreathAnalysis breathing;
    private final LeastSquares fit = new LeastSquares();

    // The fitted pressure is a + b·t + c·t² + d·t³, with t in units of 100 ms from the frame `first`.
    private long first;
    private double a;
    private double b;
    private double c;
    private double d;

    P01Trial(SignalChain signals, BreathAnalysis breathing) {
        this.signals = signals;
        this.breathing = breathing;
        history = signals.history;
    }

    /** {@code volumeL} is the volume above the end-expiratory level at the closure, or NaN. */
    void measure(TrialEntry trial, CurveBuffer trace, long closed, long opened, double volumeL) {
        long shownTo = Math.min(history.count(), opened + history.frames(SHOWN_S));
        for (long frame = Math.max(0, closed - history.frames(SHOWN_S)); frame < shownTo; frame++) {
            trace.add(history.timeS((double) frame), history.flowLs.at(frame), 0, 0, mouthKpa(frame));
        }
        if ((opened - closed) * history.stepS() < READ_AT_S - EXTENDED_S) {
            trial.add(Reason.CLOSURE_TOO_SHORT);
            return;
        }
        long lowest = lowest(closed, opened);
        if (smoothed(lowest) > -Math.max(LEAST_KPA, 3 * signals.mouthNoise.sigma())) {
            trial.add(Reason.WEAK_EFFORT);
            return;
        }
        first = lowest;
        while (first > closed + 1 && smoothed(first - 1) < 0) {
            first--;
        }
        // The last frame may already hold the opening.
        long end = Math.min(Math.min(opened - 1, lowest + 1), first + history.frames(FITTED_S));
        if (end - first < history.frames(READ_AT_S / 2)) {
            trial.add(lowest < opened - history.frames(0.04) ? Reason.UNEVEN_EFFORT : Reason.CLOSURE_TOO_SHORT);
            return;
        }
        fitCurve(end);
        judge(trial, closed, end, volumeL);
    }

    private void judge(TrialEntry trial, long closed, long end, double volumeL) {
        double onset = onset();
        double p01Kpa = curveKpa(onset) - curveKpa(onset + 1);
        double onsetS = (first - closed) * history.stepS() + onset * READ_AT_S;
        trial.put(Quantity.P01, p01Kpa);
        trial.put(Quantity.ONSET, onsetS);
        double tidalVolumeL = breathing.usual.tidalVolumeL();
        if (!(p01Kpa >= LEAST_KPA)) {
            trial.add(Reason.WEAK_EFFORT);
        } else if (onsetS < -LATEST_S || inspiredBeforeL(closed) > LATE_SHARE * tidalVolumeL) {
            trial.add(Reason.CLOSED_LATE);
        } else if (volumeL > EARLY_SHARE * tidalVolumeL) {
            trial.add(Reason.CLOSED_EARLY);
        } else if (fit.residual() > 2 * signals.mouthNoise.sigma() + 0.08 * p01Kpa) {
            trial.add(Reason.UNEVEN_EFFORT);
        } else if ((onset + 1) * READ_AT_S > (end - 1 - first) * history.stepS() + EXTENDED_S) {
            trial.add(Reason.CLOSURE_TOO_SHORT);
        }
    }

    /** The start of the effort: where the curve falls through zero, or its top if it stays below zero. */
    private double onset() {
        double time = 1;
        while (time > -1 && curveKpa(time) < 0 && (time > 0 || curveKpa(time - SEARCH_STEP) > curveKpa(time))) {
            time -= SEARCH_STEP;
        }
        double aboveKpa = curveKpa(time);
        return aboveKpa > 0 && time < 1
                ? time + SEARCH_STEP * aboveKpa / (aboveKpa - curveKpa(time + SEARCH_STEP))
                : time;
    }

    private double curveKpa(double time) {
        return a + time * (b + time * (c + time * d));
    }

    /**
     * Fits a cubic. The square and cubic terms are kept only as far as they exceed the noise, since each adds scatter.
     */
    private void fitCurve(long end) {
        c = 0;
        d = 0;
        fitRest(end, 4);
        d = fit.significant(3, 2.5);
        fitRest(end, 3);
        c = fit.significant(2, 1.5);
        fitRest(end, 2);
        a = fit.coefficient(0);
        b = fit.coefficient(1);
    }

    private void fitRest(long end, int terms) {
        fit.begin(terms);
        for (long frame = first; frame < end; frame++) {
            double t = time(frame);
            fit.add(mouthKpa(frame) - t * t * (c + t * d), t, t * t, t * t * t, 0);
        }
        fit.solve();
    }

    /** The frame of the lowest pressure, where the effort or the closure ends. The shutter's switch can be late. */
    private long lowest(long closed, long opened) {
        long lowest = closed;
        for (long frame = closed; frame < opened; frame++) {
            lowest = mouthKpa(frame) < mouthKpa(lowest) ? frame : lowest;
        }
        // Go on while pressure is within the noise of that minimum. Ending on a noise dip would bend the curve down.
        double nearKpa = mouthKpa(lowest) + 4 * signals.mouthNoise.sigma();
        while (lowest + 1 < opened && mouthKpa(lowest + 1) < nearKpa) {
            lowest++;
        }
        return lowest;
    }

    private double inspiredBeforeL(long closed) {
        double inspiredL = 0;
        for (long frame = closed - 1;
                frame >= Math.max(0, closed - history.frames(1)) && history.flowLs.at(frame) > 0;
                frame--) {
            inspiredL += history.flowLs.at(frame) * history.stepS();
        }
        return inspiredL;
    }

    private double time(long frame) {
        return (frame - first) * history.stepS() / READ_AT_S;
    }

    private double mouthKpa(long frame) {
        return history.mouthKpa.at(frame) - signals.mouthLine.offsetKpa();
    }

    private double smoothed(long frame) {
        return (mouthKpa(Math.max(0, frame - 1)) + mouthKpa(frame) + mouthKpa(Math.min(history.count() - 1, frame + 1)))
                / 3;
    }
}
