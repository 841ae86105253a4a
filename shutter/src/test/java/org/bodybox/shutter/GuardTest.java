package org.bodybox.shutter;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GuardTest {
    private static final int WAIT_MS = 5;

    private final Guard guard = new Guard(ShutterLimits.DEFAULT, 1000);

    /** The ADC's driver reports a silence twice: as waits while it lasts, and as missed samples when it ends. */
    @ParameterizedTest
    @ValueSource(ints = {0, 10, 500})
    void aSilenceDoesNotShortenTheRest(int silentMs) {
        assertThat(guard.occlude(100)).isTrue();
        guard.release();
        for (int ms = 0; ms < silentMs; ms += WAIT_MS) {
            guard.missed(0);
            guard.silent(WAIT_MS, 0, true);
        }
        guard.missed(silentMs);
        int openMs = silentMs;
        do {
            guard.clear(guard.faults());
            guard.sample(0, 0, true);
            openMs++;
        } while (!guard.occlude(100) && openMs < 60_000);
        assertThat(openMs).isEqualTo(ShutterLimits.DEFAULT.restMs());
    }
}
