package org.bodybox.service.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.bodybox.firmware.timing.Durations.Percentiles;
import org.bodybox.shutter.Fault;
import org.bodybox.virtual.bench.BenchFigures;
import org.junit.jupiter.api.Test;

class FiguresTest {
    private static final String REAL_TIME = "real-time priority 45 on processor 3, memory locked";

    @Test
    void aCleanRunIsFit() {
        BenchFigures figures = figures(0, 0, 0, 0, 0, REAL_TIME);

        assertThat(FiguresOutput.json(figures).get("verdict").asText()).isEqualTo("pass");
        assertThat(table(figures)).contains("Fit:", REAL_TIME, "1,234.5").doesNotContain("Breath to link");
    }

    @Test
    void anyOneMissIsNot() {
        assertThat(List.of(
                        figures(1, 0, 0, 0, 0, REAL_TIME),
                        figures(0, 1, 0, 0, 0, REAL_TIME),
                        figures(0, 0, Fault.LOOP_STALL.bit(), 0, 0, REAL_TIME),
                        figures(0, 0, 0, 16, 0, REAL_TIME),
                        figures(0, 0, 0, 0, 1, REAL_TIME)))
                .allSatisfy(figures -> {
                    assertThat(figures.reasons()).hasSize(1);
                    assertThat(FiguresOutput.json(figures).get("verdict").asText())
                            .isEqualTo("fail");
                    assertThat(table(figures)).contains("Not fit:");
                });
    }

    @Test
    void theRemedyFitsThePriority() {
        assertThat(table(figures(1, 0, 0, 0, 0, "ordinary priority"))).contains("run it at real-time priority");
        assertThat(table(figures(1, 0, 0, 0, 0, REAL_TIME))).contains("real-time kernel");
    }

    private static String table(BenchFigures figures) {
        StringWriter text = new StringWriter();
        FiguresOutput.print(figures, new PrintWriter(text));
        return text.toString();
    }

    private static BenchFigures figures(
            long lost, long overruns, int faults, long bytes, long collections, String scheduling) {
        Percentiles some = new Percentiles(1000, 1, 2, 3, 1234.5);
        return new BenchFigures(
                1000,
                lost,
                overruns,
                faults,
                new BenchFigures.Times(some, some, new Percentiles(0, 0, 0, 0, 0), some),
                new BenchFigures.Memory(bytes, 0, 0, 0, collections, 0),
                new BenchFigures.Load(0, 0, 0, 0, 0, 0),
                new BenchFigures.Setup(scheduling, List.of(), List.of(), 900));
    }
}
