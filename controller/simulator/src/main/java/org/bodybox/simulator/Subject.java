package org.bodybox.simulator;

import java.util.Locale;

/** The kinds of virtual subject. The seed picks one person of the kind. The ordinal is mixed into it: only append. */
public enum Subject {
    HEALTHY,
    ASTHMA,
    COPD,
    /** Breathes 30 to 45 times a minute, as Kirkby (2010) asks; meant for an examination with no closures. */
    CHILD,
    /** Asleep in an infant cabin: hears no cue, and goes on making efforts against a closed shutter. */
    INFANT,
    /** Small, stiff lungs with open airways: restriction. */
    FIBROSIS,
    /** A body mass index of about 40. The lungs are sound, but rest close to their residual volume. */
    OBESE;

    /** The name on the command line. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
