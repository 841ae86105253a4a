package org.bodybox.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import java.util.stream.Stream;
import org.bodybox.firmware.linux.Libc;
import org.bodybox.protocol.port.SerialLine;
import org.bodybox.testkit.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The scripts and options that start Java. */
@EnabledOnOs(OS.LINUX)
class LauncherTest {
    private static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();

    @TempDir
    Path folder;

    /** Loads both native libraries. */
    public static void main(String[] args) throws IOException {
        System.out.println(Libc.system().describe(-Libc.ENOENT) + SerialLine.candidates());
    }

    @Test
    void twoCommandsOnAStaleCheckoutBuildItOnce() throws Exception {
        Needs.program("flock");
        Path launcher = script("bodybox", Files.readString(ROOT.resolve("bodybox")));
        script("deploy/bin/bodybox", "#!/bin/sh\necho started\n");
        script(
                "tools/mvn",
                "#!/bin/sh\necho build >>builds\nsleep 1\ntouch controller/service/target/quick/bodybox.jar\n");
        String path = "PATH=" + folder.resolve("tools") + ":" + System.getenv("PATH");
        try (Processes processes = new Processes(folder)) {
            Processes.Child first = processes.start("env", path, launcher);
            Processes.Child second = processes.start("env", path, launcher);
            assertThat(first.finish().out() + second.finish().out()).isEqualTo("started\nstarted\n");
        }
        assertThat(folder.resolve("builds")).hasContent("build");
    }

    @ParameterizedTest
    @ValueSource(strings = {"host.options", "realtime.options"})
    void java25DoesNotWarnOfNativeAccess(String options) throws Exception {
        Optional<Path> java = java25();
        assumeTrue(java.isPresent(), "Java 25 is not installed");
        try (Processes processes = new Processes(folder)) {
            Cli run = processes
                    .start(
                            java.get(),
                            "@" + ROOT.resolve("deploy").resolve(options),
                            "-cp",
                            System.getProperty("java.class.path"),
                            LauncherTest.class.getName())
                    .finish();
            assertThat(run.err()).isEmpty();
            assertThat(run.status()).isZero();
        }
    }

    private static Optional<Path> java25() throws IOException {
        Path installed = Path.of("/usr/lib/jvm");
        try (Stream<Path> homes = Files.isDirectory(installed) ? Files.list(installed) : Stream.of()) {
            return homes.filter(home -> home.toString().contains("-25-"))
                    .map(home -> home.resolve("bin/java"))
                    .findFirst();
        }
    }

    private Path script(String name, String text) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.setPosixFilePermissions(
                Files.writeString(file, text), PosixFilePermissions.fromString("rwx------"));
    }
}
