package org.bodybox.service.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.bodybox.files.WholeFile;
import org.bodybox.host.text.CommandException;

/** Writes an export, certificate or bundle. These are records, so an existing file is never replaced. */
public final class NewFile {
    private NewFile() {}

    /** Call it before the work that makes the content. */
    public static Path check(Path file) {
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw CommandException.badInput(file + " exists; give another name");
        }
        requireFolder(file);
        return file;
    }

    /** Call it before the work that makes the content. */
    public static void requireFolder(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
            throw CommandException.badInput(file + ": its folder is missing or read-only; give another");
        }
    }

    public static void write(Path file, byte[] bytes) throws IOException {
        WholeFile.write(check(file), bytes);
    }
}
