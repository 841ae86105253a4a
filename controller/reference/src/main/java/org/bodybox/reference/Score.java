package org.bodybox.reference;

import static java.lang.Double.NaN;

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
 * @param researchOnly why the equation cannot bear calling a value abnormal; null if it can
 * @param ownRange the set's own range, if the subject is outside it and the score is extrapolated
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
        List<String> notes,
        @Nullable String researchOnly,
        @Nullable String ownRange) {

    /** The z-score of the limits of normal. */
    public static final double LIMIT_Z = 1.645;

    static Score refused(ReferenceSet set, Quantity quantity, double value, String reason) {
        return new Score(set, quantity, value, NaN, NaN, NaN, NaN, reason, List.of(), null, null);
    }

    public boolean extrapolated() {
        return ownRange != null;
    }

    /** Whether it has a z-score that may flag a value, and enter a reading. */
    public boolean clinical() {
        return hasZ() && researchOnly == null;
    }

    /** {@code low} or {@code high} beyond the limit on the side of disease. Else empty. */
    public String flag() {
        boolean abnormal = clinical() && band().orElse(Band.NORMAL) != Band.NORMAL;
        return !abnormal ? "" : z > 0 ? "high" : "low";
    }

    /** What a table shows for the band: nothing on the healthy side of normal, and no verdict from a research equation. */
    public String shownBand() {
        if (researchOnly != null) {
            return "for research";
        }
        return flag().isEmpty() && Math.abs(z) > LIMIT_Z ? "" : bandLabel();
    }

    /** The set's name, and whether it was extrapolated. */
    public String setLabel() {
        return set.name() + (extrapolated() ? ", extrapolated" : "");
    }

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
     * The band in the JSON, or nothing without a z-score. A value beyond the limit on the side that is not graded is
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
