package org.bodybox.report;

import org.bodybox.dsp.Quantity;
import org.bodybox.host.scoring.ScoreCells;
import org.bodybox.report.plot.Html;

/** The unit in which a report shows pressures, and so resistances, conductances and work. */
public enum PressureUnit {
    KPA("kPa", 1),
    CM_H2O("cmH₂O", 1 / 0.0980665);

    /** mL/(min·mmHg) in one mmol/(min·kPa). */
    private static final double ML_PER_MMHG = 2.987;

    private final String symbol;
    private final double perKpa;

    PressureUnit(String symbol, double perKpa) {
        this.symbol = symbol;
        this.perKpa = perKpa;
    }

    String symbol() {
        return symbol;
    }

    double of(double kpa) {
        return kpa * perKpa;
    }

    public String unit(Quantity quantity) {
        if (isTraditionalTransfer(quantity)) {
            return quantity.printedUnit().replace("mmol", "mL").replace("kPa", "mmHg");
        }
        return quantity.printedUnit().replace("kPa", symbol);
    }

    /** The value in this unit, to three significant digits or a whole number; a dash for NaN. */
    String number(Quantity quantity, double value) {
        return number(quantity, value, value);
    }

    /** With as many decimals as {@code like} would have, so that a row lines up. */
    String number(Quantity quantity, double value, double like) {
        double factor = factor(quantity);
        double size = Math.abs(like * factor);
        int decimals = size >= 100 ? 0 : ScoreCells.decimals(size);
        return Html.number(value * factor, Math.min(quantity.maxDecimals(), decimals));
    }

    /** A value times this is in {@link #unit}. */
    public double factor(Quantity quantity) {
        if (isTraditionalTransfer(quantity)) {
            return ML_PER_MMHG;
        }
        double pressure = quantity.unit().startsWith("1/(kPa")
                ? 1 / perKpa
                : quantity.unit().contains("kPa") ? perKpa : 1;
        return pressure * quantity.printedFactor();
    }

    /** Those who work in cmH₂O give the transfer factor in mL/(min·mmHg). */
    private boolean isTraditionalTransfer(Quantity quantity) {
        return this == CM_H2O && quantity.unit().startsWith("mmol/");
    }

    /** As in {@code FEV1 3.52 L}. */
    String phrase(Quantity quantity, double value) {
        return (quantity.printedName() + " " + number(quantity, value) + " " + unit(quantity)).strip();
    }
}
