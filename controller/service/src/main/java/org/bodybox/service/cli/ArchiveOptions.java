package org.bodybox.service.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bodybox.host.archive.Archive;
import org.bodybox.host.archive.ExaminationFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --folder}, as a picocli mixin. */
public final class ArchiveOptions {
    @Option(
            names = "--folder",
            paramLabel = "DIR",
            description = "Where examinations are kept. Default: Bodybox/examinations in your home folder, and"
                    + " Bodybox/simulated for a virtual cabin.")
    private @Nullable Path folder;

    public boolean given() {
        return folder != null;
    }

    public Path root(boolean virtual) {
        return folder != null ? folder : Archive.usualRoot(virtual);
    }

    /** An examination's folder, by its path or by its name in the archive. */
    public ExaminationFolder open(Path examination) throws IOException {
        Path inArchive = root(false).resolve(examination);
        return ExaminationFolder.open(
                Files.notExists(examination) && Files.exists(inArchive) ? inArchive : examination);
    }
}
