package org.bodybox.host.challenge;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.bodybox.dsp.Quantity;

/**
 * The dose at which one result first worsened by its threshold.
 *
 * @param provocative that dose; or with another relation than {@code EQUAL}, the first or last dose, which bounds it
 */
public record ProvocativeDose(
        Quantity quantity, double thresholdPercent, double provocative, Relation relation, Optional<String> category) {
    /** Keeps a fall of exactly the threshold, such as 3.0 to 2.4, from missing it by binary rounding. */
    static final double ROUNDING = 1e-9;

    private static final double FEV1_PERCENT = 20;

    /** How the true provocative dose stands to {@link #provocative}. */
    public enum Relation {
        EQUAL,
        ABOVE,
        BELOW;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Empty if no dose has a value. It interpolates on the logarithm of the dose, and never extrapolates. */
    static Optional<ProvocativeDose> of(
            Quantity quantity,
            double thresholdPercent,
            ChallengeStep baseline,
            List<ChallengeStep> doses,
            DoseUnit unit) {
        double dose = Double.NaN;
        double worsening = Double.NaN;
        Relation relation = Relation.ABOVE;
        for (ChallengeStep step : doses) {
            double now = step.worseningPercent(quantity, baseline);
            if (now >= thresholdPercent - ROUNDING) {
                boolean exact = now <= thresholdPercent + ROUNDING;
                relation = exact || !Double.isNaN(dose) ? Relation.EQUAL : Relation.BELOW;
                // PD = D1 · (D2 / D1)^((T − R1) / (R2 − R1))
                dose = exact || Double.isNaN(dose)
                        ? step.dose()
                        : dose * StrictMath.pow(step.dose() / dose, (thresholdPercent - worsening) / (now - worsening));
                break;
            }
            if (!Double.isNaN(now)) {
                dose = step.dose();
                worsening = now;
            }
        }
        if (Double.isNaN(dose)) {
            return Optional.empty();
        }
        boolean categorised = quantity == Quantity.FEV1 && thresholdPercent == FEV1_PERCENT;
        return Optional.of(new ProvocativeDose(
                quantity,
                thresholdPercent,
                dose,
                relation,
                categorised ? unit.category(dose, relation) : Optional.empty()));
    }

    /** FEV1 down 20%, sGeff down 40%, and sReff doubled and at least 2 kPa·s. NaN for any other result. */
    static double usualThresholdPercent(Quantity quantity, ChallengeStep baseline) {
        return switch (quantity) {
            case FEV1 -> FEV1_PERCENT;
            case SGEFF -> 40;
            case SREFF -> Math.max(100, 100 * (2 / baseline.value(quantity) - 1));
            default -> Double.NaN;
        };
    }
}
