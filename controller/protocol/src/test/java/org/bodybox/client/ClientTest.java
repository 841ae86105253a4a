package org.bodybox.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.bodybox.protocol.LineCounts;
import org.bodybox.protocol.Message;
import org.bodybox.protocol.Platform;
import org.bodybox.protocol.Session;
import org.bodybox.protocol.port.ConnectionException;
import org.bodybox.protocol.port.ConnectionException.Kind;
import org.bodybox.protocol.port.MemoryLine;
import org.bodybox.protocol.wire.CurvesEncoder;
import org.bodybox.protocol.wire.FaultEncoder;
import org.bodybox.protocol.wire.Lane;
import org.bodybox.protocol.wire.Side;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class ClientTest {
    private final Message message = new Message(512);

    @Test
    void aNewerBoardsUnknownMessagesAndAddedFieldsAreSkipped() throws Exception {
        try (ScriptedBoard board = new ScriptedBoard(1);
                Client client = board.connect()) {
            assertThat(client.board())
                    .isEqualTo(new BoardInfo(1, "9.0", "S1", 1000, "valid", "abc", OptionalLong.empty(), false));
            Message unknown = ScriptedBoard.grown(fault());
            unknown.bytes()[2] = (byte) 200;
            board.session.stream(unknown);
            board.send(unknown);
            board.send(ScriptedBoard.grown(fault()));
            assertThat(next(client)).isEqualTo(new Event.Fault(true, "door-open", "Ö", "shut it"));
        }
    }

    @Test
    void aMalformedMessageIsAWarningAndTheNextOneArrives() throws Exception {
        try (ScriptedBoard board = new ScriptedBoard(1);
                Client client = board.connect()) {
            board.send(fault().filled(12));
            board.send(fault());
            assertThat(next(client)).isInstanceOf(Event.Warning.class);
            assertThat(next(client)).isInstanceOf(Event.Fault.class);
        }
    }

    @Test
    void lostCurvesAreCountedAndRepeatedOnesDropped() throws Exception {
        try (ScriptedBoard board = new ScriptedBoard(1);
                Client client = board.connect()) {
            for (long sample : new long[] {100, 110, 110, 100, 150}) {
                CurvesEncoder curves = message.begin(new CurvesEncoder())
                        .session(7)
                        .sample(sample)
                        .step(10);
                curves.pointsCount(1).next().flowLs(0.5f);
                board.session.stream(message.endAsVersion0(curves));
            }
            assertThat(List.of((Event.Curves) next(client), (Event.Curves) next(client), (Event.Curves) next(client)))
                    .map(curves -> curves.points().get(0).sample() + " after " + curves.lostPoints())
                    .containsExactly("100 after 0", "110 after 0", "150 after 3");
        }
    }

    @Test
    void aCommandThatARestartSwallowedFailsAndIsNotSentAgain() throws Exception {
        try (ScriptedBoard board = new ScriptedBoard(1);
                Client client = board.connect()) {
            CompletableFuture<ConnectionException> pulse = CompletableFuture.supplyAsync(
                    () -> catchThrowableOfType(ConnectionException.class, () -> client.pulseShutter(100)),
                    work -> new Thread(work).start());
            Message taken = new Message(Message.MAX_BYTES);
            while (!board.session.poll(7, Lane.CONTROL, taken)) {
                board.session.awaitChange();
            }
            board.id = 8;
            board.session.join(Session.NONE, 0);
            assertThat(pulse.get().kind()).isEqualTo(Kind.LOST);
            board.send(fault());
            assertThat(next(client)).isEqualTo(Event.Link.RESTARTED);
            assertThat(next(client)).isInstanceOf(Event.Fault.class);
            assertThat(board.session.poll(8, Lane.CONTROL, taken)).isFalse();
        }
    }

    @Test
    void anIncompatibleBoardIsNamedWithTheSideToUpdate() throws IOException {
        try (ScriptedBoard board = new ScriptedBoard(2)) {
            ConnectionException failure = catchThrowableOfType(ConnectionException.class, board::connect);
            assertThat(failure.kind()).isEqualTo(Kind.INCOMPATIBLE_VERSION);
            assertThat(failure).hasMessageContainingAll("firmware 9.0", "protocol 2", "update the host");
        }
    }

    @Test
    void silenceIsToldFromNoiseAndFromAOneWayCable() {
        ConnectionException silence = catchThrowableOfType(
                ConnectionException.class,
                () -> Client.connect(new MemoryLine(11_520).hostEnd(), Duration.ofMillis(100)));
        assertThat(silence.kind()).isEqualTo(Kind.NO_ANSWER);
        Handshake handshake = new Handshake(new Session(Side.HOST, 11_520), "port", Platform.SYSTEM);
        assertThat(handshake.explain(new LineCounts(900, 0, 0, 40, 0, 0)).kind())
                .isEqualTo(Kind.WRONG_BAUD_RATE);
        assertThat(handshake.explain(new LineCounts(900, 0, 30, 0, 0, 0))).hasMessageContaining("receive pin");
    }

    @Test
    void theSupportedApiShowsNoGeneratedOrLibraryType() {
        Stream<Class<?>> api = Stream.concat(
                Stream.of(Client.class, Capture.class, BoardInfo.class, StoredRecording.class, Flags.class),
                Stream.of(Event.class.getClasses()));
        assertThat(api.flatMap(type -> Stream.of(type.getMethods())).map(Method::toGenericString))
                .isNotEmpty()
                .noneMatch(signature -> signature.matches(".*(agrona|fazecast|protocol\\.(wire|[A-Z])).*"));
    }

    private Message fault() {
        return message.end(message.begin(new FaultEncoder())
                .latched((short) 1)
                .code("door-open")
                .cause("Ö")
                .remedy("shut it"));
    }

    /** A busy machine may make the line look lost for a moment. */
    private static Event next(Client client) throws InterruptedException {
        Event event = client.next(Duration.ofSeconds(60)).orElseThrow();
        return event == Event.Link.LOST || event == Event.Link.RESTORED ? next(client) : event;
    }
}
