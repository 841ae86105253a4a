package org.bodybox.dsp.signal;

/** Estimates a channel's noise from second differences, which keep white noise and cancel a smooth breath. */
public final class NoiseEstimator {
    private static final double MEMORY_S = 4;

    /** White noise of standard deviation 1 has second differences of mean size √(12/π). */
    private static final double PER_SIGMA = 1.954;

    private double memory;
    private double count;
    private double last;
    private double beforeLast;
    private double meanSize;

    public void reset(double stepS) {
        memory = MEMORY_S / stepS;
        count = -2;
        meanSize = 0;
    }

    public void add(double value) {
        count = Math.min(count + 1, memory);
        if (count > 0) {
            double size = Math.abs(value - 2 * last + beforeLast);
            // A cough or a shutter's click is not noise: no one frame may raise the mean by much.
            double bounded = count < memory / 8 ? size : Math.min(size, 4 * meanSize + 1e-5);
            meanSize += (bounded + 1e-12 - meanSize) / count;
        }
        beforeLast = last;
        last = value;
    }

    /** The standard deviation of one frame. */
    public double sigma() {
        return meanSize / PER_SIGMA;
    }
}
