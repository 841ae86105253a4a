package org.bodybox.dsp.forced;

/**
 * Finds each expiration, forced or not, from the fullest moment to the emptiest. Its getters describe the one that has
 * just ended, until the next sample. A plateau (under 25 mL a second) does not end it at once, because an obstructed
 * lung still gives tens of millilitres after that.
 */
@SuppressWarnings("LongDoubleConversion") // sample numbers stay far below 2^53
final class Expiration {
    /** Less than this in a second is no change in volume. */
    static final double PLATEAU_L = 0.025;

    static final double LONGEST_S = 40;
    static final double LONGEST_INSPIRATION_S = 8;

    private static final double ONSET_L = 0.03;
    private static final double LARGE_L = 0.5;
    private static final int REST_S = 5;
    private static final int LONGEST_PLATEAU_S = 12;
    private static final double MOST_REVERSAL_L = 0.15;
    private static final double PEAK_WINDOW_S = 0.08;

    private final VolumeTrace trace;

    private int second;
    private int peakWindow;
    private long now;
    private boolean expiring;
    private long seekFrom;
    private long previousEnd;
    private long start;
    private long end;
    private long plateau;
    private long inspirationStart;
    private long peak;
    private boolean endedByInspiration;

    Expiration(VolumeTrace trace) {
        this.trace = trace;
    }

    void reset() {
        second = trace.samples(1);
        peakWindow = trace.samples(PEAK_WINDOW_S);
        expiring = false;
        now = 0;
        seekFrom = 0;
        previousEnd = 0;
    }

    /** Whether the trace has a sample that {@link #advance} has not taken. */
    boolean behind() {
        return now < trace.now();
    }

    /** Goes back to before the expiration in progress, whose volumes have changed. */
    void rewind() {
        if (expiring) {
            expiring = false;
            now = Math.max(previousEnd, start - second);
            seekFrom = now;
        }
    }

    /** Takes the trace's next sample; true if an expiration ended with it. */
    boolean advance() {
        double volumeL = trace.at(++now);
        if (!expiring) {
            // Look back only one second, so that a slow drift at rest never adds up to the start of an expiration.
            seekFrom = volumeL <= trace.at(seekFrom) ? now : Math.max(seekFrom, now - second);
            if (volumeL - trace.at(seekFrom) > ONSET_L) {
                expiring = true;
                start = seekFrom;
                endedByInspiration = false;
                end = now;
                plateau = -1;
            }
            return false;
        }
        if (volumeL > trace.at(end)) {
            end = now;
        }
        if (now - start < second || trace.at(end) - trace.at(now - second) >= PLATEAU_L) {
            plateau = -1;
        } else if (plateau < 0) {
            plateau = now;
        }
        endedByInspiration =
                trace.at(end) - volumeL > Math.min(MOST_REVERSAL_L, ONSET_L + 0.05 * volumeL()) && !creeping();
        return (endedByInspiration || atRest() || now - start >= LONGEST_S * second) && close();
    }

    /** Ends the expiration in progress; false if there is none. */
    boolean close() {
        if (!expiring) {
            return false;
        }
        expiring = false;
        seekFrom = now;
        inspirationStart = trace.highest(Math.max(previousEnd, start - trace.samples(LONGEST_INSPIRATION_S)), start);
        previousEnd = end;
        peak = trace.steepest(start, end, peakWindow);
        return true;
    }

    long inspirationStart() {
        return inspirationStart;
    }

    long start() {
        return start;
    }

    /** Where the steepest 80 ms begin. */
    long peak() {
        return peak;
    }

    int peakWindow() {
        return peakWindow;
    }

    /** The emptiest moment. */
    long end() {
        return end;
    }

    boolean reachedPlateau() {
        return plateau >= 0;
    }

    /** The end of the plateau's first second or the emptiest moment, whichever came first. */
    long effortEnd() {
        return reachedPlateau() ? Math.min(plateau, end) : end;
    }

    boolean endedByInspiration() {
        return endedByInspiration;
    }

    double volumeL() {
        return trace.at(end) - trace.at(start);
    }

    /** The inspiration before it. */
    double inspiredL() {
        return trace.at(inspirationStart) - trace.at(start);
    }

    /** Over the steepest 80 ms. */
    double peakLs() {
        return (trace.at(peak + peakWindow) - trace.at(peak)) / trace.seconds(peakWindow);
    }

    /** How long the flow took from a tenth to nine tenths of its peak. */
    double riseS() {
        return trace.seconds(firstAbove(0.9 * peakLs()) - firstAbove(0.1 * peakLs()));
    }

    /** Whether the inflow after a large expiration may be an offset, which {@link FlowZero} needs some seconds to see. */
    private boolean creeping() {
        return volumeL() > LARGE_L
                && now - end < (long) REST_S * second
                && trace.at(now - peakWindow) - trace.at(now) < FlowZero.LARGEST_LS * PEAK_WINDOW_S;
    }

    /** Whether flow has ceased. A plateau is cut off at 12 s, or an offset would go on adding volume. */
    private boolean atRest() {
        double plateauS = plateau < 0 ? 0 : trace.seconds(now - plateau);
        return plateauS >= LONGEST_PLATEAU_S
                || (plateauS >= REST_S && trace.at(end) - trace.at(now - trace.samples(REST_S)) < PLATEAU_L);
    }

    private long firstAbove(double flowLs) {
        long sample = start;
        while (sample < peak + peakWindow && trace.flowLs(sample, 0.04) < flowLs) {
            sample++;
        }
        return sample;
    }
}
