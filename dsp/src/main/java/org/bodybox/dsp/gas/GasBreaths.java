package org.bodybox.dsp.gas;

import org.bodybox.dsp.SampleFlags;

/**
 * The last minutes of aligned frames, cut into breaths. A limb ends where the volume turns back by more than a least
 * depth, so a pause is no breath. A stretch (from, to] leaves out its first frame, since a frame's volume is that at its
 * end.
 */
final class GasBreaths {
    private static final int CAPACITY = 1 << 14;
    private static final int MASK = CAPACITY - 1;

    /** This much of a breath may be bridged: a washout lasts minutes, and one bad frame must not cost it. */
    private static final double BRIDGED_S = 0.03;

    private static final int BRIDGEABLE = SampleFlags.GAP | SampleFlags.GAS_CLIPPED | SampleFlags.FLOW_CLIPPED;

    /** One value for each frame. */
    static final class Signal {
        private final double[] values = new double[CAPACITY];

        double at(long frame) {
            return values[(int) frame & MASK];
        }
    }

    final Signal timeS = new Signal();
    final Signal flowLs = new Signal();
    final Signal volumeL = new Signal();
    final Signal mouthKpa = new Signal();

    /** N2, or CO. */
    final Signal gas = new Signal();

    final Signal tracer = new Signal();
    final double stepS;

    // The breath that ended last: its inspiration is (start, turn], and its expiration (turn, end].
    long start;
    long turn;
    long end;

    private final int[] flags = new int[CAPACITY];
    private long newest = -1;
    private long openStart = -1;
    private long openTurn;
    private long extreme;
    private boolean expiring;

    GasBreaths(double stepS) {
        this.stepS = stepS;
    }

    /** Takes a frame with its flow and gases as corrected, and tells whether it shows that a breath has ended. */
    boolean add(GasAligner frame, double flow, double firstGas, double leastDepthL) {
        int at = (int) ++newest & MASK;
        timeS.values[at] = frame.timeS;
        flowLs.values[at] = flow;
        volumeL.values[at] = volumeL.at(newest - 1) + flow * stepS;
        mouthKpa.values[at] = frame.mouthKpa;
        gas.values[at] = firstGas;
        tracer.values[at] = frame.gases[1];
        flags[at] = frame.flags;
        if (openStart < 0) {
            openStart = newest;
            extreme = newest;
            expiring = false;
        }
        double beyondL = (volumeL.at(newest) - volumeL.at(extreme)) * (expiring ? -1 : 1);
        if (beyondL > 0) {
            extreme = newest;
        } else if (-beyondL > leastDepthL) {
            return turnBack();
        }
        return false;
    }

    private boolean turnBack() {
        boolean ended = expiring;
        if (ended) {
            takeBreath();
            openStart = extreme;
        } else {
            openTurn = extreme;
        }
        expiring = !expiring;
        extreme = newest;
        return ended;
    }

    private void takeBreath() {
        start = openStart;
        turn = openTurn;
        end = extreme;
    }

    /** Whether the breath under way has lasted so long that it and the one before would no longer fit. */
    boolean overlong() {
        return openStart >= 0 && newest - openStart >= CAPACITY / 2 - 1;
    }

    /** The frames break off. Tells whether a breath was under way, which is then the last one, however incomplete. */
    boolean close() {
        boolean open = openStart >= 0;
        if (open) {
            openTurn = expiring ? openTurn : extreme;
            takeBreath();
        }
        openStart = -1;
        return open;
    }

    double inspiredL() {
        return volumeL.at(turn) - volumeL.at(start);
    }

    double expiredL() {
        return volumeL.at(turn) - volumeL.at(end);
    }

    /** The first frame of (from, to] by which this volume has moved, positive in; else {@code to}. */
    long reaching(long from, long to, double movedL) {
        long frame = Math.min(from + 1, to);
        while (frame < to && (volumeL.at(frame) - volumeL.at(from)) / movedL < 1) {
            frame++;
        }
        return frame;
    }

    /** ∫ flow · (signal − level) dt over (from, to], inspiration positive. */
    double amount(Signal signal, double level, long from, long to) {
        double sum = 0;
        for (long frame = from + 1; frame <= to; frame++) {
            sum += flowLs.at(frame) * (signal.at(frame) - level);
        }
        return sum * stepS;
    }

    /** Fits the signal against inspired volume, between two shares of the inspiration. */
    LineFit fitInspired(Signal signal, double fromShare, double toShare, LineFit fit) {
        return fit(signal, start, turn, 1, fromShare * inspiredL(), toShare * inspiredL(), fit);
    }

    /** Fits the signal against expired volume, between two volumes. */
    LineFit fitExpired(Signal signal, double fromL, double toL, LineFit fit) {
        return fit(signal, turn, end, -1, fromL, toL, fit);
    }

    /** Each frame weighs as much as the volume that it moved within the window, so a pause adds nothing. */
    private LineFit fit(Signal signal, long from, long to, int sign, double lowL, double highL, LineFit fit) {
        fit.clear();
        double beforeL = lowL;
        for (long frame = from + 1; frame <= to; frame++) {
            double afterL = Math.max(lowL, Math.min(highL, sign * (volumeL.at(frame) - volumeL.at(from))));
            if (afterL != beforeL) {
                fit.add((beforeL + afterL) / 2, signal.at(frame), afterL - beforeL);
            }
            beforeL = afterL;
        }
        return fit;
    }

    /**
     * Fowler's dead space, from the sampling point: where a step from the inspired level to the line of phase III would
     * enclose the same area as the expired curve. The line has this slope, and the curve's mean between the two volumes.
     */
    double fowlerL(Signal signal, double inspired, double fromL, double upToL, double slope, LineFit fit) {
        double atStart = fitExpired(signal, fromL, upToL, fit).meanY() - slope * (fromL + upToL) / 2;
        double areaOffLine = (fitExpired(signal, 0, upToL, fit).meanY() - atStart - slope * upToL / 2) * upToL;
        double deadL = 0;
        for (int i = 0; i < 5; i++) {
            deadL = areaOffLine / (inspired - atStart - slope * deadL / 2);
        }
        return deadL;
    }

    /** The flags that spoil the last breath, as {@link MeasuredEntry#addFlagged} takes them. */
    int faults() {
        int any = 0;
        int bridged = 0;
        for (long frame = start + 1; frame <= end; frame++) {
            any |= flags[(int) frame & MASK];
            bridged += SampleFlags.has(flags[(int) frame & MASK], BRIDGEABLE) ? 1 : 0;
        }
        int clipped = SampleFlags.has(any, BRIDGEABLE & ~SampleFlags.GAP) ? SampleFlags.FLOW_CLIPPED : 0;
        return (any & SampleFlags.INTERRUPTED)
                | (bridged * stepS > BRIDGED_S + 1e-9 ? clipped | (any & SampleFlags.GAP) : 0);
    }
}
