package org.bodybox.firmware.examination;

import org.bodybox.dsp.Phase;
import org.bodybox.dsp.result.AnalysisProgress;

/** A stage made of trials: it repeats one until the grade is reached or the tries run out. */
abstract class TrialStep implements Step {
    /** A subject who has not reached the end of a breath by now is not breathing through the sensor. */
    private static final double LONGEST_TRIGGER_S = 45;

    final Cabin cabin;
    final AnalysisProgress progress;

    private final Phase kind;
    private final int wanted;
    private final int maxTries;

    private Procedure procedure = Procedure.ADULT;
    private int tries;
    private double sinceS;
    private int breathsBefore;

    TrialStep(Cabin cabin, AnalysisProgress progress, Phase kind, int wanted, int maxTries) {
        this.cabin = cabin;
        this.progress = progress;
        this.kind = kind;
        this.wanted = wanted;
        this.maxTries = maxTries;
    }

    abstract void startTrial();

    /** True when this trial is over, whatever came of it. */
    abstract boolean advanceTrial();

    abstract boolean goalReached();

    @Override
    public final void start(Procedure chosen) {
        procedure = chosen;
        tries = 0;
        nextTrial();
    }

    @Override
    public final boolean advance() {
        cabin.count(progress.acceptableTrials(kind), wanted, tries);
        if (!advanceTrial()) {
            return false;
        }
        if (goalReached() || tries >= maxTries) {
            return true;
        }
        nextTrial();
        return false;
    }

    private void nextTrial() {
        tries++;
        mark();
        startTrial();
    }

    final Procedure procedure() {
        return procedure;
    }

    /** Restarts the two counts below. */
    final void mark() {
        sinceS = cabin.seconds();
        breathsBefore = progress.breaths();
    }

    final double waitedS() {
        return cabin.seconds() - sinceS;
    }

    final int waitedBreaths() {
        return progress.breaths() - breathsBefore;
    }

    /** Whether the ordered closure is over. One that never comes is withdrawn. */
    final boolean closureOver() {
        if (waitedS() >= LONGEST_TRIGGER_S && !cabin.occluder().idle()) {
            cabin.interrupt();
            return true;
        }
        return cabin.occluder().idle();
    }
}
