package org.bodybox.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A temporary folder that is made when first asked for, and removed with all in it on closing. */
public final class ScratchFolder implements AutoCloseable {
    private @Nullable Path path;

    public Path path() throws IOException {
        if (path == null) {
            path = Files.createTempDirectory("bodybox");
        }
        return path;
    }

    @Override
    public void close() throws IOException {
        if (path != null) {
            delete(path);
        }
    }

    /** Deletes a folder with all in it, if it exists. It follows no link. */
    public static void delete(Path folder) throws IOException {
        if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
            try (Stream<Path> all = Files.walk(folder)) {
                for (Path each : all.sorted(Comparator.reverseOrder()).toList()) {
                    Files.deleteIfExists(each);
                }
            }
        }
    }
}
