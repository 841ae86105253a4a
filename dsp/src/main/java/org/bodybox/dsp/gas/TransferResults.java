package org.bodybox.dsp.gas;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.result.Budget;
import org.bodybox.dsp.result.Findings;
import org.bodybox.dsp.result.Grade;
import org.bodybox.dsp.result.Influence;
import org.bodybox.dsp.result.ResultSheet;
import org.bodybox.dsp.signal.Uncertainties;
import org.bodybox.dsp.trial.TrialEntry;

/** The transfer factor's results, and the adjusted values that stand beside them (Graham 2017). */
public final class TransferResults {
    // Standard uncertainties after calibration.
    private static final double DELAY_S = 0.003;

    /** Of a diluted gas's reading over the test gas's, in each analyser. */
    private static final double LINEARITY = 0.005;

    /** A usual flow at the start of the expiration, by which a delay moves the dead space. */
    private static final double BLOW_LS = 2;

    private TransferResults() {}

    static void write(ResultSheet sheet, List<TrialEntry> used, Grade grade, Settings settings) {
        putMean(sheet, Quantity.TLCO, 0.035, used, grade);
        putMean(sheet, Quantity.VA, 0.02, used, grade);
        putMean(sheet, Quantity.KCO, 0.03, used, grade);
        double vaL = sheet.value(Quantity.VA);
        double kco = sheet.value(Quantity.KCO);
        double holdS = used.stream()
                .mapToDouble(trial -> trial.value(Quantity.HOLD))
                .average()
                .orElseThrow();
        Budget ofVa = new Uncertainties(settings).ofFlow(vaL).with(Influence.GAS_DELAY, DELAY_S * BLOW_LS);
        Budget ofKco = Budget.NONE.with(
                Influence.GAS_LINEARITY, Math.sqrt(2) * LINEARITY * TransferManoeuvre.MMOL_PER_MIN_KPA_L / holdS);
        sheet.addBudget(Quantity.VA, ofVa);
        sheet.addBudget(Quantity.KCO, ofKco);
        sheet.addBudget(Quantity.TLCO, Budget.NONE.plus(ofVa, kco).plus(ofKco, vaL));

        sheet.derive(Quantity.VATLC, vaL / sheet.value(Quantity.TLC), Quantity.VA);
        sheet.propagateRatio(Quantity.VATLC, Quantity.VA, Quantity.TLC);
        if (sheet.value(Quantity.VATLC) > 1) {
            sheet.warn(
                    "VA is above TLC, which cannot be: look for a leak in the transfer test, or a TLC that is too low");
        }
        adjust(sheet, settings);
    }

    /** {@code usualShare} is the assumed scatter between the trials of one sitting. */
    private static void putMean(
            ResultSheet sheet, Quantity quantity, double usualShare, List<TrialEntry> used, Grade grade) {
        double[] each =
                used.stream().mapToDouble(trial -> trial.value(quantity)).toArray();
        double mean = Arrays.stream(each).sum() / each.length;
        sheet.put(quantity, mean, grade, each.length);
        sheet.addBudget(quantity, Budget.NONE.withScatter(Influence.TRANSFER_TRIALS, usualShare * mean, each));
    }

    /** A board's findings with the adjustments for blood values, which only the host knows. */
    public static Findings adjusted(Findings findings, Settings settings) {
        if (!findings.results().containsKey(Quantity.TLCO)
                || settings.only(Setting::ofBlood).equals(Settings.NONE)) {
            return findings;
        }
        ResultSheet sheet = ResultSheet.of(findings);
        adjust(sheet, settings);
        return sheet.toFindings(findings.breaths(), findings.trials(), findings.sets(), findings.overRead());
    }

    /**
     * The standard scales the predicted value for blood. Dividing the measured value gives the same per cent of predicted,
     * and leaves the reference values as published.
     */
    private static void adjust(ResultSheet sheet, Settings settings) {
        double haemoglobin = settings.number(Setting.HAEMOGLOBIN_G_DL);
        boolean man = settings.is(Setting.SEX, "male") && !(settings.number(Setting.AGE_YEARS) < 15);
        double forHb = ((man ? 10.22 : 9.38) + haemoglobin) / (1.7 * haemoglobin);
        double forCohb = 100 / (102 - Math.max(2, settings.number(Setting.COHB_PERCENT)));
        double forPressure =
                settings.has(Setting.AMBIENT_KPA) ? 0.505 + 0.00488 * settings.number(Setting.AMBIENT_KPA) : Double.NaN;
        scale(sheet, Quantity.TLCO_PB, Quantity.TLCO, forPressure);
        scale(sheet, Quantity.TLCO_HB, Quantity.TLCO, forHb);
        scale(sheet, Quantity.KCO_HB, Quantity.KCO, forHb);
        scale(sheet, Quantity.TLCO_COHB, Quantity.TLCO, forCohb);
        scale(sheet, Quantity.KCO_COHB, Quantity.KCO, forCohb);
        double[] known = DoubleStream.of(forPressure, forHb, forCohb)
                .filter(Double::isFinite)
                .toArray();
        if (known.length > 1) {
            scale(
                    sheet,
                    Quantity.TLCO_ADJUSTED,
                    Quantity.TLCO,
                    Arrays.stream(known).reduce(1, (a, b) -> a * b));
        }
    }

    private static void scale(ResultSheet sheet, Quantity adjusted, Quantity measured, double factor) {
        if (Double.isFinite(factor)) {
            sheet.derive(adjusted, sheet.value(measured) * factor, measured);
            sheet.propagate(adjusted, measured, factor);
        }
    }
}
