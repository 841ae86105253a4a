package org.bodybox.virtual.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.bodybox.protocol.Endpoint;
import org.bodybox.protocol.FrameEncoder;
import org.bodybox.protocol.Message;
import org.bodybox.protocol.Session;
import org.bodybox.protocol.port.Transport;
import org.bodybox.protocol.wire.Action;
import org.bodybox.protocol.wire.CommandEncoder;
import org.bodybox.protocol.wire.HelloEncoder;
import org.bodybox.protocol.wire.Lane;
import org.bodybox.protocol.wire.Outcome;
import org.bodybox.protocol.wire.ReplyDecoder;
import org.bodybox.protocol.wire.Side;
import org.bodybox.protocol.wire.WelcomeDecoder;

/**
 * A host that acknowledges everything, asks for summaries, and decodes only the replies. The real client makes an object of every event, which in the
 * firmware's process would cause collections that no board has.
 */
@SuppressWarnings("NonAtomicVolatileUpdate") // the reading thread is the one writer
final class AcknowledgingHost implements Endpoint.Listener, AutoCloseable {
    private static final long HELLO_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    private final Session session;
    private final Endpoint endpoint;
    private final HelloEncoder hello = new HelloEncoder();
    private final WelcomeDecoder welcome = new WelcomeDecoder();
    private final Message greeting = new Message(FrameEncoder.MAX_MESSAGE_BYTES);
    private final Message event = new Message(Message.MAX_BYTES);
    private final CommandEncoder command = new CommandEncoder();
    private final ReplyDecoder reply = new ReplyDecoder();
    private long greetedNanos;
    private long askedNanos;
    private volatile long summaryNanos;
    private volatile int summaries;
    private volatile int refusals;

    AcknowledgingHost(Transport port) {
        session = new Session(Side.HOST, port.bytesPerSecond());
        endpoint = new Endpoint("bench-host", port, session, this);
    }

    void start() throws IOException {
        greet(System.nanoTime());
        endpoint.start();
    }

    @Override
    public void onFrame(Message frame, long nowNanos) {
        if (frame.template() == WelcomeDecoder.TEMPLATE_ID) {
            session.join((int) frame.read(welcome).session(), nowNanos);
        }
    }

    @Override
    public void onTick(long nowNanos) {
        if (!session.peerPresent(nowNanos) && nowNanos - greetedNanos >= HELLO_NANOS) {
            greet(nowNanos);
        }
        boolean more = true;
        while (more) {
            more = session.poll(session.id(), Lane.CONTROL, event);
            if (more && event.template() == ReplyDecoder.TEMPLATE_ID) {
                boolean done = event.read(reply).outcome() == Outcome.DONE;
                summaries += done ? 1 : 0;
                refusals += done ? 0 : 1;
            }
        }
        if (summaryNanos == 0) {
            askedNanos = nowNanos;
        } else if (nowNanos - askedNanos >= summaryNanos) {
            askedNanos += summaryNanos;
            event.begin(command)
                    .id(summaries + refusals)
                    .action(Action.REVIEW)
                    .number(0)
                    .settingsCount(0);
            session.offer(session.id(), Lane.CONTROL, event.end(command.putText(event.bytes(), 0, 0)));
        }
    }

    /** From now on; never if the interval is zero. Any thread, like the two that follow. */
    void askForSummaries(Duration interval) {
        summaryNanos = interval.toNanos();
    }

    int summaries() {
        return summaries;
    }

    int refusals() {
        return refusals;
    }

    private void greet(long nowNanos) {
        greetedNanos = nowNanos;
        session.greet(greeting.end(
                greeting.begin(hello).protocol(Session.PROTOCOL).host(1).unixMs(System.currentTimeMillis())));
    }

    @Override
    public void close() {
        endpoint.close();
    }
}
