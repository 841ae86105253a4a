package org.bodybox.dsp.analysis;

import java.util.List;
import java.util.Locale;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.breath.BreathBudgets;
import org.bodybox.dsp.result.Budget;
import org.bodybox.dsp.result.Grade;
import org.bodybox.dsp.result.Influence;
import org.bodybox.dsp.result.ResultSheet;
import org.bodybox.dsp.signal.SignalChain;
import org.bodybox.dsp.signal.SortedValues;
import org.bodybox.dsp.signal.Uncertainties;
import org.bodybox.dsp.trial.TrialEntry;
import org.bodybox.dsp.trial.TrialLog;

/**
 * Checks the calibration against the examination itself. Mouth pressure mirrors flow through the apparatus, and the box
 * mirrors mouth pressure in a closure, so each pair shows whether its two channels still agree.
 */
final class SensorChecks {
    /** A larger delay between flow and mouth pressure is a fault. The air's inertia explains only about 10 ms. */
    private static final double MAX_SKEW_S = 0.04;
    /** The box may lead by this much in a closure, as mouth pressure lags in narrow airways. */
    private static final double MAX_LEAD_S = 0.009;
    /** The apparatus's resistance varies with the flow and the filter, but not by this factor. */
    private static final double MAX_MISMATCH = 1.6;

    private static final double CHECKED_DELAY_S = 0.001;
    private static final double UNKNOWN_DELAY_S = 0.015;

    private final SignalChain signals;
    private final Settings settings;
    private final double flowLateS;
    private final double boxLeadS;
    private final double pantHz;

    SensorChecks(SignalChain signals, TrialLog trials, Settings settings) {
        this.signals = signals;
        this.settings = settings;
        flowLateS = signals.skew.flowLateS();
        List<TrialEntry> closures = trials.considered(Phase.FRC);
        boxLeadS = SortedValues.medianOf(closures, trial -> trial.boxLeadS);
        pantHz = SortedValues.medianOf(closures, trial -> trial.value(Quantity.PANT_RATE));
    }

    /** Half of a delay that the signals show is taken as its standard uncertainty. */
    BreathBudgets.Doubts doubts() {
        Uncertainties given = signals.uncertainties();
        double boxS = given.given(Setting.U_BOX_DELAY, unset(Setting.BOX_DELAY_S, boxLeadS));
        double flowS = given.given(Setting.U_FLOW_DELAY, unset(Setting.FLOW_DELAY_S, flowLateS));
        // A leak that is not undone makes the box lead by Δ(1/τ) / ω².
        double leakPerS = leaks() ? boxLeadS * 4 * Math.PI * Math.PI * pantHz * pantHz / 2 : 0;
        return new BreathBudgets.Doubts(
                boxS,
                skewed() ? Math.max(flowS, Math.abs(flowLateS) / 2) : flowS,
                Math.max(given.leakPerS(), leakPerS));
    }

    private double unset(Setting delay, double seenS) {
        if (settings.has(delay)) {
            return CHECKED_DELAY_S;
        }
        return Double.isNaN(seenS) ? UNKNOWN_DELAY_S : Math.max(CHECKED_DELAY_S, Math.abs(seenS) / 2);
    }

    private boolean skewed() {
        return Math.abs(flowLateS) > MAX_SKEW_S;
    }

    private boolean leaks() {
        return boxLeadS > MAX_LEAD_S && settings.has(Setting.BOX_DELAY_S);
    }

    /** Call it last: it adds to the budget of every result that it doubts. */
    void warn(ResultSheet sheet) {
        if (sheet.has(Quantity.SREFF_GROSS)) {
            warnOfLoops(sheet);
        }
        double ratio = signals.skew.resistanceKpaSL() / settings.number(Setting.APPARATUS_RESISTANCE);
        double mismatch = Math.max(ratio, 1 / ratio);
        if (Double.isFinite(mismatch) && mismatch > MAX_MISMATCH) {
            sheet.warn(String.format(
                    Locale.ROOT,
                    "Mouth pressure is %.2f times what flow and apparatus_resistance_kPa_s_L explain, so one of the three is wrong: %s",
                    ratio,
                    Influence.SENSORS.remedy()));
            for (Quantity quantity : Quantity.ALL) {
                sheet.addBudget(
                        quantity, Budget.NONE.with(Influence.SENSORS, sheet.value(quantity) * (mismatch - 1) / 2));
                sheet.downgrade(quantity, Grade.U);
            }
        }
    }

    private void warnOfLoops(ResultSheet sheet) {
        if (skewed()) {
            sheet.warn(String.format(
                    Locale.ROOT,
                    "Flow is about %.2f s %s mouth pressure, so the resistances may be far off: find flow_delay_s and box_delay_s with calibrate delay",
                    Math.abs(flowLateS),
                    flowLateS > 0 ? "behind" : "ahead of"));
        }
        if (leaks()) {
            sheet.warn(String.format(
                    Locale.ROOT,
                    "In the closures the box is %.0f ms ahead of mouth pressure. Unless the airways are very narrow, the cabin leaks and the resistances are too high: %s",
                    1000 * boxLeadS,
                    Influence.LEAK.remedy()));
        }
        if (Double.isNaN(boxLeadS) && !settings.has(Setting.BOX_DELAY_S)) {
            sheet.warn(
                    "The resistances are uncertain: no closure shows the delay of the box, and 10 ms moves them by about 0.04 kPa·s");
        }
    }
}
