package org.bodybox.firmware.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Map;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.CalibrationStatus;
import org.bodybox.dsp.Settings;
import org.bodybox.firmware.examination.Stage;
import org.bodybox.firmware.loop.BenchBoard;
import org.bodybox.firmware.loop.SampleLoop;
import org.bodybox.firmware.recorder.Recorder;
import org.bodybox.firmware.recorder.RecordingTarget;
import org.bodybox.firmware.supervisor.Installation;
import org.bodybox.firmware.supervisor.Supervisor;
import org.bodybox.protocol.Message;
import org.bodybox.protocol.Session;
import org.bodybox.protocol.wire.Action;
import org.bodybox.protocol.wire.CommandEncoder;
import org.bodybox.protocol.wire.ReplyDecoder;
import org.bodybox.protocol.wire.Side;
import org.bodybox.shutter.Fault;
import org.bodybox.shutter.ShutterLimits;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Commands as bytes, including those that the Java client never sends. */
class CommandsTest {
    private final BenchBoard board = new BenchBoard();
    private final SampleLoop loop = SampleLoop.commanding(board, ShutterLimits.DEFAULT);
    private final Supervisor supervisor = new Supervisor(
            loop, new Installation(() -> Settings.NONE, () -> CalibrationStatus.fresh(Calibration.IDENTITY)));
    private final Session session = new Session(Side.BOARD, 11_520);

    /** It does not listen to the supervisor, and so writes no file. */
    private final Recorder recorder =
            Recorder.start(RecordingTarget.file(Path.of("unused")), "S1", InstantSource.system());

    private final Commands commands = new Commands(
            supervisor,
            recorder,
            new EventWriter(supervisor, recorder, new EventJournal()),
            new CaptureWriter(session, board.sensors()),
            new HostWatch(supervisor, session),
            new GarbageLimit());

    @AfterEach
    void close() {
        recorder.close();
    }

    @Test
    void aStopIsObeyedWhateverElseItsMessageHolds() {
        assertThat(reply(command(Action.STOP, 0, "x".repeat(500), Map.of("nonsense", "1"))))
                .isEqualTo("DONE ");
        Message cutShort = command(Action.STOP, 0, "", Map.of());
        assertThat(reply(cutShort.filled(Commands.LEAST_BYTES + 1))).isEqualTo("DONE ");
        assertThat(loop.guard().occurrence(Fault.OPERATOR_STOP)).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({
        "PULSE_SHUTTER, 0, '', cannot last 0 ms",
        "PULSE_SHUTTER, 10001, '', cannot last 10001 ms",
        "CLEAR_NAMED_FAULT, 1, stop, there is no fault 'stop'",
        "SKIP_PHASE, 0, '', no examination is running"
    })
    void anImpossibleCommandIsRefusedAndClosesNothing(Action action, int number, String text, String why) {
        assertThat(reply(command(action, number, text, Map.of())))
                .startsWith("REFUSED")
                .contains(why);
        run(500);
        assertThat(board.closures).isZero();
    }

    @Test
    void aCommandThatCannotBeReadIsAnswered() {
        Message unknown = command(Action.VENT, 0, "", Map.of());
        unknown.bytes()[Commands.LEAST_BYTES] = 99;
        assertThat(reply(unknown)).startsWith("UNSUPPORTED");
        assertThat(reply(command(Action.BEGIN, 0, "", Map.of()).filled(18))).contains("REFUSED", "malformed");
        assertThat(reply(command(Action.BEGIN, 0, "x".repeat(201), Map.of()))).contains("REFUSED", "too long");
        assertThat(supervisor.examining()).isFalse();
    }

    @Test
    void aVentShutWithAPersonInsideWatchesTheirBreathing() {
        board.peakLs = 0;
        assertThat(reply(command(Action.VENT, 0, "person", Map.of()))).isEqualTo("DONE ");
        run(30_001);
        assertThat(Fault.setOf(loop.guard().faults())).containsExactly(Fault.NO_BREATH);
    }

    @Test
    void settlingCanBeRepeatedAndAnExclusionNeedsItsReason() {
        reply(command(Action.BEGIN, 0, "stepwise", Map.of()));
        reply(command(Action.SKIP_PHASE, 0, "", Map.of()));
        run(1);
        assertThat(board.ventOpen).isFalse();
        reply(command(Action.START_PHASE, 0, "settle", Map.of()));
        run(1);
        assertThat(board.ventOpen).isTrue();
        run(60_000);
        assertThat(supervisor.prompt().stage()).isEqualTo(Stage.TIDAL);
        assertThat(reply(command(Action.EXCLUDE, 0, " ", Map.of()))).contains("REFUSED", "say why");
    }

    private static Message command(Action action, int number, String text, Map<String, String> settings) {
        Message message = new Message(2048);
        CommandEncoder out =
                message.begin(new CommandEncoder()).id(1).action(action).number(number);
        CommandEncoder.SettingsEncoder entries = out.settingsCount(settings.size());
        settings.forEach((key, value) -> entries.next().key(key).value(value));
        return message.end(out.text(text));
    }

    private String reply(Message command) {
        ReplyDecoder reply = commands.execute(1, command).read(new ReplyDecoder());
        byte[] text = new byte[reply.dataLength()];
        reply.getData(text, 0, text.length);
        return reply.outcome() + " " + new String(text, StandardCharsets.UTF_8);
    }

    private void run(int ms) {
        for (int i = 0; i < ms; i++) {
            loop.step();
            supervisor.poll();
        }
    }
}
