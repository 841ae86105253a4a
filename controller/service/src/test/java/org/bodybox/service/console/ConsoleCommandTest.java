package org.bodybox.service.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bodybox.service.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConsoleCommandTest {
    @Test
    void aSlipOnTheCommandLineGetsOneLine(@TempDir Path scratch) throws IOException {
        assertThat(Cli.run("console").err()).contains("either --port PORT or --simulated");
        assertThat(Cli.run("console", "--simulated", "--speed", "0").err()).contains("--speed cannot be");
        Cli run = Cli.run("console", "--simulated", "--folder", Files.createFile(scratch.resolve("a file")));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("give --folder").hasLineCount(1);
    }
}
