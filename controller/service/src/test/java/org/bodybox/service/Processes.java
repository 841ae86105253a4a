package org.bodybox.service;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Programs that a test runs beside itself. Their output goes to files, and closing ends those that still run. */
public final class Processes implements AutoCloseable {
    private static final int PATIENCE_S = 180;

    /** One of them. */
    public record Child(Process process, Path outFile, Path errFile) {
        public String out() throws IOException {
            return new String(Files.readAllBytes(outFile), StandardCharsets.UTF_8);
        }

        public String err() throws IOException {
            return new String(Files.readAllBytes(errFile), StandardCharsets.UTF_8);
        }

        /** Waits until it has printed the text, on either stream. */
        public Child await(String text) throws IOException, InterruptedException {
            for (int waits = 0; ; waits++) {
                boolean alive = process.isAlive();
                if (out().contains(text) || err().contains(text)) {
                    return this;
                }
                if (!alive || waits > PATIENCE_S * 50) {
                    throw new AssertionError("it never printed '" + text + "': " + out() + err());
                }
                Thread.sleep(20);
            }
        }

        public Cli finish() throws IOException, InterruptedException {
            if (!process.waitFor(PATIENCE_S, TimeUnit.SECONDS)) {
                throw new AssertionError("it never ended: " + out() + err());
            }
            return new Cli(process.exitValue(), out(), err());
        }
    }

    private final Path folder;
    private final List<Process> started = new ArrayList<>();

    public Processes(Path folder) {
        this.folder = folder;
    }

    public Child start(Object... words) throws IOException {
        Path out = Files.createTempFile(folder, "out", ".txt");
        Path err = Files.createTempFile(folder, "err", ".txt");
        Process process = new ProcessBuilder(
                        List.of(words).stream().map(String::valueOf).toList())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        started.add(process);
        return new Child(process, out, err);
    }

    /** Whether the command can be run, and succeeds. */
    public boolean works(Object... words) throws InterruptedException {
        try {
            return start(words).finish().status() == 0;
        } catch (IOException missing) {
            return false;
        }
    }

    /** With the simple compiler alone, which starts sooner and hides no allocation. */
    public Child java(Class<?> main, Object... args) throws IOException {
        List<Object> words = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        words.addAll(List.of(args));
        return start(words.toArray());
    }

    public Child bodybox(Object... args) throws IOException {
        return java(Main.class, args);
    }

    @Override
    public void close() {
        started.forEach(process -> process.destroyForcibly().onExit().join());
    }
}
