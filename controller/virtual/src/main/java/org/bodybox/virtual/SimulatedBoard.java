package org.bodybox.virtual;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.bodybox.client.Client;
import org.bodybox.dsp.Settings;
import org.bodybox.firmware.link.Link;
import org.bodybox.firmware.recorder.RecordingStore;
import org.bodybox.firmware.supervisor.Installation;
import org.bodybox.firmware.supervisor.Supervisor;
import org.bodybox.protocol.port.MemoryLine;
import org.bodybox.protocol.port.SerialLine;
import org.bodybox.protocol.port.Transport;
import org.bodybox.shutter.Fault;
import org.bodybox.simulator.Equipment;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.VirtualCabin;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * A whole virtual board with its link. The cabin, the sample loop and the supervisor take turns on one thread, so at any speed
 * no sample is lost; the link and the recorder have their own threads, as on a real board.
 */
public final class SimulatedBoard implements AutoCloseable {
    public static final String SERIAL = "virtual";

    /** As fast as the machine and the host allow while there is an examination or a capture, and else real time. */
    public static final double UNTHROTTLED = Double.POSITIVE_INFINITY;

    private static final long QUOTA_BYTES = 1_000_000_000;
    private static final double FASTEST_LINE = 1000;
    private static final long SAMPLE_NANOS = TimeUnit.SECONDS.toNanos(1) / VirtualCabin.RATE_HZ;
    private static final long REST_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

    /** After a longer hold-up the simulation goes on from where it is, and does not race to catch up. */
    private static final long MAX_LAG_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private final VirtualCabin cabin;
    private final VirtualExamination examination;
    private final Link link;
    private final double speed;
    private final Queue<Runnable> errands = new ConcurrentLinkedQueue<>();
    private final Thread thread = new Thread(this::run, "bodybox-simulation");
    private @Nullable MemoryLine line;
    private BooleanSupplier held = () -> false;
    private Runnable afterClose = () -> {};
    private volatile boolean running = true;

    /**
     * Call {@link #start} once any services are registered.
     *
     * @param stateFolder takes the recordings, in a folder below it
     * @param speed simulated seconds a second
     */
    public SimulatedBoard(VirtualCabin cabin, Installation site, Path stateFolder, double speed, Transport port) {
        this.cabin = cabin;
        this.speed = speed;
        examination = new VirtualExamination(cabin, site);
        RecordingStore store = new RecordingStore(stateFolder.resolve("recordings"), QUOTA_BYTES);
        link = examination.firmware().connect(port, SERIAL, store, store);
        thread.setDaemon(true);
    }

    /** For a host in this process, which {@link #connect}s. Not started yet. */
    public static SimulatedBoard inMemory(VirtualCabin cabin, Installation site, Path stateFolder, double speed) {
        MemoryLine line = new MemoryLine(bytesPerSecond(SerialLine.DEFAULT_BAUD, speed));
        SimulatedBoard board = new SimulatedBoard(cabin, site, stateFolder, speed, line.boardEnd());
        board.line = line;
        return board;
    }

    /** A calibrated cabin with its subject, for a host in this process. Not started yet. */
    public static SimulatedBoard inMemory(Subject subject, long seed, Path stateFolder, double speed) {
        VirtualCabin cabin = new VirtualCabin(subject, seed, Equipment.CALIBRATED);
        return inMemory(cabin, knowing(VirtualSite.calibrated(cabin), cabin, subject), stateFolder, speed);
    }

    /** Adds the virtual subject's age, size and sex to the site's settings, as defaults for a host that gives none. */
    public static Installation knowing(Installation site, VirtualCabin cabin, Subject subject) {
        Settings person = VirtualSite.subject(cabin, subject);
        return new Installation(() -> site.settings().get().overriddenBy(person), site.calibrationStatus());
    }

    /** A simulated line speeds up with the cabin, so that it keeps up with the samples. */
    public static int bytesPerSecond(int baud, double speed) {
        return (int) (baud / 10.0 * Math.max(1, Math.min(speed, FASTEST_LINE)));
    }

    public Link link() {
        return link;
    }

    /** For listeners and tasks, before {@link #start}. */
    public Supervisor supervisor() {
        return examination.supervisor();
    }

    /** Time stands still while this holds; commands are still taken. Before {@link #start}. */
    public void holdWhile(BooleanSupplier condition) {
        held = condition;
    }

    /** Before {@link #start}. */
    void whenClosed(Runnable task) {
        afterClose = task;
    }

    public SimulatedBoard start() throws IOException {
        link.start();
        thread.start();
        return this;
    }

    /** The cable of a board in memory, which a test can pull. */
    public MemoryLine line() {
        if (line == null) {
            throw new IllegalStateException("this board is on a port");
        }
        return line;
    }

    public Client connect() throws IOException {
        return Client.connect(line().hostEnd(), Duration.ofSeconds(30));
    }

    /** Looks at the cabin or changes it between two samples, and waits for that. Any other thread, while it runs. */
    public <T> T withCabin(Function<VirtualCabin, T> errand) {
        return CompletableFuture.supplyAsync(() -> errand.apply(cabin), errands::add)
                .orTimeout(1, TimeUnit.MINUTES)
                .join();
    }

    /** Ends an examination as aborted, with its recording whole. */
    @Override
    public void close() {
        running = false;
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        link.close();
        afterClose.run();
    }

    private void run() {
        Supervisor supervisor = examination.supervisor();
        long dueNanos = System.nanoTime();
        while (running) {
            try {
                dueNanos = turn(supervisor, dueNanos);
            } catch (RuntimeException e) {
                supervisor.controls().trip(Fault.LOOP_CRASH);
                Logger.error(e, "internal error; the shutter was opened");
                LockSupport.parkNanos(MAX_LAG_NANOS);
            }
        }
        supervisor.controls().trip(Fault.SHUTDOWN);
        examination.step();
        supervisor.controls().abort();
        examination.step();
    }

    /** Takes a sample if one is due, and returns when the next will be. */
    private long turn(Supervisor supervisor, long dueNanos) {
        for (Runnable errand = errands.poll(); errand != null; errand = errands.poll()) {
            errand.run();
        }
        long now = System.nanoTime();
        if (now - dueNanos < 0 || link.backlogged() || held.getAsBoolean()) {
            supervisor.poll();
            LockSupport.parkNanos(REST_NANOS);
            return dueNanos;
        }
        examination.step();
        boolean resting = speed == UNTHROTTLED && !(link.hostPresent() && (supervisor.examining() || link.capturing()));
        long lagNanos = Math.min(now - dueNanos, MAX_LAG_NANOS);
        return now - lagNanos + (resting ? SAMPLE_NANOS : (long) (SAMPLE_NANOS / speed));
    }
}
