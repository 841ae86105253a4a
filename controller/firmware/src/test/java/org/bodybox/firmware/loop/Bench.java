package org.bodybox.firmware.loop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.BooleanSupplier;
import org.bodybox.shutter.CabinUse;
import org.bodybox.shutter.Fault;
import org.bodybox.shutter.Guard;
import org.bodybox.shutter.ShutterLimits;
import org.bodybox.shutter.Watchdog;

/** The real loop and watchdog on a {@link BenchBoard}, by the board's own clock. */
final class Bench {
    final BenchBoard board = new BenchBoard();
    final SampleLoop loop;
    boolean stalled;

    private final Watchdog watchdog;
    private long checkedAtMs;

    Bench(ShutterLimits limits) {
        loop = SampleLoop.commanding(board, limits);
        loop.use(CabinUse.EXAMINATION);
        loop.mode(0);
        watchdog = new Watchdog(loop.guard(), board::openShutter, Watchdog.STALL_MS);
    }

    void step() {
        if (stalled) {
            board.tick();
        } else {
            try {
                loop.step();
            } catch (IllegalStateException injected) {
                board.tick();
            }
        }
        if (board.nowMs - checkedAtMs >= Watchdog.PERIOD_MS) {
            checkedAtMs = board.nowMs;
            watchdog.check(board.nowMs * 1_000_000);
        }
    }

    void run(long ms) {
        for (long end = board.nowMs + ms; board.nowMs < end; ) {
            step();
        }
    }

    void runUntil(BooleanSupplier condition) {
        for (long end = board.nowMs + 60_000; !condition.getAsBoolean() && board.nowMs < end; ) {
            step();
        }
        assertThat(condition.getAsBoolean()).as("reached within a minute").isTrue();
    }

    void clearFaults() {
        Guard guard = loop.guard();
        Fault.setOf(guard.faults()).forEach(fault -> guard.clear(fault, guard.occurrence(fault)));
    }

    boolean latched(Fault fault) {
        return (loop.guard().faults() & fault.bit()) != 0;
    }
}
