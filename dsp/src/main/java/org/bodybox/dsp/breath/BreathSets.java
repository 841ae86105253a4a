package org.bodybox.dsp.breath;

import org.bodybox.dsp.Phase;

/** Counts the breaths of each set (a stretch of quiet breathing), and runs the {@link OutlierCheck} on them. */
public final class BreathSets {
    /** Accepted breaths that a result needs. */
    static final int LEAST_BREATHS = 5;

    private final BreathLog log;
    private final OutlierCheck outliers;
    private boolean tidal;
    private int begun;
    private int number;
    private int firstLoop;
    private int breaths;
    private int accepted;
    private int earlierAcceptable;

    BreathSets(BreathLog log) {
        this.log = log;
        outliers = new OutlierCheck(log);
    }

    void reset() {
        tidal = false;
        begun = 0;
        number = 0;
        breaths = 0;
        accepted = 0;
        earlierAcceptable = 0;
        outliers.forget();
    }

    /** Follows the phase frame by frame, and returns the number of the set now running, or 0. */
    int follow(Phase phase) {
        begun += phase == Phase.TIDAL && !tidal ? 1 : 0;
        tidal = phase == Phase.TIDAL;
        return tidal ? begun : 0;
    }

    /** Counts a quiet breath, before its loop is added to the log. */
    void count(BreathEntry breath) {
        if (breath.set() != number) {
            earlierAcceptable = acceptable();
            number = breath.set();
            firstLoop = log.loopCount();
            breaths = 0;
            accepted = 0;
        }
        breaths++;
    }

    /** Judges the newest loop, and its earlier neighbours again. */
    void judgeLatest(double gain) {
        int from = Math.max(firstLoop, log.loopCount() - OutlierCheck.WINDOW);
        outliers.learn(from, gain);
        accepted++;
        for (int i = from == firstLoop ? from : from + OutlierCheck.WINDOW / 2; i < log.loopCount(); i++) {
            BreathEntry breath = log.owner(i);
            accepted -= breath.accepted() ? 1 : 0;
            outliers.judge(breath, log.loop(i));
            accepted += breath.accepted() ? 1 : 0;
        }
    }

    /** Judges a breath of another phase against the latest set. */
    void judgeInOtherPhase(BreathEntry breath, ResistanceLoop loop) {
        outliers.judge(breath, loop);
    }

    public int breathsInLatest() {
        return number == begun ? breaths : 0;
    }

    public int acceptedInLatest() {
        return number == begun ? accepted : 0;
    }

    public int acceptable() {
        return earlierAcceptable + (accepted >= LEAST_BREATHS ? 1 : 0);
    }
}
