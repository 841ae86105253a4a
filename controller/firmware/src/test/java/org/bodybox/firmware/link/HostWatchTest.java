package org.bodybox.firmware.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.TimeUnit;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.CalibrationStatus;
import org.bodybox.dsp.Settings;
import org.bodybox.firmware.examination.Prompt;
import org.bodybox.firmware.loop.BenchBoard;
import org.bodybox.firmware.loop.SampleLoop;
import org.bodybox.firmware.supervisor.Installation;
import org.bodybox.firmware.supervisor.Supervisor;
import org.bodybox.protocol.Session;
import org.bodybox.protocol.wire.Side;
import org.bodybox.shutter.Fault;
import org.bodybox.shutter.ShutterLimits;
import org.junit.jupiter.api.Test;

class HostWatchTest {
    private static final long MS = 1_000_000;

    private final BenchBoard board = new BenchBoard();
    private final SampleLoop loop = SampleLoop.commanding(board, ShutterLimits.DEFAULT);
    private final Supervisor supervisor = new Supervisor(
            loop, new Installation(() -> Settings.NONE, () -> CalibrationStatus.fresh(Calibration.IDENTITY)));
    private final Session session = new Session(Side.BOARD, 11_520);
    private final HostWatch watch = new HostWatch(supervisor, session);

    @Test
    void aServiceClosureAndTheVentDoNotOutlastTheHost() {
        run(5000, true);
        supervisor.controls().vent(false);
        supervisor.controls().pulseShutter(4000);
        watch.outputsUsed();
        run(100, true);
        assertThat(board.sealed).isTrue();
        run(1000, false);
        assertThat(board.sealed).isFalse();
        assertThat(board.ventOpen).isTrue();
        assertThat(loop.guard().faults()).isZero();
    }

    @Test
    void theSelfTestNeedsNoHost() {
        supervisor.controls().vent(false);
        run(2000, false);
        assertThat(board.ventOpen).isFalse();
    }

    @Test
    void anExaminationPausesAndAfterHalfAnHourIsAborted() {
        run(1, true);
        supervisor.controls().begin(Settings.NONE, true);
        run(700, false);
        assertThat(supervisor.prompt().state()).isEqualTo(Prompt.State.RUNNING);
        run(100, false);
        assertThat(supervisor.prompt().state()).isEqualTo(Prompt.State.PAUSED);
        assertThat(loop.guard().faults()).isEqualTo(Fault.HOST_LOST.bit());
        watch.check(TimeUnit.MINUTES.toNanos(29));
        assertThat(supervisor.examining()).isTrue();
        watch.check(TimeUnit.MINUTES.toNanos(31));
        assertThat(supervisor.examining()).isFalse();
    }

    private void run(int ms, boolean hostHeard) {
        for (int i = 0; i < ms; i++) {
            loop.step();
            supervisor.poll();
            if (hostHeard) {
                session.join(1, board.nowMs * MS);
            }
            watch.check(board.nowMs * MS);
        }
    }
}
