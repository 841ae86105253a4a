package org.bodybox.virtual.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;

/** A count of zero means something only if the counter sees garbage when there is some. */
class AllocationCounterTest {
    private static final int MEGABYTE = 1 << 20;

    @Test
    void eachByteIsBookedToItsThreadAndItsTime() throws InterruptedException, ExecutionException {
        ExecutorService sampler = named("bodybox-sample");
        ExecutorService recorder = named("bodybox-recorder");
        ExecutorService host = named("bench-host");
        try {
            AllocationCounter garbage = new AllocationCounter();
            allocate(sampler, 1);
            allocate(host, 16);
            allocate(recorder, 1);
            garbage.book(garbage.read(), false);
            allocate(recorder, 1);
            garbage.book(garbage.read(), true);
            allocate(recorder, 2);
            garbage.book(garbage.read(), false);
            allocate(recorder, 8);
            garbage.book(garbage.read(), false);
            System.gc();

            assertThat(garbage.samplerBytes() / MEGABYTE).isEqualTo(1);
            assertThat(garbage.edgeBytes() / MEGABYTE).isEqualTo(4);
            assertThat(garbage.steadyBytes() / MEGABYTE).isEqualTo(8);
            assertThat(garbage.collections()).isPositive();
        } finally {
            sampler.shutdown();
            recorder.shutdown();
            host.shutdown();
        }
    }

    private static ExecutorService named(String name) throws InterruptedException, ExecutionException {
        ExecutorService thread = Executors.newSingleThreadExecutor(work -> new Thread(work, name));
        allocate(thread, 0);
        return thread;
    }

    private static void allocate(ExecutorService thread, int megabytes)
            throws InterruptedException, ExecutionException {
        thread.submit(() -> new byte[megabytes * MEGABYTE]).get();
    }
}
