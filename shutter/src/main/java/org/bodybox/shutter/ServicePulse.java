package org.bodybox.shutter;

/** A closure for the service routines: it starts at once and the guard's limit ends it. */
final class ServicePulse implements Manoeuvre {
    private int limitMs;

    void lasting(int closedMs) {
        limitMs = closedMs;
    }

    @Override
    public int limitMs() {
        return limitMs;
    }

    @Override
    public boolean due(BreathTracker breath, double travelMs) {
        return true;
    }

    @Override
    public void begin() {}

    @Override
    public boolean done(double closedMs, double mouthKpa, double travelMs) {
        return false;
    }
}
