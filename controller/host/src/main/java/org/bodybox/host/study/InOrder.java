package org.bodybox.host.study;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;

/** Works on all cores, and hands the results over in order. Few are held at a time, however many there are. */
public final class InOrder {
    /** Takes each result, on the caller's thread. */
    public interface Sink<T> {
        void accept(T result) throws IOException;
    }

    /** Garbage that outlives one item is otherwise kept until the whole heap is full, so the memory would seem to grow. */
    private static final int ITEMS_A_CORE_BETWEEN_COLLECTIONS = 8;

    private InOrder() {}

    public static <S, T> void map(List<S> items, Function<S, T> work, Sink<T> sink) throws IOException {
        int threads = Runtime.getRuntime().availableProcessors();
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            Deque<Future<T>> begun = new ArrayDeque<>();
            int done = 0;
            for (Iterator<S> rest = items.iterator(); rest.hasNext() || !begun.isEmpty(); ) {
                while (rest.hasNext() && begun.size() < 4 * threads) {
                    S item = rest.next();
                    begun.add(pool.submit(() -> work.apply(item)));
                }
                sink.accept(begun.remove().get());
                if (++done % (ITEMS_A_CORE_BETWEEN_COLLECTIONS * threads) == 0) {
                    System.gc();
                }
            }
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted before the last file", e);
        } finally {
            pool.shutdownNow();
        }
    }
}
