package org.bodybox.firmware.recorder;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import org.bodybox.recording.edf.Storage;

/** Where a {@link Recorder} puts its files. */
public interface RecordingTarget {
    /** Names the next recording. Supervisor's thread: it must not touch the disk. */
    String reserve(Instant start);

    /** Recorder's thread. */
    Storage create(String name) throws IOException;

    /** Nothing more will be written under this name, whether or not it was created. Either thread. */
    default void release(String name) {}

    /** For one examination, in a file that must not exist yet. */
    static RecordingTarget file(Path file) {
        return new RecordingTarget() {
            @Override
            public String reserve(Instant start) {
                return String.valueOf(file.getFileName());
            }

            @Override
            public Storage create(String name) throws IOException {
                return Storage.create(file);
            }
        };
    }
}
