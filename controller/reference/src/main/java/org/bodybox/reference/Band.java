package org.bodybox.reference;

import java.util.Optional;
import org.bodybox.dsp.Quantity;

/** The five severity bands of the supplement of Kraemer 2021 (Table S1), named by the share of healthy people beyond. */
public enum Band {
    NORMAL(1.645, "normal"),
    /** The supplement prints 1.956 for this edge; the 2.5% point of the normal distribution is 1.960. */
    OUTER_5(1.960, "outer 5%"),
    OUTER_2_5(2.170, "outer 2.5%"),
    OUTER_1_5(2.576, "outer 1.5%"),
    OUTER_0_5(Double.POSITIVE_INFINITY, "outer 0.5%");

    private final double outerEdge;
    private final String label;

    Band(double outerEdge, String label) {
        this.outerEdge = outerEdge;
        this.label = label;
    }

    /** Empty without a z-score, and for a parameter that is not graded. An edge belongs to the milder band. */
    public static Optional<Band> of(Quantity quantity, double z) {
        double depth = quantity.impairment().towardDisease(z);
        for (Band band : values()) {
            if (depth <= band.outerEdge) {
                return Optional.of(band);
            }
        }
        return Optional.empty();
    }

    /** From 1 (normal) to 5. */
    public int number() {
        return ordinal() + 1;
    }

    /** The largest |z| in this band. */
    public double outerEdge() {
        return outerEdge;
    }

    public String label() {
        return label;
    }
}
