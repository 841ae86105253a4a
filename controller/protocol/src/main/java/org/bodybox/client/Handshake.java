package org.bodybox.client;

import java.util.concurrent.TimeUnit;
import org.bodybox.protocol.FrameEncoder;
import org.bodybox.protocol.LineCounts;
import org.bodybox.protocol.Message;
import org.bodybox.protocol.Platform;
import org.bodybox.protocol.Session;
import org.bodybox.protocol.port.ConnectionException;
import org.bodybox.protocol.port.ConnectionException.Kind;
import org.bodybox.protocol.wire.HelloEncoder;
import org.bodybox.protocol.wire.WelcomeDecoder;
import org.jspecify.annotations.Nullable;

/** Greets the board whenever it is silent, and tells from what came back why there is no session. */
final class Handshake {
    private static final long HELLO_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    /** More than a plug's crackle. An idle board sends 300 bytes a second. */
    private static final int NOISE_BYTES = 32;

    private final Session session;
    private final String port;
    private final Platform platform;
    private final Message hello = new Message(FrameEncoder.MAX_MESSAGE_BYTES);
    private int host;
    private long helloNanos;
    private volatile @Nullable ConnectionException incompatible;

    Handshake(Session session, String port, Platform platform) {
        this.session = session;
        this.port = port;
        this.platform = platform;
        host = platform.randomInt();
        helloNanos = platform.nanoTime() - HELLO_NANOS;
    }

    void greetIfDue(long nowNanos) {
        if (nowNanos - helloNanos >= HELLO_NANOS) {
            helloNanos = nowNanos;
            HelloEncoder out = hello.begin(new HelloEncoder())
                    .protocol(Session.PROTOCOL)
                    .host(Integer.toUnsignedLong(host))
                    .unixMs(platform.currentTimeMillis());
            session.greet(hello.end(out));
        }
    }

    /** The session that the board offers this host, or {@link Session#NONE}. */
    int offered(WelcomeDecoder welcome) {
        if ((int) welcome.host() != host) {
            return Session.NONE;
        }
        if (welcome.protocol() != Session.PROTOCOL) {
            incompatible = new ConnectionException(
                    Kind.INCOMPATIBLE_VERSION,
                    port + ": the board (firmware " + welcome.firmware() + ") speaks protocol " + welcome.protocol()
                            + " and this program protocol " + Session.PROTOCOL + "; update the "
                            + (welcome.protocol() > Session.PROTOCOL ? "host's program" : "board"));
            return Session.NONE;
        }
        return (int) welcome.session();
    }

    /** From now on this is another host to the board, which will drop whatever the old one had queued. */
    void startAfresh() {
        host = platform.randomInt();
    }

    boolean hopeless() {
        return incompatible != null;
    }

    ConnectionException explain(LineCounts counts) {
        ConnectionException known = incompatible;
        if (known != null) {
            return known;
        }
        if (counts.framesIn() == 0 && counts.bytesIn() > NOISE_BYTES) {
            return new ConnectionException(
                    Kind.WRONG_BAUD_RATE,
                    port + ": bytes arrive but make no sense, so the baud rate is wrong or this is another device;"
                            + " use the baud rate of the board's configuration");
        }
        return new ConnectionException(
                Kind.NO_ANSWER,
                port
                        + (counts.framesIn() == 0
                                ? ": no board answers; check the cable, that the controller is running, and the port's name"
                                : ": frames arrive but the board does not answer; check the wire to the board's receive pin"));
    }
}
