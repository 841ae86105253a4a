package org.bodybox.host.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.bodybox.host.text.CommandException;

/** An export, certificate or bundle. These are records, so none ever takes the place of an earlier file. */
public final class NewFile {
    private NewFile() {}

    /** Call it before the work that makes the content. */
    public static Path check(Path file) {
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw CommandException.badInput(file + " exists; give another name");
        }
        WholeFile.requireFolder(file);
        return file;
    }

    public static void write(Path file, byte[] bytes) throws IOException {
        WholeFile.write(check(file), bytes);
    }
}
