package org.bodybox.console;

import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * One kind of command to the board, on a thread of its own, so that it waits for no other and nobody need wait for
 * it. Requests that pile up behind a cut line become one.
 */
final class Errand {
    interface Work {
        void run() throws IOException;
    }

    private static final long IDLE_S = 5;

    private final Work work;
    private final Executor thread =
            new ThreadPoolExecutor(0, 1, IDLE_S, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Errand::daemon);
    private @Nullable CompletableFuture<Boolean> waiting;

    Errand(Work work) {
        this.work = work;
    }

    static Thread daemon(Runnable task) {
        Thread thread = new Thread(task, "bodybox-console");
        thread.setDaemon(true);
        return thread;
    }

    /** As {@link #request}, and tells whether the board carried it out within the wait. It goes on trying after that. */
    boolean await(Duration wait) throws InterruptedException {
        try {
            return next().get(wait.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException notYet) {
            return false;
        }
    }

    private synchronized Future<Boolean> next() {
        request();
        return Objects.requireNonNull(waiting);
    }

    /** Has the work start, or start again, after this call. */
    synchronized void request() {
        if (waiting == null) {
            CompletableFuture<Boolean> done = new CompletableFuture<>();
            waiting = done;
            thread.execute(() -> done.complete(attempt()));
        }
    }

    private boolean attempt() {
        synchronized (this) {
            waiting = null;
        }
        try {
            work.run();
            return true;
        } catch (IOException refusedOrGone) {
            return false;
        }
    }
}
