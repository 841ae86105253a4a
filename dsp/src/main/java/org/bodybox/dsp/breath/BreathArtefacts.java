package org.bodybox.dsp.breath;

import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.signal.ClippingDetector;
import org.bodybox.dsp.signal.FrameHistory;
import org.bodybox.dsp.signal.SignalChain;

/** Finds coughs, swallows and clipping in one breath, without comparing it with others. */
final class BreathArtefacts {
    /** A cough's peak flow is this many times the inspiratory peak, and is reached within the time below. */
    private static final double COUGH_PEAKS = 3;

    private static final double COUGH_RISE_S = 0.1;

    /** Flow has stopped below this fraction of the limb's mean flow. */
    private static final double STOPPED = 0.12;

    /** Flow is running above this fraction of the limb's mean flow. */
    private static final double FLOWING = 0.5;

    private static final double STOP_S = 0.08;

    private BreathArtefacts() {}

    static void mark(SignalChain signals, BreathEntry breath, long start, long turn, long end) {
        FrameHistory history = signals.history;
        long peakIn = peak(history, start, turn, 1);
        long peakEx = peak(history, turn, end, -1);
        double peakExLs = -history.flowLs.at(peakEx);
        double beforePeakLs = -history.flowLs.at(Math.max(start, peakEx - history.frames(COUGH_RISE_S)));
        double tidalVolumeL = breath.value(Quantity.VT);
        double meanInLs = tidalVolumeL / breath.value(Quantity.TI);
        double meanExLs = tidalVolumeL / breath.value(Quantity.TE);
        if (Math.max(meanInLs, meanExLs) < 2 * signals.flowNoise.sigma()) {
            breath.add(Reason.NOT_BREATHING);
        } else if (peakExLs > COUGH_PEAKS * history.flowLs.at(peakIn) && beforePeakLs < peakExLs / 2) {
            breath.add(Reason.COUGH);
        } else if (stops(history, start, turn, meanInLs) || stops(history, turn, end, -meanExLs)) {
            breath.add(Reason.SWALLOW);
        }
        if (ClippingDetector.in(history, history.sensorFlowLs, start, end)
                || ClippingDetector.in(history, history.sensorBoxMl, start, end)) {
            breath.add(Reason.CLIPPED);
        }
    }

    private static long peak(FrameHistory history, long from, long to, int sign) {
        long peak = from;
        for (long frame = from; frame < to; frame++) {
            peak = sign * history.flowLs.at(frame) > sign * history.flowLs.at(peak) ? frame : peak;
        }
        return peak;
    }

    /** Whether flow runs, stops and runs again within the limb. A pause at either end is no stop. */
    private static boolean stops(FrameHistory history, long from, long to, double meanLs) {
        int stride = history.frames(STOP_S / 4);
        boolean flowed = false;
        boolean stopped = false;
        int still = 0;
        for (long frame = from; frame + stride <= to; frame += stride) {
            double share = history.flowLs.mean(frame, frame + stride) / meanLs;
            still = flowed && share < STOPPED ? still + 1 : 0;
            stopped |= still >= 4;
            if (share > FLOWING) {
                if (stopped) {
                    return true;
                }
                flowed = true;
            }
        }
        return false;
    }
}
