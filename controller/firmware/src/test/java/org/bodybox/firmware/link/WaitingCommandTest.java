package org.bodybox.firmware.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.bodybox.client.Client;
import org.bodybox.firmware.loop.BenchBoard;
import org.bodybox.shutter.Fault;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Commands that come while the self-test runs. */
class WaitingCommandTest {
    @TempDir
    Path folder;

    private final BenchBoard board = new BenchBoard();

    @Test
    void anExaminationBeginsOnlyOnceTheTestIsOver() throws Exception {
        try (LinkRig rig = new LinkRig(folder, board)) {
            Future<?> reply = sendDuringTheTest(rig, "begin");
            assertThat(rig.supervisor.examining()).isFalse();
            rig.act(() -> rig.supervisor.controls().selfTesting(false));
            reply.get();
            assertThat(rig.supervisor.examining()).isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"begin", "pulse", "vent"})
    void nothingMovesMeanwhileAndAStopIsNotHeldUp(String command) throws Exception {
        try (LinkRig rig = new LinkRig(folder, board)) {
            Future<?> reply = sendDuringTheTest(rig, command);
            assertThat(board.ventOpen).isTrue();
            // On a busy machine the first stop may overtake the command.
            while (!reply.isDone()) {
                rig.client.stop();
            }
            assertThat(rig.latched(Fault.OPERATOR_STOP)).isTrue();
            assertThatThrownBy(reply::get).hasMessageContaining("the self-test is still running");
            assertThat(board.closures).isZero();
        }
    }

    private static Future<?> sendDuringTheTest(LinkRig rig, String command) {
        rig.act(() -> rig.supervisor.controls().selfTesting(true));
        FutureTask<?> reply = new FutureTask<>(() -> send(rig.client, command));
        new Thread(reply).start();
        long from = rig.loop.ring().written();
        rig.until(() -> rig.loop.ring().written() > from + 500);
        return reply;
    }

    private static boolean send(Client client, String command) throws IOException {
        switch (command) {
            case "begin" -> client.begin(Map.of());
            case "pulse" -> client.pulseShutter(200);
            default -> client.vent(false);
        }
        return true;
    }
}
