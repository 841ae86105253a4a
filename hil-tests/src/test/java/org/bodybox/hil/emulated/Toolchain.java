package org.bodybox.hil.emulated;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bodybox.testkit.Needs;

/**
 * Builds {@code devices.c} and starts Java with it. The properties {@code hil.cc} and {@code hil.java} replace the two
 * commands, for another architecture. Where {@code hil.java} has {@code @SHIM@}, the library's path goes there and not
 * into {@code LD_PRELOAD}, which an emulator would apply to itself.
 */
final class Toolchain {
    private static final String PLACEHOLDER = "@SHIM@";
    private static Path shim;

    private Toolchain() {}

    static ProcessBuilder java() throws IOException {
        String library = shim().toString();
        String given = System.getProperty("hil.java", "");
        ProcessBuilder process = new ProcessBuilder(
                given.isBlank()
                        ? new ArrayList<>(List.of(Path.of(System.getProperty("java.home"), "bin", "java")
                                .toString()))
                        : words(given));
        process.command().replaceAll(word -> word.replace(PLACEHOLDER, library));
        if (!given.contains(PLACEHOLDER)) {
            process.environment().put("LD_PRELOAD", library);
        }
        return process;
    }

    private static synchronized Path shim() throws IOException {
        if (shim != null) {
            return shim;
        }
        Needs.require(System.getProperty("os.name").equals("Linux"), "Linux, for the emulated devices");
        // Not in the build folder: LD_PRELOAD cannot name a path with a space in it.
        Path built = Files.createTempFile("bodybox-devices", ".so");
        built.toFile().deleteOnExit();
        List<String> command = words(System.getProperty("hil.cc", "gcc"));
        command.addAll(words("-shared -fPIC -O2 -Wall -Wextra src/test/c/devices.c -ldl -o"));
        command.add(built.toString());
        Process compiler;
        try {
            compiler = new ProcessBuilder(command).redirectErrorStream(true).start();
        } catch (IOException e) {
            Needs.require(false, "a C compiler: " + e.getMessage());
            throw e;
        }
        String messages = new String(compiler.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        Needs.require(!messages.contains(".h: No such file"), "the C headers: " + messages);
        if (compiler.onExit().join().exitValue() != 0) {
            throw new AssertionError(messages);
        }
        shim = built;
        return built;
    }

    private static List<String> words(String command) {
        return new ArrayList<>(List.of(command.strip().split("\\s+", -1)));
    }
}
