package org.bodybox.firmware.selftest;

import java.util.Locale;

/**
 * What the self-test made of one part.
 *
 * @param detail what was measured; for a failure, the cause and the remedy
 */
public record PartResult(Part part, Verdict verdict, String detail) {
    /** In the order of the report. */
    public enum Part {
        ADC,
        FLOW_SENSOR,
        BOX_SENSOR,
        MOUTH_SENSOR,
        AMBIENT_SENSOR,
        STOP_BUTTON,
        DOOR_SWITCH,
        SHUTTER,
        PUMP,
        VENT;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A part is skipped where the cabin's state, or another failure, keeps it from being tested. */
    public enum Verdict {
        PASS,
        FAIL,
        SKIPPED;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static PartResult pass(Part part, String detail) {
        return new PartResult(part, Verdict.PASS, detail);
    }

    static PartResult fail(Part part, String detail) {
        return new PartResult(part, Verdict.FAIL, detail);
    }

    static PartResult skipped(Part part, String why) {
        return new PartResult(part, Verdict.SKIPPED, why);
    }
}
