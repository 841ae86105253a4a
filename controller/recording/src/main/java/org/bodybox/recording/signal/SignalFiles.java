package org.bodybox.recording.signal;

import java.io.IOException;
import java.nio.file.Path;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.SignalFile;
import org.bodybox.recording.edf.EdfReader;
import org.bodybox.recording.edf.EdfSignalFile;
import org.bodybox.recording.text.TextSignalFile;
import org.bodybox.recording.text.Workbooks;

/** Opens a file by its content, whatever its name. */
public final class SignalFiles {
    /** The gap that stands between two blocks that are read as one recording. */
    static final double BETWEEN_BLOCKS_S = 1;

    private SignalFiles() {}

    /** At the chosen block, or else the first. */
    public static SignalFile open(Path file, FileChoices choices) throws IOException {
        boolean edf = EdfReader.recognises(file);
        if (edf) {
            Workbooks.refuseSheet(file, choices.sheet());
        }
        SignalFile recording = edf ? new EdfSignalFile(file) : TextSignalFile.open(file, choices.sheet());
        try {
            for (int block = 1; block < choices.block(); block++) {
                if (!recording.nextBlock()) {
                    throw new FormatException(file, "the last block is " + block + "; give --block no more than that");
                }
            }
            return recording;
        } catch (IOException e) {
            recording.close();
            throw e;
        }
    }
}
