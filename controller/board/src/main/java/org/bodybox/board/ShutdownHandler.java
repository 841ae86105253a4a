package org.bodybox.board;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.bodybox.firmware.log.Logs;
import org.bodybox.firmware.loop.SampleLoop;
import org.bodybox.protocol.port.SerialLine;
import org.bodybox.shutter.Fault;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * Opens the shutter when the process is told to stop or any thread dies, on the very thread that learns of it and
 * before anything that could allocate or wait. The orderly stop is then left to the main thread.
 */
final class ShutdownHandler implements AutoCloseable {
    /** If the orderly stop hangs, the process ends without it. */
    private static final int STOP_SECONDS = 20;

    private final SampleLoop loop;
    private final CountDownLatch stopped = new CountDownLatch(1);
    private volatile boolean signalled;
    private volatile boolean failed;

    /** Freed when memory has run out, so that the cause can still be logged and the recording closed. */
    @SuppressWarnings("UnusedVariable")
    private volatile byte @Nullable [] reserve = new byte[2 << 20];

    ShutdownHandler(SampleLoop loop) {
        this.loop = loop;
        Thread.setDefaultUncaughtExceptionHandler(this::died);
        Runtime.getRuntime().addShutdownHook(new Thread(this::signal, "bodybox-stop"));
        SerialLine.beforePortsCloseAtExit(this::signal);
    }

    /** Whether the main thread should stop the firmware now. */
    boolean due() {
        return signalled || failed;
    }

    boolean failed() {
        return failed;
    }

    /** The firmware cannot go on. */
    void fail() {
        reserve = null;
        failed = true;
    }

    /** The orderly stop is over, once the log is written. */
    @Override
    public void close() {
        try {
            Logs.finish();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            stopped.countDown();
        }
    }

    private void died(Thread thread, Throwable error) {
        loop.board().openShutter();
        reserve = null;
        try {
            loop.guard().trip(error instanceof OutOfMemoryError ? Fault.OUT_OF_MEMORY : Fault.LOOP_CRASH);
            loop.board().openShutter();
            Logger.error(error, "the thread {} died; the shutter was opened", thread.getName());
        } finally {
            failed = true;
        }
    }

    private void signal() {
        if (stopped.getCount() == 0) {
            return;
        }
        loop.guard().trip(Fault.SHUTDOWN);
        loop.board().openShutter();
        signalled = true;
        try {
            // Left alone, the JVM would report a stop on request as status 143, which systemd counts as a failure.
            Runtime.getRuntime().halt(stopped.await(STOP_SECONDS, TimeUnit.SECONDS) && !failed ? 0 : 1);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
