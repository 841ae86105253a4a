package org.bodybox.dsp.result;

import java.util.Map;
import org.bodybox.dsp.Quantity;

/** A breath or trial as a live listener sees it. Reading allocates nothing; the view is valid only during the call. */
public interface Measured {
    /** Its place in the list of breaths or trials, from 0. */
    int index();

    /** Seconds from the first sample, on the mouth pressure's clock. */
    double startS();

    double endS();

    /** Its reasons, as {@link Reason#bit}s. */
    long reasonBits();

    /** The value, or NaN where it has none. */
    double value(Quantity quantity);

    default boolean has(Reason reason) {
        return (reasonBits() & reason.bit()) != 0;
    }

    /** A copy of every value that it has. */
    default Map<Quantity, Double> copyValues() {
        return QuantityValues.of(this::value);
    }
}
