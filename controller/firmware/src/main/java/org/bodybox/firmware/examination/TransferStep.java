package org.bodybox.firmware.examination;

import org.bodybox.dsp.GasTest;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.result.AnalysisProgress;
import org.bodybox.dsp.result.Grade;
import org.bodybox.shutter.GasGuard;

/** Out to RV, one breath of test gas, a hold with the shutter open, and out again. */
final class TransferStep extends GasStep {
    private enum Part {
        QUIET,
        EMPTYING,
        SWITCHING,
        FILLING,
        HOLDING,
        BLOWING
    }

    private static final int WANTED = 2;
    private static final int QUIET_BREATHS = 3;
    private static final double LONGEST_QUIET_S = 45;

    /** Graham 2017. */
    private static final double LONGEST_EMPTYING_S = 12;

    private static final double LONGEST_SWITCH_S = 1;
    private static final double LONGEST_FILLING_S = 6;
    private static final double LONGEST_BLOW_S = 25;

    /** From the start of the inspiration to the cue to blow. Reaction and dead space bring the hold to 10 s. */
    private static final double HOLD_S = 9.5;

    /** The lung is at its end when less than this has moved in a while. */
    private static final double STILL_L = 0.025;

    private static final double EMPTY_STILL_S = 0.7;
    private static final double FULL_STILL_S = 0.25;
    private static final double BEGUN_L = 0.15;

    private Part part = Part.QUIET;
    private double fromL;
    private double stillAtL;
    private double stillFromS;
    private double inspiredAtS;
    private double restedAtS;

    TransferStep(Cabin cabin, AnalysisProgress progress) {
        super(cabin, progress, GasTest.TRANSFER, WANTED);
    }

    /** The guard counts its rest from the inspiration, and this from the end of the trial. */
    @Override
    double restLeftS() {
        return Math.max(super.restLeftS(), restedAtS - cabin.seconds());
    }

    @Override
    void beginLeading() {
        cabin.doses.note(Math.min(GasGuard.MOST_DOSES, cabin.gasGuard().doses() + 1));
        enter(Part.QUIET, Cue.BREATHE_EVENLY);
    }

    @Override
    boolean lead() {
        if (Math.abs(cabin.volumeL() - stillAtL) > STILL_L) {
            stillAtL = cabin.volumeL();
            stillFromS = cabin.seconds();
        }
        switch (part) {
            case QUIET -> {
                if (waitedBreaths() >= QUIET_BREATHS && cabin.doses.safe()) {
                    enter(Part.EMPTYING, Cue.EMPTY);
                }
                return waitedS() >= LONGEST_QUIET_S || outOfDoses();
            }
            case EMPTYING -> empty();
            case SWITCHING -> {
                if (gasFlows()) {
                    enter(Part.FILLING, Cue.FILL);
                }
                return waitedS() >= LONGEST_SWITCH_S;
            }
            case FILLING -> {
                return fill();
            }
            case HOLDING -> hold();
            case BLOWING -> {
                restedAtS = cabin.seconds() + GasGuard.DOSE_REST_S;
                return waitedS() >= LONGEST_BLOW_S;
            }
        }
        return false;
    }

    private void empty() {
        fromL = Math.max(fromL, cabin.volumeL());
        boolean empty = fromL - cabin.volumeL() > BEGUN_L && stillFor(EMPTY_STILL_S) && waitedS() >= 3;
        if (empty || waitedS() >= LONGEST_EMPTYING_S) {
            part = Part.SWITCHING;
            askForGas();
        }
    }

    /** True if no inspiration came. */
    private boolean fill() {
        fromL = Math.min(fromL, cabin.volumeL());
        boolean begun = cabin.volumeL() - fromL > BEGUN_L;
        inspiredAtS = begun ? inspiredAtS : cabin.seconds();
        if (begun && (stillFor(FULL_STILL_S) || waitedS() >= LONGEST_FILLING_S)) {
            part = Part.HOLDING;
        }
        return !begun && waitedS() >= LONGEST_FILLING_S;
    }

    private void hold() {
        double leftS = HOLD_S - (cabin.seconds() - inspiredAtS);
        if (leftS > 0) {
            cabin.ask(Phase.TRANSFER, Cue.at(Cue.HOLD, leftS));
        } else {
            cabin.roomAir();
            enter(Part.BLOWING, Cue.BLOW_OUT);
        }
    }

    private boolean stillFor(double seconds) {
        return cabin.seconds() - stillFromS >= seconds;
    }

    private void enter(Part next, Cue cue) {
        part = next;
        fromL = cabin.volumeL();
        cabin.ask(Phase.TRANSFER, cue);
        mark();
    }

    private boolean outOfDoses() {
        return cabin.gasGuard().doses() >= GasGuard.MOST_DOSES;
    }

    @Override
    boolean goalReached() {
        return progress.grade(Phase.TRANSFER) == Grade.A || outOfDoses();
    }
}
