package org.bodybox.dsp.result;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/** The over-read score of Kirkby 2010: a second look at the quality of a child's loops, with up to six points. */
public record OverRead(Set<Criterion> met) {
    /** One point each.  */
    public enum Criterion {
        RATE("30 to 45 breaths a minute"),
        SUPERIMPOSABLE("Loops have parallel slopes"),
        SIMILAR("Breaths are alike in size and shape"),
        CLOSED("Loops are closed at zero flow"),
        UNDISTORTED("No cough, swallow or other distortion"),
        TWO_SETS("At least two acceptable sets");

        private final String label;

        Criterion(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }
    }

    public OverRead {
        met = met.isEmpty() ? Set.of() : Collections.unmodifiableSet(EnumSet.copyOf(met));
    }

    /** From 0 to 6. */
    public int score() {
        return met.size();
    }
}
