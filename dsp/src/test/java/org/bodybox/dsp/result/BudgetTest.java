package org.bodybox.dsp.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.bodybox.dsp.Quantity;
import org.junit.jupiter.api.Test;

class BudgetTest {
    @Test
    void independentSourcesAddInQuadrature() {
        Budget budget = Budget.NONE.with(Influence.FLOW_GAIN, 0.03).with(Influence.BOX_GAIN, -0.04);
        assertThat(budget.halfWidth()).isCloseTo(1.96 * 0.05, withinPercentage(0.01));
        assertThat(budget.largest()).contains("box-gain");
    }

    @Test
    void aCommonGainCancelsInARatio() {
        ResultSheet sheet = new ResultSheet();
        sheet.put(Quantity.FEV1, 3, 1);
        sheet.put(Quantity.FVC, 4, 1);
        sheet.put(Quantity.FEV1FVC, 0.75, 1);
        sheet.addBudget(
                Quantity.FEV1, Budget.NONE.with(Influence.FLOW_GAIN, 0.03).with(Influence.BLOWS, 0.04));
        sheet.addBudget(Quantity.FVC, Budget.NONE.with(Influence.FLOW_GAIN, 0.04));
        sheet.propagateRatio(Quantity.FEV1FVC, Quantity.FEV1, Quantity.FVC);
        assertThat(sheet.budget(Quantity.FEV1FVC).halfWidth()).isCloseTo(1.96 * 0.01, withinPercentage(0.01));
    }

    /** The usual scatter is itself a guess, here out by up to a factor of two either way. */
    @Test
    void theIntervalOfThreeTrialsHoldsTheirTrueMean19TimesIn20() {
        Random random = new Random(1);
        int held = 0;
        for (int i = 0; i < 4000; i++) {
            double sd = Math.pow(2, 2 * random.nextDouble() - 1);
            double[] trials = {sd * random.nextGaussian(), sd * random.nextGaussian(), sd * random.nextGaussian()};
            double half =
                    Budget.NONE.withScatter(Influence.FRC_TRIALS, 1, trials).halfWidth();
            held += Math.abs(trials[0] + trials[1] + trials[2]) / 3 <= half ? 1 : 0;
        }
        assertThat(held / 4000.0).isBetween(0.94, 0.98);
    }
}
