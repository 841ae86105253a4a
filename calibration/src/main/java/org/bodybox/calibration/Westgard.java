package org.bodybox.calibration;

import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;

/** The rules of Westgard (1981), for the control person and for every control chart. */
public final class Westgard {
    /** How many runs make the baseline. */
    public static final int BASELINE = 10;

    private Westgard() {}

    /** The first rule that the newest z-scores break, if any. */
    public static Optional<String> brokenRule(double[] z) {
        if (lastAllBeyond(z, 1, 3)) {
            return Optional.of("1-3s");
        }
        if (lastAllBeyond(z, 2, 2)) {
            return Optional.of("2-2s");
        }
        if (z.length >= 2 && Math.abs(z[z.length - 1]) > 2 && Math.abs(z[z.length - 2]) > 2) {
            return Optional.of("R-4s");
        }
        if (lastAllBeyond(z, 4, 1)) {
            return Optional.of("4-1s");
        }
        return lastAllBeyond(z, 10, 0) ? Optional.of("10-x") : Optional.empty();
    }

    private static boolean lastAllBeyond(double[] z, int count, double limit) {
        return z.length >= count
                && (StatUtils.min(z, z.length - count, count) > limit
                        || StatUtils.max(z, z.length - count, count) < -limit);
    }
}
