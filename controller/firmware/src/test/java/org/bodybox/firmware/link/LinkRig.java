package org.bodybox.firmware.link;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.CalibrationStatus;
import org.bodybox.client.Client;
import org.bodybox.client.Event;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.Settings;
import org.bodybox.firmware.loop.BenchBoard;
import org.bodybox.firmware.loop.SampleLoop;
import org.bodybox.firmware.recorder.RecordingStore;
import org.bodybox.firmware.supervisor.Installation;
import org.bodybox.firmware.supervisor.Supervisor;
import org.bodybox.protocol.Platform;
import org.bodybox.protocol.port.MemoryLine;
import org.bodybox.shutter.Fault;
import org.bodybox.shutter.ShutterLimits;

/** The loop, the supervisor and the link on one thread, with a real client at the other end of a line in memory. */
final class LinkRig implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    final BenchBoard board;
    final SampleLoop loop;
    final Supervisor supervisor;
    final MemoryLine line = new MemoryLine(2_000_000);
    final List<Event> heard = new ArrayList<>();
    Client client;

    private final Link link;
    private final Queue<Runnable> actions = new ConcurrentLinkedQueue<>();
    private final Thread thread = new Thread(this::run);

    LinkRig(Path folder, BenchBoard board) throws IOException {
        this.board = board;
        loop = SampleLoop.commanding(board, ShutterLimits.DEFAULT);
        Installation installation =
                new Installation(() -> Settings.NONE, () -> CalibrationStatus.fresh(Calibration.IDENTITY));
        supervisor = new Supervisor(loop, installation);
        RecordingStore store = new RecordingStore(folder, 1 << 26);
        link = Link.attach(supervisor, installation, line.boardEnd(), "S1", store, store, Platform.SYSTEM);
        link.start();
        thread.start();
        client = Client.connect(line.hostEnd(), PATIENCE);
    }

    /** A new host takes the place of the last. */
    void reconnect() throws IOException {
        client.close();
        heard.clear();
        client = Client.connect(line.hostEnd(), PATIENCE);
    }

    /** Runs on the supervisor's thread, between two polls. */
    void act(Runnable action) {
        CompletableFuture.runAsync(action, actions::add).join();
    }

    void pressAndReleaseStop() {
        act(() -> {
            for (int ms = 0; ms < 20; ms++) {
                board.switches = ms < 10 ? SampleFlags.STOP_PRESSED : 0;
                loop.step();
            }
        });
    }

    boolean latched(Fault fault) {
        return (loop.guard().faults() & fault.bit()) != 0;
    }

    void until(BooleanSupplier condition) {
        for (long start = System.nanoTime(); !condition.getAsBoolean(); LockSupport.parkNanos(1_000_000)) {
            if (System.nanoTime() - start > PATIENCE.toNanos()) {
                throw new AssertionError("the board never came to the expected state");
            }
        }
    }

    Event.Fault awaitFault(Fault fault) throws InterruptedException {
        return await(Event.Fault.class, event -> event.latched() && event.code().equals(fault.code()));
    }

    <E extends Event> E await(Class<E> kind, Predicate<E> wanted) throws InterruptedException {
        for (long start = System.nanoTime(); System.nanoTime() - start < PATIENCE.toNanos(); ) {
            Event event = client.next(PATIENCE).orElseThrow();
            heard.add(event);
            if (kind.isInstance(event) && wanted.test(kind.cast(event))) {
                return kind.cast(event);
            }
        }
        throw new AssertionError("no such " + kind.getSimpleName() + " came");
    }

    private void run() {
        while (!Thread.currentThread().isInterrupted()) {
            Runnable action = actions.poll();
            if (action != null) {
                action.run();
            }
            loop.step();
            supervisor.poll();
            LockSupport.parkNanos(500_000);
        }
    }

    @Override
    public void close() {
        client.close();
        thread.interrupt();
        until(() -> !thread.isAlive());
        link.close();
    }
}
