package org.bodybox.reference;

import java.util.Optional;

/**
 * The three decision trees and the severity grades of ERS/ATS 2022 (Stanojevic 2022). Each takes z-scores, NaN for one
 * that is not known, and gives nothing if its answer would depend on that one. The names are those of the JSON.
 */
public final class Patterns {
    public static final String NORMAL = "normal";
    public static final String MIXED = "mixed";
    public static final String RESTRICTION = "restriction";

    private static final double MILD_DOWN_TO = -2.5;
    private static final double MODERATE_DOWN_TO = -4;

    private Patterns() {}

    public static boolean isLow(double z) {
        return z < -Score.LIMIT_Z;
    }

    public static boolean isHigh(double z) {
        return z > Score.LIMIT_Z;
    }

    /** Of FEV1 or TLCO. An edge belongs to the milder grade. */
    public static Optional<String> severity(double z) {
        if (Double.isNaN(z)) {
            return Optional.empty();
        }
        return Optional.of(
                !isLow(z) ? NORMAL : z >= MILD_DOWN_TO ? "mild" : z >= MODERATE_DOWN_TO ? "moderate" : "severe");
    }

    public static Optional<String> spirometry(double zFev1Fvc, double zFvc, double zTlc) {
        if (Double.isNaN(zFev1Fvc)) {
            return Optional.empty();
        }
        boolean obstructed = isLow(zFev1Fvc);
        boolean hasTlc = !Double.isNaN(zTlc);
        if (isLow(zTlc)) {
            return Optional.of(obstructed ? MIXED : RESTRICTION);
        }
        if (obstructed) {
            return Optional.of(!hasTlc && isLow(zFvc) ? "obstruction, possibly mixed" : "obstruction");
        }
        if (Double.isNaN(zFvc)) {
            return Optional.empty();
        }
        return Optional.of(!isLow(zFvc) ? NORMAL : hasTlc ? "non-specific" : "possible restriction");
    }

    /** {@code zTrapping} is the higher of the z-scores of RV/TLC and FRC/TLC. */
    public static Optional<String> volumes(double zTlc, double zTrapping, double zFev1Fvc) {
        if (Double.isNaN(zTlc) || Double.isNaN(zTrapping)) {
            return Optional.empty();
        }
        if (!isLow(zTlc)) {
            return Optional.of(isHigh(zTrapping) ? "hyperinflation" : isHigh(zTlc) ? "large lungs" : NORMAL);
        }
        if (!isHigh(zTrapping)) {
            return Optional.of("simple restriction");
        }
        return Double.isNaN(zFev1Fvc) ? Optional.empty() : Optional.of(isLow(zFev1Fvc) ? MIXED : "complex restriction");
    }

    /** A low TLCO is plain {@code low} where VA or KCO has no z-score. Only GLI 2017 predicts VA. */
    public static Optional<String> transfer(double zTlco, double zVa, double zKco) {
        if (Double.isNaN(zTlco)) {
            return Optional.empty();
        }
        if (!isLow(zTlco)) {
            return Optional.of(isHigh(zTlco) ? "high" : NORMAL);
        }
        if (Double.isNaN(zVa) || (isLow(zVa) && Double.isNaN(zKco))) {
            return Optional.of("low");
        }
        return Optional.of(
                !isLow(zVa) ? "low, VA normal" : isHigh(zKco) ? "low, VA low, KCO high" : "low, VA low, KCO not high");
    }
}
