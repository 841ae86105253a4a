package org.bodybox.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import org.bodybox.protocol.Message;
import org.bodybox.protocol.wire.Action;
import org.bodybox.protocol.wire.CommandDecoder;
import org.bodybox.protocol.wire.FaultEncoder;
import org.bodybox.protocol.wire.Lane;
import org.bodybox.protocol.wire.Outcome;
import org.bodybox.protocol.wire.ReplyEncoder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A board of release 0.1.0 can only clear all its faults, and its replies overtake its events. */
@Timeout(120)
class UnnumberedFaultsTest {
    @Test
    void hostLostAloneIsCleared() throws Exception {
        assertThat(clearHostLost()).endsWith(Action.CLEAR_FAULT);
    }

    @Test
    void aStopThatIsStillOnItsWayIsNotClearedWithHostLost() throws Exception {
        assertThat(clearHostLost("stop-button")).containsOnly(Action.PAUSE);
    }

    /** Returns the commands that the board got. It sends one of the further faults after each reply. */
    private static List<Action> clearHostLost(String... further) throws Exception {
        Queue<String> unsent = new ArrayDeque<>(List.of(further));
        List<Action> got = new ArrayList<>();
        try (ScriptedBoard board = new ScriptedBoard(1);
                Client client = board.connect()) {
            board.send(fault("host-lost"));
            Event seen;
            do {
                seen = client.next(Duration.ofMinutes(1)).orElseThrow();
            } while (!(seen instanceof Event.Fault));
            List<Event.Fault> named = List.of((Event.Fault) seen);
            CompletableFuture<Boolean> cleared =
                    CompletableFuture.supplyAsync(() -> clears(client, named), work -> new Thread(work).start());
            Message message = new Message(Message.MAX_BYTES);
            while (!cleared.isDone()) {
                if (board.session.poll(board.id, Lane.CONTROL, message)) {
                    CommandDecoder command = message.read(new CommandDecoder());
                    got.add(command.action());
                    long id = command.id();
                    board.send(message.end(message.begin(new ReplyEncoder())
                            .id(id)
                            .outcome(Outcome.DONE)
                            .putData(new byte[0], 0, 0)));
                    if (!unsent.isEmpty()) {
                        board.send(fault(unsent.remove()));
                    }
                }
                board.session.awaitChange();
            }
            assertThat(cleared.get()).isEqualTo(further.length == 0);
        }
        return got;
    }

    private static boolean clears(Client client, List<Event.Fault> named) {
        try {
            client.clearFaults(named);
            return true;
        } catch (IOException e) {
            assertThat(e).hasMessageContaining("a further fault has latched");
            return false;
        }
    }

    private static Message fault(String code) {
        Message message = new Message(256);
        return message.endAsVersion0(message.begin(new FaultEncoder())
                .latched((short) 1)
                .code(code)
                .cause("")
                .remedy(""));
    }
}
