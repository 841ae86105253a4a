package org.bodybox.dsp.result;

import java.util.Locale;

/** How far a trial can be trusted, best first. */
public enum Quality {
    ACCEPTABLE,
    /** Counts only where acceptable trials are lacking, and lowers the grade. */
    USABLE,
    /** Keeps its values and counts toward no result. */
    REJECTED;

    private final String key = name().toLowerCase(Locale.ROOT);

    public String key() {
        return key;
    }
}
