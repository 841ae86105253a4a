package org.bodybox.host.challenge;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.bodybox.dsp.Quantity;
import org.bodybox.host.scoring.ScoreCells;

/**
 * The dose at which one result first worsened by its threshold.
 *
 * @param provocative that dose; or with another relation than {@code EQUAL}, the first or last dose, which bounds it
 * @param interval present if the threshold was crossed and the steps state their uncertainty
 */
public record ProvocativeDose(
        Quantity quantity,
        double thresholdPercent,
        double provocative,
        Relation relation,
        Optional<String> category,
        Optional<Interval> interval) {
    /** Keeps a fall of exactly the threshold, such as 3.0 to 2.4, from missing it by binary rounding. */
    static final double ROUNDING = 1e-9;

    public static final double FEV1_PERCENT = 20;

    /** How the true provocative dose stands to {@link #provocative}. */
    public enum Relation {
        EQUAL,
        ABOVE,
        BELOW;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Where the curve's 95% band crosses the threshold. An end is NaN if it lies outside the doses that were given. */
    public record Interval(double low, double high) {}

    private record Crossing(double dose, Relation relation) {
        double interpolated() {
            return relation == Relation.EQUAL ? dose : Double.NaN;
        }
    }

    /** Empty if no dose has a value. */
    static Optional<ProvocativeDose> of(
            Quantity quantity,
            double thresholdPercent,
            ChallengeStep baseline,
            List<ChallengeStep> doses,
            DoseUnit unit) {
        ToDoubleFunction<ChallengeStep> worsening = step -> step.worseningPercent(quantity, baseline);
        ToDoubleFunction<ChallengeStep> doubt = step -> step.uncertaintyPercent(quantity, baseline);
        Crossing found = crossing(thresholdPercent, doses, worsening);
        if (Double.isNaN(found.dose())) {
            return Optional.empty();
        }
        Crossing low =
                crossing(thresholdPercent, doses, step -> worsening.applyAsDouble(step) + doubt.applyAsDouble(step));
        Crossing high =
                crossing(thresholdPercent, doses, step -> worsening.applyAsDouble(step) - doubt.applyAsDouble(step));
        boolean categorised = quantity == Quantity.FEV1 && thresholdPercent == FEV1_PERCENT;
        return Optional.of(new ProvocativeDose(
                quantity,
                thresholdPercent,
                found.dose(),
                found.relation(),
                categorised ? unit.category(found.dose(), found.relation()) : Optional.empty(),
                found.relation() == Relation.EQUAL && !Double.isNaN(low.dose())
                        ? Optional.of(new Interval(low.interpolated(), high.interpolated()))
                        : Optional.empty()));
    }

    /** The first one. It interpolates on the logarithm of the dose, and never extrapolates. */
    private static Crossing crossing(
            double thresholdPercent, List<ChallengeStep> doses, ToDoubleFunction<ChallengeStep> curve) {
        double dose = Double.NaN;
        double worsening = Double.NaN;
        for (ChallengeStep step : doses) {
            double now = curve.applyAsDouble(step);
            if (Math.abs(now - thresholdPercent) <= ROUNDING) {
                return new Crossing(step.dose(), Relation.EQUAL);
            } else if (now > thresholdPercent) {
                // PD = D1 · (D2 / D1)^((T − R1) / (R2 − R1))
                return Double.isNaN(dose)
                        ? new Crossing(step.dose(), Relation.BELOW)
                        : new Crossing(
                                dose
                                        * StrictMath.pow(
                                                step.dose() / dose, (thresholdPercent - worsening) / (now - worsening)),
                                Relation.EQUAL);
            } else if (!Double.isNaN(now)) {
                dose = step.dose();
                worsening = now;
            }
        }
        return new Crossing(dose, Relation.ABOVE);
    }

    /** As in "PD20 of FEV1: 48.0 µg (95%: 41.2 to 57.0), mild". */
    public String words(DoseUnit unit) {
        return unit.abbreviation() + Math.round(thresholdPercent) + " of " + quantity.key() + ": "
                + (relation == Relation.EQUAL ? "" : relation.key() + " ")
                + ScoreCells.number(provocative) + " " + unit.symbol()
                + interval.map(band -> " (95%: "
                                + (Double.isNaN(band.low()) ? "below the first dose" : ScoreCells.number(band.low()))
                                + " to "
                                + (Double.isNaN(band.high()) ? "above the last dose" : ScoreCells.number(band.high()))
                                + ")")
                        .orElse("")
                + category.map(name -> ", " + name).orElse("");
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
