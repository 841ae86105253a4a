package org.bodybox.firmware.examination;

import org.bodybox.dsp.Phase;
import org.bodybox.dsp.result.AnalysisProgress;

/** Quiet breathing for the resistance loops: one set of breaths, or Kirkby's three sets of ten for a child. */
final class TidalStep implements Step {
    private static final int BREATHS = 15;
    private static final int CHILD_BREATHS = 10;
    private static final int CHILD_SETS = 3;
    private static final int SPARE_SETS = 2;

    /** A set ends at this many times its breaths, accepted or not. */
    private static final int PATIENCE = 2;

    private static final double LONGEST_SET_S = 150;
    private static final double REST_S = 5;

    /** The analysis sees a new set only after the ring and the channel delays. Until then it counts the last one. */
    private static final double LATENCY_S = 3;

    private final Cabin cabin;
    private final AnalysisProgress progress;

    private int breathsWanted;
    private int setsWanted;
    private int fullSets;
    private int sets;
    private boolean resting;
    private double sinceS;

    TidalStep(Cabin cabin, AnalysisProgress progress) {
        this.cabin = cabin;
        this.progress = progress;
    }

    @Override
    public void start(Procedure procedure) {
        breathsWanted = procedure == Procedure.CHILD ? CHILD_BREATHS : BREATHS;
        setsWanted = procedure == Procedure.CHILD ? CHILD_SETS : 1;
        fullSets = 0;
        sets = 0;
        startSet();
    }

    @Override
    public boolean advance() {
        if (resting) {
            if (cabin.seconds() - sinceS >= REST_S) {
                startSet();
            }
            return false;
        }
        if (cabin.seconds() - sinceS < LATENCY_S) {
            return false;
        }
        int accepted = progress.acceptedInSet();
        cabin.count(fullSets * breathsWanted + accepted, setsWanted * breathsWanted, sets);
        if (accepted >= breathsWanted) {
            fullSets++;
        } else if (progress.breathsInSet() < PATIENCE * breathsWanted && cabin.seconds() - sinceS < LONGEST_SET_S) {
            return false;
        }
        cabin.ask(Phase.IDLE, Cue.REST);
        resting = true;
        sinceS = cabin.seconds();
        return fullSets >= setsWanted || sets >= setsWanted + SPARE_SETS;
    }

    private void startSet() {
        cabin.ask(Phase.TIDAL, Cue.BREATHE_QUIETLY);
        sets++;
        resting = false;
        sinceS = cabin.seconds();
    }
}
