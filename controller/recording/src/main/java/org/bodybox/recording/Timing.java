package org.bodybox.recording;

import java.nio.file.Path;
import java.util.Optional;

/**
 * Where the times of a text file come from.
 *
 * @param channel the time column, or -1
 * @param rateHz the rate that the user gave, or NaN
 */
public record Timing(int channel, Optional<Unit> unit, double rateHz) {
    /** Refuses a rate from the user that differs from the file's own by more than this fraction. */
    public void checkAgainst(Path file, double ownHz, double tolerance) throws FormatException {
        if (Math.abs(rateHz / ownHz - 1) > tolerance) {
            throw new FormatException(
                    file, "the file gives its own rate, " + Text.number(ownHz) + " Hz; leave out --rate");
        }
    }
}
