package org.bodybox.dsp.result;

/** How well the trials behind a result agree, best first. */
public enum Grade {
    A,
    B,
    C,
    D,
    E,
    /** Usable trials only. */
    U,
    /** No trial that counts. */
    F;

    public boolean atLeast(Grade other) {
        return compareTo(other) <= 0;
    }

    public static Grade worse(Grade a, Grade b) {
        return a.atLeast(b) ? b : a;
    }
}
