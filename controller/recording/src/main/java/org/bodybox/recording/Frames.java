package org.bodybox.recording;

import java.io.IOException;

/** Reads the requested channels of a file at one rate. A frame is one value of each, taken at the same time. */
public interface Frames {
    /** NaN if the file does not tell. */
    double rateHz();

    /**
     * Fills one value for each request, NaN where the file has none; false at the end of the block. Allocates nothing.
     */
    boolean next(double[] values) throws IOException;

    /** One bit for each request, set if its value is at the limit of the channel's range. */
    int clipped();

    /** Where the last frame came from, such as {@code line 12}. */
    String place();
}
