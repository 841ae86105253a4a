package org.bodybox.firmware.link;

import org.bodybox.protocol.Message;
import org.bodybox.protocol.SamplePacker;
import org.bodybox.protocol.Session;
import org.bodybox.protocol.wire.Lane;
import org.bodybox.protocol.wire.Outcome;
import org.bodybox.protocol.wire.ReplyEncoder;
import org.jspecify.annotations.Nullable;

/** Feeds the bulk lane for one thread, one message or answer at a time. It keeps the lane short, so that others get their turn. */
final class BulkSender {
    static final int SHORT_BACKLOG_BYTES = 8192;

    private static final int PART_BYTES = 4096;

    final Message message = new Message(SamplePacker.PACKED_BYTES + 64);
    private final Session session;
    private final ReplyEncoder out = new ReplyEncoder();
    private boolean busy;
    private int host;
    private long answerId;
    private byte @Nullable [] answer;
    private int answerSent;

    BulkSender(Session session) {
        this.session = session;
    }

    /** Whether something still waits for room in the lane. Give it nothing new until then. */
    boolean busy() {
        return busy;
    }

    /** Queues {@link #message} for that session. */
    void send(int to) {
        host = to;
        busy = true;
    }

    void answer(int to, long id, byte[] data) {
        answerId = id;
        answerSent = 0;
        nextPart(data);
        send(to);
    }

    void reply(int to, long id, Outcome outcome, String text) {
        WireValues.reply(message, out, id, outcome, text);
        send(to);
    }

    /** Hands the next message to the lane, or drops all if its session is over. False if the lane has no room. */
    boolean flush() {
        if (session.id() != host) {
            answer = null;
        } else if (session.backlogBytes(Lane.BULK) >= SHORT_BACKLOG_BYTES || !session.offer(host, Lane.BULK, message)) {
            return false;
        }
        busy = answer != null;
        if (answer != null) {
            nextPart(answer);
        }
        return true;
    }

    private void nextPart(byte[] data) {
        int length = Math.min(PART_BYTES, data.length - answerSent);
        boolean more = answerSent + length < data.length;
        message.begin(out).id(answerId).outcome(more ? Outcome.MORE : Outcome.DONE);
        message.end(out.putData(data, answerSent, length));
        answerSent += length;
        answer = more ? data : null;
    }
}
