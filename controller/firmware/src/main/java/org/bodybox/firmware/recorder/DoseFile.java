package org.bodybox.firmware.recorder;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.bodybox.files.PrivateFiles;
import org.bodybox.files.WholeFile;
import org.bodybox.firmware.examination.DoseLog;
import org.bodybox.shutter.GasGuard;
import org.tinylog.Logger;

/** Keeps a {@link DoseLog} on the disk, so that a restart does not reset it. */
public final class DoseFile {
    private static final String FORMAT = "bodybox-test-gas/1 ";

    private final Path file;
    private final DoseLog log;
    private int written;
    private volatile boolean failing;

    /** Puts the stored count into the log. A file that cannot be read counts as the most breaths. */
    public DoseFile(Path file, DoseLog log) {
        this.file = file;
        this.log = log;
        written = read(file);
        log.note(written);
        log.stored(written);
    }

    private static int read(Path file) {
        try {
            String text = Files.readString(file, StandardCharsets.US_ASCII).strip();
            return text.matches(FORMAT + "[0-5]")
                    ? Integer.parseInt(text.substring(FORMAT.length()))
                    : GasGuard.MOST_DOSES;
        } catch (NoSuchFileException none) {
            return 0;
        } catch (IOException unreadable) {
            return GasGuard.MOST_DOSES;
        }
    }

    /** Whether a simulation, which can wait, should. Any thread. */
    public boolean behind() {
        return !log.safe() && !failing;
    }

    /** The writing thread's turn. Returns whether it wrote. */
    public synchronized boolean turn() {
        int count = log.count();
        if (count == written) {
            return false;
        }
        log.stored(Math.min(written, count));
        try {
            PrivateFiles.createDirectories(file.toAbsolutePath().resolveSibling(""));
            WholeFile.write(file, (FORMAT + count + "\n").getBytes(StandardCharsets.US_ASCII));
        } catch (IOException e) {
            if (!failing) {
                Logger.warn("no test gas is given until its count can be written: {}", e.getMessage());
            }
            failing = true;
            return false;
        }
        written = count;
        log.stored(count);
        failing = false;
        return true;
    }
}
