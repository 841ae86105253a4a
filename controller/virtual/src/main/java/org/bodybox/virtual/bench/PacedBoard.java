package org.bodybox.virtual.bench;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.bodybox.firmware.board.Board;
import org.bodybox.firmware.board.Inputs;
import org.bodybox.firmware.board.Outputs;
import org.bodybox.firmware.board.Sensors;
import org.bodybox.firmware.timing.Durations;
import org.bodybox.simulator.VirtualCabin;
import org.bodybox.virtual.Coach;
import org.bodybox.virtual.VirtualBoard;

/**
 * The virtual cabin behind an ADC that keeps the clock: a sample that is not read before the next is ready is lost. The
 * cabin computes each sample before the wait for it, so its time is in neither the loop's work nor its lateness.
 */
final class PacedBoard implements Board {
    static final long PERIOD_NANOS = TimeUnit.SECONDS.toNanos(1) / VirtualCabin.RATE_HZ;

    private final VirtualBoard cabin;
    private final Coach coach;
    private final boolean realTime;
    private final Durations cabinWork = new Durations();
    private volatile long firstNanos;
    private long taken;

    /** Unless in real time, each sample is ready as soon as it is asked for. */
    PacedBoard(VirtualBoard cabin, Coach coach, boolean realTime) {
        this.cabin = cabin;
        this.coach = coach;
        this.realTime = realTime;
    }

    @Override
    public Sensors sensors() {
        return cabin.sensors();
    }

    @Override
    public void read(Inputs inputs) {
        long askedNanos = System.nanoTime();
        coach.speak();
        cabin.read(inputs);
        long now = System.nanoTime();
        cabinWork.add(now - askedNanos);
        if (taken == 0) {
            firstNanos = now + PERIOD_NANOS;
        }
        long dueNanos = realTime ? readyNanos(taken) : now;
        for (; dueNanos - now > 0; now = System.nanoTime()) {
            LockSupport.parkNanos(dueNanos - now);
        }
        int missed = (int) ((now - dueNanos) / PERIOD_NANOS);
        for (int i = 0; i < missed; i++) {
            cabin.read(inputs);
        }
        inputs.missed = missed;
        inputs.readyNanos = dueNanos + missed * PERIOD_NANOS;
        taken += missed + 1;
    }

    @Override
    public void write(Outputs outputs) {
        cabin.write(outputs);
    }

    @Override
    public void openShutter() {
        cabin.openShutter();
    }

    /** When the sample of this number is ready, in real time. Any thread, after the first read. */
    long readyNanos(long sample) {
        return firstNanos + sample * PERIOD_NANOS;
    }

    Durations.Percentiles cabinWork() {
        return cabinWork.percentiles();
    }
}
