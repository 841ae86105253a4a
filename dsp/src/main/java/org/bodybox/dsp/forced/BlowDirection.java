package org.bodybox.dsp.forced;

/**
 * Tells from flow alone whether its sign is reversed. A blow peaks at once and has a long tail, so it fills little of the
 * rectangle of its peak and its duration: under a third, where an inspiration fills about two thirds.
 */
final class BlowDirection {
    /** Give {@link #add} the mean flow over this long. */
    static final double STEP_S = 0.05;

    private static final double LEAST_L = 0.3;
    private static final double LEAST_PEAK_LS = 0.6;
    private static final double FAINT_LS = 0.04;
    private static final double FAINT_SHARE = 0.02;
    private static final double BLOW_FILL = 0.42;

    /** The most blow-like of the large limbs in one direction. */
    private static final class Limbs {
        double largestL;
        double fill;

        void clear() {
            largestL = 0;
            fill = 1;
        }

        void add(double volumeL, double itsFill) {
            if (volumeL > largestL / 2) {
                fill = volumeL > 2 * largestL ? itsFill : Math.min(fill, itsFill);
                largestL = Math.max(largestL, volumeL);
            }
        }
    }

    private final Limbs in = new Limbs();
    private final Limbs out = new Limbs();
    private int sign;
    private int steps;
    private int peakStep;
    private double peakLs;
    private double sumLs;

    void reset() {
        in.clear();
        out.clear();
        steps = 0;
    }

    void add(double expiredLs) {
        if (steps > 0 && sign * expiredLs < Math.max(FAINT_LS, FAINT_SHARE * peakLs)) {
            endLimb();
        }
        if (steps == 0) {
            if (Math.abs(expiredLs) < 2 * FlowZero.LARGEST_LS) {
                return;
            }
            sign = expiredLs > 0 ? 1 : -1;
            peakLs = 0;
            sumLs = 0;
        }
        steps++;
        sumLs += sign * expiredLs;
        if (sign * expiredLs > peakLs) {
            peakLs = sign * expiredLs;
            peakStep = steps;
        }
    }

    void endLimb() {
        if (steps > 0 && sumLs * STEP_S >= LEAST_L && peakLs >= LEAST_PEAK_LS) {
            boolean early = peakStep <= 1 + steps / 3;
            (sign > 0 ? out : in).add(sumLs * STEP_S, early ? sumLs / steps / peakLs : 1);
        }
        steps = 0;
    }

    boolean reversed() {
        return in.fill < BLOW_FILL
                && in.largestL > out.largestL / 2
                && (in.fill < 0.75 * out.fill || out.largestL < in.largestL / 2);
    }
}
