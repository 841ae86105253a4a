package org.bodybox.service.examinations;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.bodybox.service.Cli;
import org.bodybox.service.Processes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Times a search of 10,000 examinations, as a whole command with Java's start. Run it with -Dtest=SearchBenchmark. */
class SearchBenchmark {
    private static final int EXAMINATIONS = 10_000;

    @Test
    void search(@TempDir Path scratch) throws Exception {
        Path results = Files.writeString(
                scratch.resolve("results.json"), Cli.run("demo", "--json").out());
        Path archive = scratch.resolve("archive");
        for (int i = 0; i < EXAMINATIONS; i++) {
            Path folder = Files.createDirectories(archive.resolve("visit" + i));
            Files.createLink(folder.resolve("results.json"), results);
            Files.writeString(
                    folder.resolve("subject.json"),
                    "{\"name\": \"Müller" + i + ", Jörg\", \"number\": \"" + i + "\", \"started\": \""
                            + Instant.ofEpochSecond(1_700_000_000 + 3600L * i) + "\"}");
        }
        try (Processes processes = new Processes(scratch)) {
            for (int run = 0; run < 6; run++) {
                long startNanos = System.nanoTime();
                Cli found = processes
                        .bodybox("examinations", "--folder", archive, "muller4711,")
                        .finish();
                System.out.println((run == 0 ? "building the index: " : "search: ")
                        + (System.nanoTime() - startNanos) / 1_000_000 + " ms");
                assertThat(found.out()).hasLineCount(2);
            }
        }
    }
}
