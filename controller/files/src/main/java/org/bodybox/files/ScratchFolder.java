package org.bodybox.files;

import java.io.IOException;
import java.nio.file.Files;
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
            try (Stream<Path> all = Files.walk(path)) {
                for (Path each : all.sorted(Comparator.reverseOrder()).toList()) {
                    Files.deleteIfExists(each);
                }
            }
        }
    }
}
