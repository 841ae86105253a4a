package org.bodybox.report.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An axis that grows to hold all it is shown, and ends on round numbers. */
public final class Axis {
    private static final double MARGIN = 0.02;

    private final String title;
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;
    private boolean reversed;
    private boolean logarithmic;

    Axis(String title) {
        this.title = title;
    }

    /** Widens the axis to hold these values; those that are not finite are passed over. */
    public Axis include(double... values) {
        for (double value : values) {
            if (Double.isFinite(value)) {
                min = Math.min(min, value);
                max = Math.max(max, value);
            }
        }
        return this;
    }

    /** Puts zero in the middle of what has been included so far. */
    public Axis centred() {
        return include(-min, -max);
    }

    /** From the least to the greatest value included so far. */
    public double span() {
        return Math.max(0, max - min);
    }

    /** Widens the axis in proportion on both sides of zero. */
    public Axis spanAtLeast(double least) {
        double factor = least / span();
        return factor > 1 ? include(min * factor, max * factor) : this;
    }

    /** Makes values grow leftward or downward. */
    public Axis reversed() {
        reversed = true;
        return this;
    }

    /** The values are logarithms to base 10, and the ticks show what they stand for. */
    public Axis logarithmic() {
        logarithmic = true;
        return this;
    }

    String title() {
        return title;
    }

    /** The axis laid between two pixel positions, with ticks at least {@code spacing} pixels apart. */
    Scale scale(double fromPixel, double toPixel, double spacing) {
        double low = min <= max ? min : 0;
        double high = min <= max ? max : 1;
        if (high - low <= 1e-9 * Math.max(1e-3, Math.abs(high))) {
            double half = Math.max(0.05 * Math.abs(high), 1e-3);
            low -= half;
            high += half;
        }
        double span = high - low;
        double step = roundStep(span * spacing / Math.abs(toPixel - fromPixel));
        // Ends fall on half steps, so that little of the frame is empty. An axis that starts at zero keeps that.
        double grain = step / 2;
        low = low == 0 ? 0 : Math.floor((low - MARGIN * span) / grain) * grain;
        high = high == 0 ? 0 : Math.ceil((high + MARGIN * span) / grain) * grain;
        return reversed
                ? new Scale(low, high, step, toPixel, fromPixel, logarithmic)
                : new Scale(low, high, step, fromPixel, toPixel, logarithmic);
    }

    /** The least of 1, 2 and 5 times a power of ten that is no smaller than {@code least}. */
    private static double roundStep(double least) {
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        double digit = least / power;
        return power * (digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10);
    }

    record Scale(double low, double high, double step, double lowPixel, double highPixel, boolean logarithmic) {
        double pixel(double value) {
            return lowPixel + (value - low) / (high - low) * (highPixel - lowPixel);
        }

        List<Double> ticks() {
            if (logarithmic) {
                return IntStream.rangeClosed((int) Math.floor(low), (int) Math.floor(high))
                        .boxed()
                        .flatMap(power -> Stream.of(1, 2, 5).map(digit -> power + Math.log10(digit)))
                        .filter(tick -> tick >= low && tick <= high)
                        .toList();
            }
            List<Double> ticks = new ArrayList<>();
            for (long i = (long) Math.ceil(low / step - 1e-6); i <= high / step + 1e-6; i++) {
                ticks.add(i * step);
            }
            return ticks;
        }

        String label(double tick) {
            if (logarithmic) {
                return Html.number(Math.pow(10, tick), (int) Math.max(0, -Math.floor(tick)));
            }
            return Html.number(tick, (int) Math.max(0, Math.ceil(-Math.log10(step) - 1e-6)));
        }
    }
}
