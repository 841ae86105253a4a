package org.bodybox.hil.bench;

import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicLong;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.AtomicBuffer;
import org.agrona.concurrent.MessageHandler;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.ringbuffer.OneToOneRingBuffer;
import org.agrona.concurrent.ringbuffer.RingBufferDescriptor;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.SensorSample;
import org.bodybox.dsp.ring.SampleRing;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * The time for one sample, three doubles and its flags, to cross from one thread to another. The writer sends a burst
 * and waits until all of it has been read, so neither ring ever fills and ours gains nothing by overwriting.
 */
@State(Scope.Benchmark)
public class RingBenchmark {
    private static final int BURST = 4096;
    private static final int LAST = 1;

    @Param({"ours", "agrona"})
    public String ring;

    private final AtomicLong bursts = new AtomicLong();
    private Crossing channel;
    private Thread reader;
    private volatile boolean running = true;

    @Setup
    public void start() {
        channel = ring.equals("ours") ? new Ours() : new Agrona();
        reader = new Thread(() -> {
            while (running) {
                channel.drain();
            }
        });
        reader.setDaemon(true);
        reader.start();
    }

    @TearDown
    public void stop() throws InterruptedException {
        running = false;
        reader.join();
    }

    @Benchmark
    @OperationsPerInvocation(BURST)
    public void cross() {
        long before = bursts.get();
        for (int i = 1; i <= BURST; i++) {
            channel.write(i, i == BURST ? LAST : 0);
        }
        while (bursts.get() == before) {
            Thread.onSpinWait();
        }
    }

    private interface Crossing {
        void write(double value, int flags);

        void drain();
    }

    /** The reader's side uses every field. */
    private void take(double flow, double box, double mouth, int flags) {
        if (flow != box || box != mouth) {
            throw new IllegalStateException("a torn sample");
        }
        if (flags == LAST) {
            bursts.incrementAndGet();
        }
    }

    private final class Ours implements Crossing {
        private final SampleRing samples = new SampleRing(1 << 14, Channel.STANDARD);
        private final SensorSample written = new SensorSample();
        private final SampleRing.Reader cursor = samples.reader();

        @Override
        public void write(double value, int flags) {
            written.set(Channel.FLOW, value);
            written.set(Channel.BOX, value);
            written.set(Channel.MOUTH, value);
            samples.write(written, flags);
        }

        @Override
        public void drain() {
            SensorSample sample = cursor.sample();
            while (cursor.advance()) {
                take(sample.get(Channel.FLOW), sample.get(Channel.BOX), sample.get(Channel.MOUTH), sample.flags);
            }
        }
    }

    /** As large in bytes as ours, and written in place, which is its fastest way. */
    private final class Agrona implements Crossing, MessageHandler {
        private static final int BYTES = 3 * Double.BYTES + Integer.BYTES;

        private final AtomicBuffer buffer =
                new UnsafeBuffer(ByteBuffer.allocateDirect((1 << 19) + RingBufferDescriptor.TRAILER_LENGTH));
        private final OneToOneRingBuffer queue = new OneToOneRingBuffer(buffer);

        @Override
        public void write(double value, int flags) {
            int at = queue.tryClaim(1, BYTES);
            buffer.putDouble(at, value);
            buffer.putDouble(at + 8, value);
            buffer.putDouble(at + 16, value);
            buffer.putInt(at + 24, flags);
            queue.commit(at);
        }

        @Override
        public void drain() {
            queue.read(this);
        }

        @Override
        public void onMessage(int type, MutableDirectBuffer from, int at, int length) {
            take(from.getDouble(at), from.getDouble(at + 8), from.getDouble(at + 16), from.getInt(at + 24));
        }
    }
}
