package org.bodybox.service.ports;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.bodybox.service.Cli;
import org.bodybox.service.Main;
import org.bodybox.service.Processes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PortsCommandTest {
    @TempDir
    Path scratch;

    @Test
    void loadingTheSerialLibraryTouchesNothingInTheTemporaryOrTheHomeFolder() throws Exception {
        Path kept =
                Files.writeString(Files.createDirectory(scratch.resolve("kept")).resolve("thesis"), "years");
        Path tmp = Files.createDirectory(scratch.resolve("tmp"));
        for (String name : new String[] {"jSerialComm", ".jSerialComm"}) {
            Path folder = Files.createDirectories(tmp.resolve(name).resolve("2.11.4"));
            Files.createSymbolicLink(folder.resolveSibling("link"), kept.getParent());
        }
        assertThat(ports(tmp).status()).isZero();
        assertThat(kept).hasContent("years");
        assertThat(tmp.toFile().list()).containsExactlyInAnyOrder("jSerialComm", ".jSerialComm");
        assertThat(tmp.resolve("jSerialComm/2.11.4")).isEmptyDirectory();
    }

    @Test
    void aLibraryThatCannotBeLoadedGetsOneLineWithTheRemedy() throws Exception {
        Cli run = ports(Files.createFile(scratch.resolve("not a folder")));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err().lines().filter(line -> !line.startsWith("WARNING")))
                .singleElement()
                .asString()
                .contains("serial library cannot be loaded", "-Djava.io.tmpdir");
    }

    private Cli ports(Path folder) throws Exception {
        try (Processes processes = new Processes(scratch)) {
            return processes
                    .start(
                            Path.of(System.getProperty("java.home"), "bin", "java"),
                            "-Djava.io.tmpdir=" + folder,
                            "-Duser.home=" + folder,
                            "-cp",
                            System.getProperty("java.class.path"),
                            Main.class.getName(),
                            "ports")
                    .finish();
        }
    }
}
