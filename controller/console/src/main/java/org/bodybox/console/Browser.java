package org.bodybox.console;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bodybox.report.plot.Element;
import org.jspecify.annotations.Nullable;

/**
 * Opens the console in the desktop's browser. Any user can read a command line, so the browser is given a file that
 * only this user can read, and that leads on to the address with its token.
 */
public final class Browser implements AutoCloseable {
    private @Nullable Path file;

    /** {@code folder} takes the file, since a confined browser cannot see the temporary folder. */
    public boolean open(URI address, Path folder) {
        String system = System.getProperty("os.name", "");
        String opener = system.startsWith("Windows") ? "explorer" : system.startsWith("Mac") ? "open" : "xdg-open";
        try {
            file = Files.createTempFile(folder, "console", ".html").toAbsolutePath();
            Element refresh =
                    Element.of("meta").attribute("http-equiv", "refresh").attribute("content", "0;url=" + address);
            Files.writeString(file, "<!DOCTYPE html>\n" + refresh + "\n", StandardCharsets.UTF_8);
            new ProcessBuilder(opener, file.toString())
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            return true;
        } catch (IOException noDesktop) {
            return false;
        }
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            Files.deleteIfExists(file);
        }
    }
}
