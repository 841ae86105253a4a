package org.bodybox.reference;

import java.util.Map;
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
        Map<Parameter, Double> measured) {

    /** The measured value, or NaN. */
    public double value(Parameter parameter) {
        return measured.getOrDefault(parameter, Double.NaN);
    }

    /** The measured value, else the one that follows from others (FEV1/FVC from its two volumes), else NaN. */
    public double valueOrDerived(Parameter parameter) {
        double given = value(parameter);
        if (!Double.isNaN(given)) {
            return given;
        }
        double derived = derive(parameter);
        return Double.isFinite(derived) ? derived : Double.NaN;
    }

    private double derive(Parameter parameter) {
        return switch (parameter) {
            case BF -> 60 / (value(Parameter.TI) + value(Parameter.TE));
            case MV -> value(Parameter.VT) * valueOrDerived(Parameter.BF);
            case VT_TI -> value(Parameter.VT) / value(Parameter.TI);
            case TI_TTOT -> value(Parameter.TI) / (value(Parameter.TI) + value(Parameter.TE));
            case SGEFF -> 1 / value(Parameter.SREFF);
            case ZIN -> value(Parameter.P01) / valueOrDerived(Parameter.VT_TI);
            case RV_TLC -> value(Parameter.RV) / value(Parameter.TLC);
            case FEV1_FVC -> value(Parameter.FEV1) / value(Parameter.FVC);
            case FEV1_FEV6 -> value(Parameter.FEV1) / value(Parameter.FEV6);
            default -> Double.NaN;
        };
    }
}
