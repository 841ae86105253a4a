package org.bodybox.host.challenge;

import java.util.Map;
import java.util.function.Predicate;
import org.bodybox.dsp.Impairment;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.Budget;
import org.bodybox.dsp.result.Influence;

/**
 * One dose with the results that were measured after it. The dose is 0 for the baseline and the diluent.
 *
 * @param budgets of those results that state their uncertainty
 */
public record ChallengeStep(double dose, Map<Quantity, Double> values, Map<Quantity, Budget> budgets) {
    public ChallengeStep(double dose, Map<Quantity, Double> values) {
        this(dose, values, Map.of());
    }

    /** The change toward disease from the baseline, in per cent: a fall in FEV1, a rise in sReff. NaN without a value. */
    public double worseningPercent(Quantity quantity, ChallengeStep baseline) {
        double change = 100 * (value(quantity) / baseline.value(quantity) - 1);
        return quantity.impairment() == Impairment.ABOVE ? change : -change;
    }

    /** Half the 95% interval of that change, or NaN. The two share a calibration, whose errors largely cancel. */
    public double uncertaintyPercent(Quantity quantity, ChallengeStep baseline) {
        Budget own = budgets.getOrDefault(quantity, Budget.NONE);
        Budget base = baseline.budgets.getOrDefault(quantity, Budget.NONE);
        if (own.isEmpty() || base.isEmpty()) {
            return Double.NaN;
        }
        // For r = x / x0, dr = (dx − r · dx0) / x0.
        double ratio = value(quantity) / baseline.value(quantity);
        Predicate<Influence> shared = source -> source.kind() == Influence.Kind.CALIBRATION;
        double common = own.only(shared).plus(base.only(shared), -ratio).halfWidth();
        double random = StrictMath.hypot(
                own.only(shared.negate()).halfWidth(),
                ratio * base.only(shared.negate()).halfWidth());
        return 100 * StrictMath.hypot(common, random) / baseline.value(quantity);
    }

    public double value(Quantity quantity) {
        return values.getOrDefault(quantity, Double.NaN);
    }
}
