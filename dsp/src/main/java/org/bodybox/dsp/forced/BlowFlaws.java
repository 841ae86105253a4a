package org.bodybox.dsp.forced;

import org.bodybox.dsp.SampleFlags;

/** The flaws that show in the course of one blow's flow. Positions are sample numbers, with fractions. */
@SuppressWarnings("LongDoubleConversion") // sample numbers stay far below 2^53
final class BlowFlaws {
    private static final double FLOW_WINDOW_S = 0.04;
    private static final double STEP_S = 0.05;
    private static final double MISSED_L = 0.05;
    private static final double SIP_L = 0.04;
    private static final double AFTER_SIP_L = 0.1;
    private static final double EXTRA_L = 0.15;
    private static final double BRIDGED_S = 0.05;
    /** Flows that differ by less than this are one reading, apart from the rounding of the integral. */
    private static final double SAME_LS = 1e-7;

    private final VolumeTrace trace;
    private final Expiration expiration;

    BlowFlaws(VolumeTrace trace, Expiration expiration) {
        this.trace = trace;
        this.expiration = expiration;
    }

    /** A cough: a strong flow collapses and then returns. */
    boolean reboundsBefore(double until) {
        double reboundLs = Math.max(0.3, Math.min(1, 0.2 * expiration.peakLs()));
        double highLs = 0;
        double lowLs = Double.POSITIVE_INFINITY;
        long last = Math.min(expiration.end(), (long) until);
        for (long i = expiration.start(); i <= last; i++) {
            double flowLs = trace.flowLs(i, FLOW_WINDOW_S);
            if (flowLs - lowLs > reboundLs && lowLs < 0.6 * Math.min(highLs, flowLs)) {
                return true;
            }
            if (flowLs > highLs) {
                highLs = flowLs;
                lowLs = Double.POSITIVE_INFINITY;
            } else if (highLs > 0.4 * expiration.peakLs()) {
                lowLs = Math.min(lowLs, flowLs);
            }
        }
        return false;
    }

    /** Whether the samples begin in the blast. Its rise, followed back, shows how much air went unseen. */
    boolean lacksStart() {
        double firstLs = trace.sampleLs(1);
        if (expiration.start() > 0 || firstLs < 0.1 * expiration.peakLs()) {
            return false;
        }
        int span = trace.samples(0.01);
        double riseLs2 = (trace.sampleLs(1L + span) - firstLs) / trace.seconds(span);
        return firstLs * firstLs > 2 * riseLs2 * MISSED_L;
    }

    /**
     * Whether air was taken in and blown out again. Through the mouth that shows as a sip. Through the nose it shows only
     * afterward: a lung's greatest flow falls as it empties, so much more air than the lowest flow allows is new air.
     */
    boolean hasExtraBreath() {
        int second = trace.samples(1);
        int step = trace.samples(STEP_S);
        double emptiestL = trace.at(expiration.peak());
        double lowLs = Double.POSITIVE_INFINITY;
        double extraL = 0;
        for (long i = expiration.peak(); i + step <= expiration.end(); i += step) {
            emptiestL = Math.max(emptiestL, trace.at(i));
            if (emptiestL - trace.at(i) > SIP_L && trace.at(expiration.end()) - emptiestL > AFTER_SIP_L) {
                return true;
            }
            if (i - second >= expiration.peak()) {
                lowLs = Math.min(lowLs, Math.max(Expiration.PLATEAU_L / 2, trace.at(i) - trace.at(i - second)));
                extraL = Math.max(0, extraL + trace.at(i + step) - trace.at(i) - 2 * lowLs * trace.seconds(step));
            }
            if (extraL > Math.max(EXTRA_L, 0.04 * expiration.volumeL())) {
                return true;
            }
        }
        return false;
    }

    /** Whether the samples lost from here on could hide more air than a plateau may move. */
    boolean losesAirAfter(long from) {
        double lostS = 0;
        double doubtL = 0;
        for (long i = from; i <= Math.min(trace.now(), expiration.end() + trace.samples(2 * BRIDGED_S)); i++) {
            if (SampleFlags.has(trace.flagsAt(i), SampleFlags.GAP)) {
                lostS += trace.seconds(1);
                doubtL += Math.abs(trace.at(i) - trace.at(i - 1));
            }
        }
        return lostS > BRIDGED_S || doubtL > Expiration.PLATEAU_L;
    }

    /** The first moment in the range at which a strong flow falls to almost nothing within 50 ms; NaN if none. */
    double stop(double from, double until, double strongLs) {
        for (long i = Math.max((long) from, expiration.peak());
                i < Math.min(until, expiration.end());
                i += trace.samples(0.01)) {
            double beforeLs = trace.flowLs(i - 0.075 * trace.rateHz(), 0.15);
            if (beforeLs > strongLs && trace.flowLs(i + 0.1 * trace.rateHz(), 0.1) < 0.1 * beforeLs) {
                return i;
            }
        }
        return Double.NaN;
    }

    /** Whether the peak is cut off: exactly flat, or flat within the noise that is added behind a saturated sensor. */
    boolean isClipped() {
        return isFlat(1, 0, Math.max(4, trace.samples(0.02)))
                || isFlat(trace.samples(0.01), 0.006, Math.max(6, trace.samples(0.03)));
    }

    /** Flows are means over {@code window} samples, and the top is all within {@code share} of the highest. */
    private boolean isFlat(int window, double share, int leastSamples) {
        long top = trace.steepest(expiration.start(), expiration.end(), window);
        double topLs = meanLs(top, window);
        double withinLs = Math.max(SAME_LS, share * topLs);
        long first = edge(top, -1, window, withinLs);
        long last = edge(top, 1, window, withinLs);
        if (last - first + 1 < leastSamples) {
            return false;
        }
        // A round peak written with few digits is flat too, and so is a repeated sample. A clipped one has shoulders.
        long beyond = (last - first + 1) / 2;
        double dropLs = topLs - Math.max(meanLs(first - beyond, window), meanLs(last + beyond, window));
        return dropLs > Math.max(0.005 * topLs, 7 * Math.max(withinLs, finestStepLs()))
                && edge(last + window, 1, 1, SAME_LS) - last - window + 1 < beyond;
    }

    /** The furthest sample in this direction up to which the flow stays that of {@code from}. */
    private long edge(long from, int direction, int window, double withinLs) {
        long at = from;
        while (at + direction >= expiration.start()
                && at + direction < expiration.end()
                && Math.abs(meanLs(at + direction, window) - meanLs(from, window)) <= withinLs) {
            at += direction;
        }
        return at;
    }

    private double meanLs(long from, int window) {
        return (trace.at(from + window) - trace.at(from)) / trace.seconds(window);
    }

    private double finestStepLs() {
        double finestLs = Double.POSITIVE_INFINITY;
        for (long i = expiration.start() + 1; i < expiration.end(); i++) {
            double stepLs = Math.abs(trace.sampleLs(i + 1) - trace.sampleLs(i));
            finestLs = stepLs > SAME_LS ? Math.min(finestLs, stepLs) : finestLs;
        }
        return finestLs;
    }
}
