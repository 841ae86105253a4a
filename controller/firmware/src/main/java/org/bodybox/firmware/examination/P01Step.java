package org.bodybox.firmware.examination;

import org.bodybox.dsp.Phase;
import org.bodybox.dsp.result.AnalysisProgress;
import org.bodybox.shutter.Occluder;

/** Brief closures at breaths that the subject cannot foresee, with no cue that would give them away. */
final class P01Step extends TrialStep {
    /** The median needs five; drive varies from breath to breath, and two more steady it. */
    private static final int WANTED = 7;

    private static final int MAX_TRIES = 12;
    private static final int FEWEST_BREATHS = 2;
    private static final int MOST_BREATHS = 4;
    private static final double LONGEST_VERDICT_S = 5;

    private boolean opened;
    private int trialsBefore;

    P01Step(Cabin cabin, AnalysisProgress progress) {
        super(cabin, progress, Phase.P01, WANTED, MAX_TRIES);
    }

    @Override
    void startTrial() {
        cabin.ask(Phase.P01, Cue.BREATHE_QUIETLY);
        // The sample count stands in for a random number, and keeps a simulation repeatable.
        int breaths = FEWEST_BREATHS + (int) (cabin.samples() % (MOST_BREATHS - FEWEST_BREATHS + 1));
        cabin.occluder().arm(Occluder.Kind.P01, breaths);
        trialsBefore = progress.trials(Phase.P01);
        opened = false;
    }

    @Override
    boolean advanceTrial() {
        if (!opened && closureOver()) {
            opened = true;
            mark();
        }
        return opened && (progress.trials(Phase.P01) > trialsBefore || waitedS() >= LONGEST_VERDICT_S);
    }

    @Override
    boolean goalReached() {
        return progress.acceptableTrials(Phase.P01) >= WANTED;
    }
}
