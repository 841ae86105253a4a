package org.bodybox.firmware.examination;

import org.bodybox.dsp.GasTest;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.result.AnalysisProgress;
import org.bodybox.dsp.result.Grade;
import org.bodybox.dsp.result.WashoutProgress;

/** Even breathing on air, then oxygen until the analysis has its trial: at the end of the washout, or at a leak. */
final class WashoutStep extends GasStep {
    private static final int WANTED = 3;
    private static final int EVEN_BREATHS = 4;

    /** After this long, breathing is as even as it will be. */
    private static final double STEADYING_S = 60;

    private static final double LONGEST_ON_AIR_S = 600;
    private static final double LONGEST_SWITCH_S = 30;

    /** The trial is given up this long before the guard would make a fault of it. */
    private static final double MARGIN_S = 5;

    private static final double OFF_LITRE = 0.2;

    private boolean onAir;

    WashoutStep(Cabin cabin, AnalysisProgress progress) {
        super(cabin, progress, GasTest.WASHOUT, WANTED);
    }

    @Override
    void beginLeading() {
        onAir = true;
        cabin.ask(Phase.WASHOUT, cue(Double.NaN));
    }

    @Override
    boolean lead() {
        WashoutProgress washout = progress.washout();
        Cue cue = cue(washout.lastExpiredL());
        cabin.ask(Phase.WASHOUT, cue);
        if (!onAir) {
            return waitedS() >= (gasFlows() ? cabin.longestOxygenS() - MARGIN_S : LONGEST_SWITCH_S);
        }
        boolean steady = washout.evenBreaths() >= EVEN_BREATHS && cue != Cue.DEEPER && cue != Cue.SHALLOWER;
        if (washout.nitrogenBack() && (steady || waitedS() >= STEADYING_S)) {
            onAir = false;
            askForGas();
        }
        return waitedS() >= LONGEST_ON_AIR_S;
    }

    private Cue cue(double lastL) {
        if (!cabin.litreBreaths) {
            return Cue.BREATHE_EVENLY;
        }
        return lastL < 1 - OFF_LITRE ? Cue.DEEPER : lastL > 1 + OFF_LITRE ? Cue.SHALLOWER : Cue.BREATHE_A_LITRE;
    }

    @Override
    boolean goalReached() {
        return progress.grade(Phase.WASHOUT) == Grade.A;
    }
}
