package org.bodybox.dsp.result;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** A source of uncertainty: one line of a budget. JSON and the wire name it by its code, so it is never renamed. */
public enum Influence {
    WASHOUTS(Kind.RANDOM, "Scatter of the washouts", "make three of them, with even breathing"),
    TRANSFER_TRIALS(Kind.RANDOM, "Scatter of the transfer trials", "make two of grade A that agree"),
    GAS_DELAY(Kind.CALIBRATION, "Delay of the gas signal", "calibrate gas-delay"),
    GAS_ZERO(Kind.CALIBRATION, "Zero of the gas analysers", "calibrate gas just before the test"),
    GAS_LINEARITY(Kind.CALIBRATION, "Linearity of the gas analysers", "have the analysers serviced"),
    BREATHS(Kind.RANDOM, "Scatter of the breaths", "record more breaths"),
    FRC_TRIALS(Kind.RANDOM, "Scatter of the FRC trials", "make more trials, from a steady level"),
    VC_TRIALS(Kind.RANDOM, "Scatter of the vital capacities", "make more of them"),
    P01_TRIALS(Kind.RANDOM, "Scatter of the P0.1 trials", "make more of them"),
    BLOWS(Kind.RANDOM, "Scatter of the blows", "coach for blows that agree"),
    FLOW_GAIN(Kind.CALIBRATION, "Flow gain", "calibrate flow with a better syringe"),
    BOX_GAIN(Kind.CALIBRATION, "Box gain", "calibrate the box with a better pump"),
    MOUTH_GAIN(Kind.CALIBRATION, "Mouth pressure gain", "calibrate it with a better manometer");

    /** What two measurements have in common. */
    public enum Kind {
        /** It is new in each examination. */
        RANDOM,
        /** It stays the same until the cabin is calibrated again. */
        CALIBRATION
    }

    private final String code = name().toLowerCase(Locale.ROOT).replace('_', '-');
    private final Kind kind;
    private final String label;
    private final String remedy;

    Influence(Kind kind, String label, String remedy) {
        this.kind = kind;
        this.label = label;
        this.remedy = remedy;
    }

    public String code() {
        return code;
    }

    public Kind kind() {
        return kind;
    }

    public String label() {
        return label;
    }

    /** What makes it smaller. */
    public String remedy() {
        return remedy;
    }

    public static Optional<Influence> named(String code) {
        return Arrays.stream(values()).filter(each -> each.code.equals(code)).findFirst();
    }
}
