package org.bodybox.dsp.forced;

import java.util.List;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.Budget;
import org.bodybox.dsp.result.Influence;
import org.bodybox.dsp.result.ResultSheet;
import org.bodybox.dsp.signal.SortedValues;
import org.bodybox.dsp.signal.Uncertainties;
import org.bodybox.dsp.trial.TrialEntry;

/** The uncertainty of the results of forced expiration. */
final class BlowBudgets {
    /** The standard deviation of good blows, as a fraction: of their volumes, and of their flows and times. */
    private static final double USUAL_OF_VOLUME = 0.015;

    private static final double USUAL_OF_FLOW = 0.04;
    /** The gain's standard uncertainty grows by this much for each L/s. */
    private static final double LINEARITY_PER_LS = 0.001;

    private final BlowSet blows;
    private final Uncertainties given;
    private final ResultSheet sheet;
    private final double zeroLs;

    /** {@code zeroLs} is the standard uncertainty of the flow's zero. */
    BlowBudgets(BlowSet blows, Uncertainties given, double zeroLs, ResultSheet sheet) {
        this.blows = blows;
        this.given = given;
        this.zeroLs = zeroLs;
        this.sheet = sheet;
    }

    void write() {
        double fetS = SortedValues.medianOf(blows.counted(Quantity.FVC), blow -> blow.value(Quantity.FET));
        addVolume(Quantity.FEV1, 1);
        addVolume(Quantity.FEV6, Math.min(6, fetS));
        addVolume(Quantity.FVC, fetS);
        addVolume(Quantity.BEV, 0);
        sheet.addBudget(Quantity.FVC, Budget.NONE.with(Influence.BLOW_END, -blows.leftL() / 2));
        // The ratios come before the scatter, which is much the same in both their volumes.
        sheet.propagateRatio(Quantity.FEV1FVC, Quantity.FEV1, Quantity.FVC);
        sheet.propagateRatio(Quantity.FEV1FEV6, Quantity.FEV1, Quantity.FEV6);
        for (Quantity flow : List.of(Quantity.PEF, Quantity.FEF25, Quantity.FEF50, Quantity.FEF75, Quantity.FEF2575)) {
            sheet.addBudget(flow, ofSensor(sheet.value(flow), sheet.value(flow), 1));
        }
        Quantity.Group.FORCED.members().forEach(this::addScatter);
    }

    private void addVolume(Quantity volume, double seconds) {
        sheet.addBudget(volume, ofSensor(sheet.value(volume), sheet.value(Quantity.PEF) / 2, seconds));
    }

    private Budget ofSensor(double value, double atLs, double seconds) {
        return given.ofFlow(value)
                .with(Influence.FLOW_LINEARITY, LINEARITY_PER_LS * atLs * value)
                .with(Influence.FLOW_ZERO, zeroLs * seconds);
    }

    /** The largest of the blows is about as steady as their mean. A value of the best blow alone is not. */
    private void addScatter(Quantity quantity) {
        boolean ofFirstSecond = quantity == Quantity.FEV1 || quantity == Quantity.PEF || quantity == Quantity.BEV;
        List<TrialEntry> counted = blows.counted(ofFirstSecond ? Quantity.FEV1 : Quantity.FVC);
        double[] values =
                counted.stream().mapToDouble(blow -> blow.value(quantity)).toArray();
        boolean across = BlowSet.ACROSS_BLOWS.contains(quantity);
        double usual = across && quantity != Quantity.PEF ? USUAL_OF_VOLUME : USUAL_OF_FLOW;
        Budget ofMean = Budget.NONE.withScatter(Influence.BLOWS, usual * sheet.value(quantity), values);
        sheet.addBudget(quantity, Budget.NONE.plus(ofMean, across ? 1 : Math.sqrt(values.length)));
    }
}
