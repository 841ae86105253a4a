package org.bodybox.firmware.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.bodybox.client.Capture;
import org.bodybox.client.Event;
import org.bodybox.client.Flags;
import org.bodybox.firmware.loop.BenchBoard;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A channel and a flag beyond the standard ones, from the board's read through the ring to a host. */
class OptionalChannelTest {
    @TempDir
    Path folder;

    @Test
    void theyReachTheCurvesAndACapture() throws Exception {
        BenchBoard board = new BenchBoard();
        board.optional = List.of(BenchBoard.OXYGEN);
        board.switches = BenchBoard.OXYGEN.clippedFlag();
        board.extraKpa = 0.5;
        int flags = BenchBoard.OXYGEN.clippedFlag() | Flags.VENT_OPEN;
        try (LinkRig rig = new LinkRig(folder, board);
                Capture capture = rig.client.capture(1000)) {
            assertThat(rig.await(Event.Curves.class, curves -> true).points())
                    .isNotEmpty()
                    .allSatisfy(point -> {
                        assertThat(point.channels()).isEqualTo(Map.of("o2", 21.0));
                        assertThat(point.mouthKpa()).isEqualTo(0.5);
                        assertThat(point.flags()).isEqualTo(flags);
                    });
            assertThat(capture.read(Duration.ofMinutes(1))).isNotEmpty().allSatisfy(reading -> {
                assertThat(reading.channels()).isEqualTo(Map.of("o2", 21.0));
                assertThat(reading.mouth()).isEqualTo(0.5);
                assertThat(reading.flags()).isEqualTo(flags);
            });
        }
    }

    @Test
    void aBoardWithoutThemSendsNone() throws Exception {
        try (LinkRig rig = new LinkRig(folder, new BenchBoard())) {
            assertThat(rig.await(Event.Curves.class, curves -> true).points())
                    .isNotEmpty()
                    .allMatch(point -> point.channels().isEmpty() && point.flags() == Flags.VENT_OPEN);
        }
    }
}
