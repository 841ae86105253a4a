package org.bodybox.service.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bodybox.service.Cli;
import org.bodybox.service.Main;
import org.bodybox.service.Processes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files just under each limit, in the shapes that take the most memory to hold. */
final class LargeInputTest {
    private static final int MB = 1 << 20;
    private static final String RESULT = "{\"results\":{\"FVC\":{\"value\":4}},";

    @Test
    void everyReaderTakesOrRefusesThemWithinA128MbHeap(@TempDir Path folder) throws Exception {
        try (Processes processes = new Processes(folder)) {
            Cli run = processes
                    .start(
                            Path.of(System.getProperty("java.home"), "bin", "java"),
                            "-Xmx128m",
                            "-XX:+UseSerialGC",
                            "-XX:TieredStopAtLevel=1",
                            "-cp",
                            System.getProperty("java.class.path"),
                            LargeInputTest.class.getName(),
                            folder)
                    .finish();
            assertThat(run.out() + run.err()).isEqualToIgnoringNewLines("done");
        }
    }

    /** Prints each run that ends in anything but a result or one line of refusal. */
    public static void main(String[] args) throws IOException {
        Path file = Path.of(args[0], "large");
        fill(file, 15 * MB, RESULT + "\"breaths\":[", i -> "{\"start\":" + i + ",\"VT\":0.5,\"x\":\"€\"},", "{}]}");
        run(0, "compare", file, file);
        List<IntFunction<String>> shapes =
                List.of(i -> "{},", i -> "{\"k" + i + "\":{}},", i -> "\"€" + "x".repeat(900_000) + "\",", i -> "0,");
        for (IntFunction<String> shape : shapes) {
            fill(file, 15 * MB, RESULT + "\"warnings\":[", shape, "0]}");
            run(2, "compare", file, file);
            for (int bytes : new int[] {MB - 9000, 15 * MB}) {
                fill(file, bytes, "[", shape, "0]");
                run(2, "calibrate", "import", file, "--simulated");
                fill(file, bytes, "key = [", i -> shape.apply(i).replace(':', '='), "0]");
                run(2, "bench", "--config", file);
            }
        }
        fill(file, 15 * MB, "{\"results\":{", i -> "\"r" + i + "\":{\"value\":1},", "\"z\":{\"value\":1}}}");
        run(2, "compare", file, file);
        fill(file, 15 * MB, "flow (L/s)", i -> ",c" + i, "\n");
        run(2, "analyze", file);
        run(2, "predict", "--batch", file);
        fill(file, 15 * MB, "", i -> "# note_" + i + " = 1\n", "");
        run(2, "inspect", file);
        Path tables = Files.createDirectory(Path.of(args[0], "tables"));
        for (String name : List.of("gli2022_coefficients.csv", "gli2022_splines.csv")) {
            fill(
                    tables.resolve(name),
                    15 * MB,
                    "parameter,sex,age"
                            + IntStream.range(0, 997).mapToObj(i -> ",c" + i).collect(Collectors.joining()) + "\n",
                    i -> "1" + ",1".repeat(999) + "\n",
                    "");
        }
        run(2, "predict", "--list", "--tables", tables);
        System.out.println("done");
    }

    private static void fill(Path file, int chars, String start, IntFunction<String> piece, String end)
            throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(start);
            String next = piece.apply(0);
            for (int i = 1, size = start.length(); size + next.length() < chars * 0.94; next = piece.apply(i++)) {
                out.write(next);
                size += next.length();
            }
            out.write(end);
        }
    }

    private static void run(int expected, Object... words) {
        List<String> args = Arrays.stream(words).map(String::valueOf).toList();
        StringWriter err = new StringWriter();
        int status = Main.run(new PrintWriter(Writer.nullWriter()), new PrintWriter(err), args.toArray(String[]::new));
        if (status != expected
                || err.toString().lines().count() > 1
                || err.toString().length() > 1000) {
            System.out.println(args + " ended with " + status + ": "
                    + err.toString().substring(0, Math.min(300, err.toString().length())));
        }
    }
}
