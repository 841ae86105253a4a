package org.bodybox.dsp.occlusion;

import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.signal.ClippingDetector;
import org.bodybox.dsp.signal.CurveBuffer;
import org.bodybox.dsp.signal.FrameHistory;
import org.bodybox.dsp.signal.SignalChain;
import org.bodybox.dsp.trial.TrialEntry;

/** The volumes of one slow vital capacity, and the rules that judge it. */
final class SvcTrial {
    /** A plateau stays within this volume (or 1% of VC, if more) of the end of expiration. */
    private static final double PLATEAU_L = 0.025;

    /** A plateau must last this long, unless the expiration has lasted 15 s. */
    private static final double PLATEAU_S = 0.5;

    private static final double LONG_EXPIRATION_S = 15;
    private static final double SHOWN_BEFORE_S = 15;

    private final SignalChain signals;
    private final FrameHistory history;
    private final double[] volumesL = new double[FrameHistory.CAPACITY];
    private long from;
    private int size;
    private int highest;
    private int lowest;

    SvcTrial(SignalChain signals) {
        this.signals = signals;
        history = signals.history;
    }

    /** Integrates flow afresh between these frames, with the offset that the closure has just shown. */
    void read(long from, long to, double driftLs) {
        this.from = from;
        size = (int) Math.max(1, to - from);
        highest = 0;
        lowest = 0;
        for (int i = 1; i < size; i++) {
            double flowLs =
                    history.closed(from + i) ? 0 : signals.conditioner.flowLs(history.sensorFlowLs.at(from + i));
            volumesL[i] = volumesL[i - 1] + (flowLs - driftLs) * history.stepS();
            highest = volumesL[i] > volumesL[highest] ? i : highest;
            lowest = volumesL[i] < volumesL[lowest] ? i : lowest;
        }
    }

    double rangeL() {
        return volumesL[highest] - volumesL[lowest];
    }

    /** The volume at the last frame, from that at the first. */
    double endL() {
        return volumesL[size - 1];
    }

    /** {@code aboveL} is how far above the end-expiratory level it began; without it there is only a VC. */
    void measure(TrialEntry trial, CurveBuffer trace, double aboveL, double tidalVolumeL) {
        double inspiratoryL = aboveL + volumesL[highest];
        double reserveL = -(aboveL + volumesL[lowest]);
        trial.put(Quantity.VC, rangeL());
        trial.put(Quantity.IC, inspiratoryL);
        trial.put(Quantity.ERV, reserveL);
        TrialEntry closure = trial.linked();
        if (closure != null) {
            trial.put(Quantity.TLC, closure.value(Quantity.FRC_PLETH) + inspiratoryL);
            trial.put(Quantity.RV, closure.value(Quantity.FRC_PLETH) - reserveL);
        }
        trial.addFlagged(history.flags(from, from + size) & TrialEntry.FLOW_FAULTS);
        // A pause is flagged on the first sample after the phase, so look one frame further.
        trial.addFlagged(history.flags(from + size, from + size + 1) & SampleFlags.INTERRUPTED);
        if (ClippingDetector.in(history, history.sensorFlowLs, from, from + size)) {
            trial.add(Reason.CLIPPED);
        }
        double nearL = nearL();
        double topS = timeWithinS(highest, nearL);
        double bottomS = timeWithinS(lowest, nearL);
        boolean cutOff = volumesL[highest] - endL() < nearL && topS < PLATEAU_S / 2;
        if (cutOff
                || !(rangeL() > nearL)
                || rangeL() < 1.5 * tidalVolumeL
                || inspiratoryL < 1.2 * tidalVolumeL
                || reserveL < nearL) {
            trial.add(Reason.INCOMPLETE);
        } else if (bottomS < PLATEAU_S && expirationS() < LONG_EXPIRATION_S) {
            trial.add(Reason.NO_PLATEAU);
        }
        draw(trace, Double.isNaN(aboveL) ? 0 : aboveL);
    }

    /** Whether the last frame falls in an expiration that was still emptying the lung. */
    boolean stillExpiring() {
        double nearL = nearL();
        return endL() - volumesL[lowest] < nearL && timeWithinS(lowest, nearL) < PLATEAU_S;
    }

    private double nearL() {
        return Math.max(PLATEAU_L, 0.01 * rangeL());
    }

    private double timeWithinS(int extreme, double nearL) {
        int first = extreme;
        int last = extreme;
        while (first > 0 && Math.abs(volumesL[first - 1] - volumesL[extreme]) < nearL) {
            first--;
        }
        while (last < size - 1 && Math.abs(volumesL[last + 1] - volumesL[extreme]) < nearL) {
            last++;
        }
        return (last - first) * history.stepS();
    }

    private double expirationS() {
        return (highest < lowest ? lowest - highest : lowest) * history.stepS();
    }

    private void draw(CurveBuffer trace, double aboveL) {
        double baselineL = history.volumeL.at(from) - aboveL;
        for (long frame = Math.max(0, from - history.frames(SHOWN_BEFORE_S)); frame < from + size; frame++) {
            double volumeL =
                    frame < from ? history.volumeL.at(frame) - baselineL : aboveL + volumesL[(int) (frame - from)];
            trace.add(history.timeS((double) frame), history.flowLs.at(frame), volumeL, 0, history.mouthKpa.at(frame));
        }
    }
}
