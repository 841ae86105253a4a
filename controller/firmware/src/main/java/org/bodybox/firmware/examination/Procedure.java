package org.bodybox.firmware.examination;

/** Which stages an examination runs by itself. The operator can still start any other. */
public enum Procedure {
    /** Asleep behind a mask, so only what needs no cooperation. */
    INFANT,
    /** Kirkby (2010): three sets of ten breaths, and no closures. */
    CHILD,
    ADULT;

    /** Kirkby's protocol covers 3 to 10 years. With no age given, the subject is taken to be an adult. */
    public static Procedure forAge(double years) {
        if (years < 3) {
            return INFANT;
        }
        return years < 11 ? CHILD : ADULT;
    }
}
