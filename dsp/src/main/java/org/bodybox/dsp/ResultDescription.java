package org.bodybox.dsp;

/** Builds one entry of {@link Quantity}, whose methods explain the fields. */
final class ResultDescription {
    final Quantity.Group group;
    final String key;
    final String unit;
    final String label;

    String printedName;
    String printedUnit;
    int printedExponent;
    int maxDecimals = Integer.MAX_VALUE;
    Impairment impairment = Impairment.NONE;
    double max = Double.NaN;
    boolean perBreath;
    boolean headline;
    boolean normallyZero;

    private ResultDescription(Quantity.Group group, String key, String unit, String label) {
        this.group = group;
        this.key = key;
        this.unit = unit;
        this.label = label;
        printedName = key;
        printedUnit = unit;
    }

    static ResultDescription result(Quantity.Group group, String key, String unit, String label) {
        return new ResultDescription(group, key, unit, label);
    }

    ResultDescription printedAs(String name) {
        printedName = name;
        return this;
    }

    /** The report shows the value times 10<sup>exponent</sup> in this unit, with no more than these decimals. */
    ResultDescription printedIn(String otherUnit, int exponent, int decimals) {
        printedUnit = otherUnit;
        printedExponent = exponent;
        maxDecimals = decimals;
        return this;
    }

    /** Some reference set predicts it. */
    ResultDescription scored(Impairment direction, double largest) {
        impairment = direction;
        max = largest;
        return this;
    }

    ResultDescription perBreath() {
        perBreath = true;
        return this;
    }

    ResultDescription headline() {
        headline = true;
        return this;
    }

    ResultDescription normallyZero() {
        normallyZero = true;
        return this;
    }
}
