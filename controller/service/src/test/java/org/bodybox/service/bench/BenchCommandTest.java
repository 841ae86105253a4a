package org.bodybox.service.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.bodybox.service.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@EnabledOnOs(OS.LINUX)
class BenchCommandTest {
    /** The verdict depends on the machine, so only its agreement with the counts is checked. */
    @Test
    void itRunsTheWholeFirmwareAndSaysWhatWasRefused() {
        Cli run = Cli.run(
                "bench", "--seconds", 4, "--priority", 0, "--cpu", 1023, "--summaries", 1, "--with", "all", "--json");
        JsonNode figures = run.json();

        assertThat(figures.get("samples").asLong()).isPositive();
        assertThat(figures.get("linkBytes").asLong()).isPositive();
        assertThat(figures.get("summaries").asInt()
                        + figures.get("summariesRefused").asInt())
                .isPositive();
        assertThat(figures.get("allocatedBytes").isIntegralNumber()).isTrue();
        assertThat(figures.get("workMicros").fieldNames()).toIterable().containsExactly("p50", "p99", "p9999", "max");
        assertThat(figures.at("/latenessMicros/max").asDouble()).isPositive();
        assertThat(figures.get("scheduling").asText()).startsWith("ordinary priority on any processor");
        assertThat(figures.get("warnings").toString()).contains("processor 1023 was refused");
        assertThat(run.status()).isEqualTo(figures.get("reasons").isEmpty() ? 0 : 1);
        if (figures.get("lostSamples").asLong() > 0) {
            assertThat(figures.get("verdict").asText()).isEqualTo("fail");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "--seconds, 0, give 1 to 86400",
        "--priority, 99, give 0 to 98",
        "--summaries, -1, give 0 to 86400",
        "--cpu, -2, give -1 to 1023"
    })
    void aValueOutOfRangeGetsOneLine(String option, String value, String remedy) {
        Cli run = Cli.run("bench", option, value);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains(option, remedy);
    }
}
