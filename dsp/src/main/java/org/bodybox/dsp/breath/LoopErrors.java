package org.bodybox.dsp.breath;

import static org.bodybox.dsp.breath.ResistanceLoop.BINS;
import static org.bodybox.dsp.breath.ResistanceLoop.LIMB;

import org.bodybox.dsp.signal.Conditions;

/**
 * What an error of the leak, a delay or the thermal lag adds to one loop's shift volume, in mL at the edges of its bins.
 * It is worked out from the loop's flow, for a subject who breathes like this over and over, so it is free of the box's
 * noise.
 */
final class LoopErrors {
    private final ResistanceLoop loop;
    private final double gain;
    private final Conditions conditions;
    private final double[] volumeMl = new double[BINS + 1];
    private final double[] warmedMl;
    private final double[] cabinMl = new double[BINS + 1];

    LoopErrors(ResistanceLoop loop, double gain, Conditions conditions) {
        this.loop = loop;
        this.gain = gain;
        this.conditions = conditions;
        // The two limbs are scaled to the same volume, so that the breath ends where it began.
        double balance = loop.movedL(1) / loop.movedL(-1);
        for (int i = 0; i < BINS; i++) {
            volumeMl[i + 1] = volumeMl[i] + 1000 * loop.flowLs[i] * loop.widthS(i) * (i < LIMB ? 1 : balance);
        }
        warmedMl = warmed(conditions.thermalTauS(), conditions.thermalTauS());
        for (int i = 0; i <= BINS; i++) {
            double flowLs = i % LIMB == 0 ? 0 : (loop.flowLs[i - 1] + loop.flowLs[i]) / 2.0;
            cabinMl[i] = loop.slope(gain) * flowLs + gain * warmedMl[i];
        }
    }

    /** The box signal comes this much earlier: δ · ds/dt. */
    double[] ofLead(double leadS) {
        double[] errorMl = new double[BINS + 1];
        for (int i = 0; i < BINS; i++) {
            int before = (i + BINS - 1) % BINS;
            errorMl[i] = leadS * (cabinMl[i + 1] - cabinMl[before]) / (loop.widthS(i) + loop.widthS(before));
        }
        errorMl[BINS] = errorMl[0];
        return errorMl;
    }

    /** The cabin leaks faster, by this much in 1/τ: −∫s dt · Δ(1/τ). */
    double[] ofLeak(double perS) {
        double[] errorMl = new double[BINS + 1];
        for (int i = 0; i < BINS; i++) {
            errorMl[i + 1] = errorMl[i] - perS / conditions.free() * (cabinMl[i] + cabinMl[i + 1]) / 2 * loop.widthS(i);
        }
        return errorMl;
    }

    /** The air takes this much longer to warm in inspiration, and to cool in expiration. */
    double[] ofLag(double inS, double exS) {
        double[] errorMl = warmed(conditions.thermalTauS() + inS, conditions.thermalTauS() + exS);
        for (int i = 0; i <= BINS; i++) {
            errorMl[i] = gain * (errorMl[i] - warmedMl[i]);
        }
        return errorMl;
    }

    /** The lagged volume, in the second of two breaths. */
    private double[] warmed(double inS, double exS) {
        double[] warmed = new double[BINS + 1];
        double lagMl = 0;
        for (int limb = 0; limb < 4; limb++) {
            int first = limb % 2 * LIMB;
            double tauS = Math.max(0, first == 0 ? inS : exS);
            double decay = StrictMath.exp(-loop.widthS(first) / tauS);
            for (int i = first; i < first + LIMB; i++) {
                warmed[i] = volumeMl[i] - lagMl;
                lagMl = lagMl * decay + (volumeMl[i + 1] - volumeMl[i]) / loop.widthS(i) * tauS * (1 - decay);
            }
        }
        warmed[BINS] = volumeMl[BINS] - lagMl;
        return warmed;
    }
}
