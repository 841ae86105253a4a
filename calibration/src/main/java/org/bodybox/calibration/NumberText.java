package org.bodybox.calibration;

import java.math.BigDecimal;
import java.math.MathContext;

/** Formats numbers and durations for messages and certificates. */
public final class NumberText {
    private NumberText() {}

    /** Four significant digits, with no exponent. */
    public static String of(double value) {
        return of(value, 4);
    }

    public static String of(double value, int digits) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .round(new MathContext(digits))
                        .stripTrailingZeros()
                        .toPlainString()
                : Double.toString(value);
    }

    /** A length of time in its most natural unit. */
    public static String span(long seconds) {
        if (seconds < 2 * 3600) {
            return seconds / 60 + " min";
        }
        return seconds < 48 * 3600 ? seconds / 3600 + " h" : seconds / 86_400 + " days";
    }
}
