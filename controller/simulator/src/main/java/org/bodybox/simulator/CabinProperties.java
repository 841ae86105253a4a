package org.bodybox.simulator;

/**
 * The true properties of the cabin and its room, with no {@link Defect}.
 *
 * @param leakTauS time constant of the empty, sealed cabin's leak
 * @param thermalGain the share of each inspired volume that it gains, with the lag, by warming and taking up water
 * @param apparatusResistanceKpaSL filter, flow sensor and open shutter together
 */
public record CabinProperties(
        double ambientKpa,
        double temperatureC,
        double humidityPercent,
        double cabinL,
        double leakTauS,
        double thermalTauS,
        double thermalGain,
        double apparatusResistanceKpaSL,
        double deadSpaceL,
        int shutterCloseMs,
        int shutterOpenMs,
        FullScale fullScale) {

    private static final double BODY_KELVIN = 310.15;
    private static final double BODY_VAPOUR_KPA = 6.28;

    static CabinProperties draw(Subject subject, SeededRandom random) {
        boolean infant = subject == Subject.INFANT;
        double deadSpaceL = subject == Subject.CHILD ? 0.1 : 0.15;
        return new CabinProperties(
                random.rounded(96, 103, 1),
                random.rounded(20, 26, 1),
                random.rounded(30, 60, 0),
                infant ? 98 : 830,
                random.rounded(7, 9, 2),
                infant ? random.rounded(0.05, 0.07, 3) : random.rounded(0.07, 0.11, 3),
                random.rounded(0.041, 0.046, 4),
                infant ? random.rounded(0.35, 0.45, 3) : random.rounded(0.06, 0.09, 3),
                infant ? 0.018 : deadSpaceL,
                (int) random.rounded(20, 30, 0),
                (int) random.rounded(12, 20, 0),
                infant ? FullScale.INFANT : FullScale.ADULT);
    }

    /** Pdry = Pamb − 6.28 kPa. Boyle's law applies to this part, because the lung's water vapour stays saturated. */
    double dryKpa() {
        return ambientKpa - BODY_VAPOUR_KPA;
    }

    /** Litres at body conditions for each litre of the room's air. */
    double btpsFactor() {
        // Buck (1981), over water.
        double saturatedKpa = 0.61121 * StrictMath.exp(17.502 * temperatureC / (240.97 + temperatureC));
        return BODY_KELVIN / (273.15 + temperatureC) * (ambientKpa - humidityPercent / 100 * saturatedKpa) / dryKpa();
    }

    /** The same for dry gas from a cylinder. */
    double dryGasBtpsFactor() {
        return BODY_KELVIN / (273.15 + temperatureC) * ambientKpa / dryKpa();
    }

    /** The scale of this cabin's flows and volumes: 1 for an adult's, less for an infant's. */
    double size() {
        return fullScale.flowLs() / FullScale.ADULT.flowLs();
    }
}
