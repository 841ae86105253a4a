package org.bodybox.firmware.link;

import java.time.Instant;
import java.time.InstantSource;
import org.bodybox.firmware.Version;
import org.bodybox.protocol.Endpoint;
import org.bodybox.protocol.FrameEncoder;
import org.bodybox.protocol.Message;
import org.bodybox.protocol.Platform;
import org.bodybox.protocol.Session;
import org.bodybox.protocol.wire.HelloDecoder;
import org.bodybox.protocol.wire.WelcomeEncoder;

/** Answers each host's Hello, and keeps the host's time, since the board has no clock of its own. */
final class HandshakeResponder implements Endpoint.Listener, InstantSource {
    /** The years that a recording's header can hold. A time outside them means that the host has no clock. */
    private static final long EARLIEST_MS =
            Instant.parse("1985-01-01T00:00:00Z").toEpochMilli();

    private static final long LATEST_MS = Instant.parse("2084-12-31T00:00:00Z").toEpochMilli();

    private final Session session;
    private final Platform platform;
    private final HelloDecoder hello = new HelloDecoder();
    private final WelcomeEncoder welcome = new WelcomeEncoder();
    private final Message message = new Message(FrameEncoder.MAX_MESSAGE_BYTES);
    private long host = -1;
    private int id;
    private volatile long zeroMs;
    private volatile boolean hostGaveTime;

    HandshakeResponder(Session session, Platform platform) {
        this.session = session;
        this.platform = platform;
        id = platform.randomInt();
        zeroMs = platform.currentTimeMillis() - uptimeMs();
    }

    @Override
    public void onFrame(Message frame, long nowNanos) {
        if (frame.template() != HelloDecoder.TEMPLATE_ID) {
            return;
        }
        boolean compatible = frame.read(hello).protocol() == Session.PROTOCOL;
        if (compatible) {
            if (hello.host() != host) {
                meet(hello.host(), hello.unixMs());
            }
            session.join(id, nowNanos);
        }
        session.greet(message.end(message.begin(welcome)
                .protocol(Session.PROTOCOL)
                .host(hello.host())
                .session(compatible ? Integer.toUnsignedLong(id) : Session.NONE)
                .firmware(Version.current())));
    }

    private void meet(long newHost, long unixMs) {
        host = newHost;
        id = id + 1 == Session.NONE ? 1 : id + 1;
        hostGaveTime = unixMs >= EARLIEST_MS && unixMs < LATEST_MS;
        if (hostGaveTime) {
            zeroMs = unixMs - uptimeMs();
        }
    }

    boolean hostGaveTime() {
        return hostGaveTime;
    }

    @Override
    public Instant instant() {
        return Instant.ofEpochMilli(Math.max(EARLIEST_MS, zeroMs + uptimeMs()));
    }

    private long uptimeMs() {
        return platform.nanoTime() / 1_000_000;
    }
}
