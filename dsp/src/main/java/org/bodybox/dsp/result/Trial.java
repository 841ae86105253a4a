package org.bodybox.dsp.result;

import java.util.Map;
import java.util.Set;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;

/** One manoeuvre. An FRC or P0.1 trial lasts from the closing of the shutter to its opening. */
public record Trial(
        int index,
        Phase kind,
        double startS,
        double endS,
        Quality quality,
        Set<Reason> reasons,
        Map<Quantity, Double> values)
        implements TrialView {
    public Trial {
        reasons = Reason.setOf(Reason.bitsOf(reasons));
        values = QuantityValues.finite(values);
    }

    @Override
    public long reasonBits() {
        return Reason.bitsOf(reasons);
    }

    @Override
    public double value(Quantity quantity) {
        return ((QuantityValues) values).value(quantity);
    }
}
