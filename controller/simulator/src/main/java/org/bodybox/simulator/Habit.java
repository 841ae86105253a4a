package org.bodybox.simulator;

/** A mistake that a subject makes every time, so that the failed efforts agree with each other. */
public enum Habit {
    NONE,
    PANTS_WITH_CLOSED_GLOTTIS,
    PANTS_WITH_LEAKING_LIPS,
    PANTS_TOO_FAST,
    PANTS_TOO_FEEBLY,
    HESITATES,
    GIVES_UP_EARLY,
    /** Once the first second of a blow is over, or three quarters of the air is out. */
    CLOSES_GLOTTIS,
    /** In the middle of a blow. */
    SNATCHES_A_BREATH
}
