package org.bodybox.dsp.occlusion;

import org.bodybox.dsp.breath.BreathAnalysis;
import org.bodybox.dsp.signal.FrameHistory;
import org.bodybox.dsp.signal.MouthPressureFit;
import org.bodybox.dsp.signal.SignalChain;

/**
 * Finds closures in a file with no shutter channel: flow is near zero, and mouth pressure is more than that flow
 * explains. A closure shows only once the subject pushes, so this class runs ahead and marks earlier frames.
 */
public final class ClosureFinder {
    /** How far this class runs ahead of the other analyses. */
    public static final double LEAD_S = 1.25;

    private static final double BACK_S = 1;
    private static final double RISE_S = 0.25;
    private static final double SHORTEST_S = 0.08;
    private static final double REOPEN_S = 0.04;
    private static final double SMOOTHING_S = 0.01;

    /** The least pressure that shows a closure: under half of a normal P0.1. */
    private static final double LEAST_KPA = 0.04;

    /**
     * The threshold until the apparatus's resistance is known: more than quiet breathing causes with the shutter open.
     */
    private static final double SURE_KPA = 0.3;

    /**
     * Flow seen during a closure, per kPa, because gas is compressed and the shutter yields. Real cabins show 0.1 L/s.
     */
    private static final double GIVE_LS_PER_KPA = 0.1;

    private static final double GIVE_MEMORY_S = 0.4;

    // Fractions of the usual peak flow: "near zero" allows for an offset, and "unchanged" only for noise.
    private static final double STILL_SHARE = 0.15;
    private static final double UNCHANGED_SHARE = 0.02;

    private final SignalChain signals;
    private final FrameHistory history;
    private final BreathAnalysis breathing;
    private int half;
    private double firstKpa;
    private double recentKpa;
    private long stillSince;
    private long pressedAt;
    private long movingFrames;
    private boolean closed;
    private long markedTo;
    private double restLs;
    private double restFrames;

    public ClosureFinder(SignalChain signals, BreathAnalysis breathing) {
        this.signals = signals;
        this.breathing = breathing;
        history = signals.history;
    }

    public void reset() {
        half = history.frames(SMOOTHING_S);
        recentKpa = 0;
        stillSince = half;
        pressedAt = -1;
        movingFrames = 0;
        closed = false;
        markedTo = 0;
    }

    public void step(long newest) {
        long frame = newest - half;
        if (frame < half) {
            firstKpa = history.mouthKpa.at(0);
            return;
        }
        double flowLs = flowLs(frame);
        double excessKpa = excessKpa(frame, flowLs);
        MouthPressureFit line = signals.mouthLine;
        double limitKpa = line.learned()
                ? Math.max(LEAST_KPA, 4 * line.scatterKpa()) + Math.abs(line.slope() * flowLs)
                : SURE_KPA;
        boolean pressed = Math.abs(excessKpa) > limitKpa;
        recentKpa = Math.max(pressed ? Math.abs(excessKpa) : 1e-9, recentKpa * (1 - history.stepS() / GIVE_MEMORY_S));
        if (Math.abs(flowLs) > band(STILL_SHARE)) {
            if (!closed || ++movingFrames * history.stepS() >= REOPEN_S) {
                open(frame);
            }
            return;
        }
        movingFrames = 0;
        if (closed) {
            extend(frame, flowLs, pressed);
        } else if (pressed && (pressedAt >= 0 || rose(frame, excessKpa))) {
            pressedAt = pressedAt < 0 ? frame : pressedAt;
            if ((frame - stillSince) * history.stepS() >= SHORTEST_S && frame - pressedAt >= 2L * half) {
                close(frame);
            }
        } else {
            pressedAt = -1;
        }
    }

    /** Whether pressure changed quickly, as in an effort and unlike a drifting zero. */
    private boolean rose(long frame, double excessKpa) {
        long before = Math.max(half, frame - history.frames(RISE_S));
        return Math.abs(excessKpa - excessKpa(before, flowLs(before))) > 0.75 * LEAST_KPA;
    }

    private void open(long frame) {
        closed = false;
        stillSince = frame + 1;
        pressedAt = -1;
    }

    private void close(long frame) {
        long earliest = Math.max(Math.max(stillSince, markedTo), frame - history.frames(BACK_S));
        restLs = flowLs(frame);
        restFrames = 1;
        long start = Math.max(earliest, pressedAt);
        while (start > earliest && sealed(start - 1)) {
            start--;
        }
        closed = true;
        markedTo = frame + 1;
        history.markClosed(start, markedTo);
    }

    private boolean sealed(long frame) {
        double flowLs = flowLs(frame);
        return Math.abs(flowLs - restLs) <= band(UNCHANGED_SHARE)
                || Math.abs(excessKpa(frame, flowLs)) > 3 * signals.mouthLine.scatterKpa();
    }

    /** Extends the closure while there is pressure. Slow flow without it may be a slow breath after the opening. */
    private void extend(long frame, double flowLs, boolean pressed) {
        if (pressed || (frame - markedTo <= half && Math.abs(flowLs - restLs) <= band(UNCHANGED_SHARE))) {
            history.markClosed(markedTo, frame + 1);
            markedTo = frame + 1;
            restLs += (flowLs - restLs) / ++restFrames;
        } else if ((frame - markedTo) * history.stepS() > BACK_S) {
            open(frame);
        }
    }

    private double band(double share) {
        return Math.max(3 * signals.flowNoise.sigma(), share * breathing.usualPeakLs()) + GIVE_LS_PER_KPA * recentKpa;
    }

    private double flowLs(long frame) {
        return history.sensorFlowLs.mean(frame - half, frame + half + 1) - signals.conditioner.offsetLs();
    }

    private double excessKpa(long frame, double flowLs) {
        double mouthKpa = history.mouthKpa.mean(frame - half, frame + half + 1);
        MouthPressureFit line = signals.mouthLine;
        return line.learned() ? mouthKpa - line.offsetKpa() - line.slope() * flowLs : mouthKpa - firstKpa;
    }
}
