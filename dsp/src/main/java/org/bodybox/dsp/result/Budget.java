package org.bodybox.dsp.result;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A result's uncertainty, by its sources, as in the GUM (JCGM 100). Different sources are independent. One source is
 * the same in every result, so its share keeps its sign, and cancels where it should in a difference or a ratio.
 *
 * <p>Immutable. A board works out a thousand of these for one summary, so they are kept small.
 */
public final class Budget {
    public static final Budget NONE = new Budget(new String[0], new float[0]);

    /** Turns a standard uncertainty into half a 95% interval. */
    private static final double COVERAGE = 1.96;

    /** The usual scatter counts as this many degrees of freedom beside those of the trials. */
    private static final int USUAL_WEIGHT = 3;

    /** Three standard deviations, in median distances from the median. */
    private static final double FURTHEST = 4.5;

    /** In order. */
    private final String[] codes;
    /** Of single precision, as they travel on the wire. None is zero. */
    private final float[] shares;

    private Budget(String[] codes, float[] shares) {
        this.codes = codes;
        this.shares = shares;
    }

    /** Reads what {@link #shares} gave. */
    public static Budget of(Map<String, Double> shares) {
        Map<String, Double> sorted = new TreeMap<>(shares);
        float[] rounded = new float[sorted.size()];
        int i = 0;
        for (double share : sorted.values()) {
            rounded[i++] = (float) share;
        }
        return NONE.plus(new Budget(sorted.keySet().toArray(String[]::new), rounded), 1);
    }

    /**
     * By {@link Influence#code}: how far the result moves, in its own unit, when that source is at the upper end of its
     * 95% interval.
     */
    public Map<String, Double> shares() {
        Map<String, Double> byCode = new TreeMap<>();
        for (int i = 0; i < codes.length; i++) {
            byCode.put(codes[i], (double) shares[i]);
        }
        return byCode;
    }

    /** The number of {@link #shares}. This and the next two read them, in order, without garbage. */
    public int size() {
        return codes.length;
    }

    public String code(int index) {
        return codes[index];
    }

    public float share(int index) {
        return shares[index];
    }

    /** Adds a source. {@code change} is what one standard uncertainty of it does to the result, with its sign. */
    public Budget with(Influence source, double change) {
        return plus(new Budget(new String[] {source.code()}, new float[] {1}), COVERAGE * change);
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

    /** Adds the scatter of the median of five values or more. One that lies far out counts as little as it does there. */
    public Budget withMedianScatter(Influence source, double... values) {
        double[] sorted = new double[values.length];
        int n = 0;
        for (double value : values) {
            sorted[n] = value;
            n += Double.isFinite(value) ? 1 : 0;
        }
        Arrays.sort(sorted, 0, n);
        if (n < 2) {
            return this;
        }
        double median = (sorted[(n - 1) / 2] + sorted[n / 2]) / 2;
        double[] distances = new double[n];
        Arrays.setAll(distances, i -> Math.abs(sorted[i] - median));
        Arrays.sort(distances);
        double furthest = FURTHEST * distances[n / 2];
        double squares = Arrays.stream(distances)
                .map(x -> Math.min(x, furthest))
                .map(x -> x * x)
                .sum();
        // A median scatters √(π/2) times as much as a mean.
        return with(source, studentT(n - 1) / COVERAGE * Math.sqrt(Math.PI / 2 * squares / (n - 1) / n));
    }

    /** Only the sources that pass this test. One that this version does not know passes none. */
    public Budget only(Predicate<Influence> kept) {
        Map<String, Double> some = shares();
        some.keySet().removeIf(code -> Influence.named(code).filter(kept).isEmpty());
        return of(some);
    }

    /** Of a result y that also depends on another, x, which has the budget {@code other}. The slope is ∂y/∂x. */
    public Budget plus(Budget other, double slope) {
        if (other.isEmpty() || slope == 0 || !Double.isFinite(slope)) {
            return this;
        }
        String[] sumCodes = new String[codes.length + other.codes.length];
        float[] sums = new float[sumCodes.length];
        int size = 0;
        for (int i = 0, j = 0; i < codes.length || j < other.codes.length; ) {
            int order = i == codes.length ? 1 : j == other.codes.length ? -1 : codes[i].compareTo(other.codes[j]);
            sumCodes[size] = order <= 0 ? codes[i] : other.codes[j];
            double own = order <= 0 ? shares[i++] : 0;
            double added = order >= 0 ? slope * other.shares[j++] : 0;
            sums[size] = (float) (Double.isFinite(added) ? own + added : own);
            size += sums[size] != 0 && Float.isFinite(sums[size]) ? 1 : 0;
        }
        return size == sums.length
                ? new Budget(sumCodes, sums)
                : new Budget(Arrays.copyOf(sumCodes, size), Arrays.copyOf(sums, size));
    }

    public boolean isEmpty() {
        return codes.length == 0;
    }

    /** Half the 95% interval. */
    public double halfWidth() {
        double squares = 0;
        for (double share : shares) {
            squares += share * share;
        }
        return Math.sqrt(squares);
    }

    /** The code of the largest source. */
    public Optional<String> largest() {
        return shares().entrySet().stream()
                .max(Map.Entry.comparingByValue((a, b) -> Double.compare(Math.abs(a), Math.abs(b))))
                .map(Map.Entry::getKey);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Budget that && Arrays.equals(codes, that.codes) && Arrays.equals(shares, that.shares);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(codes) + Arrays.hashCode(shares);
    }

    @Override
    public String toString() {
        return shares().toString();
    }

    /** The 97.5% point of Student's t, by its series in 1/ν: within 1% from three degrees of freedom on. */
    private static double studentT(int freedom) {
        double x = 1.0 / freedom;
        return COVERAGE + x * (2.372 + x * (2.823 + x * 2.556));
    }
}
