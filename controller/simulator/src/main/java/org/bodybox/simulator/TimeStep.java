package org.bodybox.simulator;

/** The model's time step, and the small functions that its parts share. */
final class TimeStep {
    static final double SECONDS = 1.0 / VirtualCabin.RATE_HZ;

    private TimeStep() {}

    /** The share of the remaining distance that a first-order lag covers in one step. */
    static double lag(double tauS) {
        return SECONDS / (tauS + SECONDS / 2);
    }

    static double clamp(double value, double low, double high) {
        return value < low ? low : value > high ? high : value;
    }

    /** Rises from 0 to 1 as {@code x} does, with no corner at either end. */
    static double ease(double x) {
        double t = clamp(x, 0, 1);
        return t * t * (3 - 2 * t);
    }
}
