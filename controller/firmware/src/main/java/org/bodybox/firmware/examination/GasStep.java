package org.bodybox.firmware.examination;

import org.bodybox.dsp.GasTest;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.result.AnalysisProgress;
import org.bodybox.firmware.board.Output;
import org.bodybox.shutter.GasGuard;

/** A stage of gas trials. Each begins with the door open, the subject rested and the valves on air. */
abstract class GasStep extends TrialStep {
    /** As many as there may be breaths of test gas. */
    private static final int MAX_TRIES = GasGuard.MOST_DOSES;

    private final GasTest test;
    private boolean leading;
    private boolean gasAsked;
    private int trialsBefore;

    GasStep(Cabin cabin, AnalysisProgress progress, GasTest test, int wanted) {
        super(cabin, progress, test.phase(), wanted, MAX_TRIES);
        this.test = test;
    }

    abstract void beginLeading();

    /** True to give the trial up. */
    abstract boolean lead();

    @Override
    final void startTrial() {
        cabin.seal(false);
        leading = false;
        gasAsked = false;
        advanceTrial();
    }

    @Override
    final boolean advanceTrial() {
        if (!gasAsked && !cabin.doorOpen()) {
            leading = false;
            cabin.ask(Phase.IDLE, Cue.OPEN_DOOR);
        } else if (leading) {
            boolean over = (gasAsked && progress.trials(test.phase()) > trialsBefore) || lead();
            if (over) {
                cabin.roomAir();
            }
            return over;
        } else if (restLeftS() > 0) {
            cabin.ask(Phase.IDLE, Cue.at(Cue.BREATHE_AIR, restLeftS() / 60));
        } else {
            leading = true;
            mark();
            beginLeading();
        }
        return false;
    }

    double restLeftS() {
        return cabin.gasGuard().restLeftS(test);
    }

    /** The guard opens the valve in the next expiration that suits it. */
    final void askForGas() {
        gasAsked = true;
        trialsBefore = progress.trials(test.phase());
        cabin.energise(Output.valveOf(test), true);
        mark();
    }

    final boolean gasFlows() {
        return cabin.gasFlows(test);
    }
}
