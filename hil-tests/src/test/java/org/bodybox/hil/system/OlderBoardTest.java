package org.bodybox.hil.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bodybox.host.terminal.MeasureFrontEnd.Steering;
import org.bodybox.host.terminal.MeasureFrontEnd.Takeover;
import org.bodybox.protocol.Endpoint;
import org.bodybox.protocol.Message;
import org.bodybox.protocol.Services;
import org.bodybox.protocol.Session;
import org.bodybox.protocol.wire.Action;
import org.bodybox.protocol.wire.CaughtUpEncoder;
import org.bodybox.protocol.wire.CommandDecoder;
import org.bodybox.protocol.wire.FaultEncoder;
import org.bodybox.protocol.wire.HelloDecoder;
import org.bodybox.protocol.wire.IdentityEncoder;
import org.bodybox.protocol.wire.Lane;
import org.bodybox.protocol.wire.Outcome;
import org.bodybox.protocol.wire.PromptEncoder;
import org.bodybox.protocol.wire.ReplyEncoder;
import org.bodybox.protocol.wire.RequestDecoder;
import org.bodybox.protocol.wire.Side;
import org.bodybox.protocol.wire.WelcomeEncoder;
import org.bodybox.shutter.Fault;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The host loop on a board of the first release, played by a script: its faults have no numbers, a clear removes them all,
 * and after an overflow of its journal it does not tell of the examination's beginning.
 */
class OlderBoardTest extends ScriptedScenarios {
    private static final int SESSION = 7;

    private final Session session = new Session(Side.BOARD, 11_520);
    private final Message message = new Message(Message.MAX_BYTES);
    private final List<String> latched = new ArrayList<>();
    private final List<Action> commands = new ArrayList<>();
    private Runnable justBeforeAClear = () -> {};

    @BeforeEach
    void replaceTheBoard() throws IOException {
        world.board.close();
        VirtualProcess process = new VirtualProcess(world);
        new Endpoint("old", world.cable.boardEnd(process), session, this::greet, process).start();
        process.repeat("old-supervisor", this::serve, () -> {});
    }

    private MeasureProgram resume(Steering steering) {
        MeasureProgram measure = measure(steering, Takeover.RESUME);
        world.after(20_000, measure::kill);
        return measure;
    }

    @Test
    void aStopThatAClearSweptAwayUnseenIsLatchedAgainAndNothingResumes() {
        justBeforeAClear = () -> fault("stop-button", true);
        MeasureProgram measure = resume(Steering.AUTOMATIC);
        finish(measure);
        assertThat(commands)
                .containsSubsequence(Action.CLEAR_FAULT, Action.STOP)
                .doesNotContain(Action.RESUME);
        assertThat(latched).containsExactly("operator-stop");
        assertThat(measure.screen).contains("FAULT stop-button");
    }

    @Test
    void noClearIsSentWhileAStopIsLatchedThatNobodyHasSeen() {
        latched.add("stop-button");
        MeasureProgram measure = resume(Steering.AUTOMATIC);
        finish(measure);
        assertThat(commands).isEmpty();
        assertThat(measure.failure).contains("stop-button is latched", "--clear-fault");
    }

    @ParameterizedTest
    @ValueSource(strings = {"!", "q", "Ctrl-C"})
    void anExaminationWithoutItsBeginningCanBeStopped(String key) {
        MeasureProgram measure = resume(Steering.PERSON);
        world.after(3000, key.equals("Ctrl-C") ? measure::interrupt : () -> measure.type(key));
        finish(measure);
        assertThat(commands).endsWith(Action.CLEAR_FAULT, Action.RESUME, key.equals("!") ? Action.STOP : Action.ABORT);
    }

    @Test
    void theConsolePausesAnExaminationWithoutItsBeginning() {
        ConsoleProgram console = console();
        console.clear();
        console.send("resume");
        console.blockOutput(60_000);
        world.runFor(5000);
        assertThat(commands).containsSubsequence(Action.RESUME, Action.PAUSE);
    }

    private void greet(Message frame, long nowNanos) {
        boolean fresh = session.id() != SESSION;
        session.join(SESSION, nowNanos);
        session.greet(message.end(message.begin(new WelcomeEncoder())
                .protocol(Session.PROTOCOL)
                .host(frame.read(new HelloDecoder()).host())
                .session(SESSION)
                .firmware("0.1")));
        if (fresh) {
            send(message.end(message.begin(new IdentityEncoder())
                    .rateHz(1000)
                    .calibrationAgeS(-1)
                    .examining((short) 1)
                    .firmware("0.1")
                    .serial("old")
                    .calibration("valid")
                    .fingerprint("")));
            prompt("paused");
            latched.add("host-lost");
            List.copyOf(latched).forEach(code -> fault(code, true));
            send(message.end(message.begin(new CaughtUpEncoder())));
        }
    }

    private boolean serve() {
        if (session.poll(SESSION, Lane.BULK, message)) {
            RequestDecoder request = message.read(new RequestDecoder());
            long id = request.id();
            if (request.service().equals(Services.RECORDINGS)) {
                reply(Lane.BULK, id, Services.table(Map.of("000007-20260301T080000Z.bdf", "9 uncollected")));
            }
        } else if (session.poll(SESSION, Lane.CONTROL, message)) {
            CommandDecoder command = message.read(new CommandDecoder());
            Action action = command.action();
            reply(Lane.CONTROL, command.id(), new byte[0]);
            carryOut(action);
        }
        return false;
    }

    private void carryOut(Action action) {
        commands.add(action);
        switch (action) {
            case CLEAR_FAULT -> {
                justBeforeAClear.run();
                List.copyOf(latched).forEach(code -> fault(code, false));
            }
            case STOP -> {
                fault("operator-stop", true);
                world.monitor.faultLatched(Fault.OPERATOR_STOP);
            }
            case RESUME -> prompt("running");
            default -> {}
        }
    }

    private void fault(String code, boolean isLatched) {
        latched.remove(code);
        if (isLatched) {
            latched.add(code);
        }
        send(message.end(message.begin(new FaultEncoder())
                .latched((short) (isLatched ? 1 : 0))
                .occurrence(0)
                .code(code)
                .cause("Cause")
                .remedy("Remedy")));
    }

    private void prompt(String state) {
        send(message.end(message.begin(new PromptEncoder())
                .state(state)
                .phase("frc")
                .grade("")
                .cue("")
                .text("")));
    }

    private void reply(Lane lane, long id, byte[] data) {
        ReplyEncoder out = message.begin(new ReplyEncoder()).id(id).outcome(Outcome.DONE);
        session.offer(SESSION, lane, message.end(out.putData(data, 0, data.length)));
    }

    private void send(Message event) {
        session.offer(SESSION, Lane.CONTROL, event);
    }
}
