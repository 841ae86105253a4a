package org.bodybox.dsp.gas;

import java.util.Arrays;
import java.util.List;
import org.bodybox.dsp.Analyser;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.SensorSample;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.signal.Sample;

/**
 * Averages samples into frames of about 10 ms, and puts one or two gases on the clock of flow. The true gas at t is g +
 * τ·dg/dt, read at t + delay, so a frame comes out late by the longest delay.
 */
final class GasAligner {
    private static final double FRAME_RATE_HZ = 100;

    /** Room for the longest gas delay and the longest channel delay, at the highest rate of frames. */
    private static final int CAPACITY = 1024;

    private static final int MASK = CAPACITY - 1;

    /** Beyond any share in per cent or ppm. Such a reading counts as lost, so that it cannot spoil the integrals. */
    private static final double LARGEST_READING = 1e7;

    private static final int OF_GAS = SampleFlags.GAP | SampleFlags.GAS_CLIPPED;

    // The frame that came out last.
    double timeS;

    /** Without its offset, but not yet BTPS. */
    double sensorFlowLs;

    double mouthKpa;
    int flags;
    final double[] gases = new double[2];

    /** Of each gas's readings since {@link #forgetRange}. */
    final double[] lowest = new double[2];

    final double[] highest = new double[2];

    final double stepS;

    private final int step;
    private final int[] slots;
    private final double[] delayS;
    private final double[] lagFrames;
    private final double[] flows = new double[CAPACITY];
    private final double[] mouths = new double[CAPACITY];
    private final int[] frameFlags = new int[CAPACITY];
    private final int[] gasFlags = new int[CAPACITY];
    private final double[][] readings = new double[2][CAPACITY];
    private final double[] held = new double[2];
    private final double longestDelayS;
    private double firstS;
    private int summed;
    private long written;
    private long read;

    GasAligner(double rateHz, List<Analyser> analysers, Settings settings) {
        step = (int) Math.max(1, Math.round(rateHz / FRAME_RATE_HZ));
        stepS = step / rateHz;
        slots = analysers.stream()
                .mapToInt(analyser -> analyser.channel().slot())
                .toArray();
        delayS = analysers.stream()
                .mapToDouble(analyser -> settings.number(analyser.delay()))
                .toArray();
        lagFrames = analysers.stream()
                .mapToDouble(analyser -> settings.has(analyser.lag()) ? settings.number(analyser.lag()) / stepS : 0)
                .toArray();
        longestDelayS = Arrays.stream(delayS).max().orElseThrow();
        forgetRange();
    }

    void forgetRange() {
        Arrays.fill(lowest, Double.POSITIVE_INFINITY);
        Arrays.fill(highest, Double.NEGATIVE_INFINITY);
    }

    /** Takes a sample, and tells whether a frame has come out. */
    boolean push(Sample sample, double flowOffsetLs) {
        int at = (int) written & MASK;
        if (summed == 0) {
            flows[at] = 0;
            mouths[at] = 0;
            frameFlags[at] = 0;
            gasFlags[at] = 0;
            readings[0][at] = 0;
            readings[1][at] = 0;
            firstS = written == 0 ? sample.timeS + stepS * (step - 1) / (2 * step) : firstS;
        }
        boolean closed = SampleFlags.has(sample.flags, SampleFlags.SHUTTER_CLOSED);
        flows[at] += closed ? 0 : (sample.sensorFlowLs - flowOffsetLs) / step;
        mouths[at] += sample.mouthKpa / step;
        frameFlags[at] = (frameFlags[at] & ~SampleFlags.PHASE) | (sample.flags & ~SampleFlags.GAS_CLIPPED);
        addGases(at, sample.newest);
        if (++summed < step) {
            return false;
        }
        summed = 0;
        written++;
        double aheadFrames = (double) sample.newestAhead / step;
        if (written - read < Math.max(0, longestDelayS / stepS - aheadFrames) + 3) {
            return false;
        }
        emit(aheadFrames);
        return true;
    }

    private void addGases(int at, SensorSample newest) {
        gasFlags[at] |= newest.flags & OF_GAS;
        for (int i = 0; i < slots.length; i++) {
            double reading = newest.values[slots[i]];
            if (Math.abs(reading) < LARGEST_READING && !SampleFlags.has(newest.flags, SampleFlags.GAP)) {
                held[i] = reading;
                lowest[i] = Math.min(lowest[i], reading);
                highest[i] = Math.max(highest[i], reading);
            } else {
                gasFlags[at] |= SampleFlags.GAP;
            }
            readings[i][at] += held[i] / step;
        }
    }

    private void emit(double aheadFrames) {
        int at = (int) read & MASK;
        timeS = firstS + read * stepS;
        sensorFlowLs = flows[at];
        mouthKpa = mouths[at];
        flags = frameFlags[at];
        for (int i = 0; i < slots.length; i++) {
            double position = read + delayS[i] / stepS - aheadFrames;
            double change = between(readings[i], position + 0.5) - between(readings[i], position - 0.5);
            gases[i] = between(readings[i], position) + lagFrames[i] * change;
            flags |= gasFlags[(int) Math.max(0, Math.round(position)) & MASK];
        }
        read++;
    }

    private static double between(double[] ring, double position) {
        long whole = (long) Math.max(0, position);
        double first = ring[(int) whole & MASK];
        return first + Math.max(0, position - whole) * (ring[(int) (whole + 1) & MASK] - first);
    }
}
