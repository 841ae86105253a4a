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
    BLOW_END(Kind.RANDOM, "Blows that ended while air flowed", "coach to keep going until empty"),
    BASELINE(Kind.RANDOM, "Shift of the volume baseline", "check the lip seal and the nose clip"),
    GAS_EXCHANGE(Kind.RANDOM, "Gas exchange", "begin the vital capacity straight after the closure"),
    FLOW_ZERO(Kind.RANDOM, "Flow zero", "calibrate the zero just before"),
    TIMING(Kind.RANDOM, "Sampling of the breath", "record at a higher rate"),
    THERMAL_GAIN(Kind.RANDOM, "Thermal gain", "record more breaths, in a quiet room"),
    BTPS(Kind.RANDOM, "Temperature and humidity", "measure them at the flow sensor"),
    AMBIENT(Kind.RANDOM, "Ambient pressure", "set ambient_kPa from a barometer"),
    BODY_VOLUME(Kind.RANDOM, "Body volume", "weigh the subject"),
    FRC_ESTIMATE(Kind.RANDOM, "Estimated FRC", "measure FRCpleth"),
    SENSORS(Kind.RANDOM, "Sensors that disagree", "check the tubes and the screen, and calibrate"),
    FLOW_GAIN(Kind.CALIBRATION, "Flow gain", "calibrate flow with a better syringe"),
    BOX_GAIN(Kind.CALIBRATION, "Box gain", "calibrate the box with a better pump"),
    MOUTH_GAIN(Kind.CALIBRATION, "Mouth pressure gain", "calibrate it with a better manometer"),
    FLOW_LINEARITY(Kind.CALIBRATION, "Flow sensor's linearity", "calibrate over a wider range of flows"),
    LEAK(Kind.CALIBRATION, "Cabin's leak", "check the door's seal, and calibrate the leak"),
    BOX_DELAY(Kind.CALIBRATION, "Box delay", "calibrate the delays"),
    FLOW_DELAY(Kind.CALIBRATION, "Flow delay", "calibrate the delays"),
    THERMAL_LAG(Kind.CALIBRATION, "Thermal lag", "calibrate the thermal lag"),
    THERMAL_ASYMMETRY(Kind.CALIBRATION, "Unequal thermal lags in and out", "warm and moisten the inspired air"),
    APPARATUS(Kind.CALIBRATION, "Apparatus resistance", "calibrate flow with the filter in place"),
    DEAD_SPACE(Kind.CALIBRATION, "Dead space", "measure it with water");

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
