package org.bodybox.dsp.result;

/** What the procedure needs to know to lead a washout. */
public interface WashoutProgress {
    /** Whether the last three breaths were of air, with end-tidal N2 back at its level. */
    boolean nitrogenBack();

    /** How many breaths in a row have been about as deep as the one before. */
    int evenBreaths();

    /** The last expiration, corrected for the gas; NaN before the first. */
    double lastExpiredL();
}
