package org.bodybox.hil.emulated;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.bodybox.hil.rig.Bench;

/** The other end of {@code devices.c}: it answers each thread of the firmware from the {@link Circuit}. */
final class DeviceServer implements AutoCloseable {
    private static final int MESSAGE_BYTES = 64;
    private static final int ENOENT = 2;
    private static final int EIO = 5;
    private static final int EREMOTEIO = 121;

    /** In the order of the C enum. */
    private enum Op {
        OPEN,
        REQUEST_LINE,
        SET_LINE,
        GET_LINES,
        AWAIT_EDGE,
        SPI_TRANSFER,
        SPI_SENT,
        I2C_TRANSFER,
        UART_OPEN,
        UART_DRAIN
    }

    private static final Op[] OPS = Op.values();

    /** The header's chip is not the first, as on a Raspberry Pi 5 before kernel 6.6.47. */
    private static final Map<String, String> LABELS = Map.of(
            "/dev/gpiochip0", "gpio-brcmstb@107d508500",
            "/dev/gpiochip4", "pinctrl-rp1",
            "/dev/spidev0.0", "",
            "/dev/spidev0.1", "",
            "/dev/i2c-1", "");

    final AtomicInteger portOpenings = new AtomicInteger();
    final AtomicInteger drains = new AtomicInteger();

    private final Bench bench;
    private final Circuit circuit;
    private final Pace pace;
    private final Map<String, Integer> openErrors = new ConcurrentHashMap<>();
    private final ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
    private final ExecutorService threads = Executors.newCachedThreadPool();

    DeviceServer(Path socket, Bench bench, Circuit circuit, Pace pace) throws IOException {
        this.bench = bench;
        this.circuit = circuit;
        this.pace = pace;
        server.bind(UnixDomainSocketAddress.of(socket));
        threads.execute(this::accept);
    }

    void failToOpen(String path, int errno) {
        openErrors.put(path, errno);
    }

    private void accept() {
        try {
            while (true) {
                SocketChannel channel = server.accept();
                threads.execute(() -> serve(channel));
            }
        } catch (IOException closed) {
            // The scenario is over.
        }
    }

    private void serve(SocketChannel channel) {
        ByteBuffer requests = ByteBuffer.allocateDirect(2 * MESSAGE_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        ByteBuffer reply = ByteBuffer.allocateDirect(MESSAGE_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        try (channel) {
            while (channel.read(requests) >= 0) {
                for (requests.flip(); requests.remaining() >= MESSAGE_BYTES; ) {
                    Op op = OPS[requests.getInt()];
                    int a = requests.getInt();
                    int b = requests.getInt();
                    byte[] data = new byte[requests.getInt()];
                    requests.get(data).position(requests.position() + 48 - data.length);
                    reply.clear().putInt(4, 0);
                    reply.putInt(0, answer(op, a, b, data, reply));
                    reply.putLong(8, circuit.levels()).putInt(28, circuit.gpioBroken() ? EIO : 0);
                    while (op != Op.SPI_SENT && reply.hasRemaining()) {
                        channel.write(reply);
                    }
                }
                requests.compact();
            }
        } catch (IOException | InterruptedException gone) {
            // The firmware has ended, or the scenario has.
        }
    }

    /** Returns the call's result, negative for an {@code errno}. */
    private int answer(Op op, int a, int b, byte[] data, ByteBuffer reply) throws InterruptedException {
        switch (op) {
            case OPEN -> {
                String path = new String(data, StandardCharsets.UTF_8);
                attach(reply, LABELS.getOrDefault(path, "").getBytes(StandardCharsets.UTF_8));
                return -openErrors.getOrDefault(path, LABELS.containsKey(path) ? 0 : ENOENT);
            }
            case REQUEST_LINE -> circuit.requestLine(a, data[0] != 0, data[1] != 0, data[2] != 0);
            case SET_LINE -> circuit.set(a, b != 0);
            case GET_LINES -> {}
            case UART_OPEN -> portOpenings.incrementAndGet();
            case UART_DRAIN -> drains.incrementAndGet();
            case AWAIT_EDGE -> {
                pace.await(bench.nowMs());
                Circuit.Edges edges = circuit.await(a, b);
                attach(reply.putLong(16, edges.lastNanos()).putInt(24, edges.lastNumber()), circuit.nextAdcFrame());
                return edges.count();
            }
            case SPI_TRANSFER, SPI_SENT ->
                attach(reply, Arrays.copyOf(circuit.spi(a >> Byte.SIZE, a & 0xFF, b, data), data.length));
            case I2C_TRANSFER -> {
                byte[] read = circuit.i2c(a, data, b);
                if (read == null) {
                    return -EREMOTEIO;
                }
                attach(reply, read);
            }
        }
        return 0;
    }

    private static void attach(ByteBuffer reply, byte[] data) {
        reply.putInt(4, data.length).put(32, data);
    }

    @Override
    public void close() throws IOException {
        server.close();
        threads.shutdownNow();
    }
}
