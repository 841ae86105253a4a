package org.bodybox.hil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bodybox.calibration.store.ServiceLog;
import org.bodybox.client.Event;
import org.bodybox.client.RefusedException;
import org.bodybox.firmware.servicing.MaintenanceServices;
import org.bodybox.hil.emulated.EmulatedBoard;
import org.bodybox.hil.emulated.Launch;
import org.bodybox.hil.emulated.NotifySocket;
import org.bodybox.hil.rig.Await;
import org.bodybox.hil.rig.Bench;
import org.bodybox.hil.rig.Operator;
import org.bodybox.hil.rig.Session;
import org.bodybox.protocol.port.SerialLine;
import org.bodybox.simulator.Subject;
import org.bodybox.virtual.VirtualSite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What takes time on a real board: the serial line, the disk, the collector and the self-test. */
class SlowPartsTest {
    private static final String PING = "WATCHDOG=1";

    @TempDir
    Path scratch;

    private final Bench bench = Session.emptyCabin(Subject.HEALTHY, 7);

    @Test
    void theBoardIsReadyBeforeAnythingMovesAndAnExaminationWaitsForTheRest() throws IOException {
        try (EmulatedBoard board = new EmulatedBoard(bench, scratch, SerialLine.DEFAULT_BAUD).start(Launch.plain());
                Operator operator = new Operator(board, bench)) {
            operator.calibrate(bench.ask(VirtualSite::calibration));
            operator.client().begin(operator.subject(Subject.HEALTHY));

            assertThat(operator.client().status())
                    .hasEntrySatisfying(
                            "selftest.shutter", found -> assertThat(found).startsWith("pass"))
                    .hasEntrySatisfying(
                            "selftest.vent", found -> assertThat(found).startsWith("pass"));
            operator.until(() -> board.log().contains("an examination began"), "the log");
            assertThat(board.log()).containsSubsequence("ready on ", "self-test shutter", "an examination began");
        }
    }

    @Test
    void noFrameWaitsForTheLineToDrainAndThePortStaysOpenUntilTheLast() throws IOException {
        EmulatedBoard board = new EmulatedBoard(bench, scratch);
        try (Session session = Session.on(bench, board.start(Launch.plain()))) {
            session.prepare().startPhase(Subject.HEALTHY, "tidal");
            board.terminate();
            assertThat(board.awaitExit()).isZero();
            session.operator()
                    .until(() -> !session.operator().events(Event.Ended.class).isEmpty(), "the end");
            assertThat(board.portOpenings()).isEqualTo(1);
            assertThat(board.drains()).isZero();
        }
    }

    @Test
    void aHungDiskStopsNeitherTheExaminationNorThePingsAndLosesNoLineOfTheLog() throws IOException {
        Path socket = scratch.resolve("notify");
        try (NotifySocket systemd = new NotifySocket(socket);
                EmulatedBoard board = new EmulatedBoard(bench, scratch);
                Session session = Session.on(
                        bench,
                        board.start(Launch.plain()
                                .variable("NOTIFY_SOCKET", socket.toString())
                                .variable("WATCHDOG_USEC", "400000")))) {
            Operator operator = session.prepare().operator();
            board.hangDisk(true);
            board.circuit().skipConversions(3);
            bench.act(cabin -> cabin.setStopPressed(true));
            operator.awaitFault("stop-button");
            systemd.awaitMore(PING, systemd.count(PING) + 2);
            bench.act(cabin -> cabin.setStopPressed(false));
            operator.clearFaults();
            session.startPhase(Subject.HEALTHY, "tidal");
            operator.letPass(10_000);
            systemd.awaitMore(PING, systemd.count(PING) + 2);
            session.abort();

            board.hangDisk(false);
            Path log = board.stateFolder().resolve("logs/bodybox-0.log");
            Await.until(() -> Files.readString(log).contains("the examination was aborted"), board::log);
            assertThat(log).content().contains("fault stop-button", "an examination began");
        }
    }

    @Test
    void nothingThatAHostAsksForCausesACollectionDuringAnExamination() throws IOException {
        EmulatedBoard board = new EmulatedBoard(bench, scratch);
        Launch launch = Launch.plain().probed().option("@../deploy/realtime.options");
        try (Session session = Session.on(bench, board.start(launch))) {
            Operator operator = session.prepare().operator();
            Files.writeString(board.stateFolder().resolve("logs/old.log"), "a line of an old log\n".repeat(200_000));
            // Else the room depends on how often the status was asked for while the self-test ran.
            board.tell("collect");
            assertThat(board.collections()).isPositive();
            session.startPhase(Subject.HEALTHY, "tidal");
            operator.until(() -> operator.events(Event.Breath.class).size() >= 6, "six breaths");
            long before = board.collections();
            int answered = 0;
            for (int i = 0; i < 800; i++) {
                try {
                    session.client().review();
                    answered++;
                } catch (RefusedException e) {
                    assertThat(e).hasMessageContaining("no memory for another summary");
                }
            }
            assertThat(board.collections()).isEqualTo(before);
            assertThat(answered).isGreaterThanOrEqualTo(20);
            assertThat(session.client().status()).doesNotContainKey(ServiceLog.SERVICE);
            assertThatThrownBy(() -> session.client().call(MaintenanceServices.SUPPORT, new byte[0]))
                    .hasMessageContaining("an examination is running");
            assertThat(board.collections()).isEqualTo(before);

            session.abort();
            assertThat(session.client().call(MaintenanceServices.SUPPORT, new byte[0]))
                    .isNotEmpty();
            session.startPhase(Subject.HEALTHY, "tidal");
            session.client().review();
        }
    }
}
