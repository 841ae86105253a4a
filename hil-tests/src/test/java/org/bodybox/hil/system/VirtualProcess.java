package org.bodybox.hil.system;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import org.bodybox.protocol.Platform;

/**
 * One process on virtual time. Its workers take turns in each step of the world. Whoever waits steps the world meanwhile,
 * so a wait that begins within another ends first: one of the orders that real threads could take.
 */
final class VirtualProcess implements Platform {
    private static final long EPOCH_MS = Instant.parse("2026-03-01T09:00:00Z").toEpochMilli();
    private static final int BLOCKED_RETRY_MS = 100;

    /** Unwinds a wait in a process that has been killed. */
    static final class Killed extends Error {
        private static final long serialVersionUID = 1;

        Killed() {
            super(null, null, false, false);
        }
    }

    /** Thrown where a real thread would hang. The worker's turn is given again later. */
    static final class WouldBlock extends Error {
        private static final long serialVersionUID = 1;

        WouldBlock() {
            super(null, null, false, false);
        }
    }

    private static final class Task {
        final BooleanSupplier turn;
        final int idleMs;
        long dueMs;

        Task(BooleanSupplier turn, int idleMs) {
            this.turn = turn;
            this.idleMs = idleMs;
        }
    }

    private final World world;
    private final List<Task> tasks = new CopyOnWriteArrayList<>();
    private boolean alive = true;

    VirtualProcess(World world) {
        this.world = world;
        world.add(this);
    }

    boolean alive() {
        return alive;
    }

    /** Nothing of it runs any more. */
    void kill() {
        alive = false;
        tasks.clear();
        world.remove(this);
    }

    void step() {
        for (Task task : tasks) {
            if (world.nowMs() >= task.dueMs) {
                task.dueMs = world.nowMs() + task.idleMs;
                try {
                    for (boolean busy = true; busy; ) {
                        busy = task.turn.getAsBoolean();
                    }
                } catch (WouldBlock later) {
                    task.dueMs = world.nowMs() + BLOCKED_RETRY_MS;
                }
            }
        }
    }

    @Override
    public long nanoTime() {
        return world.nowMs() * 1_000_000;
    }

    @Override
    public long currentTimeMillis() {
        return EPOCH_MS + world.nowMs();
    }

    @Override
    public int randomInt() {
        return world.random.nextInt();
    }

    /** The seed sets each worker's pace. Those at a disk are slower, as they are on a machine. */
    @Override
    public Worker repeat(String name, BooleanSupplier turn, Idle idle) {
        boolean disk = name.matches(".*-(save|recorder|transfer)");
        boolean line = name.matches(".*-(read|write)");
        Task task = new Task(turn, disk ? world.between(100, 400) : line ? 20 : world.between(20, 60));
        tasks.add(task);
        return () -> tasks.remove(task);
    }

    @Override
    public void start(String name, Runnable job) {
        world.start(() -> {
            if (alive) {
                job.run();
            }
        });
    }

    @Override
    public boolean waitUntil(BooleanSupplier condition, Duration limit) {
        long endMs = world.nowMs() + limit.toMillis();
        while (alive) {
            if (condition.getAsBoolean()) {
                return true;
            }
            if (world.nowMs() >= endMs) {
                return false;
            }
            world.step();
        }
        throw new Killed();
    }

    @Override
    public <T> T await(Future<T> future) throws InterruptedException, ExecutionException {
        waitUntil(future::isDone, Duration.ofDays(1));
        return future.get();
    }
}
