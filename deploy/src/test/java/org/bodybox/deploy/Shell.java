package org.bodybox.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;

/** One finished process: its status, and both its streams together. */
record Shell(int status, String output) {
    static final Path BUILT = Path.of(System.getProperty("built"));
    static final String RELEASE = System.getProperty("release");

    static Shell run(Object... words) throws IOException, InterruptedException {
        return with(Map.of(), words);
    }

    static Shell with(Map<String, String> environment, Object... words) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(
                        Arrays.stream(words).map(String::valueOf).toList())
                .directory(new File("/"))
                .redirectErrorStream(true);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().putAll(environment);
        Process process = builder.start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Shell(process.waitFor(), output);
    }

    String succeeded() {
        assertThat(status).as(output).isZero();
        return output;
    }
}
