package org.bodybox.shutter;

/**
 * What a cabin may configure of the gas valves' guard.
 *
 * @param oxygenMinutes the longest time on oxygen in one trial
 * @param testGasCoPpm the CO in the test gas
 * @param rebreathedMl the dead space from the valve to the sampling point, which is inspired before any fresh gas
 */
public record GasLimits(int oxygenMinutes, double testGasCoPpm, double rebreathedMl) {
    public static final int MOST_OXYGEN_MINUTES = 20;
    public static final int LEAST_CO_PPM = 1000;
    public static final int MOST_CO_PPM = 3500;
    public static final int MOST_REBREATHED_ML = 100;

    public static final GasLimits DEFAULT = new GasLimits(10, 3000, 50);

    public GasLimits {
        ShutterLimits.require("the time on oxygen", oxygenMinutes, 1, MOST_OXYGEN_MINUTES, "minutes");
        ShutterLimits.require("the test gas's CO", testGasCoPpm, LEAST_CO_PPM, MOST_CO_PPM, "ppm");
        ShutterLimits.require("the dead space after sampling", rebreathedMl, 0, MOST_REBREATHED_ML, "mL");
    }

    /** More than this is a fault. */
    public double highestCoPpm() {
        return 1.1 * testGasCoPpm;
    }
}
