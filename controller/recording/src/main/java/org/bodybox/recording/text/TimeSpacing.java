package org.bodybox.recording.text;

import java.util.Arrays;

/**
 * How the first values of a time column are spaced, in the column's own unit.
 *
 * @param period the mean step, gaps aside
 * @param error the most that rounding and jitter can have moved {@code period}
 * @param resolution the last decimal place that the times use; 0 if finer than a millionth
 */
record TimeSpacing(double period, double error, double resolution) {
    private static final double SLACK = 1.001;

    /**
     * Long steps can be due to rounding only if more than this fraction of the steps are long. Otherwise they are gaps.
     */
    private static final double ROUNDED_SHARE = 0.02;

    /** From the steps between the times, none negative and one at least positive. */
    static TimeSpacing of(double[] steps) {
        double[] sorted = steps.clone();
        Arrays.sort(sorted);
        double median = sorted[(sorted.length - 1) / 2];
        double resolution = resolution(steps);
        double longest = Math.max(1.5 * median, resolution) * SLACK;
        // At 800 Hz in whole milliseconds, every fourth step is twice the others.
        long doubled = Arrays.stream(steps)
                .filter(step -> Math.abs(step / resolution - 2) < 0.01)
                .count();
        if (median <= resolution * SLACK
                && doubled > 10
                && doubled > ROUNDED_SHARE * steps.length
                && isEven(steps, longest)) {
            longest = 2 * resolution * SLACK;
        }
        double sum = 0;
        double largest = 0;
        int count = 0;
        int runs = 1;
        for (double step : steps) {
            if (step <= longest) {
                sum += step;
                largest = Math.max(largest, step);
                count++;
            } else {
                runs++;
            }
        }
        return new TimeSpacing(sum / count, (largest - sorted[0]) * Math.sqrt(runs) / count, resolution);
    }

    /** Rounding spreads its long steps evenly; lost samples fall anywhere. */
    private static boolean isEven(double[] steps, double longest) {
        int[] distances = new int[steps.length];
        int count = 0;
        int last = -1;
        for (int i = 0; i < steps.length; i++) {
            if (steps[i] > longest) {
                if (last >= 0) {
                    distances[count++] = i - last;
                }
                last = i;
            }
        }
        Arrays.sort(distances, 0, count);
        return distances[count * 9 / 10] - distances[count / 10] <= 2;
    }

    private static double resolution(double[] steps) {
        for (int decimals = 0; decimals <= 6; decimals++) {
            double scale = Decimals.POWERS_OF_TEN[decimals];
            boolean whole =
                    Arrays.stream(steps).allMatch(step -> Math.abs(step * scale - Math.rint(step * scale)) < 0.01);
            if (whole && Arrays.stream(steps).anyMatch(step -> step * scale > 0.5)) {
                return 1 / scale;
            }
        }
        return 0;
    }

    /** The roundest rate that the times allow, so that their rounding does not reach the results. */
    double rateHz(double secondsPerUnit) {
        double rateHz = 1 / (period * secondsPerUnit);
        double allowed = Math.max(error / period, 1e-6);
        for (int decimals = 0; decimals <= 3; decimals++) {
            double scale = Decimals.POWERS_OF_TEN[decimals];
            double round = Math.rint(rateHz * scale) / scale;
            if (Math.abs(round / rateHz - 1) <= allowed) {
                return round;
            }
        }
        return rateHz;
    }

    /** Whether the times could be those of this rate. */
    boolean agrees(double rateHz, double secondsPerUnit) {
        return Math.abs(rateHz * period * secondsPerUnit - 1) <= 0.005 + error / period;
    }
}
