package org.bodybox.firmware.timing;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class IdleGarbageCollectorTest {
    private long live = 15 << 20;
    private long garbage = 99 << 20;
    private boolean busy;
    private int collections;
    private final IdleGarbageCollector housekeeper = new IdleGarbageCollector(() -> busy, () -> live + garbage, () -> {
        garbage = 0;
        collections++;
    });

    @Test
    void itCollectsAtTheStartAndThenLeavesALittleGarbageAlone() {
        for (garbage = 0; garbage <= IdleGarbageCollector.TOLERATED_BYTES && collections == 1; garbage += 1 << 20) {
            housekeeper.run();
        }
        assertThat(collections).isEqualTo(1);
    }

    @Test
    void afterManySummariesItMakesRoomForAsManyMore() {
        garbage = IdleGarbageCollector.SUMMARY_LIMIT_BYTES;
        assertThat(housekeeper.roomForSummary()).isFalse();
        garbage = 10 << 20;
        assertThat(housekeeper.roomForSummary()).isTrue();
        housekeeper.run();
        assertThat(collections).isEqualTo(2);
    }

    @Test
    void muchGarbageWaitsUntilNothingIsMeasured() {
        garbage = IdleGarbageCollector.TOLERATED_BYTES + 1;
        busy = true;
        housekeeper.run();
        assertThat(collections).isEqualTo(1);

        busy = false;
        housekeeper.run();
        assertThat(collections).isEqualTo(2);
    }

    @Test
    void whatSurvivesIsNotCollectedAgainAndAgain() {
        live += 2 * IdleGarbageCollector.TOLERATED_BYTES;
        housekeeper.run();
        housekeeper.run();

        assertThat(collections).isEqualTo(2);
    }
}
