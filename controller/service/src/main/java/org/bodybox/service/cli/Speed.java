package org.bodybox.service.cli;

import org.bodybox.host.text.CommandException;

/** The range of {@code --speed}, in simulated seconds a second. */
public final class Speed {
    private static final double SLOWEST = 0.1;
    private static final double FASTEST = 1000;

    private Speed() {}

    public static void check(double speed) {
        if (!(speed >= SLOWEST && speed <= FASTEST)) {
            throw CommandException.badInput("--speed cannot be " + speed + "; give a number from 0.1 to 1000");
        }
    }
}
