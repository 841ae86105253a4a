package org.bodybox.dsp.breath;

import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.BreathView;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.signal.Conditions;
import org.bodybox.dsp.signal.MeasuredEntry;

/** A breath in the list of results. */
final class BreathEntry extends MeasuredEntry implements BreathView {
    private static final int[] SLOTS = slotsFor(Quantity.PER_BREATH);

    final Resistances resistances = new Resistances();

    /** Inspired less expired volume, as a share of the tidal volume. */
    double imbalance;

    /** Whether it passed the checks that need no other breath. Only such breaths define the usual breath. */
    boolean undistorted;

    private Phase phase = Phase.IDLE;
    private int set;

    BreathEntry(int index) {
        super(index, SLOTS, Quantity.PER_BREATH.size());
    }

    void begin(double startS, double endS, Phase phase, int set) {
        begin(startS, endS);
        this.phase = phase;
        this.set = set;
        resistances.forget();
        undistorted = false;
    }

    void putTiming(double inspiredL, double expiredL, double inspiratoryS) {
        double tidalVolumeL = (inspiredL + expiredL) / 2;
        double totalS = endS() - startS();
        imbalance = (inspiredL - expiredL) / tidalVolumeL;
        put(Quantity.VT, tidalVolumeL);
        put(Quantity.TI, inspiratoryS);
        put(Quantity.TE, totalS - inspiratoryS);
        put(Quantity.BF, 60 / totalS);
        put(Quantity.MV, tidalVolumeL * 60 / totalS);
        put(Quantity.VTTI, tidalVolumeL / inspiratoryS);
        put(Quantity.TITTOT, inspiratoryS / totalS);
    }

    /** Corrects the volumes and TI for a flow offset that became known after the breath was read. */
    void retime(ResistanceLoop read, ResistanceLoop corrected) {
        double errorLs = corrected.offsetLs - read.offsetLs;
        double lostS = errorLs == 0
                ? 0
                : errorLs > 0
                        ? read.timeToS(errorLs, 0, 1) + read.timeToS(errorLs, ResistanceLoop.LIMB - 1, -1)
                        : -read.timeToS(errorLs, ResistanceLoop.LIMB, 1)
                                - read.timeToS(errorLs, ResistanceLoop.BINS - 1, -1);
        putTiming(
                value(Quantity.VT) * (1 + imbalance / 2) + corrected.movedL(1) - read.movedL(1),
                value(Quantity.VT) * (1 - imbalance / 2) + corrected.movedL(-1) - read.movedL(-1),
                value(Quantity.TI) - lostS);
    }

    /** Measures the loop with this thermal gain. */
    void measure(ResistanceLoop loop, double gain, Conditions conditions) {
        mark(Reason.OPEN_LOOP, resistances.measure(loop, gain, conditions.dryKpa()) && undistorted);
    }

    void correctForApparatus(Conditions conditions, double frcL) {
        resistances.write(this, conditions.apparatusKpaS(frcL, value(Quantity.VT)));
    }

    /** A copy for the final measurement, so that asking for results does not change the live analysis. */
    BreathEntry copy() {
        BreathEntry copy = new BreathEntry(index());
        copy.begin(startS(), endS(), phase, set);
        copy.copyFrom(this);
        copy.resistances.copyFrom(resistances);
        copy.undistorted = undistorted;
        copy.imbalance = imbalance;
        return copy;
    }

    @Override
    public Phase phase() {
        return phase;
    }

    @Override
    public int set() {
        return set;
    }
}
