package org.bodybox.simulator;

/** What an operator can ask of the subject. A cue may come at any moment. */
public enum SubjectCue {
    /** Breathe normally. Ends any manoeuvre, pace or readiness to pant. */
    BREATHE_QUIETLY,
    /** Pant against the next closure, or this one. Any other closure is met by the normal inspiratory drive. */
    PANT,
    /** A slow vital capacity, as soon as the shutter is open and any panting is over; then quiet breathing. */
    VITAL_CAPACITY,
    /** Breathe in fully, blast out to the end, then breathe quietly. */
    FORCED_EXPIRATION,
    /** As {@link #BREATHE_QUIETLY}, but about a litre each time, if the lung has room for that. */
    BREATHE_A_LITRE,
    /** Out to RV, and stay there. */
    EMPTY_LUNGS,
    /** Quickly in to TLC, and stay there. */
    FILL_LUNGS,
    HOLD_BREATH,
    /** Out to RV, then breathe quietly. */
    BLOW_OUT
}
