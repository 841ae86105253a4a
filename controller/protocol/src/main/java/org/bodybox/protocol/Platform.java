package org.bodybox.protocol;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;

/**
 * The clock, the threads and the random numbers that the link, the recorder and the host loop depend on. They take these from
 * nowhere else, so a simulation can run a board and its host on one thread, on virtual time and from a seed.
 */
public interface Platform {
    /** The machine's clock, and a daemon thread for each worker. */
    Platform SYSTEM = new SystemPlatform();

    /** How a worker's thread waits when it has nothing to do. The wait must be short, since closing waits for it. */
    interface Idle {
        void await() throws InterruptedException;
    }

    /** Work that goes on in the background. */
    interface Worker extends AutoCloseable {
        /** Ends the work, and waits up to two seconds for the turn under way. */
        @Override
        void close();
    }

    long nanoTime();

    long currentTimeMillis();

    int randomInt();

    /** Calls {@code turn} again and again. It returns whether it did anything; if not, {@code idle} follows. */
    Worker repeat(String name, BooleanSupplier turn, Idle idle);

    /** Runs a job once, in the background. Unlike a turn, it may wait. */
    void start(String name, Runnable job);

    /** Returns false if the time ran out first, or the thread was interrupted. */
    boolean waitUntil(BooleanSupplier condition, Duration limit);

    /** Waits for the result without a time limit. */
    <T> T await(Future<T> future) throws InterruptedException, ExecutionException;
}
