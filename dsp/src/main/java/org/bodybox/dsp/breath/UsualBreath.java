package org.bodybox.dsp.breath;

import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.signal.Conditions;
import org.bodybox.dsp.signal.RunningMedian;

/** Medians over the latest breaths of any phase: tidal volume, duration, thermal gain and the loop's slope. */
public final class UsualBreath {
    /** Above this {@link ResistanceLoop#misfit}, the box signal does not follow the breathing. */
    static final double MAX_MISFIT = 1.2;

    /** A true thermal gain is positive. One beyond ± this value therefore tells the sign of the box channel. */
    private static final double CLEAR_GAIN = 0.01;

    private static final int BREATHS = 15;

    private final RunningMedian tidalVolumesL = new RunningMedian(BREATHS);
    private final RunningMedian durationsS = new RunningMedian(BREATHS);
    private final RunningMedian gains = new RunningMedian(BREATHS);
    private final RunningMedian slopes = new RunningMedian(BREATHS);
    private final RunningMedian misfits = new RunningMedian(BREATHS);
    private double gain;
    private boolean fixed;

    void reset(Conditions conditions) {
        tidalVolumesL.clear();
        durationsS.clear();
        gains.clear();
        slopes.clear();
        misfits.clear();
        fixed = !Double.isNaN(conditions.thermalGain());
        gain = fixed ? conditions.thermalGain() : 0;
    }

    void addBreath(BreathEntry breath) {
        tidalVolumesL.add(breath.value(Quantity.VT));
        durationsS.add(breath.endS() - breath.startS());
    }

    void addLoop(ResistanceLoop loop) {
        double own = loop.closingGain();
        gains.add(own);
        slopes.add(loop.slope(own));
        misfits.add(loop.misfit(own, loop.slope(own)));
        if (!fixed && gains.size() > 0) {
            gain = gains.median();
        }
    }

    /** NaN before the first breath. */
    public double tidalVolumeL() {
        return tidalVolumesL.median();
    }

    /** The loop's slope; NaN before the first. */
    public double slopeMlPerLs() {
        return slopes.median();
    }

    double durationS() {
        return durationsS.median();
    }

    /** The thermal gain as far as it is known now; 0 before the first loop. */
    public double thermalGain() {
        return gain;
    }

    /** 1 if the cabin's pressure rises in inspiration, as it must; -1 if it falls; 0 if the signals do not tell. */
    public int boxSign() {
        if (gains.size() < 2) {
            return 0;
        }
        if (Math.abs(gains.median()) > CLEAR_GAIN) {
            return gains.median() > 0 ? 1 : -1;
        }
        return misfits.median() < MAX_MISFIT ? (int) Math.signum(slopes.median()) : 0;
    }
}
