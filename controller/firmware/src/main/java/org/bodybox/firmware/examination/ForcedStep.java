package org.bodybox.firmware.examination;

import org.bodybox.dsp.Phase;
import org.bodybox.dsp.result.AnalysisProgress;
import org.bodybox.dsp.result.Grade;

/** Forced expirations, last of all because a deep breath changes the airways' tone. */
final class ForcedStep extends TrialStep {
    private static final int WANTED = 3;

    /** More blows than this tire the subject, and rarely improve. */
    private static final int MAX_TRIES = 8;

    private static final int RESTING_BREATHS = 3;
    private static final double LONGEST_REST_S = 30;
    private static final double LONGEST_BLOW_S = 45;

    private boolean blowing;
    private int blowsBefore;

    ForcedStep(Cabin cabin, AnalysisProgress progress) {
        super(cabin, progress, Phase.FVC, WANTED, MAX_TRIES);
    }

    @Override
    void startTrial() {
        cabin.ask(Phase.FVC, Cue.BREATHE_QUIETLY);
        blowing = false;
    }

    @Override
    boolean advanceTrial() {
        if (!blowing && (waitedBreaths() >= RESTING_BREATHS || waitedS() >= LONGEST_REST_S)) {
            cabin.ask(Phase.FVC, Cue.FORCED);
            blowsBefore = progress.trials(Phase.FVC);
            blowing = true;
            mark();
        }
        return blowing && (progress.trials(Phase.FVC) > blowsBefore || waitedS() >= LONGEST_BLOW_S);
    }

    @Override
    boolean goalReached() {
        return progress.grade(Phase.FVC) == Grade.A;
    }
}
