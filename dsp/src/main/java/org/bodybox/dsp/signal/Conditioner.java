package org.bodybox.dsp.signal;

import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.Settings;

/** Corrects an aligned sample: flow offset and BTPS, volume, body volume, the cabin's leak and the thermal lag. */
public final class Conditioner {
    /** The flow offset is averaged over about this much closed time, so that it can follow a slow drift. */
    private static final double OFFSET_MEMORY_S = 10;

    private Conditions conditions = Conditions.of(Settings.NONE);
    private double stepS;
    private double leakPerStep;
    private double lagDecay;
    private double lagGain;
    private double offsetLs;
    private double offsetWeightS;
    private double wanderLs;
    private int repeats;
    private double lastFlowLs;
    private double volumeL;
    private double lagL;
    private double leakedMl;

    public void reset(double rateHz, Conditions conditions) {
        this.conditions = conditions;
        stepS = 1 / rateHz;
        leakPerStep = stepS / conditions.leakTauS();
        lagDecay = StrictMath.exp(-stepS / conditions.thermalTauS());
        lagGain = conditions.thermalTauS() * (1 - lagDecay);
        offsetLs = 0;
        offsetWeightS = 0;
        wanderLs = 0;
        repeats = 0;
        lastFlowLs = 0;
        volumeL = 0;
        lagL = 0;
        leakedMl = 0;
    }

    /**
     * Fills in the corrected values. The integrals use the trapezoid rule, so that no channel is shifted by half a
     * sample: at 100 Hz such a shift would move a healthy sReff by 4%.
     */
    public void apply(Sample sample) {
        double boxMl = sample.sensorBoxMl;
        boolean closed = SampleFlags.has(sample.flags, SampleFlags.SHUTTER_CLOSED);
        double flowLs = closed ? 0 : flowLs(sample.sensorFlowLs);
        double meanFlowLs = (flowLs + lastFlowLs) / 2;
        lastFlowLs = flowLs;
        volumeL += meanFlowLs * stepS;
        // lag = V − lowpass(V), in L: the inspired air that has not yet warmed. A tiny lag is set to zero, because
        // arithmetic on subnormal numbers is slow.
        lagL = (Math.abs(lagL) < 1e-30 ? 0 : lagL * lagDecay) + meanFlowLs * lagGain;
        // cabin = free · box + ∫box dt / τ, in mL, with τ of the empty cabin. The integral needs no factor for the
        // body, which raises the reading and shortens τ by the same factor.
        leakedMl += boxMl * leakPerStep;
        sample.flowLs = flowLs;
        sample.volumeL = volumeL;
        sample.warmedMl = (volumeL - lagL) * 1000;
        sample.cabinMl = boxMl * conditions.free() + leakedMl - boxMl * leakPerStep / 2;
    }

    /** A sensor reading as BTPS flow, by the offset known now. */
    public double flowLs(double sensorFlowLs) {
        return conditions.toBtps(sensorFlowLs - offsetLs);
    }

    /** Updates the flow offset from the mean reading during a closure, when the true flow is zero. */
    public void learnOffset(double readingLs, double durationS) {
        if (knowsOffset()) {
            wanderLs += (Math.abs(readingLs - offsetLs) - wanderLs) / ++repeats;
        }
        offsetWeightS = Math.min(offsetWeightS, OFFSET_MEMORY_S) + durationS;
        offsetLs += (readingLs - offsetLs) * durationS / offsetWeightS;
    }

    /** How far a closure's reading has been, on average, from the offset that the earlier ones gave. */
    public double wanderLs() {
        return wanderLs;
    }

    public boolean knowsOffset() {
        return offsetWeightS > 0;
    }

    public double offsetLs() {
        return offsetLs;
    }
}
