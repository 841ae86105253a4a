package org.bodybox.dsp;

/** An optional part of a row of {@link Quantity}, whose methods say what each means. Only its constructor applies one. */
interface ResultTrait {
    /** Each breath has a value. */
    ResultTrait BY_BREATH = quantity -> quantity.byBreath = true;

    ResultTrait HEADLINE = quantity -> quantity.headline = true;
    ResultTrait NORMALLY_ZERO = quantity -> quantity.normallyZero = true;

    /** A ratio that clinicians print in per cent. */
    ResultTrait PER_CENT = printedIn("%", 100, 1);

    void applyTo(Quantity quantity);

    /** Some reference set predicts it. */
    static ResultTrait scored(Impairment impairment, double max) {
        return quantity -> {
            quantity.impairment = impairment;
            quantity.max = max;
        };
    }

    static ResultTrait printedAs(String name) {
        return quantity -> quantity.printedName = name;
    }

    static ResultTrait printedIn(String unit, double factor, int maxDecimals) {
        return quantity -> {
            quantity.printedUnit = unit;
            quantity.printedFactor = factor;
            quantity.maxDecimals = maxDecimals;
        };
    }
}
