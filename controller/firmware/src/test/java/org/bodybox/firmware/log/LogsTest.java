package org.bodybox.firmware.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tinylog.Logger;

/** Each case runs in a process of its own, since tinylog can be set up only once. */
class LogsTest {
    private static final int TOTAL_BYTES = 20_000;

    @TempDir
    Path folder;

    public static void main(String[] args) throws InterruptedException {
        Logs.start(Path.of(args[0]), TOTAL_BYTES);
        for (int line = 0; line < 2000; line++) {
            Logger.info("line {}", line);
        }
        Logs.finish();
    }

    @Test
    void theFilesStayUnderTheirCapAcrossRestartsAndKeepTheNewestLines() throws IOException {
        Path logs = folder.resolve("the logs");
        run(logs);
        assertThat(run(logs)).contains("line 0", "line 1999");
        File[] files = logs.toFile().listFiles();
        assertThat(Arrays.stream(files).mapToLong(File::length).sum())
                .isBetween(TOTAL_BYTES * 3L / 4, (long) TOTAL_BYTES);
        assertThat(files).anySatisfy(file -> assertThat(file).content().contains("line 1999"));
    }

    @Test
    void aFolderThatCannotBeMadeIsAWarning() throws IOException {
        Path logs = Files.createFile(folder.resolve("file")).resolve("logs");
        assertThat(run(logs)).contains("no log file is kept", "line 1999").doesNotContain("LOGGER ERROR");
    }

    private static String run(Path logs) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classPath = System.getProperty("java.class.path");
        Process process = new ProcessBuilder(java, "-cp", classPath, LogsTest.class.getName(), logs.toString()).start();
        return new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    }
}
