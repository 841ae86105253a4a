package org.bodybox.protocol;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Real time and real threads. */
final class SystemPlatform implements Platform {
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(2);
    private static final long JOIN_MS = 2000;

    @Override
    public long nanoTime() {
        return System.nanoTime();
    }

    @Override
    public long currentTimeMillis() {
        return System.currentTimeMillis();
    }

    @Override
    public int randomInt() {
        return ThreadLocalRandom.current().nextInt();
    }

    @Override
    public Worker repeat(String name, BooleanSupplier turn, Idle idle) {
        AtomicBoolean closed = new AtomicBoolean();
        Thread thread = daemon(name, () -> {
            try {
                while (!closed.get()) {
                    if (!turn.getAsBoolean()) {
                        idle.await();
                    }
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
        return () -> {
            closed.set(true);
            try {
                thread.join(JOIN_MS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        };
    }

    @Override
    public void start(String name, Runnable job) {
        daemon(name, job);
    }

    @Override
    public boolean waitUntil(BooleanSupplier condition, Duration limit) {
        long start = System.nanoTime();
        long limitNanos = TimeUnit.NANOSECONDS.convert(limit);
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start >= limitNanos
                    || Thread.currentThread().isInterrupted()) {
                return false;
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
        return true;
    }

    @Override
    public <T> T await(Future<T> future) throws InterruptedException, ExecutionException {
        return future.get();
    }

    private static Thread daemon(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
