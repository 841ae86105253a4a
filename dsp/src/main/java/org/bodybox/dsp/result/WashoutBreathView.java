package org.bodybox.dsp.result;

/** One breath of oxygen. A live view is valid only during its call. */
public interface WashoutBreathView {
    /** From 1 in each trial. */
    int number();

    double expiredL();

    double turnover();

    double endTidalPercent();

    /** The N2 that the method follows down to 1/40, as a share of that at the start. */
    double remaining();

    /** The slope of phase III over its concentration, in 1/L. */
    double normalisedSlope();
}
