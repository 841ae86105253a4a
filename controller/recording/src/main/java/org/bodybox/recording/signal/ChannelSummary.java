package org.bodybox.recording.signal;

import java.util.Optional;
import org.bodybox.recording.ChannelInfo;
import org.bodybox.recording.Role;

/** What one channel holds, at its own rate and in its own unit. */
public final class ChannelSummary {
    private final int number;
    private final ChannelInfo channel;
    private final double rateHz;
    private final Optional<Role> role;
    private long samples;
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;

    ChannelSummary(int number, ChannelInfo channel, double rateHz, Optional<Role> role) {
        this.number = number;
        this.channel = channel;
        this.rateHz = rateHz;
        this.role = role;
    }

    void add(double value) {
        if (!Double.isNaN(value)) {
            samples++;
            min = Math.min(min, value);
            max = Math.max(max, value);
        }
    }

    /** From 1. */
    public int number() {
        return number;
    }

    public ChannelInfo channel() {
        return channel;
    }

    /** NaN if the file does not tell. */
    public double rateHz() {
        return rateHz;
    }

    public Optional<Role> role() {
        return role;
    }

    /** The number of samples that have a value. */
    public long samples() {
        return samples;
    }

    /** NaN without samples. */
    public double min() {
        return samples == 0 ? Double.NaN : min;
    }

    public double max() {
        return samples == 0 ? Double.NaN : max;
    }
}
