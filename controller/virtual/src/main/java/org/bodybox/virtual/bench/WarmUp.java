package org.bodybox.virtual.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.bodybox.firmware.recorder.RecordingStore;
import org.bodybox.firmware.recorder.RecordingTarget;
import org.bodybox.recording.edf.Storage;
import org.bodybox.shutter.Fault;
import org.bodybox.shutter.Watchdog;

/**
 * Loads and compiles the firmware's code by running one whole examination at full speed. It has a loop, a cabin, a
 * line and a shelf of its own and is given nothing, so it can reach no real output, port or folder.
 */
public final class WarmUp {
    /** A machine too slow or too busy to finish in this time starts with what has been warmed so far. */
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(20);

    private static final long REST_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

    /** What the warm-up covered. */
    public record Played(boolean whole, long samples, int closures) {}

    private WarmUp() {}

    public static Played play() throws IOException {
        // The store only answers a host's questions about recordings, and this host asks none.
        try (BenchFirmware firmware = new BenchFirmware(new RecordingStore(Path.of("/dev/null"), 0), new Bin())) {
            firmware.board.startCounting();
            firmware.connect();
            long startNanos = System.nanoTime();
            while (firmware.operator.ended() == 0 && System.nanoTime() - startNanos < PATIENCE_NANOS) {
                if (firmware.link.hostPresent() && !firmware.link.backlogged()) {
                    turn(firmware);
                } else {
                    LockSupport.parkNanos(REST_NANOS);
                }
            }
            Played played = new Played(
                    firmware.operator.ended() > 0, firmware.loop.ring().written(), firmware.operator.closures());
            // The first fault must not wait for a class to load either.
            firmware.supervisor.controls().trip(Fault.SHUTDOWN);
            turn(firmware);
            firmware.supervisor.controls().abort();
            return played;
        }
    }

    private static void turn(BenchFirmware firmware) {
        for (int i = 0; i < Watchdog.PERIOD_MS; i++) {
            firmware.loop.step();
        }
        firmware.parts.watchdog().check(firmware.loop.ring().written() * PacedBoard.PERIOD_NANOS);
        firmware.supervisor.poll();
    }

    /** Takes recordings and keeps nothing. */
    private static final class Bin implements RecordingTarget, Storage {
        @Override
        public String reserve(Instant start) {
            return "warm-up.bdf";
        }

        @Override
        public Storage create(String name) {
            return this;
        }

        @Override
        public void write(long position, byte[] bytes, int length) {}

        @Override
        public void sync() {}

        @Override
        public void close() {}
    }
}
