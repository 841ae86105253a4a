package org.bodybox.dsp.forced;

import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.signal.RunningMedian;

/**
 * Finds an error in the flow's zero from the rests, when the sensor reads a constant. The end of a blow is nearly
 * constant too, so it must pass a stricter test, or the quiet breaths must be out of balance by as much. Expiration is
 * positive.
 */
final class FlowZero {
    /** Ask {@link #errorLs} this often. */
    static final double BLOCK_S = 0.25;
    /** A constant flow above this is no error of the zero. */
    static final double LARGEST_LS = 0.15;

    /** A smaller error is left alone, and is in the uncertainty. */
    private static final double LEAST_LS = 0.004;

    private static final double LEAST_IN_TAIL_LS = 0.01;
    private static final int REST_BLOCKS = 6;
    private static final int TAIL_BLOCKS = 12;
    /** Warming and gas exchange alone unbalance the breaths by up to this much. */
    private static final double BALANCE_LS = 0.02;

    private static final int LEAST_BREATHS = 3;
    private static final int UNFIT = SampleFlags.GAP | SampleFlags.SHUTTER_CLOSED | SampleFlags.FLOW_CLIPPED;

    private final VolumeTrace trace;
    /** The mean flow over each quiet breath, with no correction of the zero. */
    private final RunningMedian imbalancesLs = new RunningMedian(7);

    private double zeroLs;
    private boolean seen;
    private boolean afterExpiration;
    private double meanLs;
    private double scatterLs;

    FlowZero(VolumeTrace trace) {
        this.trace = trace;
    }

    /** {@code measured} says that a closure has just given the zero, so the samples to come need no correction. */
    void reset(boolean measured) {
        imbalancesLs.clear();
        zeroLs = 0;
        seen = measured;
        afterExpiration = false;
    }

    /** Learns from an expiration that was no blow. */
    void addBreath(Expiration out) {
        double share = out.inspiredL() / out.volumeL();
        if (share > 0.5 && share < 1.6) {
            double seconds = trace.seconds((double) (out.end() - out.inspirationStart()));
            imbalancesLs.add((out.volumeL() - out.inspiredL()) / seconds + zeroLs);
        }
    }

    /** The flow that the trace shows at rest, if it is at rest now and that is worth correcting; else 0. */
    double errorLs() {
        double lastLs = blockLs(0);
        if (Math.abs(lastLs) > LARGEST_LS) {
            afterExpiration = lastLs > 0;
            return 0;
        }
        if (!isSteady(REST_BLOCKS)) {
            return 0;
        }
        if (Math.abs(meanLs) < LEAST_LS) {
            seen = true;
            return 0;
        }
        if (afterExpiration && !isSteady(TAIL_BLOCKS)) {
            return 0;
        }
        double imbalanceLs = imbalanceLs();
        boolean confirmed = Math.abs(imbalanceLs - meanLs) < Math.min(BALANCE_LS, Math.abs(meanLs) / 2);
        if (afterExpiration && meanLs > 0) {
            // An emptying lung's flow falls by over a tenth a second.
            double mostScatter = confirmed ? 0.05 : 0.02;
            if (meanLs < LEAST_IN_TAIL_LS || scatterLs > mostScatter * meanLs) {
                return 0;
            }
        }
        boolean refuted = Math.abs(imbalanceLs - meanLs) > Math.abs(imbalanceLs) + BALANCE_LS;
        return refuted || Math.abs(zeroLs + meanLs) > LARGEST_LS ? 0 : meanLs;
    }

    /** The trace has been corrected by this much. */
    void move(double readingLs) {
        zeroLs += readingLs;
        seen = true;
    }

    /** What is subtracted from the sensor's expiratory flow. */
    double zeroLs() {
        return zeroLs;
    }

    /** Whether a correction worth telling of is in force. */
    boolean corrected() {
        return Math.abs(zeroLs) >= LEAST_LS;
    }

    /** Whether a rest or a closure has shown the zero. */
    boolean seen() {
        return seen;
    }

    /** The error that the breaths suggest where nothing has shown the zero; 0 if they are in balance. */
    double suspectedLs() {
        return !seen && Math.abs(imbalanceLs()) > BALANCE_LS ? imbalanceLs() : 0;
    }

    /** The mean flow of the corrected quiet breaths; NaN if there are too few. */
    private double imbalanceLs() {
        return imbalancesLs.size() < LEAST_BREATHS ? Double.NaN : imbalancesLs.median() - zeroLs;
    }

    private boolean isSteady(int blocks) {
        long from = trace.now() - (long) blocks * trace.samples(BLOCK_S);
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < blocks; i++) {
            sum += blockLs(i);
            squares += blockLs(i) * blockLs(i);
        }
        meanLs = sum / blocks;
        scatterLs = Math.sqrt(Math.max(0, squares / blocks - meanLs * meanLs));
        return from >= 0
                && scatterLs < 0.0015 + 0.04 * Math.abs(meanLs)
                && !SampleFlags.has(trace.flagsIn(from, trace.now()), UNFIT);
    }

    private double blockLs(int ago) {
        int block = trace.samples(BLOCK_S);
        long to = trace.now() - (long) ago * block;
        return (trace.at(to) - trace.at(to - block)) / trace.seconds(block);
    }
}
