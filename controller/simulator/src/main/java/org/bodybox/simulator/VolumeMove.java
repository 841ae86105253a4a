package org.bodybox.simulator;

/** A planned change of volume. Its flow is sin θ + skew · sin 2θ + flatness · sin 3θ, scaled, for θ from 0 to π. */
final class VolumeMove {
    private final Oscillator oscillator = new Oscillator();
    private double fromL;
    private double amplitudeL;
    private double amplitudeLs;
    private double skew;
    private double flatness;
    private int steps;
    private int taken;

    /**
     * @param skew the second harmonic: above zero the peak comes early
     * @param flatness the third harmonic: above zero the flow starts and ends more abruptly
     */
    void start(double fromL, double toL, double seconds, double skew, double flatness) {
        this.fromL = fromL;
        this.skew = skew;
        this.flatness = flatness;
        steps = (int) (Math.max(seconds, 0.1) * VirtualCabin.RATE_HZ);
        taken = 0;
        double hertz = 0.5 / (steps * TimeStep.SECONDS);
        oscillator.start(hertz);
        amplitudeL = (toL - fromL) / (2 + 2 * flatness / 3);
        amplitudeLs = amplitudeL * 2 * Math.PI * hertz;
    }

    /** Once done, the stroke rests at its end. */
    void step() {
        if (taken < steps) {
            taken++;
            oscillator.step();
        }
    }

    boolean done() {
        return taken == steps;
    }

    double progress() {
        return (double) taken / steps;
    }

    double volumeL() {
        double s = oscillator.sin();
        double c = oscillator.cos();
        return fromL + amplitudeL * (1 - c + skew * s * s + flatness * (1 - c * (4 * c * c - 3)) / 3);
    }

    double flowLs() {
        double s = oscillator.sin();
        return done() ? 0 : amplitudeLs * s * (1 + 2 * skew * oscillator.cos() + flatness * (3 - 4 * s * s));
    }
}
