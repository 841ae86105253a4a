package org.bodybox.dsp.result;

import org.bodybox.dsp.Phase;

/** A breath's values when it has just ended. Later breaths and the measured FRC may revise them. */
public interface BreathView extends Measured {
    Phase phase();

    /** Which stretch of quiet breathing it is in, from 1; 0 in any other phase. */
    int set();

    default boolean accepted() {
        return Reason.qualityOf(reasonBits()) != Quality.REJECTED;
    }

    default Breath toBreath() {
        return new Breath(
                index(), startS(), endS(), phase(), set(), accepted(), Reason.setOf(reasonBits()), copyValues());
    }
}
