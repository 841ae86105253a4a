package org.bodybox.shutter;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * Runs one manoeuvre at a time through the guard. Another thread leaves an order; the sample thread takes it at its
 * next sample. The latest order wins, so there is no queue to fill, and one order is at most one closure.
 */
public final class Occluder {
    /** The closures that can be ordered. */
    public enum Kind {
        P01,
        FRC,
        INFANT_FRC,
        SERVICE
    }

    /** Where the current manoeuvre stands. */
    public enum State {
        IDLE,
        WAITING,
        CLOSING,
        HOLDING,
        OPENING
    }

    private static final int NO_ORDER = 0;
    private static final int CANCEL = -1;
    private static final int KIND_SHIFT = 16;
    private static final int ARGUMENT = (1 << KIND_SHIFT) - 1;
    private static final double MOUTH_TAU_MS = 3;

    private final Guard guard;
    private final double periodMs;
    private final BreathTracker breath;
    private final ServicePulse pulse = new ServicePulse();
    private final Manoeuvre[] byKind;
    private final AtomicInteger order = new AtomicInteger();

    private volatile State state = State.IDLE;
    private volatile double leadMs;
    private volatile double openingMs;
    private Manoeuvre manoeuvre = pulse;
    private long fromInspiration;
    private double closedMs;
    private double mouthKpa;

    public Occluder(Guard guard, double rateHz) {
        this.guard = guard;
        periodMs = 1000 / rateHz;
        breath = new BreathTracker(periodMs);
        int frcMs = guard.limits().frcClosureMs();
        byKind = new Manoeuvre[] {new P01Manoeuvre(), new FrcManoeuvre(frcMs), new InfantFrcManoeuvre(frcMs), pulse};
    }

    /** The shutter's travel times, and how late the flow signal is. Any thread. */
    public void allowFor(double closingMs, double openingMs, double flowDelayMs) {
        this.leadMs = closingMs + flowDelayMs;
        this.openingMs = openingMs;
    }

    /** Orders one closure, after letting this many inspirations begin. Any thread. */
    public void arm(Kind kind, int afterBreaths) {
        if (kind == Kind.SERVICE) {
            throw new IllegalArgumentException("a service closure needs its length: use pulse");
        }
        leave(kind, afterBreaths);
    }

    /** Orders one closure as soon as the guard allows it, whatever the flow. Any thread. */
    public void pulse(int closedMs) {
        leave(Kind.SERVICE, closedMs);
    }

    /** Withdraws the order, and opens the shutter if it is closed. Any thread. */
    public void cancel() {
        order.set(CANCEL);
    }

    /** Any thread. */
    public State state() {
        return state;
    }

    /** Whether the last order has been carried out or dropped. Any thread. */
    public boolean idle() {
        return order.get() == NO_ORDER && state == State.IDLE;
    }

    /** Feeds a good sample's signals. Sample thread. */
    public void track(double flowLs, double rawMouthKpa) {
        guard.airMoved(breath.accept(flowLs));
        mouthKpa += periodMs / (periodMs + MOUTH_TAU_MS) * (rawMouthKpa - mouthKpa);
    }

    /** Decides, once a pass and after the guard has seen the sample. Sample thread. */
    public void step(boolean shutterClosed) {
        takeOrder();
        switch (state) {
            case IDLE -> {}
            case WAITING -> await();
            case CLOSING, HOLDING -> hold(shutterClosed);
            case OPENING -> state = shutterClosed ? State.OPENING : State.IDLE;
        }
    }

    private void leave(Kind kind, int argument) {
        order.set(((kind.ordinal() + 1) << KIND_SHIFT) | Math.max(0, Math.min(argument, ARGUMENT)));
    }

    private void takeOrder() {
        int given = order.get();
        if (given == NO_ORDER) {
            return;
        }
        guard.release();
        if (given == CANCEL) {
            state = State.OPENING;
        } else {
            manoeuvre = byKind[(given >> KIND_SHIFT) - 1];
            pulse.lasting(given & ARGUMENT);
            fromInspiration = breath.inspirations() + (manoeuvre instanceof ServicePulse ? 0 : given & ARGUMENT);
            state = State.WAITING;
        }
        // Removed only after the state is set, so that idle() is never true in between.
        order.compareAndSet(given, NO_ORDER);
    }

    private void await() {
        if (guard.faults() != 0) {
            state = State.IDLE;
        } else if (breath.inspirations() >= fromInspiration && guard.mayClose() && manoeuvre.due(breath, leadMs)) {
            state = guard.occlude(manoeuvre.limitMs()) ? State.CLOSING : State.IDLE;
        }
    }

    private void hold(boolean shutterClosed) {
        if (state == State.CLOSING && shutterClosed) {
            state = State.HOLDING;
            closedMs = -periodMs;
            manoeuvre.begin();
        }
        closedMs += periodMs;
        if (!guard.driven() || (state == State.HOLDING && manoeuvre.done(closedMs, mouthKpa, openingMs))) {
            guard.release();
            state = State.OPENING;
        }
    }
}
