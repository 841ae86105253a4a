package org.bodybox.reference;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An equation's prediction for one subject, or the reason why there is none. */
sealed interface Prediction {
    /** The equation does not apply. */
    record Refused(String reason) implements Prediction {}

    /**
     * The healthy distribution in Cole's LMS form: skew, median and coefficient of variation. {@code s} is NaN where
     * the paper gives no usable spread.
     */
    record Lms(
            double l,
            double m,
            double s,
            List<String> notes,
            @Nullable String researchOnly) implements Prediction {
        /** Below this the Box-Cox power loses digits, and its limit, the logarithm, is exact enough. */
        private static final double NO_SKEW = 1e-9;

        Lms(double l, double m, double s) {
            this(l, m, s, List.of(), null);
        }

        Lms withNotes(List<String> replaced) {
            return new Lms(l, m, s, replaced, researchOnly);
        }

        /** M · (1 + L · S · z)^(1/L), or M · exp(S · z) for L = 0. NaN where the distribution never reaches z. */
        double valueAt(double z) {
            if (Math.abs(l) < NO_SKEW) {
                return m * StrictMath.exp(s * z);
            }
            double base = 1 + l * s * z;
            return base > 0 ? m * StrictMath.pow(base, 1 / l) : Double.NaN;
        }

        /** z = ((value / M)^L − 1) / (L · S). NaN for a value below zero, and for zero unless the skew is positive. */
        double z(double value) {
            if (!(value >= 0)) {
                return Double.NaN;
            }
            double z = Math.abs(l) < NO_SKEW
                    ? StrictMath.log(value / m) / s
                    : (StrictMath.pow(value / m, l) - 1) / (l * s);
            return Double.isFinite(z) ? z : Double.NaN;
        }
    }
}
