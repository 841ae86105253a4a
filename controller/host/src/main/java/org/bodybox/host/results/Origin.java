package org.bodybox.host.results;

import java.time.Instant;
import java.util.Optional;
import org.bodybox.firmware.recorder.Recording;

/**
 * Where and when the samples were taken, as far as that is known.
 *
 * @param device the cabin's serial number
 * @param firmware the version that made the recording, which may be older than the one that analyses it
 */
public record Origin(Optional<String> device, Optional<String> firmware, Optional<Instant> started) {
    /** Another device's file. */
    public static final Origin UNKNOWN = new Origin(Optional.empty(), Optional.empty(), Optional.empty());

    /** The virtual cabin has no date, so that one seed always prints the same. */
    public static final Origin VIRTUAL = new Origin(Optional.of("virtual"), Optional.empty(), Optional.empty());

    public static Origin of(Recording recording) {
        return new Origin(
                Optional.of(recording.serial()), Optional.of(recording.firmware()), Optional.of(recording.started()));
    }
}
