package org.bodybox.simulator;

/** How good the cabin's sensors are. Their errors are drawn from the seed: see {@link SensorErrors}. */
public enum Equipment {
    /** No error and no noise: only the converter's quantisation. */
    IDEAL,
    /** True gains and aligned channels, with noise and small offsets. */
    CALIBRATED,
    /** Gains wrong by 8 to 12%, a curved flow sensor, large offsets and skewed channels, with noise. */
    UNCALIBRATED,
    /** As {@link #CALIBRATED}, but it differs from its calibration as a real cabin does: see {@link Imperfections}. */
    IMPERFECT
}
