package org.bodybox.simulator;

/** A sine and cosine that advance by a fixed angle each step, with no call to a library on the way. */
final class Oscillator {
    private double sin;
    private double cos = 1;
    private double stepSin;
    private double stepCos = 1;

    /** Starts again from angle zero. */
    void start(double hertz) {
        // The angle is under 0.05, so these series are exact to 1e-11.
        double angle = 2 * Math.PI * hertz * TimeStep.SECONDS;
        double square = angle * angle;
        stepSin = angle * (1 - square / 6 * (1 - square / 20));
        stepCos = Math.sqrt(1 - stepSin * stepSin);
        sin = 0;
        cos = 1;
    }

    void step() {
        double turned = sin * stepCos + cos * stepSin;
        cos = cos * stepCos - sin * stepSin;
        sin = turned;
    }

    double sin() {
        return sin;
    }

    double cos() {
        return cos;
    }
}
