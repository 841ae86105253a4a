package org.bodybox.calibration;

import org.bodybox.dsp.SettingException;

/**
 * The reference instruments' known values.
 *
 * @param pumpMl the pump's stroke, and the leak test's step
 * @param isothermal whether the flask is filled with metal wool; an empty one is adiabatic
 * @param resistorKpaSL in the flask's neck; 0 for none
 */
public record ReferenceInstruments(
        double syringeL, double pumpMl, double flaskL, boolean isothermal, double resistorKpaSL) {
    public static final ReferenceInstruments USUAL = new ReferenceInstruments(3, 50, 3, true, 0);

    public ReferenceInstruments {
        require("the syringe", syringeL, 0.05, 9, "L");
        require("the pump's stroke", pumpMl, 1, 200, "mL");
        require("the flask", flaskL, 0.03, 12, "L");
        require("the resistor", resistorKpaSL, 0, 20, "kPa·s/L");
    }

    private static void require(String what, double value, double min, double max, String unit) {
        if (!(value >= min && value <= max)) {
            throw new SettingException(what + " cannot be " + NumberText.of(value) + " " + unit + "; give "
                    + NumberText.of(min) + " to " + NumberText.of(max) + " " + unit);
        }
    }
}
