package org.bodybox.simulator;

import java.util.Arrays;

/** The latest values of one quantity, in fixed memory. Adding allocates nothing. */
final class RecentValues {
    private final double[] values;
    private int count;

    RecentValues(int capacity) {
        values = new double[capacity];
    }

    /** A value that is not a number is left out. */
    void add(double value) {
        if (!Double.isNaN(value)) {
            values[count++ % values.length] = value;
        }
    }

    /** Corrects the value added last. */
    void replaceLast(double value) {
        values[(count - 1) % values.length] = value;
    }

    void clear() {
        count = 0;
    }

    int size() {
        return Math.min(count, values.length);
    }

    /** Like the other summaries, not a number when there are no values. */
    double mean() {
        double sum = 0;
        for (int i = 0; i < size(); i++) {
            sum += values[i];
        }
        return sum / size();
    }

    double largest() {
        return Arrays.stream(values, 0, size()).max().orElse(Double.NaN);
    }

    double median() {
        double[] sorted = Arrays.copyOf(values, size());
        Arrays.sort(sorted);
        return size() == 0 ? Double.NaN : (sorted[size() / 2] + sorted[(size() - 1) / 2]) / 2;
    }
}
