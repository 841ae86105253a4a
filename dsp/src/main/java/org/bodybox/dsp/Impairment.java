package org.bodybox.dsp;

/** The direction in which disease moves a result. Severity bands count only on that side of normal. */
public enum Impairment {
    BELOW,
    ABOVE,
    /** Both directions: restriction lowers TLC, and hyperinflation raises it. */
    EITHER,
    /** Not graded, like the breathing pattern. */
    NONE;

    /** How far a z-score lies toward disease: negative on the healthy side, and NaN for {@link #NONE}. */
    public double towardDisease(double z) {
        return switch (this) {
            case BELOW -> -z;
            case ABOVE -> z;
            case EITHER -> Math.abs(z);
            case NONE -> Double.NaN;
        };
    }
}
