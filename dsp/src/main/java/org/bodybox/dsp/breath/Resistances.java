package org.bodybox.dsp.breath;

import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.signal.MeasuredEntry;

/**
 * The specific work and resistances of one loop, for shift volume s and flow V′:
 *
 * <p>sWOB = Pdry · ∮s dV, in kPa·L²; sReff = sWOB / ∮V′ dV, in kPa·s; sRtot, sR05 and sRpeak = Pdry · Δs / ΔV′ between
 * two points of the loop, in kPa·s. The apparatus adds the same amount to each resistance. It is subtracted only in
 * {@link #write}, because that needs the FRC.
 */
final class Resistances {
    private static final double REFERENCE_LS = 0.5;

    /** An expiratory limb is open when its two sides lie this share of the loop's whole width apart. */
    private static final double OPEN_SHARE = 0.25;

    private double workIn;
    private double workEx;
    private double flowSquaredIn;
    private double flowSquaredEx;
    private double total;
    private double atReference;
    private double atPeaks;
    private double openingL;
    private boolean known;

    void forget() {
        known = false;
    }

    void copyFrom(Resistances other) {
        workIn = other.workIn;
        workEx = other.workEx;
        flowSquaredIn = other.flowSquaredIn;
        flowSquaredEx = other.flowSquaredEx;
        total = other.total;
        atReference = other.atReference;
        atPeaks = other.atPeaks;
        openingL = other.openingL;
        known = other.known;
    }

    /** Measures the loop, and tells whether its expiratory limb is open. */
    boolean measure(ResistanceLoop loop, double gain, double dryKpa) {
        double kpaLPerMl = dryKpa / 1000;
        workIn = 0;
        workEx = 0;
        flowSquaredIn = 0;
        flowSquaredEx = 0;
        int widest = 0;
        int narrowest = ResistanceLoop.LIMB;
        int peakIn = 0;
        int peakEx = ResistanceLoop.LIMB;
        for (int i = 0; i < ResistanceLoop.BINS; i++) {
            double flowLs = loop.flowLs[i];
            double shiftMl = loop.shiftMl(i, gain);
            double movedL = flowLs * loop.widthS(i);
            if (i < ResistanceLoop.LIMB) {
                workIn += kpaLPerMl * shiftMl * movedL;
                flowSquaredIn += flowLs * movedL;
                widest = shiftMl > loop.shiftMl(widest, gain) ? i : widest;
                peakIn = flowLs > loop.flowLs[peakIn] ? i : peakIn;
            } else {
                workEx += kpaLPerMl * shiftMl * movedL;
                flowSquaredEx += flowLs * movedL;
                narrowest = shiftMl < loop.shiftMl(narrowest, gain) ? i : narrowest;
                peakEx = flowLs < loop.flowLs[peakEx] ? i : peakEx;
            }
        }
        total = kpaLPerMl * slopeBetween(loop, gain, widest, narrowest);
        atPeaks = kpaLPerMl * slopeBetween(loop, gain, peakIn, peakEx);
        // sR05 is read on the part of the loop near FRC: late expiration and early inspiration.
        double inMl = shiftAt(loop, gain, REFERENCE_LS, 0, peakIn);
        double exMl = shiftAt(loop, gain, -REFERENCE_LS, ResistanceLoop.BINS - 1, peakEx);
        atReference = kpaLPerMl * (inMl - exMl) / (2 * REFERENCE_LS);
        openingL = Math.abs(loop.openingMl(gain)) / 1000;
        known = true;

        double halfPeakLs = loop.flowLs[peakEx] / 2;
        double apartMl = shiftAt(loop, gain, halfPeakLs, ResistanceLoop.LIMB, peakEx)
                - shiftAt(loop, gain, halfPeakLs, ResistanceLoop.BINS - 1, peakEx);
        return apartMl > OPEN_SHARE * (loop.shiftMl(widest, gain) - loop.shiftMl(narrowest, gain));
    }

    /** Reads sRtot at these bins. A loop's own extremes are where its noise is largest, which makes sRtot too high. */
    void readTotalAt(ResistanceLoop loop, double gain, double dryKpa, int widest, int narrowest) {
        double widthMl = loop.shiftNearMl(widest, gain) - loop.shiftNearMl(narrowest, gain);
        total = dryKpa / 1000 * widthMl / (loop.flowNearLs(widest) - loop.flowNearLs(narrowest));
    }

    /** Writes the breath's values. With an unknown (NaN) apparatus term, only those that do not need it remain. */
    void write(MeasuredEntry breath, double apparatusKpaS) {
        if (!known) {
            return;
        }
        double gross = (workIn + workEx) / (flowSquaredIn + flowSquaredEx);
        double netIn = workIn - apparatusKpaS * flowSquaredIn;
        double netEx = workEx - apparatusKpaS * flowSquaredEx;
        breath.put(Quantity.SWOB, netIn + netEx);
        breath.put(Quantity.SWOB_IN, netIn);
        breath.put(Quantity.SWOB_EX, netEx);
        breath.put(Quantity.SREFF, gross - apparatusKpaS);
        breath.put(Quantity.SREFF_IN, netIn / flowSquaredIn);
        breath.put(Quantity.SREFF_EX, netEx / flowSquaredEx);
        breath.put(Quantity.SREFF_GROSS, gross);
        breath.put(Quantity.SGEFF, 1 / (gross - apparatusKpaS));
        breath.put(Quantity.SRTOT, total - apparatusKpaS);
        breath.put(Quantity.SR05, atReference - apparatusKpaS);
        breath.put(Quantity.SRPEAK, atPeaks - apparatusKpaS);
        breath.put(Quantity.DV0, openingL);
    }

    private static double slopeBetween(ResistanceLoop loop, double gain, int a, int b) {
        return (loop.shiftMl(a, gain) - loop.shiftMl(b, gain)) / (loop.flowLs[a] - loop.flowLs[b]);
    }

    /** Shift volume where flow first reaches this value, from one end of a limb toward its peak; NaN if it never does. */
    private static double shiftAt(ResistanceLoop loop, double gain, double flowLs, int from, int peak) {
        int step = peak >= from ? 1 : -1;
        double lastFlowLs = 0;
        double lastMl = loop.openingMl(gain) / (from == ResistanceLoop.LIMB ? 2 : -2);
        for (int i = from; i != peak + step; i += step) {
            double shiftMl = loop.shiftMl(i, gain);
            if (loop.flowLs[i] / flowLs >= 1) {
                return lastMl + (shiftMl - lastMl) * (flowLs - lastFlowLs) / (loop.flowLs[i] - lastFlowLs);
            }
            lastFlowLs = loop.flowLs[i];
            lastMl = shiftMl;
        }
        return Double.NaN;
    }
}
