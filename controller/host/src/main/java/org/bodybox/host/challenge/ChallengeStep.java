package org.bodybox.host.challenge;

import java.util.Map;
import org.bodybox.dsp.Impairment;
import org.bodybox.dsp.Quantity;

/** One dose with the results that were measured after it. The dose is 0 for the baseline and the diluent. */
public record ChallengeStep(double dose, Map<Quantity, Double> values) {
    /** The change toward disease from the baseline, in per cent: a fall in FEV1, a rise in sReff. NaN without a value. */
    public double worseningPercent(Quantity quantity, ChallengeStep baseline) {
        double change = 100 * (value(quantity) / baseline.value(quantity) - 1);
        return quantity.impairment() == Impairment.ABOVE ? change : -change;
    }

    public double value(Quantity quantity) {
        return values.getOrDefault(quantity, Double.NaN);
    }
}
