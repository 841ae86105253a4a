package org.bodybox.reference;

import java.util.Optional;
import org.bodybox.dsp.Quantity;

/**
 * A change between two examinations, judged by a published rule.
 *
 * @param rule the rule and its source, in words
 */
public record Response(Verdict verdict, String rule) {
    private static final double PERCENT_OF_PREDICTED = 10;
    private static final double CHILD_KPA_S = 0.1;

    /** Keeps a change of exactly the threshold, such as 1.2 to 1.1, from falling either way by binary rounding. */
    private static final double ROUNDING = 1e-9;

    /** What the rule says. */
    public enum Verdict {
        IMPROVED,
        UNCHANGED,
        WORSENED,
        /** The rule needs a predicted value, and no set fits the subject. */
        UNDECIDED
    }

    /**
     * Empty where no rule covers the parameter at this age.
     *
     * @param predicted for the earlier examination, or NaN
     */
    public static Optional<Response> judge(
            Quantity quantity, double before, double after, double predicted, double ageYears) {
        if (quantity == Quantity.FEV1 || quantity == Quantity.FVC) {
            double percent = 100 * (after - before) / predicted;
            Verdict verdict = Double.isNaN(percent)
                    ? Verdict.UNDECIDED
                    : verdict(Math.abs(percent) > PERCENT_OF_PREDICTED + ROUNDING, percent > 0);
            return Optional.of(new Response(verdict, "more than 10% of predicted (after ERS/ATS 2022)"));
        }
        boolean child = ageYears >= Kirkby2010.FROM_YEARS && ageYears <= Kirkby2010.TO_YEARS;
        if (child && (quantity == Quantity.SREFF || quantity == Quantity.SRTOT)) {
            Verdict verdict = verdict(Math.abs(after - before) >= CHILD_KPA_S - ROUNDING, after < before);
            return Optional.of(new Response(verdict, "0.1 kPa·s or more in a child (Kirkby 2010)"));
        }
        return Optional.empty();
    }

    private static Verdict verdict(boolean changed, boolean better) {
        return !changed ? Verdict.UNCHANGED : better ? Verdict.IMPROVED : Verdict.WORSENED;
    }
}
