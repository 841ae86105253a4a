package org.bodybox.dsp.signal;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A short sorted list of numbers, for medians without allocation. It ignores NaN, infinity and any overflow. */
public final class SortedValues {
    private final double[] sorted;
    private int size;

    public SortedValues(int capacity) {
        sorted = new double[capacity];
    }

    public SortedValues clear() {
        size = 0;
        return this;
    }

    public void add(double value) {
        if (!Double.isFinite(value) || size == sorted.length) {
            return;
        }
        int at = size++;
        for (; at > 0 && sorted[at - 1] > value; at--) {
            sorted[at] = sorted[at - 1];
        }
        sorted[at] = value;
    }

    public int size() {
        return size;
    }

    /** The value of this rank, from 0 for the smallest. */
    public double get(int rank) {
        return sorted[rank];
    }

    /** NaN if empty. */
    public double median() {
        return size == 0 ? Double.NaN : (sorted[(size - 1) / 2] + sorted[size / 2]) / 2;
    }

    /** The mean of {@code count} values from this rank up. */
    public double mean(int rank, int count) {
        double sum = 0;
        for (int i = rank; i < rank + count; i++) {
            sum += sorted[i];
        }
        return sum / count;
    }

    /** The median of a list of any length; NaN if it holds no finite value. It allocates. */
    public static <T> double medianOf(List<T> items, ToDoubleFunction<T> value) {
        double[] all = new double[items.size()];
        int size = 0;
        for (T item : items) {
            all[size] = value.applyAsDouble(item);
            size += Double.isFinite(all[size]) ? 1 : 0;
        }
        Arrays.sort(all, 0, size);
        return size == 0 ? Double.NaN : (all[(size - 1) / 2] + all[size / 2]) / 2;
    }
}
