package org.bodybox.reference;

import java.util.Map;
import org.bodybox.dsp.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * A person and what was measured. An unknown number is NaN, anything else unknown is null.
 *
 * @param filter whether a bacterial filter was in place
 * @param noseSealed whether a nose clip or a mask closed the nose
 */
public record ReferenceSubject(
        @Nullable Sex sex,
        double ageYears,
        double heightCm,
        double weightKg,
        @Nullable Ethnicity ethnicity,
        @Nullable Boolean filter,
        @Nullable Boolean noseSealed,
        Map<Quantity, Double> measured) {

    /** The measured value, or NaN. */
    public double value(Quantity quantity) {
        return measured.getOrDefault(quantity, Double.NaN);
    }

    /** The measured value, else the one that follows from others (FEV1/FVC from its two volumes), else NaN. */
    public double valueOrDerived(Quantity quantity) {
        double given = value(quantity);
        if (!Double.isNaN(given)) {
            return given;
        }
        double derived = derive(quantity);
        return Double.isFinite(derived) ? derived : Double.NaN;
    }

    private double derive(Quantity quantity) {
        return switch (quantity) {
            case BF -> 60 / (value(Quantity.TI) + value(Quantity.TE));
            case MV -> value(Quantity.VT) * valueOrDerived(Quantity.BF);
            case VTTI -> value(Quantity.VT) / value(Quantity.TI);
            case TITTOT -> value(Quantity.TI) / (value(Quantity.TI) + value(Quantity.TE));
            case SGEFF -> 1 / value(Quantity.SREFF);
            case ZIN -> value(Quantity.P01) / valueOrDerived(Quantity.VTTI);
            case RVTLC -> value(Quantity.RV) / value(Quantity.TLC);
            case FEV1FVC -> value(Quantity.FEV1) / value(Quantity.FVC);
            case FEV1FEV6 -> value(Quantity.FEV1) / value(Quantity.FEV6);
            default -> Double.NaN;
        };
    }
}
