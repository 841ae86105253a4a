package org.bodybox.dsp.occlusion;

import org.bodybox.dsp.signal.FrameHistory;
import org.bodybox.dsp.signal.SortedValues;

/** The swing and rate of mouth pressure during a closure, from its turning points. */
final class PantingEfforts {
    /** Pressure must come back by this share of its whole swing for a peak to count. */
    private static final double RETURN_SHARE = 0.2;

    private static final int MAX_TURNS = 128;

    private final SortedValues periodsS = new SortedValues(MAX_TURNS);
    private double swingKpa;
    private int turns;
    private double lastS;
    private double beforeLastS;

    void read(FrameHistory history, long from, long to) {
        int half = history.frames(0.02);
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        for (long frame = from + half; frame < to - half; frame++) {
            double kpa = history.mouthKpa.mean(frame - half, frame + half + 1);
            min = Math.min(min, kpa);
            max = Math.max(max, kpa);
        }
        swingKpa = max - min;
        turns = 0;
        periodsS.clear();
        int direction = 0;
        double extremeKpa = history.mouthKpa.at(from + half);
        double extremeS = 0;
        for (long frame = from + half; frame < to - half; frame++) {
            double kpa = history.mouthKpa.mean(frame - half, frame + half + 1);
            if (direction * (kpa - extremeKpa) > 0) {
                extremeKpa = kpa;
                extremeS = history.timeS((double) frame);
            } else if (Math.abs(kpa - extremeKpa) > RETURN_SHARE * swingKpa) {
                if (direction != 0) {
                    turnAt(extremeS);
                }
                direction = kpa > extremeKpa ? 1 : -1;
                extremeKpa = kpa;
                extremeS = history.timeS((double) frame);
            }
        }
    }

    private void turnAt(double timeS) {
        if (++turns > 2) {
            periodsS.add(timeS - beforeLastS);
        }
        beforeLastS = lastS;
        lastS = timeS;
    }

    double swingKpa() {
        return swingKpa;
    }

    /** Peaks and troughs: two make one effort in and out. */
    int turns() {
        return turns;
    }

    /** NaN with fewer than two turns. */
    double rateHz() {
        return turns == 2 ? 0.5 / (lastS - beforeLastS) : 1 / periodsS.median();
    }
}
