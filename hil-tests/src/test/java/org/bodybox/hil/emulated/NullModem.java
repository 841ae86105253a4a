package org.bodybox.hil.emulated;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.bodybox.firmware.linux.PseudoTerminal;

/** Two serial ports and the cable between them. As on a real one, each byte takes its time, and what nobody takes is lost. */
final class NullModem implements AutoCloseable {
    private static final int WAIT_MS = 200;

    private final PseudoTerminal board = PseudoTerminal.open();
    private final PseudoTerminal host = PseudoTerminal.open();
    private final long byteNanos;
    private final AtomicLong bytesToHost = new AtomicLong();
    private volatile boolean cut;

    NullModem(int baud) throws IOException {
        byteNanos = 10 * TimeUnit.SECONDS.toNanos(1) / baud;
        carry(board, host);
        carry(host, board);
    }

    String boardPort() {
        return board.name();
    }

    String hostPort() {
        return host.name();
    }

    long bytesToHost() {
        return bytesToHost.get();
    }

    void cut(boolean isCut) {
        cut = isCut;
    }

    private void carry(PseudoTerminal from, PseudoTerminal to) {
        Thread wire = new Thread(() -> {
            byte[] bytes = new byte[4096];
            long lastBitNanos = System.nanoTime();
            for (int count = 0; count >= 0; ) {
                // Bytes that are already waiting follow the last ones without a gap.
                count = from.read(bytes, 0, bytes.length, 0);
                if (count == 0) {
                    count = from.read(bytes, 0, bytes.length, WAIT_MS);
                    lastBitNanos = System.nanoTime();
                }
                lastBitNanos += count * byteNanos;
                LockSupport.parkNanos(lastBitNanos - System.nanoTime());
                bytesToHost.addAndGet(to == host ? count : 0);
                for (int sent = 0, taken = 1; sent < count && taken > 0 && !cut; sent += taken) {
                    taken = to.write(bytes, sent, count - sent, WAIT_MS);
                }
            }
        });
        wire.setDaemon(true);
        wire.start();
    }

    @Override
    public void close() {
        board.close();
        host.close();
    }
}
