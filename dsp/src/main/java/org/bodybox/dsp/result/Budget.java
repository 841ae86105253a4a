package org.bodybox.dsp.result;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A result's uncertainty, by its sources, as in the GUM (JCGM 100). Different sources are independent. One source is
 * the same in every result, so its share keeps its sign, and cancels where it should in a difference or a ratio.
 *
 * @param shares by {@link Influence#code}: how far the result moves, in its own unit, when that source is at the upper
 *     end of its 95% interval. They are rounded to {@code float}, as they travel on the wire
 */
public record Budget(Map<String, Double> shares) {
    public static final Budget NONE = new Budget(Map.of());

    /** Turns a standard uncertainty into half a 95% interval. */
    private static final double COVERAGE = 1.96;

    /** The usual scatter counts as this many degrees of freedom beside those of the trials. */
    private static final int USUAL_WEIGHT = 3;

    public Budget {
        Map<String, Double> kept = new TreeMap<>();
        shares.forEach((code, share) -> {
            float rounded = share.floatValue();
            if (Float.isFinite(rounded) && rounded != 0) {
                kept.put(code, (double) rounded);
            }
        });
        shares = Collections.unmodifiableMap(kept);
    }

    /** Adds a source. {@code change} is what one standard uncertainty of it does to the result, with its sign. */
    public Budget with(Influence source, double change) {
        return plus(new Budget(Map.of(source.code(), COVERAGE * change)), 1);
    }

    /**
     * Adds the scatter of the mean of these trials. Two or three trials say little about their own scatter, and one says
     * nothing, so it is pooled with {@code usualSd}, the standard deviation that such trials usually have.
     */
    public Budget withScatter(Influence source, double usualSd, double... trials) {
        double[] finite = Arrays.stream(trials).filter(Double::isFinite).toArray();
        int n = Math.max(1, finite.length);
        double mean = Arrays.stream(finite).sum() / n;
        double squares = Arrays.stream(finite).map(x -> (x - mean) * (x - mean)).sum();
        int freedom = n - 1 + USUAL_WEIGHT;
        double variance = (squares + USUAL_WEIGHT * usualSd * usualSd) / freedom;
        return with(source, studentT(freedom) / COVERAGE * Math.sqrt(variance / n));
    }

    /** Of a result y that also depends on another, x, which has the budget {@code other}. The slope is ∂y/∂x. */
    public Budget plus(Budget other, double slope) {
        Map<String, Double> sum = new LinkedHashMap<>(shares);
        if (Double.isFinite(slope)) {
            other.shares.forEach((code, share) -> sum.merge(code, slope * share, Double::sum));
        }
        return new Budget(sum);
    }

    public boolean isEmpty() {
        return shares.isEmpty();
    }

    /** Half the 95% interval. */
    public double halfWidth() {
        return Math.sqrt(
                shares.values().stream().mapToDouble(share -> share * share).sum());
    }

    /** The code of the largest source. */
    public Optional<String> largest() {
        return shares.entrySet().stream()
                .max(Map.Entry.comparingByValue((a, b) -> Double.compare(Math.abs(a), Math.abs(b))))
                .map(Map.Entry::getKey);
    }

    /** The 97.5% point of Student's t, by its series in 1/ν: within 1% from three degrees of freedom on. */
    private static double studentT(int freedom) {
        double x = 1.0 / freedom;
        return COVERAGE + x * (2.372 + x * (2.823 + x * 2.556));
    }
}
