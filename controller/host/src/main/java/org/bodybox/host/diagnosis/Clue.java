package org.bodybox.host.diagnosis;

/** One finding, and the cause that it points to. */
record Clue(String code, String cause, String next, int weight, String evidence) {
    /** It could be the effect of another cause, or is only a trend. */
    static final int HINT = 1;

    static final int LIKELY = 4;

    /** Little else gives this finding. */
    static final int TELLING = 8;

    /** This cause spoils the other checks too, or stands as a fault. */
    static final int OVERRIDING = 16;
}
