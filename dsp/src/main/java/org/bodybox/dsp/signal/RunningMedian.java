package org.bodybox.dsp.signal;

/** The median of the latest few values, which follows a slow change and ignores an outlier. */
public final class RunningMedian {
    private final double[] values;
    private final SortedValues sorted;
    private long count;

    public RunningMedian(int capacity) {
        values = new double[capacity];
        sorted = new SortedValues(capacity);
    }

    public void clear() {
        count = 0;
        sorted.clear();
    }

    /** A value that is not finite is ignored. */
    public void add(double value) {
        if (Double.isFinite(value)) {
            values[(int) (count++ % values.length)] = value;
            sorted.clear();
            for (int i = 0; i < Math.min(count, values.length); i++) {
                sorted.add(values[i]);
            }
        }
    }

    public int size() {
        return sorted.size();
    }

    /** NaN if empty. */
    public double median() {
        return sorted.median();
    }

    /** Of an even number of values, the lower of the two in the middle. There must be one. */
    public double lowerMedian() {
        return sorted.get((size() - 1) / 2);
    }

    /** The value that a quarter of them lie below; 0 if empty. */
    public double lowerQuartile() {
        return size() == 0 ? 0 : sorted.get(size() / 4);
    }
}
