package org.bodybox.virtual.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.bodybox.dsp.Settings;
import org.bodybox.firmware.FirmwareException;
import org.bodybox.firmware.recorder.RecordingStore;
import org.bodybox.firmware.runtime.FirmwareThreads;
import org.bodybox.firmware.timing.IdleGarbageCollector;
import org.bodybox.firmware.timing.Scheduler;
import org.bodybox.shutter.Fault;

/** Starts the firmware as {@code run} does, on the virtual cabin, and watches it for a time. */
public final class BenchRun {
    /** Samples left uncounted at the start. On a real board the self-test takes this time. */
    private static final long RUN_IN_SAMPLES = 1000;

    private static final long START_NANOS = TimeUnit.SECONDS.toNanos(60);
    private static final long LOOK_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Scheduler scheduler;
    private final RecordingStore store;
    private final CommandGarbage summaryGarbage = new CommandGarbage();
    private final Duration summaryInterval;
    private final BenchFirmware firmware;
    private final FirmwareThreads threads;

    /** @param summaryInterval how often the host asks for the findings so far; zero for never */
    public BenchRun(Scheduler scheduler, Path folder, Settings gasTests, Duration summaryInterval) {
        this.summaryInterval = summaryInterval;
        this.scheduler = scheduler;
        store = new RecordingStore(folder, Long.MAX_VALUE);
        firmware = new BenchFirmware(true, gasTests, store, store, summaryGarbage::before);
        firmware.supervisor.attach(summaryGarbage::after);
        threads = new FirmwareThreads(firmware.parts);
    }

    /** Takes the figures before the firmware is stopped, so that nothing that fails then can lose them. */
    public interface Output {
        void print(BenchFigures figures) throws IOException;
    }

    /** Ends early, with the figures so far, once {@code interrupted} holds or a thread of the firmware dies. */
    public BenchFigures measure(Duration length, BooleanSupplier interrupted, Output output)
            throws IOException, InterruptedException {
        try (firmware;
                threads) {
            long startNanos = System.nanoTime();
            WarmUp.play();
            long warmUpMs = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
            AllocationCounter.load();
            IdleGarbageCollector collector = IdleGarbageCollector.attach(firmware.supervisor, firmware.link);
            firmware.connect();
            threads.start(scheduler::sampleThread, scheduler::watchdog, scheduler::supervisor);
            runIn();
            BenchFigures figures = watch(length, interrupted, collector, warmUpMs);
            output.print(figures);
            return figures;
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

    private BenchFigures watch(
            Duration length, BooleanSupplier interrupted, IdleGarbageCollector collector, long warmUpMs)
            throws InterruptedException {
        AllocationCounter garbage = new AllocationCounter();
        long summaryBytesBefore = summaryGarbage.bytes();
        long idleCollectionsBefore = collector.collections();
        boolean died = false;
        firmware.host.askForSummaries(summaryInterval);
        long lostBefore = lost();
        int edges = edges();
        firmware.board.startCounting();
        long endNanos = System.nanoTime() + length.toNanos();
        for (long left = length.toNanos();
                left > 0 && !died && !interrupted.getAsBoolean();
                left = endNanos - System.nanoTime()) {
            died = threads.awaitDeath(Duration.ofNanos(Math.min(left, LOOK_NANOS)));
            long bytes = garbage.read() - (summaryGarbage.bytes() - summaryBytesBefore);
            int edgesBefore = edges;
            edges = edges();
            garbage.book(bytes, edges != edgesBefore);
        }
        BenchFigures.Memory memory = new BenchFigures.Memory(
                garbage.samplerBytes(),
                garbage.steadyBytes(),
                garbage.edgeBytes(),
                summaryGarbage.bytes() - summaryBytesBefore,
                garbage.collections(),
                collector.collections() - idleCollectionsBefore);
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
                firmware.operator.faults() | (died ? Fault.LOOP_CRASH.bit() : 0),
                times,
                memory,
                load(),
                new BenchFigures.Setup(
                        scheduler.granted(),
                        scheduler.refusals(),
                        ManagementFactory.getRuntimeMXBean().getInputArguments(),
                        warmUpMs));
    }

    private BenchFigures.Load load() {
        return new BenchFigures.Load(
                firmware.operator.ended(),
                firmware.operator.closures(),
                firmware.link.counts().bytesOut(),
                recordedBytes(),
                firmware.host.summaries(),
                firmware.host.refusals());
    }

    /** A temporary folder that somebody has cleaned meanwhile must not cost the other figures. */
    private long recordedBytes() {
        try {
            return store.list().stream().mapToLong(RecordingStore.Entry::bytes).sum();
        } catch (IOException | UncheckedIOException e) {
            return 0;
        }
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
