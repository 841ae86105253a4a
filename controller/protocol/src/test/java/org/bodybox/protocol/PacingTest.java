package org.bodybox.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.function.BooleanSupplier;
import org.bodybox.protocol.port.Transport;
import org.bodybox.protocol.wire.Side;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A writer with more to send than the line takes, on virtual time. It is woken only every 4 ms. */
class PacingTest implements Transport {
    private static final long WAKE_NANOS = 4_000_000;

    private int nominalBytesPerSecond;
    private double byteNanos;
    private long nowNanos;
    private double emptyAtNanos;
    private double idleNanos;
    private double longestQueueNanos;
    private BooleanSupplier writer;

    @ParameterizedTest
    @CsvSource({"11520, 1", "11520, 0.98", "92160, 1", "92160, 0.98"})
    void theLineNeverIdlesAndTheSystemsBufferStaysShort(int bytesPerSecond, double clock) throws IOException {
        nominalBytesPerSecond = bytesPerSecond;
        byteNanos = 1e9 / bytesPerSecond / clock;
        Platform platform = (Platform) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Platform.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("nanoTime")) {
                        return nowNanos;
                    }
                    // The writer is the last to be started.
                    writer = (BooleanSupplier) arguments[1];
                    return (Platform.Worker) () -> {};
                });
        Session session = new Session(Side.BOARD, bytesPerSecond);
        new Endpoint("test", this, session, (frame, now) -> {}, platform).start();

        Message curves = new Message(200).filled(200);
        for (; nowNanos < 5_000_000_000L; nowNanos += WAKE_NANOS) {
            session.join(1, nowNanos);
            do {
                session.stream(curves);
            } while (writer.getAsBoolean());
        }
        assertThat(idleNanos).isZero();
        assertThat(longestQueueNanos / byteNanos)
                .as("bytes ahead of an urgent frame: 12 ms and one frame")
                .isLessThan(0.012 * bytesPerSecond + 210);
    }

    @Override
    public boolean write(byte[] bytes, int length) {
        idleNanos += Math.max(0, nowNanos - emptyAtNanos);
        emptyAtNanos = Math.max(emptyAtNanos, (double) nowNanos) + length * byteNanos;
        longestQueueNanos = Math.max(longestQueueNanos, emptyAtNanos - nowNanos);
        return true;
    }

    @Override
    public int queuedBytes() {
        return (int) (Math.max(0, emptyAtNanos - nowNanos) / byteNanos);
    }

    @Override
    public String name() {
        return "a UART";
    }

    @Override
    public int bytesPerSecond() {
        return nominalBytesPerSecond;
    }

    @Override
    public void open() {}

    @Override
    public int read(byte[] into) {
        return 0;
    }

    @Override
    public void close() {}
}
