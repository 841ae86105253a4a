package org.bodybox.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.bodybox.testkit.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LaptopArchiveIT {
    /** JNA is the only way to libc, so what runs without it makes no Linux-only call. */
    @Test
    void theHostCommandsRunWithNeitherPi4jNorJna(@TempDir Path scratch) throws Exception {
        Needs.program("sh");
        Path zip = Shell.BUILT.resolve("bodybox-" + Shell.RELEASE + "-laptop.zip");
        try (FileSystem archive = FileSystems.newFileSystem(zip);
                Stream<Path> entries = Files.walk(archive.getPath("/"))) {
            for (Path entry : entries.filter(Files::isRegularFile).toList()) {
                assertThat(entry.toString()).doesNotContain("pi4j");
                if (!entry.getFileName().toString().startsWith("jna-")) {
                    Path target = scratch.resolve(entry.toString().substring(1));
                    Files.createDirectories(target.getParent());
                    Files.copy(entry, target);
                }
            }
        }
        Path bodybox = scratch.resolve("bodybox-" + Shell.RELEASE + "/bin/bodybox");
        assertThat(bodybox.resolveSibling("bodybox.cmd")).content().contains("\r\n");
        Path visit = scratch.resolve("visit");

        assertThat(Shell.run("sh", bodybox, "--help").succeeded()).contains("measure", "calibrate");
        Shell.run("sh", bodybox, "demo", "--subject", "infant", "--out", visit).succeeded();
        assertThat(Shell.run("sh", bodybox, "analyze", visit.resolve("recording.bdf"))
                        .succeeded())
                .contains("FRCpleth");
        // With no temporary or home folder, only the library that is shipped unpacked can load.
        Map<String, String> nowhere = Map.of("BODYBOX_JAVA_OPTS", "-Djava.io.tmpdir=/dev/null -Duser.home=/dev/null");
        Shell.with(nowhere, "sh", bodybox, "ports").succeeded();
        // The client, the link and the store, joined in memory.
        assertThat(Shell.run("sh", bodybox, "calibrate", "zero", "--simulated", "--json")
                        .succeeded())
                .contains("\"pass\"");
    }
}
