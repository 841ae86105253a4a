package org.bodybox.firmware.examination;

/**
 * What the subject should do now. The wire carries both the key and the text, so a step may define cues of its own.
 * Each is a constant, and is compared with {@code ==}.
 */
public final class Cue {
    public static final Cue NONE = new Cue("none", "No examination is running");
    public static final Cue CLOSE_DOOR = new Cue("close-door", "Seat the subject and close the door");
    public static final Cue SETTLE = new Cue("settle", "Sit still and breathe quietly while the cabin settles");
    public static final Cue BREATHE_QUIETLY =
            new Cue("breathe-quietly", "Breathe quietly, with the lips sealed and the hands on the cheeks");
    public static final Cue PANT =
            new Cue("pant", "When the shutter closes, pant gently against it, about once a second");
    public static final Cue VITAL_CAPACITY =
            new Cue("vital-capacity", "Slowly breathe all the way in and all the way out, then quietly again");
    public static final Cue FORCED =
            new Cue("forced", "Breathe all the way in, blast the air out, and keep going until no more comes");
    public static final Cue REST = new Cue("rest", "Rest, and go on breathing quietly");
    public static final Cue PAUSED = new Cue("paused", "Paused, with the shutter and the vent open");

    private final String key;
    private final String text;

    Cue(String key, String text) {
        this.key = key;
        this.text = text;
    }

    /** What a host program recognises it by. It never changes. */
    public String key() {
        return key;
    }

    public String text() {
        return text;
    }

    @Override
    public String toString() {
        return key;
    }
}
