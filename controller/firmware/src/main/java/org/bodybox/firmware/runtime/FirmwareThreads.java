package org.bodybox.firmware.runtime;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.bodybox.firmware.loop.SampleLoop;
import org.bodybox.firmware.supervisor.Supervisor;
import org.bodybox.shutter.Fault;
import org.bodybox.shutter.Watchdog;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** The firmware in real time: the sample thread, the watchdog that acts if it hangs, and the supervisor. */
public final class FirmwareThreads implements AutoCloseable {
    private static final long IDLE_NANOS = 1_000_000;
    private static final long WATCH_NANOS = Watchdog.PERIOD_MS * 1_000_000L;

    /** The pause after an exception, so that one which repeats does not use up the processor. */
    private static final long AFTER_CRASH_NANOS = 20_000_000;

    private static final long JOIN_MS = 5000;

    private final Supervisor supervisor;
    private final SampleLoop loop;
    private final Watchdog watchdog;
    private final CountDownLatch died = new CountDownLatch(1);
    private final Thread sampleThread = thread("sample", this::sample);
    private final Thread watchdogThread = thread("watchdog", this::watch);
    private final Thread supervisorThread = thread("supervisor", this::supervise);

    private Runnable prepareSampler = () -> {};
    private Runnable prepareWatchdog = () -> {};
    private Runnable prepareSupervisor = () -> {};
    private volatile boolean running = true;
    private @Nullable Class<?> logged;

    public FirmwareThreads(Firmware firmware) {
        supervisor = firmware.supervisor();
        loop = firmware.loop();
        watchdog = firmware.watchdog();
    }

    public void start() {
        start(() -> {}, () -> {}, () -> {});
    }

    /** Each runs first on its thread, to set that thread's priority and processor. */
    public void start(Runnable onSampleThread, Runnable onWatchdogThread, Runnable onSupervisorThread) {
        prepareSampler = onSampleThread;
        prepareWatchdog = onWatchdogThread;
        prepareSupervisor = onSupervisorThread;
        loop.board().openShutter();
        supervisorThread.start();
        watchdogThread.start();
        sampleThread.start();
    }

    /** Whether a thread has died of an error, such as running out of memory: the process should then end. */
    public boolean awaitDeath(Duration patience) throws InterruptedException {
        return died.await(patience.toNanos(), TimeUnit.NANOSECONDS);
    }

    /** Opens the shutter for good, ends an examination as aborted, and stops the threads. Any thread. */
    @Override
    public void close() {
        open(Fault.SHUTDOWN);
        running = false;
        try {
            sampleThread.join(JOIN_MS);
            supervisorThread.join(JOIN_MS);
            watchdogThread.join(JOIN_MS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        loop.board().openShutter();
    }

    private void sample() {
        prepareSampler.run();
        for (boolean more = true; more; ) {
            // Read first, so that the last pass runs under the shutdown fault and leaves every output safe.
            more = running;
            try {
                more &= loop.step();
            } catch (RuntimeException latchedByTheLoop) {
                LockSupport.parkNanos(AFTER_CRASH_NANOS);
            }
        }
    }

    private void watch() {
        prepareWatchdog.run();
        while (running) {
            try {
                watchdog.check(System.nanoTime());
            } catch (RuntimeException e) {
                loop.guard().trip(Fault.LOOP_CRASH);
            }
            LockSupport.parkNanos(WATCH_NANOS);
        }
    }

    private void supervise() {
        prepareSupervisor.run();
        while (running) {
            try {
                if (supervisor.poll() == 0) {
                    LockSupport.parkNanos(IDLE_NANOS);
                }
                logOnce(loop.crash());
            } catch (RuntimeException e) {
                loop.guard().trip(Fault.LOOP_CRASH);
                logOnce(e);
                LockSupport.parkNanos(AFTER_CRASH_NANOS);
            }
        }
        supervisor.poll();
        supervisor.controls().abort();
        supervisor.poll();
    }

    private void logOnce(@Nullable Throwable crash) {
        if (crash != null && crash.getClass() != logged) {
            logged = crash.getClass();
            Logger.error(crash, "internal error; the shutter was opened");
        }
    }

    private void open(Fault fault) {
        loop.guard().trip(fault);
        loop.board().openShutter();
    }

    private Thread thread(String name, Runnable work) {
        Thread thread = new Thread(work, "bodybox-" + name);
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((dead, error) -> {
            try {
                open(error instanceof OutOfMemoryError ? Fault.OUT_OF_MEMORY : Fault.LOOP_CRASH);
                Logger.error(error, "the {} thread died; the shutter was opened", name);
            } finally {
                died.countDown();
            }
        });
        return thread;
    }
}
