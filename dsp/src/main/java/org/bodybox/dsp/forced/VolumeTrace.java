package org.bodybox.dsp.forced;

import org.bodybox.dsp.Source;
import org.bodybox.dsp.signal.Conditions;

/**
 * The last seconds of expired volume, by sample number. It is the plain integral of flow: a blow of 20 s ends at a
 * few mL/s, which a drift correction would take for an offset. Only {@link FlowZero} moves its zero.
 */
final class VolumeTrace {
    private final double[] volumesL;
    private final int[] flags;
    private double rateHz = Source.MAX_RATE_HZ;
    private long now;

    VolumeTrace(double seconds) {
        volumesL = new double[2 * Integer.highestOneBit(samples(seconds))];
        flags = new int[volumesL.length];
    }

    void reset(double rateHz) {
        this.rateHz = rateHz;
        now = 0;
        volumesL[0] = 0;
        flags[0] = 0;
    }

    void add(double expiredLs, int sampleFlags) {
        double volumeL = at(now) + expiredLs / rateHz;
        now++;
        volumesL[slot(now)] = volumeL;
        flags[slot(now)] = sampleFlags;
    }

    /** Integrates the last seconds again, as if the sensor had read {@code lessLs} less expiratory flow. */
    void rezero(double lessLs, double seconds, Conditions conditions) {
        long from = Math.max(0, now - samples(seconds));
        double wasL = at(from);
        for (long i = from + 1; i <= now; i++) {
            double inspiredLs = (wasL - at(i)) * rateHz;
            wasL = at(i);
            volumesL[slot(i)] = at(i - 1) - conditions.toBtps(conditions.toReading(inspiredLs) + lessLs) / rateHz;
        }
    }

    /** The flow of one sample. */
    double sampleLs(long sample) {
        return (at(sample) - at(sample - 1)) * rateHz;
    }

    /** The number of the newest sample; 0 is the moment before the first. */
    long now() {
        return now;
    }

    int samples(double seconds) {
        return (int) Math.max(1, Math.round(seconds * rateHz));
    }

    double seconds(double samples) {
        return samples / rateHz;
    }

    double rateHz() {
        return rateHz;
    }

    /** The volume, held level before the first sample and after the newest. */
    double at(long sample) {
        return volumesL[slot(Math.max(0, Math.min(now, sample)))];
    }

    double between(double sample) {
        long before = (long) Math.floor(sample);
        return at(before) + (sample - before) * (at(before + 1) - at(before));
    }

    /** The mean flow over a window centred on a moment. */
    double flowLs(double sample, double windowS) {
        double half = windowS * rateHz / 2;
        return (between(sample + half) - between(sample - half)) / windowS;
    }

    /** Where the steepest stretch of {@code length} samples begins, among those that begin in the range. */
    long steepest(long from, long to, int length) {
        long best = from;
        double bestL = Double.NEGATIVE_INFINITY;
        for (long i = from; i <= to; i++) {
            double riseL = at(i + length) - at(i);
            if (riseL > bestL) {
                bestL = riseL;
                best = i;
            }
        }
        return best;
    }

    /** The first sample in the range with the most gas out. */
    long highest(long from, long to) {
        long best = from;
        for (long i = from; i <= to; i++) {
            if (at(i) > at(best)) {
                best = i;
            }
        }
        return best;
    }

    /** The moment at which the volume first reaches a level, or {@code to} if it never does. */
    double reaching(double levelL, long from, long to) {
        for (long i = from; i < to; i++) {
            if (at(i + 1) >= levelL) {
                return at(i) >= levelL ? i : i + (levelL - at(i)) / (at(i + 1) - at(i));
            }
        }
        return to;
    }

    int flagsAt(long sample) {
        return flags[slot(Math.min(now, sample))];
    }

    /** Every flag that was set in the range. */
    int flagsIn(long from, long to) {
        int all = 0;
        for (long i = from; i <= to; i++) {
            all |= flagsAt(i);
        }
        return all;
    }

    private int slot(long sample) {
        return (int) sample & (volumesL.length - 1);
    }
}
