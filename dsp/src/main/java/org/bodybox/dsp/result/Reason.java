package org.bodybox.dsp.result;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * Why a breath or trial is rejected, only usable, or worth a look. JSON and the wire name a reason by its code, so a constant is never renamed. In memory a set of reasons is the bits of a {@code long}, which has room for 64.
 */
public enum Reason {
    GAP(Quality.REJECTED, "Samples were lost", "repeat it; if it recurs, check the converter and its wiring"),
    CLIPPED(Quality.REJECTED, "A sensor was at the end of its range", "ask for gentler efforts, or vent the cabin"),
    OVERRUN(Quality.REJECTED, "The controller missed a deadline", "repeat it; if it recurs, run bench on the board"),
    INTERRUPTED(Quality.REJECTED, "It was interrupted", "repeat it"),
    CABIN_OPEN(Quality.REJECTED, "The door or vent was open, or the pump ran", "seal the cabin and let it settle"),
    EXCLUDED(Quality.REJECTED, "The operator excluded it", "include it again if that was a mistake"),
    COUGH(Quality.REJECTED, "Cough", "let the subject recover, then go on"),
    SWALLOW(Quality.REJECTED, "Flow stopped in mid-breath (swallow or closed glottis)", "ask for even breathing"),
    UNUSUAL_SIZE(Quality.REJECTED, "Much deeper or shallower than the other breaths", "ask for normal breaths"),
    UNUSUAL_SHAPE(Quality.REJECTED, "The loop is unlike the others", "ask the subject to sit still and not to talk"),
    UNBALANCED(Quality.REJECTED, "Unequal volumes in and out", "check the lip seal and the nose clip"),
    OCCLUDED(Quality.REJECTED, "The shutter closed during this breath", "nothing to do"),
    NOT_BREATHING(Quality.REJECTED, "Too slow, fast or faint for a breath", "check that the mouthpiece is in place"),
    OPEN_LOOP(Quality.ACCEPTABLE, "The expiratory limb is open", "a finding in obstruction; nothing to correct"),
    GLOTTIS(
            Quality.REJECTED,
            "Mouth pressure did not follow the chest (closed glottis)",
            "ask for an open throat; if it recurs, check the tubes of both pressure sensors"),
    OPEN_LINE(
            Quality.REJECTED,
            "The occlusion line is open (leak or skewed channels)",
            "check the lip seal, nose clip and cheek support; if it recurs, calibrate the delays"),
    WEAK_EFFORT(Quality.REJECTED, "Too little effort against the shutter", "ask the subject to keep breathing"),
    PANTING_TOO_FAST(Quality.REJECTED, "Panting above 2 Hz", "ask for about one pant a second"),
    PANTING_FAST(Quality.USABLE, "Panting above 1.5 Hz", "ask for about one pant a second"),
    TOO_FEW_EFFORTS(Quality.REJECTED, "No complete effort in and out", "ask for steady panting until it opens"),
    CLOSURE_TOO_SHORT(Quality.REJECTED, "The shutter opened too soon", "repeat it; if it recurs, check the shutter"),
    CLOSURE_TOO_LONG(Quality.REJECTED, "The shutter stayed closed too long", "check the shutter and its signal"),
    SHUTTER_LEAK(Quality.REJECTED, "Air passed the closed shutter", "check the shutter's seal"),
    IMPLAUSIBLE(Quality.REJECTED, "The volume is impossible", "check the sign and scale of box and mouth pressure"),
    NO_LEVEL(Quality.REJECTED, "No quiet breath came before it", "record four quiet breaths first"),
    LEVEL_UNSTABLE(Quality.USABLE, "The end-expiratory level was not steady", "wait for four even breaths first"),
    CLOSED_LATE(Quality.REJECTED, "The shutter closed after inspiration began", "repeat it during even breathing"),
    CLOSED_EARLY(Quality.REJECTED, "The shutter closed well before the end of expiration", "repeat it"),
    UNEVEN_EFFORT(Quality.REJECTED, "Mouth pressure did not fall smoothly", "let the subject relax, then repeat it"),
    INCOMPLETE(Quality.REJECTED, "No full breath both in and out", "coach all the way in and all the way out"),
    NO_PLATEAU(Quality.USABLE, "Expiration ended while air still flowed", "coach to keep going until empty"),
    SUBMAXIMAL(Quality.USABLE, "Clearly smaller than the best vital capacity", "coach a fuller breath"),
    BASELINE_SHIFT(
            Quality.USABLE,
            "The volume baseline shifted across the manoeuvre",
            "check the lip seal and nose clip, and the flow calibration"),
    HESITANT_START(Quality.REJECTED, "Too much air left before the blast", "ask for a blast as soon as full"),
    COUGH_IN_FIRST_SECOND(
            Quality.USABLE, "Cough or broken flow in the first second (only FVC counts)", "let the subject recover"),
    CUT_SHORT(Quality.REJECTED, "The blow was cut off in its first second", "ask for an open throat"),
    START_MISSING(Quality.REJECTED, "The recording begins within the blast", "start it before the subject blows"),
    EXTRA_BREATH(Quality.USABLE, "An extra breath within the blow (only FEV1 counts)", "check the nose clip"),
    LATE_GAP(Quality.USABLE, "Samples were lost after the first second (only FEV1 counts)", "repeat it"),
    ZERO_OFF(Quality.USABLE, "A later rest showed that the flow's zero was off", "calibrate the zero, and repeat it"),
    REVERSED(
            Quality.REJECTED,
            "Flow has the wrong sign, so this is an inspiration",
            "swap the sensor's tubes; for a file, add or remove --expiration-positive"),
    ENDED_EARLY(Quality.USABLE, "The blow ended before a plateau (FEV1 counts)", "coach to keep going until empty"),
    ENDED_ABRUPTLY(Quality.USABLE, "Flow stopped abruptly (FEV1 counts)", "ask for an open throat and sealed lips"),
    FEEBLE_BLOW(Quality.REJECTED, "Less than half the best peak flow", "coach a harder blast"),
    NOT_FULL(Quality.USABLE, "More air went in after the blow than came out", "coach to fill up completely first"),

    AIR_LEAK(Quality.REJECTED, "Room air leaked in", "check the lip seal, the nose clip and the oxygen's hose"),
    STOPPED_EARLY(Quality.REJECTED, "The washout ended before N2 fell to 1/40", "go on for three breaths under it"),
    N2_NOT_BACK(Quality.REJECTED, "N2 had not returned to its level", "wait at least one washout's length on air"),
    GAS_MISALIGNED(
            Quality.REJECTED,
            "The gas signal is early or late against flow",
            "calibrate gas-delay, and check the sampling line and the dead spaces"),
    GAS_IMPLAUSIBLE(
            Quality.REJECTED,
            "The gas balance gives an impossible volume",
            "check the sign and unit of flow, and the analysers"),
    FRC_OUTLIER(Quality.REJECTED, "FRC is over 25% from the trials' median", "look for a leak, and repeat it"),
    FRC_DIFFERS(Quality.ACCEPTABLE, "FRC is over 10% from the trials' median", "look for a leak or a changed posture"),
    LEVEL_STEP(Quality.ACCEPTABLE, "The end-expiratory volume stepped", "look for a leak or a sigh"),
    OFF_TARGET(
            Quality.ACCEPTABLE, "The breaths were not of about 1 L", "coach to that volume, which the slopes rely on"),
    TOO_SOON(
            Quality.ACCEPTABLE,
            "It followed the last gas too soon",
            "wait four minutes after test gas, a washout's length between washouts, and ten minutes from oxygen to test gas"),
    UNDER_90_PERCENT(
            Quality.USABLE,
            "Under 90% of the vital capacity was inspired (grade B)",
            "coach all the way out, then all the way in"),
    SLOW_INSPIRATION(Quality.USABLE, "85% of the inspiration took over 4 s (grade B)", "coach a quicker breath in"),
    UNDER_85_PERCENT(
            Quality.USABLE,
            "Under 85% of the vital capacity was inspired (grade C)",
            "coach all the way out, then all the way in"),
    SLOW_SAMPLE(Quality.USABLE, "The alveolar sample took over 4 s (grade C)", "coach a quicker breath out"),
    HOLD_TIME(Quality.USABLE, "The breath was not held for 8 to 12 s (grade D)", "follow the count-down"),
    UNDER_80_PERCENT(
            Quality.REJECTED,
            "Under 80% of the vital capacity was inspired",
            "coach all the way out, then all the way in"),
    NO_SAMPLE(Quality.REJECTED, "No alveolar sample came within 5 s", "coach one steady breath all the way out"),
    HOLD_PRESSURE(
            Quality.REJECTED,
            "Mouth pressure passed 3 kPa in the hold (Valsalva or Müller effort)",
            "ask the subject to relax against the valve"),
    GASES_SWAPPED(
            Quality.REJECTED,
            "CO fell no more than the tracer",
            "check that the CO and tracer channels are not swapped or the same");

    private static final Reason[] ALL = values();
    private static final long REJECTING = bitsWith(Quality.REJECTED);
    private static final long LIMITING = bitsWith(Quality.USABLE);

    private final String code = name().toLowerCase(Locale.ROOT).replace('_', '-');
    private final Quality atBest;
    private final String cause;
    private final String advice;

    Reason(Quality atBest, String cause, String advice) {
        this.atBest = atBest;
        this.cause = cause;
        this.advice = advice;
    }

    /** The stable name in JSON. */
    public String code() {
        return code;
    }

    /** The best quality that a breath or trial with this reason can have. */
    public Quality atBest() {
        return atBest;
    }

    public String cause() {
        return cause;
    }

    public String advice() {
        return advice;
    }

    /** Cause and advice in one line. */
    public String text() {
        return cause + ": " + advice;
    }

    public long bit() {
        return 1L << ordinal();
    }

    /** The reasons in these bits; bits from a later version are skipped. */
    public static Set<Reason> setOf(long bits) {
        if (bits == 0) {
            return Set.of();
        }
        EnumSet<Reason> set = EnumSet.allOf(Reason.class);
        set.removeIf(reason -> (bits & reason.bit()) == 0);
        return Collections.unmodifiableSet(set);
    }

    public static long bitsOf(Set<Reason> reasons) {
        long bits = 0;
        for (int i = 0; i < ALL.length && !reasons.isEmpty(); i++) {
            bits |= reasons.contains(ALL[i]) ? ALL[i].bit() : 0;
        }
        return bits;
    }

    /** The quality that these reasons leave. */
    public static Quality qualityOf(long bits) {
        if ((bits & REJECTING) != 0) {
            return Quality.REJECTED;
        }
        return (bits & LIMITING) != 0 ? Quality.USABLE : Quality.ACCEPTABLE;
    }

    public static Optional<Reason> named(String code) {
        return Arrays.stream(ALL).filter(reason -> reason.code.equals(code)).findFirst();
    }

    private static long bitsWith(Quality quality) {
        return Arrays.stream(ALL)
                .filter(r -> r.atBest == quality)
                .mapToLong(Reason::bit)
                .sum();
    }
}
