package org.bodybox.firmware.examination;

import java.util.List;
import java.util.stream.IntStream;
import org.bodybox.shutter.GasLimits;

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

    public static final Cue OPEN_DOOR = new Cue("open-door", "Open the door, and keep it open for the gas test");
    public static final Cue BREATHE_EVENLY =
            new Cue("breathe-evenly", "Breathe evenly and keep the lips sealed, without a sigh or a word");
    public static final Cue BREATHE_A_LITRE =
            new Cue("breathe-a-litre", "Breathe evenly, a litre each time, and keep the lips sealed");
    public static final Cue DEEPER = new Cue("deeper", "A little deeper, toward a litre each time");
    public static final Cue SHALLOWER = new Cue("shallower", "A little less deep, toward a litre each time");
    public static final Cue EMPTY = new Cue("empty", "Breathe all the way out, without force");
    public static final Cue FILL = new Cue("fill", "Now breathe all the way in, quickly");
    public static final Cue BLOW_OUT =
            new Cue("blow-out", "Breathe all the way out in one steady breath, then normally");

    /** By the seconds that are left, from 1. */
    public static final List<Cue> HOLD = counting("hold", 10, "Hold the breath, without straining: ", "");

    /** By the minutes that are left, from 1. */
    public static final List<Cue> BREATHE_AIR =
            counting("breathe-air", GasLimits.MOST_OXYGEN_MINUTES, "Rest off the mouthpiece, for up to ", " min more");

    private final String key;
    private final String text;

    Cue(String key, String text) {
        this.key = key;
        this.text = text;
    }

    private static List<Cue> counting(String key, int most, String before, String after) {
        return IntStream.rangeClosed(1, most)
                .mapToObj(left -> new Cue(key, before + left + after))
                .toList();
    }

    /** The cue of a count-down for this much time. */
    static Cue at(List<Cue> countDown, double left) {
        return countDown.get((int) Math.max(1, Math.min(countDown.size(), Math.ceil(left))) - 1);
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
