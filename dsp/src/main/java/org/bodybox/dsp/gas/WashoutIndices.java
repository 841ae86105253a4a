package org.bodybox.dsp.gas;

import java.util.List;
import org.bodybox.dsp.Quantity;

/** The results of some complete washouts, or of one. Slopes are fitted to their breaths pooled. Nothing allocates. */
final class WashoutIndices {
    static final List<Quantity> OF_CONSENSUS =
            List.of(Quantity.FRC_MBW, Quantity.LCI, Quantity.LCI5, Quantity.SCOND, Quantity.SACIN);

    static final List<Quantity> OF_VERBANCK = List.of(
            Quantity.FRC_MBW,
            Quantity.LCI,
            Quantity.SCOND,
            Quantity.SACIN,
            Quantity.CURV,
            Quantity.VDF,
            Quantity.VDF_FRC,
            Quantity.SCOND_STAR,
            Quantity.SACIN_STAR);

    private final WashoutRun[] runs = new WashoutRun[GasAnalysis.KEPT_TRIALS];
    private final LineFit fit = new LineFit();
    private int count;

    WashoutIndices clear() {
        count = 0;
        return this;
    }

    WashoutIndices add(WashoutRun run) {
        runs[count++] = run;
        return this;
    }

    double value(Quantity quantity) {
        if (quantity == Quantity.SCOND) {
            return slopeOnTurnover(0, 1.5, 6);
        } else if (quantity == Quantity.SCOND_STAR) {
            return slopeOnTurnover(1, 0, 3);
        } else if (quantity == Quantity.CURV) {
            double lci = value(Quantity.LCI);
            return 1 - decay(lci / 2, lci) / decay(0, lci / 2);
        } else if (quantity == Quantity.VDF_FRC) {
            return value(Quantity.VDF) / value(Quantity.FRC_MBW);
        }
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += ofRun(quantity, runs[i]);
        }
        return sum / count;
    }

    private double ofRun(Quantity quantity, WashoutRun run) {
        if (quantity == Quantity.FRC_MBW) {
            return run.frcL();
        } else if (quantity == Quantity.LCI || quantity == Quantity.LCI5) {
            return run.clearance(quantity == Quantity.LCI ? WashoutRun.END : 2 * WashoutRun.END);
        } else if (quantity == Quantity.VDF) {
            return run.fowlerL();
        }
        double conductive = value(quantity == Quantity.SACIN ? Quantity.SCOND : Quantity.SCOND_STAR);
        return run.normalisedSlope(0) - conductive * run.turnover(0);
    }

    private double slopeOnTurnover(int firstBreath, double from, double to) {
        fit.clear();
        for (int i = 0; i < count; i++) {
            for (int n = firstBreath; n <= runs[i].last(); n++) {
                addWithin(runs[i].turnover(n), runs[i].normalisedSlope(n), from, to);
            }
        }
        return fit.slope();
    }

    private double decay(double from, double to) {
        fit.clear();
        for (int i = 0; i < count; i++) {
            for (int n = 0; n <= runs[i].last(); n++) {
                addWithin(runs[i].turnover(n), runs[i].logRemaining(n), from, to);
            }
        }
        return fit.slope();
    }

    private void addWithin(double turnover, double value, double from, double to) {
        if (turnover >= from && turnover <= to) {
            fit.add(turnover, value, 1);
        }
    }
}
