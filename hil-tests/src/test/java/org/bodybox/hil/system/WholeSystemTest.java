package org.bodybox.hil.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/**
 * Seeded scenarios of cable cuts, kills, blocked output, stops, jams, full disks and restarts. {@link SafetyMonitor} and
 * {@link SavedFiles} hold what must be true in all of them.
 */
class WholeSystemTest {
    static final String FIRST_SEED = "bodybox.seed";

    /** How many scenarios to run. Without it: as many as fit in a minute. */
    static final String COUNT = "bodybox.scenarios";

    /** Run however slow the machine is, and enough for each kind of mishap to occur. */
    private static final int FEWEST = 100;

    @Test
    void aStopAlwaysWinsAndNothingIsLostOrMixedUp() throws IOException {
        long first = Long.getLong(FIRST_SEED, 1);
        Integer count = Integer.getInteger(COUNT);
        long endNanos = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
        Map<String, Integer> counts = new TreeMap<>();
        long virtualMs = 0;
        int done = 0;
        for (; count == null ? done < FEWEST || System.nanoTime() - endNanos < 0 : done < count; done++) {
            World world = Scenario.run(first + done);
            world.counts.forEach((kind, times) -> counts.merge(kind, times, Integer::sum));
            virtualMs += world.nowMs();
        }
        System.out.println(
                done + " scenarios from seed " + first + ", " + virtualMs / 60_000 + " virtual minutes: " + counts);
        if (first == 1 && done >= FEWEST) {
            assertThat(counts)
                    .containsKeys(
                            "closure", "saved", "routine stored", "cut", "kill", "blocked", "full disk", "restart")
                    .containsKeys("stop-button", "operator-stop", "host-lost", "shutter-stuck-closed");
        }
    }

    @Test
    void aSeedReplaysItsScenario() throws IOException {
        for (long seed = 1; seed <= 8; seed++) {
            assertThat(Scenario.run(seed).log()).isEqualTo(Scenario.run(seed).log());
        }
    }
}
