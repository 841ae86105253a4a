package org.bodybox.simulator;

/** An engineer who works a switch once the shutter has sealed, and gives up if it does not. */
final class SwitchHand {
    private static final int REACTION_STEPS = 600;
    private static final int PATIENCE_STEPS = 75_000;

    private int waiting;
    private long holdSteps;
    private long left;

    void await(double seconds) {
        waiting = PATIENCE_STEPS;
        holdSteps = Math.max(1, Math.round(seconds * VirtualCabin.RATE_HZ));
    }

    /** Whether the switch is worked after this step. */
    boolean step(boolean sealed, boolean worked) {
        if (waiting > 0) {
            waiting = sealed ? 0 : waiting - 1;
            left = sealed ? REACTION_STEPS + holdSteps : 0;
        }
        if (left == 0) {
            return worked;
        }
        left--;
        return left > 0 && left <= holdSteps;
    }
}
