package org.bodybox.protocol;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.bodybox.protocol.port.Transport;

/**
 * Moves a {@link Session}'s frames over a {@link Transport}, on two threads of its own. A write may hang for ever, so
 * the reader watches the writer, and reopens a port that is stalled or lost.
 */
public final class Endpoint implements AutoCloseable {
    /** Called on the reading thread, which it must not hold up. */
    public interface Listener {
        /** A sound frame that the session did not consume. */
        void onFrame(Message frame, long nowNanos);

        /** After every read, and at least ten times a second. */
        default void onTick(long nowNanos) {}

        /** While this holds nothing is sent, not even a heartbeat. Asked on the writing thread. */
        default boolean silent(long nowNanos) {
            return false;
        }
    }

    private static final long STALL_NANOS = TimeUnit.SECONDS.toNanos(3);
    private static final long REOPEN_NANOS = TimeUnit.MILLISECONDS.toNanos(250);
    private static final long CLOSED_POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    /** How far the writer may run ahead of the line. What waits in the system's buffer cannot be overtaken. */
    private static final long LEAD_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    private final Transport transport;
    private final Session session;
    private final String threadName;
    private final Platform platform;
    private final Listener listener;
    private final AtomicLong bytesIn = new AtomicLong();
    private final AtomicLong bytesOut = new AtomicLong();
    private final AtomicLong framesIn = new AtomicLong();
    private final AtomicLong damagedFrames = new AtomicLong();
    private final AtomicLong reopenings = new AtomicLong();
    private final byte[] received = new byte[4096];
    private final FrameDecoder decoder = new FrameDecoder();
    private final Message incoming = new Message(decoder.message());
    private final Message outgoing = new Message(FrameEncoder.MAX_MESSAGE_BYTES);
    private final FrameEncoder encoder = new FrameEncoder();
    private final byte[] frame = new byte[FrameEncoder.MAX_FRAME_BYTES];
    private final double nanosPerByte;
    private List<Platform.Worker> workers = List.of();
    private long lineFreeNanos;
    private long portClosedNanos;
    private boolean outgoingReady;
    private volatile boolean portOpen;
    private volatile boolean writeFailed;
    private volatile boolean writing;
    private volatile long writeBeganNanos;

    public Endpoint(String threadName, Transport transport, Session session, Listener listener) {
        this(threadName, transport, session, listener, Platform.SYSTEM);
    }

    public Endpoint(String threadName, Transport transport, Session session, Listener listener, Platform platform) {
        this.threadName = threadName;
        this.transport = transport;
        this.session = session;
        this.listener = listener;
        this.platform = platform;
        nanosPerByte = 1e9 / transport.bytesPerSecond();
    }

    /** Opens the port and starts. Only this first opening can fail; later ones are tried until they succeed. */
    public void start() throws IOException {
        transport.open();
        portOpen = true;
        lineFreeNanos = platform.nanoTime();
        workers = List.of(
                platform.repeat(threadName + "-read", this::read, this::awaitPort),
                platform.repeat(threadName + "-write", this::write, this::awaitFrame));
    }

    public LineCounts counts() {
        return new LineCounts(
                bytesIn.get(),
                bytesOut.get(),
                framesIn.get(),
                damagedFrames.get(),
                session.repeatedBytes(),
                reopenings.get());
    }

    /** The reader ends first, so that it cannot reopen the port. Closing the port then frees a writer that hangs. */
    @Override
    public void close() {
        workers.stream().limit(1).forEach(Platform.Worker::close);
        portOpen = false;
        transport.close();
        workers.forEach(Platform.Worker::close);
    }

    private boolean read() {
        int count = portOpen ? transport.read(received) : Transport.LOST;
        long now = platform.nanoTime();
        for (int i = 0; i < count; i++) {
            int length = decoder.accept(received[i]);
            if (length == FrameDecoder.DAMAGED) {
                damagedFrames.incrementAndGet();
            } else if (length != FrameDecoder.NONE) {
                dispatch(incoming.filled(length), now);
            }
        }
        bytesIn.addAndGet(Math.max(count, 0));
        listener.onTick(now);
        if (count == Transport.LOST || writeFailed || (writing && now - writeBeganNanos > STALL_NANOS)) {
            reopen(now);
        }
        return count > 0;
    }

    /** An open port waits in its own read. */
    private void awaitPort() {
        if (!portOpen) {
            LockSupport.parkNanos(CLOSED_POLL_NANOS);
        }
    }

    private void dispatch(Message message, long now) {
        try {
            if (!session.receive(message, now)) {
                listener.onFrame(message, now);
            }
            framesIn.incrementAndGet();
        } catch (IndexOutOfBoundsException malformed) {
            damagedFrames.incrementAndGet();
        }
    }

    private void reopen(long now) {
        if (portOpen) {
            portOpen = false;
            portClosedNanos = now;
            transport.close();
        } else if (now - portClosedNanos >= REOPEN_NANOS) {
            portClosedNanos = now;
            if (transport.tryOpen()) {
                reopenings.incrementAndGet();
                writeFailed = false;
                portOpen = true;
            }
        }
    }

    private boolean write() {
        long now = platform.nanoTime();
        if (lineFreeNanos - now > LEAD_NANOS || listener.silent(now)) {
            return false;
        }
        if (!outgoingReady && !session.next(outgoing, now)) {
            return false;
        }
        outgoingReady = false;
        if (portOpen) {
            int length = encoder.encode(outgoing.bytes(), outgoing.length(), frame);
            // A UART's clock may be slow, so what it has left counts too. Else the system's buffer would fill in the
            // end.
            long aheadNanos = Math.max(lineFreeNanos - now, (long) (transport.queuedBytes() * nanosPerByte));
            lineFreeNanos = now + aheadNanos + (long) (length * nanosPerByte);
            send(length, now);
        }
        return true;
    }

    private void awaitFrame() throws InterruptedException {
        long now = platform.nanoTime();
        if (lineFreeNanos - now > LEAD_NANOS) {
            LockSupport.parkNanos(lineFreeNanos - now - LEAD_NANOS / 2);
        } else if (listener.silent(now)) {
            session.awaitChange();
        } else if (!outgoingReady) {
            outgoingReady = session.awaitNext(outgoing);
        }
    }

    private void send(int length, long now) {
        writeBeganNanos = now;
        writing = true;
        boolean written = transport.write(frame, length);
        writing = false;
        if (written) {
            bytesOut.addAndGet(length);
        } else if (portOpen) {
            writeFailed = true;
        }
    }
}
