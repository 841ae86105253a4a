package org.bodybox.dsp.signal;

import org.bodybox.dsp.Phase;
import org.bodybox.dsp.SampleFlags;

/**
 * The last two minutes or more of the signals, as frames. A frame is the mean of a few samples, so that there are 100
 * to 250 a second and the cost of a breath does not depend on the sample rate. Frames are numbered from 0.
 */
public final class FrameHistory {
    /** The most frames that a stage may look back. */
    public static final int CAPACITY = 1 << 15;

    private static final int MASK = CAPACITY - 1;
    private static final double MAX_RATE_HZ = 250;

    /** One signal's frames. */
    public static final class Signal {
        private final double[] values = new double[CAPACITY];
        private double sum;

        public double at(long frame) {
            return values[(int) frame & MASK];
        }

        /** Interpolates between two frames. */
        public double between(double frame) {
            long whole = (long) frame;
            return frame == whole ? at(whole) : at(whole) + (frame - whole) * (at(whole + 1) - at(whole));
        }

        /** The mean of the frames from {@code from} up to but not including {@code to}. */
        public double mean(long from, long to) {
            double total = 0;
            for (long frame = from; frame < to; frame++) {
                total += at(frame);
            }
            return total / (to - from);
        }

        private void close(long frame, int samples) {
            values[(int) frame & MASK] = sum / samples;
            sum = 0;
        }
    }

    public final Signal sensorFlowLs = new Signal();
    public final Signal sensorBoxMl = new Signal();
    public final Signal flowLs = new Signal();
    public final Signal volumeL = new Signal();
    public final Signal cabinMl = new Signal();
    public final Signal warmedMl = new Signal();
    public final Signal mouthKpa = new Signal();

    private final Signal[] channels = {sensorFlowLs, sensorBoxMl, flowLs, volumeL, cabinMl, warmedMl, mouthKpa};
    private final int[] flags = new int[CAPACITY];
    private int samplesPerFrame = 1;
    private double stepS;
    private double firstS;
    private int pending;
    private int pendingFlags;
    private long count;

    public void reset(double rateHz) {
        // A rate read from rounded time stamps may be slightly above a multiple of 250.
        samplesPerFrame = (int) Math.ceil(rateHz / MAX_RATE_HZ - 0.01);
        stepS = samplesPerFrame / rateHz;
        firstS = (samplesPerFrame - 1) / 2.0 / rateHz;
        pending = 0;
        pendingFlags = 0;
        count = 0;
        for (Signal channel : channels) {
            channel.sum = 0;
        }
    }

    /** Takes a sample, and tells whether it completed a frame. A frame has every flag of its samples. */
    public boolean add(Sample sample) {
        sensorFlowLs.sum += sample.sensorFlowLs;
        sensorBoxMl.sum += sample.sensorBoxMl;
        flowLs.sum += sample.flowLs;
        volumeL.sum += sample.volumeL;
        cabinMl.sum += sample.cabinMl;
        warmedMl.sum += sample.warmedMl;
        mouthKpa.sum += sample.mouthKpa;
        pendingFlags = (pendingFlags & ~SampleFlags.PHASE) | sample.flags;
        if (++pending < samplesPerFrame) {
            return false;
        }
        for (Signal channel : channels) {
            channel.close(count, pending);
        }
        flags[(int) count & MASK] = pendingFlags;
        pending = 0;
        pendingFlags = 0;
        count++;
        return true;
    }

    /** Frames so far. */
    public long count() {
        return count;
    }

    /** The oldest frame still kept. */
    public long oldest() {
        return Math.max(0, count - CAPACITY);
    }

    public double stepS() {
        return stepS;
    }

    public double timeS(double frame) {
        return firstS + frame * stepS;
    }

    /** The number of frames in this time, at least one. */
    public int frames(double seconds) {
        return (int) Math.max(1, Math.round(seconds / stepS));
    }

    public int flags(long frame) {
        return flags[(int) frame & MASK];
    }

    /** Every flag of the frames from {@code from} up to but not including {@code to}; the phase bits mean nothing. */
    public int flags(long from, long to) {
        int all = 0;
        for (long frame = Math.max(from, oldest()); frame < Math.min(to, count); frame++) {
            all |= flags(frame);
        }
        return all;
    }

    public Phase phase(long frame) {
        return SampleFlags.phase(flags(frame));
    }

    public boolean closed(long frame) {
        return SampleFlags.has(flags(frame), SampleFlags.SHUTTER_CLOSED);
    }

    /** Notes a closure that was found in the signals. */
    public void markClosed(long from, long to) {
        for (long frame = from; frame < to; frame++) {
            flags[(int) frame & MASK] |= SampleFlags.SHUTTER_CLOSED;
            flowLs.values[(int) frame & MASK] = 0;
        }
    }
}
