package org.bodybox.client;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.bodybox.protocol.Endpoint;
import org.bodybox.protocol.FrameEncoder;
import org.bodybox.protocol.HostConnection;
import org.bodybox.protocol.Message;
import org.bodybox.protocol.Platform;
import org.bodybox.protocol.Services;
import org.bodybox.protocol.Session;
import org.bodybox.protocol.port.ConnectionException;
import org.bodybox.protocol.port.ConnectionException.Kind;
import org.bodybox.protocol.port.Transport;
import org.bodybox.protocol.wire.Action;
import org.bodybox.protocol.wire.CommandEncoder;
import org.bodybox.protocol.wire.CurvesDecoder;
import org.bodybox.protocol.wire.IdentityDecoder;
import org.bodybox.protocol.wire.Lane;
import org.bodybox.protocol.wire.PieceDecoder;
import org.bodybox.protocol.wire.ReadingsDecoder;
import org.bodybox.protocol.wire.ReplyDecoder;
import org.bodybox.protocol.wire.RequestEncoder;
import org.bodybox.protocol.wire.Side;
import org.bodybox.protocol.wire.WelcomeDecoder;
import org.jspecify.annotations.Nullable;

/**
 * The host's end of the link: keeps a session alive, sends calls without waiting, and routes what comes. Any thread.
 */
final class Connection extends HostConnection {
    static {
        findBy(client -> ((Client) client).connection);
    }

    /** A command that could not be delivered for this long is no longer what the operator wants. */
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(30);

    private static final int PART_BYTES = 4096;

    final Events events = new Events();
    private final String port;
    private final Platform platform;
    private final Session session;
    private final Endpoint endpoint;
    private final Handshake handshake;
    private final Message incoming = new Message(Message.MAX_BYTES);
    private final Map<Integer, Call> calls = new LinkedHashMap<>();

    /** What waits for room in each lane. */
    private final Queue<Message> commands = new ArrayDeque<>();

    private final Queue<Message> requests = new ArrayDeque<>();
    private EventReader reader = new EventReader();
    private @Nullable BoardInfo board;
    private @Nullable Capture capture;
    private volatile BooleanSupplier silence = () -> false;
    private int captureId;
    private int lastId;
    private boolean present;
    private boolean closed;
    private long lostNanos;

    private Connection(Transport transport, Platform platform) {
        this.platform = platform;
        port = transport.name();
        session = new Session(Side.HOST, transport.bytesPerSecond());
        handshake = new Handshake(session, port, platform);
        endpoint = new Endpoint("bodybox-client", transport, session, new LineListener(), platform);
    }

    /** As {@link Client#connect(Transport, Duration)}, with another clock and other threads than the machine's. */
    static Client open(Transport transport, Duration wait, Platform platform) throws IOException {
        Connection connection = new Connection(transport, platform);
        connection.endpoint.start();
        platform.waitUntil(() -> connection.identified() || connection.handshake.hopeless(), wait);
        if (!connection.identified()) {
            connection.close();
            throw connection.handshake.explain(connection.endpoint.counts());
        }
        return new Client(connection);
    }

    @Override
    public Transfer fetch(String name, Path target) throws IOException {
        return new Download(this, name, target);
    }

    @Override
    public Platform platform() {
        return platform;
    }

    @Override
    public void silenceWhile(BooleanSupplier condition) {
        silence = condition;
    }

    @Override
    public CompletableFuture<byte[]> submit(Action action) {
        return send(action, 0, "", Map.of()).reply;
    }

    @Override
    public CompletableFuture<byte[]> submit(String service, byte[] payload) {
        return request(service, payload).reply;
    }

    @Override
    public byte[] await(Future<byte[]> reply) throws IOException {
        try {
            return platform.await(reply);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for the board");
        } catch (ExecutionException e) {
            throw e.getCause() instanceof IOException known ? known : new IOException(e);
        }
    }

    @Override
    public void awaitEvent(Duration wait) throws InterruptedException {
        events.await(wait);
    }

    private synchronized boolean identified() {
        return board != null;
    }

    synchronized BoardInfo board() {
        if (board == null) {
            throw new IllegalStateException("not connected");
        }
        return board;
    }

    synchronized boolean present() {
        return present && !closed;
    }

    synchronized boolean silentTooLong() {
        return !present && platform.nanoTime() - lostNanos > PATIENCE_NANOS;
    }

    void command(Action action, int number, String text) throws IOException {
        await(send(action, number, text, Map.of()).reply);
    }

    void command(Action action, String text, Map<String, String> settings) throws IOException {
        await(send(action, 0, text, settings).reply);
    }

    void beginCapture(Capture started, int step) throws IOException {
        Call call;
        synchronized (this) {
            if (capture != null) {
                capture.fail(new IOException("another capture has begun; use one at a time"));
            }
            call = send(Action.CAPTURE, step, "", Map.of());
            capture = call.reply.isDone() ? null : started;
            captureId = call.id;
        }
        await(call.reply);
    }

    /** Returns whether it was still running. */
    synchronized boolean endCapture(Capture ended) {
        boolean running = ended.equals(capture);
        if (running) {
            capture = null;
        }
        return running;
    }

    synchronized Call request(String service, byte[] payload) {
        Call call = newCall(Lane.BULK, service.equals(Services.FETCH));
        for (int sent = 0; !call.reply.isDone(); sent += PART_BYTES) {
            int length = Math.min(PART_BYTES, payload.length - sent);
            boolean more = sent + length < payload.length;
            Message message = new Message(length + FrameEncoder.MAX_MESSAGE_BYTES);
            RequestEncoder out = message.begin(new RequestEncoder())
                    .id(call.id)
                    .more((short) (more ? 1 : 0))
                    .service(service)
                    .putData(payload, sent, length);
            requests.add(message.end(out));
            if (!more) {
                break;
            }
        }
        fillLanes();
        return call;
    }

    private synchronized Call send(Action action, int number, String text, Map<String, String> settings) {
        Call call = newCall(Lane.CONTROL, false);
        if (!call.reply.isDone()) {
            Message message = new Message(Message.MAX_BYTES);
            CommandEncoder out = message.begin(new CommandEncoder())
                    .id(call.id)
                    .action(action)
                    .number(number);
            CommandEncoder.SettingsEncoder entries = out.settingsCount(settings.size());
            settings.forEach((key, value) -> entries.next().key(key).value(value));
            commands.add(message.end(out.text(text)));
            fillLanes();
        }
        return call;
    }

    private Call newCall(Lane lane, boolean transfer) {
        Call call = new Call(++lastId, lane, transfer);
        if (closed || session.id() == Session.NONE) {
            call.reply.completeExceptionally(new ConnectionException(
                    Kind.LOST, port + ": the board is not connected; check the cable and power"));
        } else {
            calls.put(call.id, call);
        }
        return call;
    }

    private void fillLanes() {
        while (!commands.isEmpty() && session.offer(session.id(), Lane.CONTROL, commands.element())) {
            commands.remove();
        }
        while (!requests.isEmpty() && session.offer(session.id(), Lane.BULK, requests.element())) {
            requests.remove();
        }
    }

    private final class LineListener implements Endpoint.Listener {
        @Override
        public void onFrame(Message frame, long nowNanos) {
            receive(frame, nowNanos);
        }

        @Override
        public void onTick(long nowNanos) {
            tick(nowNanos);
        }

        @Override
        public boolean silent(long nowNanos) {
            return silence.getAsBoolean() && !commandPending();
        }
    }

    private synchronized boolean commandPending() {
        return calls.values().stream().anyMatch(call -> call.lane == Lane.CONTROL);
    }

    private synchronized void receive(Message frame, long nowNanos) {
        if (frame.template() == WelcomeDecoder.TEMPLATE_ID) {
            int offered = handshake.offered(frame.read(new WelcomeDecoder()));
            if (offered != Session.NONE && offered != session.id()) {
                failAll("the board restarted, or another host took it over");
                reader = new EventReader();
                present = true;
                if (board != null) {
                    events.add(Event.Link.RESTARTED);
                }
            }
            if (offered != Session.NONE) {
                session.join(offered, nowNanos);
            }
        } else if (frame.template() == CurvesDecoder.TEMPLATE_ID && board != null) {
            CurvesDecoder curves = frame.read(new CurvesDecoder());
            if ((int) curves.session() == session.id()) {
                events.addCurves(curves, board.rateHz());
            }
        }
    }

    private synchronized void tick(long nowNanos) {
        if (session.peerPresent(nowNanos) != present) {
            present = !present;
            lostNanos = nowNanos;
            events.add(present ? Event.Link.RESTORED : Event.Link.LOST);
        }
        if (!present) {
            // Only a new session keeps the board from carrying out, once it is back, what has been given up.
            if (silentTooLong() && (capture != null || calls.values().stream().anyMatch(call -> !call.transfer))) {
                failAll("the board has been silent for 30 s");
                handshake.startAfresh();
                session.join(Session.NONE, nowNanos);
            }
            handshake.greetIfDue(nowNanos);
        }
        fillLanes();
        int id = session.id();
        while (session.poll(id, Lane.CONTROL, incoming) || session.poll(id, Lane.BULK, incoming)) {
            try {
                route(incoming);
            } catch (IndexOutOfBoundsException malformed) {
                events.add(new Event.Warning(
                        "malformed-message", "The board sent a message that cannot be read; update its firmware"));
            }
        }
    }

    private void route(Message message) {
        switch (message.template()) {
            case IdentityDecoder.TEMPLATE_ID -> board = EventReader.identity(message.read(new IdentityDecoder()));
            case ReplyDecoder.TEMPLATE_ID -> {
                ReplyDecoder reply = message.read(new ReplyDecoder());
                Call call = calls.get((int) reply.id());
                if (call != null) {
                    call.accept(reply);
                    if (call.reply.isDone()) {
                        calls.remove(call.id);
                    }
                }
            }
            case PieceDecoder.TEMPLATE_ID -> {
                PieceDecoder piece = message.read(new PieceDecoder());
                Call call = calls.get((int) piece.id());
                if (call != null) {
                    call.accept(piece);
                }
            }
            case ReadingsDecoder.TEMPLATE_ID -> {
                ReadingsDecoder readings = message.read(new ReadingsDecoder());
                if (capture != null && (int) readings.id() == captureId) {
                    capture.accept(readings);
                }
            }
            default -> {
                Event event = reader.read(message);
                if (event != null) {
                    events.add(event);
                }
            }
        }
    }

    /** Stops collecting for a call whose caller has left. */
    synchronized void forget(Call call) {
        calls.remove(call.id);
    }

    ConnectionException lost(String why) {
        return new ConnectionException(Kind.LOST, port + ": " + why + "; check the cable and the board's power");
    }

    private void failAll(String why) {
        ConnectionException lost = lost(why);
        calls.values().forEach(call -> call.reply.completeExceptionally(lost));
        calls.clear();
        commands.clear();
        requests.clear();
        if (capture != null) {
            capture.fail(lost);
            capture = null;
        }
    }

    void close() {
        synchronized (this) {
            closed = true;
            failAll("the connection was closed");
        }
        endpoint.close();
    }
}
