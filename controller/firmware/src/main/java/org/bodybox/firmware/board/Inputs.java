package org.bodybox.firmware.board;

import org.bodybox.dsp.SensorSample;

/**
 * What one read brought. The object is reused. Its values are raw: ADC counts, or a file's own numbers, which {@link
 * Sensors} scales. In the flags, a live board sets the switches whatever the status, and clipping and overrun; a replay
 * sets all that was recorded.
 */
public final class Inputs extends SensorSample {
    /** How a read ended. */
    public enum Status {
        SAMPLE,
        /** A frame came and failed its check: it takes a sample's time, and has no readings. */
        CORRUPT,
        /** Nothing came within {@link #waitedMs}. */
        SILENT,
        /** A replayed file is over. */
        END
    }

    public Status status = Status.SILENT;

    /** Samples lost just before this one. */
    public int missed;

    public int waitedMs;

    /** When this sample was ready, by {@link System#nanoTime}. A board that does not keep the clock leaves it alone. */
    public long readyNanos;
}
