package org.bodybox.firmware.timing;

import java.util.concurrent.TimeUnit;
import org.HdrHistogram.AtomicHistogram;

/** A histogram of times, good to 1%. One thread adds to it without allocating, and any thread may ask meanwhile. */
public final class Durations {
    private static final long LONGEST_NANOS = TimeUnit.HOURS.toNanos(1);
    private static final double NANOS_PER_MICRO = 1000;

    /** In microseconds, each at the upper edge of its bucket. All are zero while the count is. */
    public record Percentiles(long count, double p50, double p99, double p9999, double max) {}

    private final AtomicHistogram histogram = new AtomicHistogram(LONGEST_NANOS, 2);

    public void add(long nanos) {
        histogram.recordValue(Math.max(0, Math.min(nanos, LONGEST_NANOS)));
    }

    public Percentiles percentiles() {
        // Not the 100th percentile, which stops short if a time is added meanwhile.
        double max = histogram.getMaxValue() / NANOS_PER_MICRO;
        return new Percentiles(histogram.getTotalCount(), micros(50), micros(99), micros(99.99), max);
    }

    private double micros(double percentile) {
        return histogram.getValueAtPercentile(percentile) / NANOS_PER_MICRO;
    }
}
