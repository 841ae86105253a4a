package org.bodybox.dsp.signal;

/** Finds clipping in a recording that does not flag it: a signal that runs into its extreme and stays exactly there. */
public final class ClippingDetector {
    private static final double FLAT_S = 0.06;

    private ClippingDetector() {}

    /** Whether the frames from {@code from} up to {@code to} are cut off at the top or the bottom. */
    public static boolean in(FrameHistory history, FrameHistory.Signal channel, long from, long to) {
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        double finest = Double.POSITIVE_INFINITY;
        for (long frame = from + 1; frame < to; frame++) {
            double value = channel.at(frame);
            double step = Math.abs(value - channel.at(frame - 1));
            min = value < min ? value : min;
            max = value > max ? value : max;
            finest = step > 0 && step < finest ? step : finest;
        }
        int flat = history.frames(FLAT_S);
        int run = 0;
        for (long frame = from + flat; frame < to - flat; frame++) {
            double value = channel.at(frame);
            run = value == max || value == min ? run + 1 : 0;
            if (run >= flat && frame - run - flat >= from && channel.at(frame + 1) != value) {
                // A smooth peak written with few digits is flat too. A clipped one is entered and left steeply.
                double before = Math.abs(value - channel.at(frame - run - flat));
                double after = Math.abs(value - channel.at(frame + flat));
                boolean farFromZero = Math.abs(value) > 0.2 * (max - min);
                if (farFromZero && Math.min(before, after) > Math.max(12 * finest, 0.01 * (max - min))) {
                    return true;
                }
            }
        }
        return false;
    }
}
