package org.bodybox.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bodybox.testkit.Needs;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The package, unpacked outside the checkout. */
class DebianPackageIT {
    @TempDir
    static Path scratch;

    private static Path root;
    private static Path bodybox;

    @BeforeAll
    static void unpack() throws Exception {
        Needs.program("dpkg-deb");
        root = scratch.resolve("a root");
        String architecture = System.getProperty("os.arch").equals("aarch64") ? "arm64" : "amd64";
        Shell.run("dpkg-deb", "-x", deb(architecture), root).succeeded();
        bodybox = root.resolve("usr/bin/bodybox");
    }

    @Test
    void demoRunsThroughAChainOfLinks() throws Exception {
        Path link = Files.createSymbolicLink(scratch.resolve("link"), bodybox);
        assertThat(Shell.run(link, "demo", "--subject", "infant").succeeded()).contains("sReff", "FRCpleth");
        assertThat(Shell.run(link, "--version").succeeded()).startsWith("bodybox " + Shell.RELEASE);
    }

    @Test
    void bothNativeLibrariesLoadWithNowhereToWrite() throws Exception {
        assumeTrue(Files.notExists(Path.of("/dev/spidev0.0")), "this would start the real board");
        Map<String, String> readOnly =
                Map.of("BODYBOX_JAVA_OPTS", "-Djava.io.tmpdir=/dev/null/t -Duser.home=/dev/null/h");
        assertThat(Shell.with(readOnly, bodybox, "ports", "--json").succeeded()).contains("ports");
        Shell run = Shell.with(readOnly, bodybox, "run", "--config", root.resolve("etc/bodybox/bodybox.toml"));
        assertThat(run.output()).contains("/dev/spidev0.0 is missing").hasLineCount(1);
    }

    @ParameterizedTest
    @CsvSource({"amd64, 62", "arm64, 183"})
    void eachArchitectureHasItsOwnNativeLibraries(String architecture, int elfMachine) throws Exception {
        Path tree = scratch.resolve(architecture);
        Shell.run("dpkg-deb", "-R", deb(architecture), tree).succeeded();
        assertThat(tree.resolve("DEBIAN/control")).content().contains("Architecture: " + architecture);
        assertThat(String.join(" ", tree.resolve("usr/lib/bodybox/lib").toFile().list())
                        .contains("pdf"))
                .as("only a PC gets the PDF libraries")
                .isEqualTo(architecture.equals("amd64"));
        assertThat(tree.resolve("DEBIAN/conffiles")).content().isEqualToIgnoringNewLines("/etc/bodybox/bodybox.toml");
        assertThat(tree.resolve("var"))
                .as("dpkg owns nothing where data is kept")
                .doesNotExist();
        for (String library : List.of("libjnidispatch.so", "libjSerialComm.so")) {
            byte[] elf = Files.readAllBytes(tree.resolve("usr/lib/bodybox/native/" + library));
            assertThat(elf[18] & 0xFF).isEqualTo(elfMachine);
        }
    }

    @Test
    void theListOfLicencesNamesExactlyWhatIsShipped() throws Exception {
        List<String> listed = Pattern.compile("(?m)^\\| `(\\S+)` \\| (\\S+) \\|")
                .matcher(Files.readString(root.resolve("usr/share/doc/bodybox/dependencies.md")))
                .results()
                .map(row -> row.group(1) + "-" + row.group(2) + ".jar")
                .toList();
        try (Stream<Path> jars = Files.list(root.resolve("usr/lib/bodybox/lib"))) {
            assertThat(jars.map(jar -> jar.getFileName().toString()).filter(name -> !name.startsWith("bodybox")))
                    .containsExactlyInAnyOrderElementsOf(listed);
        }
    }

    @Test
    void setupFollowsTheConfiguredPinAndCanBeRepeated(@TempDir Path boot) throws Exception {
        String original = "dtoverlay=vc4-kms-v3d\n[cm4]\notg_mode=1\n";
        Path settings = Files.writeString(boot.resolve("config.txt"), original);
        Path words = Files.writeString(boot.resolve("cmdline.txt"), "console=serial0,115200 console=tty1 rootwait\n");
        Path config = Files.writeString(boot.resolve("cabin.toml"), "[pins]\nshutter = 22\n");
        Map<String, String> path = Map.of("PATH", bodybox.getParent() + ":" + System.getenv("PATH"));
        Path setup = root.resolve("usr/sbin/bodybox-setup-board");

        assertThat(Shell.with(path, setup, "--model", 4, "--boot", boot, "--config", config)
                        .succeeded())
                .contains("dtoverlay=disable-bt");
        assertThat(settings).hasContent(original);

        for (int model : new int[] {4, 5}) {
            Shell.with(path, setup, "--apply", "--model", model, "--boot", boot, "--config", config)
                    .succeeded();
        }
        assertThat(Files.readString(settings))
                .startsWith(original)
                .containsOnlyOnce("gpio=22=op,dl,pd")
                .containsSubsequence("[all]", "dtparam=strict_gpiod", "dtoverlay=uart0-pi5")
                .doesNotContain("disable-bt");
        assertThat(words).hasContent("console=tty1 rootwait");
        assertThat(boot.resolve("config.txt.before-bodybox")).hasContent(original);
    }

    private static Path deb(String architecture) {
        return Shell.BUILT.resolve("bodybox_" + Shell.RELEASE + "_" + architecture + ".deb");
    }
}
