package org.bodybox.dsp.breath;

import org.bodybox.dsp.signal.Conditions;
import org.bodybox.dsp.signal.FrameHistory;

/**
 * One breath's flow and shift volume without drift, in a fixed number of bins, half for each limb. Shift volume = cabin
 * − gain · warmed, in mL. Both terms are kept, so that a better thermal gain can be applied later.
 */
final class ResistanceLoop {
    static final int LIMB = 48;
    static final int BINS = 2 * LIMB;

    /** A zero-flow point is the mean over this time to each side. */
    static final double ZERO_WINDOW_S = 0.025;

    private static final int NEAR_BINS = 2;

    final float[] flowLs;
    private final float[] cabinMl = new float[BINS];
    private final float[] warmedMl;
    private final double[] scratch;

    double inspiratoryS;
    double expiratoryS;

    /** The flow sensor's offset as it was known when the loop was read. */
    double offsetLs;

    // The change of each term from the start of inspiration to its end.
    private double cabinRiseMl;
    private double warmedRiseMl;

    // Integrals over the breath of the products of cabin (c), warmed (w) and flow (f).
    private double cc;
    private double cw;
    private double ww;
    private double cf;
    private double wf;
    private double ff;

    ResistanceLoop() {
        this(new double[BINS], new float[BINS], new float[BINS]);
    }

    /** A copy is never read into, so it needs no scratch of its own. */
    private ResistanceLoop(double[] scratch, float[] flowLs, float[] warmedMl) {
        this.flowLs = flowLs;
        this.warmedMl = warmedMl;
        this.scratch = scratch;
    }

    /** Reads the breath between these frames; inspiration ends at {@code turn}. */
    void read(FrameHistory history, double start, double turn, double end) {
        inspiratoryS = (turn - start) * history.stepS();
        expiratoryS = (end - turn) * history.stepS();
        bin(history.flowLs, start, turn, end);
        for (int i = 0; i < BINS; i++) {
            flowLs[i] = (float) scratch[i];
        }
        ff = product(flowLs, flowLs);
        cabinRiseMl = detrend(history, history.cabinMl, start, turn, end, cabinMl);
        warmedRiseMl = detrend(history, history.warmedMl, start, turn, end, warmedMl);
        integrate();
    }

    /**
     * A copy corrected for a flow offset that was measured later. The zero-flow points move, and with them the baseline
     * of the shift volume.
     */
    ResistanceLoop withOffset(double finalOffsetLs, Conditions conditions) {
        ResistanceLoop copy = scaled(1, 1);
        copy.offsetLs = finalOffsetLs;
        double errorLs = finalOffsetLs - offsetLs;
        double atZeroLs = conditions.toBtps(-errorLs);
        for (int i = 0; i < BINS; i++) {
            copy.flowLs[i] = (float) conditions.toBtps(conditions.toReading(flowLs[i]) - errorLs);
            copy.cabinMl[i] = (float) (cabinMl[i] + cf / ff * atZeroLs);
            copy.warmedMl[i] = (float) (warmedMl[i] + wf / ff * atZeroLs);
        }
        copy.integrate();
        return copy;
    }

    /** A copy as sensors with these gains would have read it. */
    ResistanceLoop scaled(double flowGain, double boxGain) {
        return scaledInto(new ResistanceLoop(scratch, new float[BINS], new float[BINS]), flowGain, boxGain);
    }

    private ResistanceLoop scaledInto(ResistanceLoop copy, double flowGain, double boxGain) {
        copy.inspiratoryS = inspiratoryS;
        copy.expiratoryS = expiratoryS;
        copy.offsetLs = offsetLs;
        copy.cabinRiseMl = boxGain * cabinRiseMl;
        copy.warmedRiseMl = flowGain * warmedRiseMl;
        for (int i = 0; i < BINS; i++) {
            copy.flowLs[i] = (float) (flowGain * flowLs[i]);
            copy.cabinMl[i] = (float) (boxGain * cabinMl[i]);
            copy.warmedMl[i] = (float) (flowGain * warmedMl[i]);
        }
        copy.integrate();
        return copy;
    }

    /** A copy with this added to the box signal, given at the edges of the bins, and its drift removed like the rest. */
    ResistanceLoop plus(double[] errorMl) {
        // Only the box signal changes, so the other two are shared: a summary makes many of these.
        ResistanceLoop copy = scaledInto(new ResistanceLoop(scratch, flowLs, warmedMl), 1, 1);
        double drift = (errorMl[BINS] - errorMl[0]) / (inspiratoryS + expiratoryS);
        double rise = errorMl[LIMB] - errorMl[0] - drift * inspiratoryS;
        copy.cabinRiseMl += rise;
        for (int i = 0; i < BINS; i++) {
            copy.cabinMl[i] += (float) ((errorMl[i] + errorMl[i + 1]) / 2 - errorMl[0] - drift * timeS(i) - rise / 2);
        }
        copy.integrate();
        return copy;
    }

    /** The volume that moved in one direction: 1 for in, -1 for out. */
    double movedL(int sign) {
        double sumL = 0;
        for (int i = 0; i < BINS; i++) {
            sumL += Math.max(0, sign * flowLs[i]) * widthS(i);
        }
        return sumL;
    }

    /** How long flow takes from one end of a limb to reach this value, at most a sixth of the limb. */
    double timeToS(double levelLs, int from, int step) {
        double before = 0;
        for (int n = 0; n < LIMB / 6; n++) {
            double share = flowLs[from + n * step] / levelLs;
            if (share >= 1) {
                double part = (1 - before) / (share - before);
                return (n == 0 ? part / 2 : n - 0.5 + part) * widthS(from);
            }
            before = share;
        }
        return LIMB / 6.0 * widthS(from);
    }

    private void integrate() {
        ff = product(flowLs, flowLs);
        cc = product(cabinMl, cabinMl);
        cw = product(cabinMl, warmedMl);
        ww = product(warmedMl, warmedMl);
        cf = product(cabinMl, flowLs);
        wf = product(warmedMl, flowLs);
    }

    double widthS(int bin) {
        return (bin < LIMB ? inspiratoryS : expiratoryS) / LIMB;
    }

    /** From the start of the breath to the middle of the bin. */
    double timeS(int bin) {
        return bin < LIMB ? (bin + 0.5) * widthS(bin) : inspiratoryS + (bin - LIMB + 0.5) * widthS(bin);
    }

    /** Measured from the mean of the two zero-flow points. */
    double shiftMl(int bin, double gain) {
        return cabinMl[bin] - gain * warmedMl[bin];
    }

    /** The mean shift volume of a bin and its neighbours in the limb. */
    double shiftNearMl(int bin, double gain) {
        return near(cabinMl, bin) - gain * near(warmedMl, bin);
    }

    double flowNearLs(int bin) {
        return near(flowLs, bin);
    }

    private static double near(float[] channel, int bin) {
        int half = Math.min(NEAR_BINS, Math.min(bin % LIMB, LIMB - 1 - bin % LIMB));
        double sum = 0;
        for (int i = bin - half; i <= bin + half; i++) {
            sum += channel[i];
        }
        return sum / (2 * half + 1);
    }

    /** The thermal gain at which this loop closes at zero flow. */
    double closingGain() {
        return cabinRiseMl / warmedRiseMl;
    }

    /** Shift volume at the end of inspiration less that at its start. */
    double openingMl(double gain) {
        return cabinRiseMl - gain * warmedRiseMl;
    }

    /** ∫s·V′ dt / ∫V′² dt, in mL per L/s, for shift volume s and flow V′. Times Pdry / 1000, it is sReffGross. */
    double slope(double gain) {
        return (cf - gain * wf) / ff;
    }

    /** RMS(s − slope · V′) / RMS(slope · V′): how far the loop is from a straight line of this slope. */
    double misfit(double gain, double slope) {
        double squares = cc - 2 * gain * cw + gain * gain * ww - 2 * slope * (cf - gain * wf) + slope * slope * ff;
        return Math.sqrt(Math.max(0, squares) / (slope * slope * ff));
    }

    /** Removes the drift, as the line through the breath's start and end, and returns the rise during inspiration. */
    private double detrend(
            FrameHistory history, FrameHistory.Signal channel, double start, double turn, double end, float[] out) {
        bin(channel, start, turn, end);
        double atStart = around(history, channel, start);
        double atTurn = around(history, channel, turn);
        double atEnd = around(history, channel, end);
        double totalS = inspiratoryS + expiratoryS;
        double withFlow = 0;
        for (int i = 0; i < BINS; i++) {
            withFlow += (scratch[i] - atStart - (atEnd - atStart) * timeS(i) / totalS) * flowLs[i] * widthS(i);
        }
        // The mean flow around a zero crossing is not quite zero, so correct each point along the loop's slope.
        double slope = withFlow / ff;
        atStart -= slope * around(history, history.flowLs, start);
        atTurn -= slope * around(history, history.flowLs, turn);
        atEnd -= slope * around(history, history.flowLs, end);
        double drift = (atEnd - atStart) / totalS;
        double rise = atTurn - atStart - drift * inspiratoryS;
        for (int i = 0; i < BINS; i++) {
            out[i] = (float) (scratch[i] - atStart - drift * timeS(i) - rise / 2);
        }
        return rise;
    }

    private static double around(FrameHistory history, FrameHistory.Signal channel, double frame) {
        int half = (int) Math.min(history.frames(ZERO_WINDOW_S), Math.min(frame, history.count() - 1 - frame));
        double sum = 0;
        for (int i = -half; i <= half; i++) {
            sum += channel.between(frame + i);
        }
        return sum / (2 * half + 1);
    }

    private void bin(FrameHistory.Signal channel, double start, double turn, double end) {
        binLimb(channel, start, turn, 0);
        binLimb(channel, turn, end, LIMB);
    }

    private void binLimb(FrameHistory.Signal channel, double from, double to, int first) {
        int each = (int) Math.ceil((to - from) / LIMB);
        double step = (to - from) / LIMB / each;
        for (int i = 0; i < LIMB; i++) {
            double sum = 0;
            for (int j = 0; j < each; j++) {
                sum += channel.between(from + (i * each + j + 0.5) * step);
            }
            scratch[first + i] = sum / each;
        }
    }

    private double product(float[] a, float[] b) {
        double sum = 0;
        for (int i = 0; i < BINS; i++) {
            sum += (double) a[i] * b[i] * widthS(i);
        }
        return sum;
    }
}
