package org.bodybox.dsp;

/**
 * One value for each {@link Channel}, with the flags of that instant. Its owner fills it anew for each sample, and says
 * whether the values are raw or calibrated. Copy what must outlast the call.
 */
public class SensorSample {
    /** By {@link Channel#slot}. That of a channel which the source lacks stays 0. */
    public final double[] values = new double[Channel.SLOTS];

    /** See {@link SampleFlags}. */
    public int flags;

    /** The sample's number, from 0. The ring's reader sets it. */
    public long index = -1;

    public final double get(Channel channel) {
        return values[channel.slot()];
    }

    public final void set(Channel channel, double value) {
        values[channel.slot()] = value;
    }
}
