package org.bodybox.firmware.examination;

import org.bodybox.dsp.Phase;
import org.bodybox.dsp.result.AnalysisProgress;
import org.bodybox.dsp.result.Grade;
import org.bodybox.shutter.Occluder;

/** A steady end-expiratory level, the closure, then at once the vital capacity, which an infant leaves out. */
final class FrcStep extends TrialStep {
    private enum Part {
        STEADYING,
        OCCLUDING,
        VITAL_CAPACITY,
        VERDICT
    }

    private static final int WANTED = 3;
    private static final int MAX_TRIES = 8;

    /** Enough to wash out a deep breath, and to read the level and its drift. */
    private static final int STEADY_BREATHS = 5;

    private static final double LONGEST_STEADYING_S = 60;

    /** An obstructed subject may need 15 s for the expiration alone. */
    private static final double LONGEST_VITAL_CAPACITY_S = 50;

    /** The analysis judges a closure as it opens and a vital capacity as its phase ends, after the channel delays. */
    private static final double VERDICT_S = 3;

    private final DeepBreaths deepBreaths = new DeepBreaths();

    private Part part = Part.STEADYING;

    FrcStep(Cabin cabin, AnalysisProgress progress) {
        super(cabin, progress, Phase.FRC, WANTED, MAX_TRIES);
    }

    @Override
    void startTrial() {
        cabin.ask(Phase.FRC, Cue.BREATHE_QUIETLY);
        part = Part.STEADYING;
    }

    @Override
    boolean advanceTrial() {
        switch (part) {
            case STEADYING -> {
                if ((waitedBreaths() >= STEADY_BREATHS && progress.levelStable()) || waitedS() >= LONGEST_STEADYING_S) {
                    occlude();
                }
            }
            case OCCLUDING -> {
                if (closureOver()) {
                    afterClosure();
                }
            }
            case VITAL_CAPACITY -> {
                if (deepBreaths.over(cabin.volumeL(), progress.breaths()) || waitedS() >= LONGEST_VITAL_CAPACITY_S) {
                    enter(Part.VERDICT, Phase.FRC, Cue.BREATHE_QUIETLY);
                }
            }
            case VERDICT -> {
                return waitedS() >= VERDICT_S;
            }
        }
        return false;
    }

    @Override
    boolean goalReached() {
        return progress.grade(Phase.FRC) == Grade.A && (infant() || progress.grade(Phase.SVC) == Grade.A);
    }

    private void occlude() {
        deepBreaths.watch(progress.tidalVolumeL(), progress.breaths());
        enter(Part.OCCLUDING, Phase.FRC, infant() ? Cue.BREATHE_QUIETLY : Cue.PANT);
        // One whole breath passes first, so that the cue has been heard.
        cabin.occluder().arm(infant() ? Occluder.Kind.INFANT_FRC : Occluder.Kind.FRC, 1);
    }

    private void afterClosure() {
        if (infant()) {
            enter(Part.VERDICT, Phase.FRC, Cue.BREATHE_QUIETLY);
        } else {
            enter(Part.VITAL_CAPACITY, Phase.SVC, Cue.VITAL_CAPACITY);
        }
    }

    private void enter(Part next, Phase phase, Cue cue) {
        part = next;
        mark();
        cabin.ask(phase, cue);
    }

    private boolean infant() {
        return procedure() == Procedure.INFANT;
    }
}
