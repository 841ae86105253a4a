package org.bodybox.simulator;

import java.util.Set;

/** A flap that takes time to travel and throttles the flow on its way. */
final class Shutter {
    private static final double SLOWDOWN = 6;
    private static final double LEAK_KPA_S_L = 5;
    private static final double BLOCKED_SCREEN_FACTOR = 3;

    private final CabinProperties cabin;
    private final Set<Defect> defects;
    private double position;

    Shutter(CabinProperties cabin, Set<Defect> defects) {
        this.cabin = cabin;
        this.defects = defects;
    }

    void step(boolean close) {
        double speed = defects.contains(Defect.SLOW_SHUTTER) ? 1 / SLOWDOWN : 1;
        // The 1e-9 keeps rounding from adding a step to the travel time.
        if (close && !defects.contains(Defect.SHUTTER_STUCK_OPEN)) {
            position = Math.min(1, position + speed / cabin.shutterCloseMs() + 1e-9);
        } else if (position > 0 && !defects.contains(Defect.SHUTTER_STUCK_CLOSED)) {
            position = Math.max(0, position - speed / cabin.shutterOpenMs() - 1e-9);
        }
    }

    /** From 0, fully open, to 1, sealed. */
    double position() {
        return position;
    }

    boolean sealed() {
        return position == 1;
    }

    /** From the lips to the cabin's air: filter, flow sensor and flap. */
    double resistanceKpaSL() {
        double openKpaSL = cabin.apparatusResistanceKpaSL();
        double fixedKpaSL = defects.contains(Defect.BLOCKED_SCREEN) ? BLOCKED_SCREEN_FACTOR * openKpaSL : openKpaSL;
        if (position == 0) {
            return fixedKpaSL;
        }
        double covered = position / (1 - position);
        double flapKpaSL = openKpaSL * covered * covered;
        return fixedKpaSL
                + (defects.contains(Defect.LEAKING_SHUTTER)
                        ? Math.min(flapKpaSL, LEAK_KPA_S_L / cabin.size())
                        : flapKpaSL);
    }
}
