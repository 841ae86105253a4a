package org.bodybox.dsp.signal;

import org.bodybox.dsp.SensorSample;

/** The sample now passing through the analysis, aligned and corrected. One object, overwritten by the next sample. */
public final class Sample {
    /** Seconds from the first sample, on the mouth pressure's clock. */
    public double timeS;

    /** Aligned, but with its offset and not yet BTPS. */
    public double sensorFlowLs;

    /** BTPS, inspiration positive, without its offset; 0 while the shutter is known to be closed. */
    public double flowLs;

    /** The integral of {@link #flowLs} from the first sample. */
    public double volumeL;

    /** Aligned, but otherwise as it was read. */
    public double sensorBoxMl;

    /** The change of volume in the cabin, with body volume and leak undone. Thermal term and drift are still in it. */
    public double cabinMl;

    /** The lagged volume: times the thermal gain, it is the thermal term. */
    public double warmedMl;

    public double mouthKpa;

    /** The newest calibrated readings, which run ahead of the aligned ones. Optional channels are read here. */
    public SensorSample newest = new SensorSample();

    /** How many samples {@link #newest} runs ahead. */
    public int newestAhead;

    /** See {@link SampleFlags}. In a gap the values are bridged, so they are always finite. */
    public int flags;
}
