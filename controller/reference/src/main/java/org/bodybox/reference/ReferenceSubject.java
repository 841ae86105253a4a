package org.bodybox.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bodybox.dsp.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * A person and what was measured. An unknown number is NaN, anything else unknown is null.
 *
 * @param filter whether a bacterial filter was in place
 * @param noseSealed whether a nose clip or a mask closed the nose
 * @param consensusWashout whether the washout's values are known to follow the consensus, and not Verbanck's method
 * @param statedBmi the body mass index that was given beside the height and weight, or in their place
 */
public record ReferenceSubject(
        @Nullable Sex sex,
        double ageYears,
        double heightCm,
        double weightKg,
        @Nullable Ethnicity ethnicity,
        @Nullable Boolean filter,
        @Nullable Boolean noseSealed,
        boolean consensusWashout,
        Map<Quantity, Double> measured,
        double statedBmi) {

    private static final double GROWN_YEARS = 8;
    private static final double LEAST_GROWN_CM = 90;
    private static final double CM_PER_INCH = 2.54;
    private static final double BMI_ROUNDING = 1.5;

    public ReferenceSubject(
            @Nullable Sex sex,
            double ageYears,
            double heightCm,
            double weightKg,
            @Nullable Ethnicity ethnicity,
            @Nullable Boolean filter,
            @Nullable Boolean noseSealed,
            boolean consensusWashout,
            Map<Quantity, Double> measured) {
        this(sex, ageYears, heightCm, weightKg, ethnicity, filter, noseSealed, consensusWashout, measured, Double.NaN);
    }

    /** The same person with other values. */
    public ReferenceSubject with(Map<Quantity, Double> values) {
        return new ReferenceSubject(
                sex, ageYears, heightCm, weightKg, ethnicity, filter, noseSealed, consensusWashout, values, statedBmi);
    }

    /** Whether the body mass index, as stated or by height and weight, is at least this. */
    boolean hasBmiOf(double least) {
        return statedBmi >= least || bmiBySize() >= least;
    }

    private double bmiBySize() {
        return 1e4 * weightKg / (heightCm * heightCm);
    }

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

    /** Likely slips in what was typed, each as a sentence without its full stop. The values are scored all the same. */
    public List<String> doubts() {
        List<String> doubts = new ArrayList<>(0);
        if (ageYears >= GROWN_YEARS && heightCm < LEAST_GROWN_CM) {
            doubts.add("a height of " + Math.round(heightCm)
                    + " at this age looks like inches; give it in cm, which would be "
                    + Math.round(heightCm * CM_PER_INCH));
        }
        if (Math.abs(statedBmi - bmiBySize()) > BMI_ROUNDING) {
            doubts.add("the BMI is given as " + Math.round(statedBmi) + ", but height and weight give "
                    + Math.round(bmiBySize()));
        }
        if (value(Quantity.FEV1) > value(Quantity.FVC)) {
            doubts.add("FEV1 is above FVC, which no blow can give; check whether the two are swapped");
        }
        return doubts;
    }

    boolean heightOutside(double fromCm, double toCm) {
        return heightCm < fromCm || heightCm > toCm;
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
            case FRCTLC -> value(Quantity.FRC_PLETH) / value(Quantity.TLC);
            case KCO -> value(Quantity.TLCO) / value(Quantity.VA);
            case FEV1FVC -> value(Quantity.FEV1) / value(Quantity.FVC);
            case FEV1FEV6 -> value(Quantity.FEV1) / value(Quantity.FEV6);
            default -> Double.NaN;
        };
    }
}
