package org.bodybox.calibration.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.stat.StatUtils;

/** Arithmetic on whole recorded traces, which the measurements share. */
final class SignalMath {
    private SignalMath() {}

    /** The samples from {@code from} up to, not including, {@code to}. */
    record Span(int from, int to) {}

    /** The stretches where the condition holds; those at most {@code bridge} samples apart are one. */
    static List<Span> spans(int size, int bridge, IntPredicate holds) {
        List<Span> spans = new ArrayList<>();
        int from = -1;
        int last = -1;
        for (int i = 0; i < size; i++) {
            if (holds.test(i)) {
                if (from >= 0 && i - last - 1 > bridge) {
                    spans.add(new Span(from, last + 1));
                    from = -1;
                }
                from = from < 0 ? i : from;
                last = i;
            }
        }
        if (from >= 0) {
            spans.add(new Span(from, last + 1));
        }
        return spans;
    }

    /** A centred moving mean, which delays nothing. */
    static double[] smooth(double[] x, int halfWidth) {
        double[] sums = new double[x.length + 1];
        for (int i = 0; i < x.length; i++) {
            sums[i + 1] = sums[i] + x[i];
        }
        double[] smooth = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            int from = Math.max(0, i - halfWidth);
            int to = Math.min(x.length, i + halfWidth + 1);
            smooth[i] = (sums[to] - sums[from]) / (to - from);
        }
        return smooth;
    }

    static double[] blockMeans(double[] x, int block) {
        double[] means = new double[x.length / block];
        Arrays.setAll(means, i -> StatUtils.mean(x, i * block, block));
        return means;
    }

    static double[] minus(double[] x, double level) {
        return Arrays.stream(x).map(value -> value - level).toArray();
    }

    static double range(double[] x) {
        return StatUtils.max(x) - StatUtils.min(x);
    }

    static double median(double[] x) {
        return StatUtils.percentile(x, 50);
    }

    /** The standard deviation of the noise, from second differences, which slow signals hardly reach. */
    static double noise(double[] x) {
        double sum = 0;
        for (int i = 2; i < x.length; i++) {
            double bend = x[i] - 2 * x[i - 1] + x[i - 2];
            sum += bend * bend;
        }
        return Math.sqrt(sum / (6.0 * Math.max(1, x.length - 2)));
    }

    /**
     * sealed = box + ∫box dt / τ, which undoes the leak. A τ of NaN means no leak. An offset becomes a linear drift.
     */
    static double[] withoutLeak(double[] box, double tauS, double rateHz) {
        double perSample = Double.isNaN(tauS) ? 0 : 1 / (tauS * rateHz);
        double[] sealed = minus(box, StatUtils.mean(box));
        double lost = 0;
        for (int i = 0; i < sealed.length; i++) {
            double leaving = sealed[i] * perSample;
            sealed[i] += lost + leaving / 2;
            lost += leaving;
        }
        return sealed;
    }

    /** The weights of the columns that come closest to {@code y}. */
    static double[] leastSquares(double[][] rows, double[] y) {
        return new SingularValueDecomposition(new Array2DRowRealMatrix(rows, false))
                .getSolver()
                .solve(new ArrayRealVector(y, false))
                .toArray();
    }

    static double[] predicted(double[][] rows, double[] weights) {
        return new Array2DRowRealMatrix(rows, false).operate(weights);
    }

    static double rmsDifference(double[] a, double[] b) {
        return new ArrayRealVector(a, false).getDistance(new ArrayRealVector(b, false)) / Math.sqrt(a.length);
    }

    /** Where the cost is least. It must have a single minimum in the range. */
    static double minimum(DoubleUnaryOperator cost, double from, double to, double tolerance) {
        return new BrentOptimizer(1e-9, tolerance)
                .optimize(
                        MaxEval.unlimited(),
                        new UnivariateObjectiveFunction(cost::applyAsDouble),
                        GoalType.MINIMIZE,
                        new SearchInterval(from, to))
                .getPoint();
    }
}
