package org.bodybox.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** One browser for a class of tests, none of which may leave an error in its log. */
abstract class InBrowser {
    static Chromium page;

    @TempDir
    Path scratch;

    @BeforeAll
    static void startBrowser(@TempDir Path folder) throws Exception {
        page = Chromium.start(folder);
    }

    @AfterEach
    void noScriptFailed() throws Exception {
        assertThat(page.errors()).isEmpty();
    }

    @AfterAll
    static void closeBrowser() throws IOException {
        if (page != null) {
            page.close();
        }
    }
}
