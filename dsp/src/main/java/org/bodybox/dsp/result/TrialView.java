package org.bodybox.dsp.result;

import org.bodybox.dsp.Phase;

/** A trial with its present verdict, which later trials and the operator may revise. */
public interface TrialView extends Measured {
    Phase kind();

    default Quality quality() {
        return Reason.qualityOf(reasonBits());
    }

    default Trial toTrial() {
        return new Trial(index(), kind(), startS(), endS(), quality(), Reason.setOf(reasonBits()), copyValues());
    }
}
