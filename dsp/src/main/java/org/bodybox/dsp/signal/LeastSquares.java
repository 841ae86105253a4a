package org.bodybox.dsp.signal;

import java.util.Arrays;

/** A linear fit with up to five terms, by the normal equations and without allocation. Scale the terms to about 1. */
public final class LeastSquares {
    private static final int MAX = 5;

    private final double[] row = new double[MAX + 1];
    private final double[][] sums = new double[MAX + 1][MAX + 1];
    private final double[][] swept = new double[MAX + 1][MAX + 1];
    private int terms;
    private int count;

    /** Starts a fit that uses the first {@code terms} terms of each row. */
    public void begin(int terms) {
        this.terms = terms;
        count = 0;
        for (double[] line : sums) {
            Arrays.fill(line, 0);
        }
    }

    /** Adds a row. Term 0 is the constant. */
    public void add(double y, double x1, double x2, double x3, double x4) {
        row[0] = 1;
        row[1] = x1;
        row[2] = x2;
        row[3] = x3;
        row[4] = x4;
        row[terms] = y;
        for (int i = 0; i <= terms; i++) {
            for (int j = i; j <= terms; j++) {
                sums[i][j] += row[i] * row[j];
            }
        }
        count++;
    }

    /** Solves by the sweep operator. A term that the earlier ones already explain gets a coefficient of 0. */
    public void solve() {
        for (int i = 0; i <= terms; i++) {
            for (int j = i; j <= terms; j++) {
                swept[i][j] = sums[i][j];
                swept[j][i] = sums[i][j];
            }
        }
        for (int k = 0; k < terms; k++) {
            sweep(k, swept[k][k] > 1e-12 * sums[k][k] ? 1 / swept[k][k] : 0);
        }
    }

    private void sweep(int k, double inverse) {
        for (int j = 0; j <= terms; j++) {
            swept[k][j] *= inverse;
        }
        for (int i = 0; i <= terms; i++) {
            double factor = swept[i][k];
            if (i != k) {
                for (int j = 0; j <= terms; j++) {
                    swept[i][j] -= factor * swept[k][j];
                }
                swept[i][k] = -factor * inverse;
            }
        }
        swept[k][k] = inverse;
    }

    /** 0 for a term that is not in the fit. */
    public double coefficient(int term) {
        return term < terms ? swept[term][terms] : 0;
    }

    /** The standard deviation of the rows about the fit. */
    public double residual() {
        return Math.sqrt(Math.max(0, swept[terms][terms]) / Math.max(1, count - terms));
    }

    private double standardError(int term) {
        return residual() * Math.sqrt(swept[term][term]);
    }

    /** The standard deviation of one term over the rows. */
    public double deviation(int term) {
        double mean = sums[0][term] / count;
        return Math.sqrt(Math.max(0, sums[term][term] / count - mean * mean));
    }

    /**
     * The coefficient b, shrunk by its noise: b − n²/b where |b| > n, else 0, with n = {@code sigmas} standard errors.
     * A plain significance test would make a result jump as b crosses n.
     */
    public double significant(int term, double sigmas) {
        double value = coefficient(term);
        double noise = sigmas * standardError(term);
        return Math.abs(value) <= noise ? 0 : value - noise * noise / value;
    }
}
