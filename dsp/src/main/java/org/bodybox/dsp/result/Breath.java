package org.bodybox.dsp.result;

import java.util.Map;
import java.util.Set;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;

/**
 * One breath, from a start of inspiration to the next.
 *
 * @param set which stretch of quiet breathing it is in, from 1; 0 in any other phase
 * @param reasons why it is rejected; an accepted breath may carry a note such as {@link Reason#OPEN_LOOP}
 */
public record Breath(
        int index,
        double startS,
        double endS,
        Phase phase,
        int set,
        boolean accepted,
        Set<Reason> reasons,
        Map<Quantity, Double> values)
        implements BreathView {
    public Breath {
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
