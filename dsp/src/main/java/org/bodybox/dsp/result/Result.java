package org.bodybox.dsp.result;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A final value.
 *
 * @param grade empty for a quantity that has no grading scheme
 * @param count how many breaths or trials it rests on
 * @param budget empty for a figure about the method, and for a result from a board of release 0.1.0
 */
public record Result(double value, Optional<Grade> grade, int count, Budget budget) {
    public Result {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("a result must be finite, not " + value);
        }
    }

    /** Half the 95% interval, in the value's unit. */
    public OptionalDouble uncertainty() {
        return budget.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(budget.halfWidth());
    }

    public Result with(Budget stated) {
        return new Result(value, grade, count, stated);
    }
}
