package org.bodybox.virtual.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import org.bodybox.firmware.recorder.RecordingStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class WarmUpTest {
    private static final ThreadMXBean THREADS = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);

    @Test
    void itGoesThroughAWholeExamination() throws IOException {
        WarmUp.Played played = WarmUp.play();

        assertThat(played.whole()).isTrue();
        // Seven P0.1 trials and three of FRC are the least that end those stages.
        assertThat(played.closures()).isGreaterThanOrEqualTo(10);
    }

    /** Ten examinations an hour must fit into the 14 MB of garbage that the housekeeper tolerates. */
    @Test
    @Timeout(120)
    void anExaminationLeavesLessThanAMegabyteOfGarbage(@TempDir Path folder) throws IOException {
        RecordingStore store = new RecordingStore(folder, Long.MAX_VALUE);
        try (BenchFirmware firmware = new BenchFirmware(store, store)) {
            firmware.connect();
            examine(firmware, 1);
            long before = THREADS.getCurrentThreadAllocatedBytes();
            examine(firmware, 2);

            assertThat(THREADS.getCurrentThreadAllocatedBytes() - before).isLessThan(1_000_000);
        }
    }

    private static void examine(BenchFirmware firmware, int untilEnded) {
        while (firmware.operator.ended() < untilEnded) {
            if (firmware.link.hostPresent() && !firmware.link.backlogged()) {
                firmware.loop.step();
                firmware.supervisor.poll();
            } else {
                LockSupport.parkNanos(1_000_000);
            }
        }
    }
}
