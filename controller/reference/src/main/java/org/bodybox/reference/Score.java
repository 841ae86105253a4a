package org.bodybox.reference;

import java.util.List;
import java.util.Optional;
import org.bodybox.dsp.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * One parameter against one set. A number that the set does not give is NaN.
 *
 * @param value the measured value, or NaN if there is none
 * @param lln the lower limit of normal, the 5th centile
 * @param uln the upper limit of normal, the 95th centile
 * @param reason why there is no z-score; null if there is one, or if only the measured value is lacking
 * @param notes cautions about this very score, to be shown beside it
 */
public record Score(
        ReferenceSet set,
        Quantity quantity,
        double value,
        double predicted,
        double lln,
        double uln,
        double z,
        @Nullable String reason,
        List<String> notes) {

    /** The z-score of the limits of normal. */
    public static final double LIMIT_Z = 1.645;

    /** Whether the set applies to the subject, and so gives at least a predicted value. */
    public boolean fits() {
        return !Double.isNaN(predicted);
    }

    public boolean hasZ() {
        return !Double.isNaN(z);
    }

    public double percentPredicted() {
        return 100 * value / predicted;
    }

    public Optional<Band> band() {
        return Band.of(quantity, z);
    }

    /**
     * The band in words, or nothing without a z-score. A value beyond the limit on the side that is not graded is
     * "high" or "low", never "normal".
     */
    public String bandLabel() {
        if (!hasZ()) {
            return "";
        }
        Band band = band().orElse(Band.NORMAL);
        String side = z > 0 ? "high" : "low";
        if (band != Band.NORMAL) {
            return side + ", " + band.label();
        }
        return Math.abs(z) > LIMIT_Z ? side : band.label();
    }
}
