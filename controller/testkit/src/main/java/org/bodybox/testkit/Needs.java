package org.bodybox.testkit;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.junit.jupiter.api.Assumptions;

/** Skips a test whose tool is missing. Under {@code CI=true} the test fails instead, since CI must run them all. */
public final class Needs {
    private Needs() {}

    public static void require(boolean present, String what) {
        String reason = "this test needs " + what;
        if (!present && "true".equals(System.getenv("CI"))) {
            throw new AssertionError(reason);
        }
        Assumptions.assumeTrue(present, reason);
    }

    public static void program(String name) {
        String path = Objects.requireNonNullElse(System.getenv("PATH"), "");
        require(
                Arrays.stream(path.split(File.pathSeparator, -1))
                        .anyMatch(folder -> Files.isExecutable(Path.of(folder, name))),
                name + " on the PATH");
    }
}
