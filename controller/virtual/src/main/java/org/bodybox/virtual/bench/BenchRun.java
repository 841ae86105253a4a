package org.bodybox.virtual.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.bodybox.firmware.FirmwareException;
import org.bodybox.firmware.recorder.RecordingStore;
import org.bodybox.firmware.runtime.FirmwareThreads;
import org.bodybox.firmware.timing.IdleGarbageCollector;
import org.bodybox.firmware.timing.Scheduler;

/** Starts the firmware as {@code run} does, on the virtual cabin, and watches it for a time. */
public final class BenchRun {
    /** Samples left uncounted at the start. On a real board the self-test takes this time. */
    private static final long RUN_IN_SAMPLES = 1000;

    private static final long START_NANOS = TimeUnit.SECONDS.toNanos(60);
    private static final long LOOK_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Scheduler scheduler;
    private final RecordingStore store;
    private final BenchFirmware firmware;
    private final FirmwareThreads threads;

    public BenchRun(Scheduler scheduler, Path folder) {
        this.scheduler = scheduler;
        store = new RecordingStore(folder, Long.MAX_VALUE);
        firmware = new BenchFirmware(true, store, store);
        threads = new FirmwareThreads(firmware.parts);
    }

    /** Ends early, with the figures so far, once {@code interrupted} holds. */
    public BenchFigures measure(Duration length, BooleanSupplier interrupted) throws IOException, InterruptedException {
        try (firmware;
                threads) {
            long startNanos = System.nanoTime();
            WarmUp.play();
            long warmUpMs = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
            firmware.connect();
            AllocationCounter.load();
            IdleGarbageCollector.attach(firmware.supervisor, firmware.link);
            threads.start(scheduler::sampleThread, scheduler::watchdog, scheduler::supervisor);
            runIn();
            return watch(length, interrupted, warmUpMs);
        }
    }

    private void runIn() throws InterruptedException {
        long startNanos = System.nanoTime();
        while (firmware.operator.begun() == 0) {
            if (System.nanoTime() - startNanos > START_NANOS) {
                throw new FirmwareException("no examination began within a minute; stop other programs and try again");
            }
            rest(PacedBoard.PERIOD_NANOS);
        }
        rest(RUN_IN_SAMPLES * PacedBoard.PERIOD_NANOS);
    }

    private BenchFigures watch(Duration length, BooleanSupplier interrupted, long warmUpMs)
            throws IOException, InterruptedException {
        AllocationCounter garbage = new AllocationCounter();
        long lostBefore = lost();
        int edges = edges();
        firmware.board.startCounting();
        long endNanos = System.nanoTime() + length.toNanos();
        for (long left = length.toNanos();
                left > 0 && !interrupted.getAsBoolean();
                left = endNanos - System.nanoTime()) {
            rest(Math.min(left, LOOK_NANOS));
            long bytes = garbage.read();
            int edgesBefore = edges;
            edges = edges();
            garbage.book(bytes, edges != edgesBefore);
        }
        BenchFigures.Memory memory = new BenchFigures.Memory(
                garbage.samplerBytes(), garbage.steadyBytes(), garbage.edgeBytes(), garbage.collections());
        long lost = lost() - lostBefore;
        long overruns = firmware.board.overruns();
        BenchFigures.Times times = new BenchFigures.Times(
                firmware.board.work(),
                firmware.board.lateness(),
                firmware.breaths.percentiles(),
                firmware.cabin.cabinWork());
        return new BenchFigures(
                times.work().count(),
                lost,
                overruns,
                firmware.operator.faults(),
                times,
                memory,
                load(),
                new BenchFigures.Setup(
                        scheduler.granted(),
                        scheduler.refusals(),
                        ManagementFactory.getRuntimeMXBean().getInputArguments(),
                        warmUpMs));
    }

    private BenchFigures.Load load() throws IOException {
        return new BenchFigures.Load(
                firmware.operator.ended(),
                firmware.operator.closures(),
                firmware.link.counts().bytesOut(),
                store.list().stream().mapToLong(RecordingStore.Entry::bytes).sum());
    }

    private long lost() {
        return firmware.loop.missedSamples() + firmware.supervisor.lostSamples();
    }

    private int edges() {
        return firmware.operator.begun() + firmware.operator.ended();
    }

    private void rest(long nanos) throws InterruptedException {
        if (threads.awaitDeath(Duration.ofNanos(nanos))) {
            throw new FirmwareException("a thread of the firmware died; report the message above");
        }
    }
}
