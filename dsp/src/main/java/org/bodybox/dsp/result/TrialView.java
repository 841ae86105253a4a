package org.bodybox.dsp.result;

import java.util.Optional;
import org.bodybox.dsp.Phase;

/** A trial with its present verdict, which later trials and the operator may revise. */
public interface TrialView extends Measured {
    Phase kind();

    default Quality quality() {
        return Reason.qualityOf(reasonBits());
    }

    /** Only a transfer trial has a grade of its own (Graham 2017). */
    default Optional<Grade> grade() {
        return kind() == Phase.TRANSFER ? Optional.of(transferGrade()) : Optional.empty();
    }

    /** It allocates nothing. */
    default Grade transferGrade() {
        if (quality() != Quality.USABLE) {
            return quality() == Quality.ACCEPTABLE ? Grade.A : Grade.F;
        }
        return has(Reason.HOLD_TIME)
                ? Grade.D
                : has(Reason.UNDER_85_PERCENT) || has(Reason.SLOW_SAMPLE) ? Grade.C : Grade.B;
    }

    default Trial toTrial() {
        return new Trial(index(), kind(), startS(), endS(), quality(), Reason.setOf(reasonBits()), copyValues());
    }
}
