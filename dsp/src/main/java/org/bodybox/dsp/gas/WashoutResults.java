package org.bodybox.dsp.gas;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.result.Budget;
import org.bodybox.dsp.result.Grade;
import org.bodybox.dsp.result.Influence;
import org.bodybox.dsp.result.ResultSheet;
import org.bodybox.dsp.signal.Uncertainties;

/** Writes the results of the washouts that count, with their uncertainties. */
final class WashoutResults {
    // Standard uncertainties after calibration.
    private static final double DELAY_S = 0.003;
    private static final double ZERO_PERCENT = 0.05;

    private WashoutResults() {}

    static void write(
            ResultSheet sheet, List<Quantity> quantities, List<WashoutRun> runs, Grade grade, Settings settings) {
        WashoutIndices pooled = new WashoutIndices();
        runs.forEach(pooled::add);
        for (Quantity quantity : quantities) {
            double value = pooled.value(quantity);
            if (!Double.isFinite(value)) {
                sheet.withhold(
                        "Too few breaths lie in its range of turnovers: ask for smaller breaths", Set.of(quantity));
                continue;
            }
            double[] each = runs.stream()
                    .mapToDouble(run -> new WashoutIndices().add(run).value(quantity))
                    .toArray();
            sheet.put(quantity, value, grade, runs.size());
            sheet.addBudget(quantity, Budget.NONE.withScatter(Influence.WASHOUTS, usualSd(quantity, value), each));
        }
        addCalibration(sheet, runs, new Uncertainties(settings));
        sheet.derive(
                Quantity.TRAPPED_GAS,
                sheet.value(Quantity.FRC_PLETH) - sheet.value(Quantity.FRC_MBW),
                Quantity.FRC_MBW);
        sheet.propagate(Quantity.TRAPPED_GAS, Quantity.FRC_PLETH, 1);
        sheet.propagate(Quantity.TRAPPED_GAS, Quantity.FRC_MBW, -1);
        if (runs.size() < 3) {
            sheet.warn("The washout's results rest on " + (runs.size() == 1 ? "one trial" : "two trials")
                    + ": three are the aim");
        }
    }

    /** Between the trials of one sitting. These are assumed; with more trials their own scatter takes over. */
    private static double usualSd(Quantity quantity, double value) {
        return switch (quantity) {
            case FRC_MBW, LCI, LCI5 -> 0.03 * value;
            case VDF, VDF_FRC -> 0.06 * value;
            case CURV -> 0.04;
            default -> 0.005 + 0.15 * Math.abs(value);
        };
    }

    /** A flow gain scales every volume, and so leaves turnovers alone. A delay moves FRC only. */
    private static void addCalibration(ResultSheet sheet, List<WashoutRun> runs, Uncertainties given) {
        double frcL = sheet.value(Quantity.FRC_MBW);
        double byDelay = DELAY_S * mean(runs, WashoutRun::frcPerDelay) / frcL;
        double zeroPercent = mean(runs, WashoutRun::inOxygenPercent);
        double byZero = Math.max(ZERO_PERCENT, Math.abs(zeroPercent)) * mean(runs, WashoutRun::lciPerOffset);
        if (Math.abs(zeroPercent) > 2 * ZERO_PERCENT) {
            sheet.warn("N2 reads " + String.format(Locale.ROOT, "%.2f", zeroPercent)
                    + "% in the inspired oxygen, so LCI is too " + (zeroPercent > 0 ? "high" : "low")
                    + ": check the oxygen's purity, and calibrate the analyser");
        }
        for (Quantity volume : List.of(Quantity.FRC_MBW, Quantity.VDF)) {
            sheet.addBudget(volume, given.ofFlow(sheet.value(volume)));
        }
        for (Quantity perLitre : List.of(Quantity.SCOND, Quantity.SACIN, Quantity.SCOND_STAR, Quantity.SACIN_STAR)) {
            sheet.addBudget(perLitre, given.ofFlow(-sheet.value(perLitre)));
        }
        addShare(sheet, Influence.GAS_DELAY, byDelay, Quantity.FRC_MBW);
        addShare(sheet, Influence.GAS_DELAY, -byDelay, Quantity.LCI, Quantity.LCI5);
        sheet.addBudget(Quantity.LCI, Budget.NONE.with(Influence.GAS_ZERO, byZero));
        sheet.addBudget(Quantity.LCI5, Budget.NONE.with(Influence.GAS_ZERO, byZero / 2));
    }

    private static void addShare(ResultSheet sheet, Influence source, double share, Quantity... quantities) {
        for (Quantity quantity : quantities) {
            sheet.addBudget(quantity, Budget.NONE.with(source, share * sheet.value(quantity)));
        }
    }

    private static double mean(List<WashoutRun> runs, ToDoubleFunction<WashoutRun> value) {
        return runs.stream().mapToDouble(value).average().orElseThrow();
    }
}
