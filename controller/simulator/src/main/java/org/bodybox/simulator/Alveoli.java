package org.bodybox.simulator;

/**
 * The gas in an uneven lung: a small fast unit, a middle one and a slow one behind common airways. Above FRC the fast unit
 * fills last and empties first, which tilts phase III. Below FRC and near TLC all three move in proportion to their size.
 * Trapped gas takes no part.
 */
final class Alveoli {
    private static final double[] SIZE = {0.06, 0.54, 0.4};
    private static final int AIRWAY_CELLS = 10;

    /** Takes the alveolar CO2 toward that of venous blood. */
    private static final double CO2_LAG = TimeStep.lag(5);

    private static final double VENOUS_CO2_PERCENT = 6.5;

    /** mmol/(min·kPa) for a litre at body conditions that loses its CO at 1/s. */
    private static final double TLCO_PER_L_S = 60_000 / 22.4 / 101.325 * 273.15 / 310.15;

    /**
     * How a kind of lung differs from an even one.
     *
     * @param acinar the fast unit's further share of the flow at the top of the uneven range
     * @param deficit the part of its share that the slow unit lacks
     * @param lateness how much the slow unit's share falls across that range
     * @param trapped of FRC
     * @param uptake KCO over that of health
     */
    private record Kind(
            double acinar, double deficit, double lateness, double trapped, double uptake, double backPressurePpm) {
        static Kind of(Subject subject) {
            return switch (subject) {
                case HEALTHY, CHILD, INFANT -> new Kind(0.2, 0.4, 0.1, 0, 1, 0);
                case OBESE -> new Kind(0.2, 0.45, 0.12, 0.02, 1.05, 0);
                case ASTHMA -> new Kind(0.3, 0.55, 0.25, 0.04, 1.05, 0);
                // Emphysema has lost surface in each litre. Fibrosis has mostly lost litres.
                case COPD -> new Kind(0.5, 0.7, 0.2, 0.15, 0.55, 15);
                case FIBROSIS -> new Kind(0.12, 0.15, 0.03, 0, 0.8, 0);
            };
        }
    }

    final GasTube airways;

    private final Kind kind;
    private final double frcL;
    private final double unventilatedL;
    private final double unevenRangeL;
    private final double tlco;
    private final Mixture[] units = {Mixture.air(), Mixture.air(), Mixture.air()};
    private final double[] volumesL = new double[SIZE.length];
    private final Mixture leaving = Mixture.air();

    Alveoli(Subject subject, Physiology body, double lungL, SeededRandom random) {
        kind = Kind.of(subject);
        frcL = body.volumes().frcL();
        double airwayL = 0.024 * body.volumes().tlcL();
        airways = new GasTube(airwayL, AIRWAY_CELLS);
        unventilatedL = airwayL + kind.trapped * frcL;
        unevenRangeL = Math.min(1.1, 0.4 * body.volumes().vcL());
        Person person = body.person();
        // Verbanck's median.
        double kco = 2.62 - (person.female() ? 0.0959 : 0) - 0.00402 * person.heightCm() - 0.00735 * person.ageYears();
        tlco = kind.uptake * kco * random.factor(0.04) * (body.volumes().tlcL() - unventilatedL);
        for (int i = 0; i < units.length; i++) {
            units[i].set(78.08, 5, kind.backPressurePpm, 0);
            volumesL[i] = unitL(i, lungL);
        }
    }

    private double unitL(int unit, double lungL) {
        double x = TimeStep.clamp((lungL - frcL) / unevenRangeL, -0.1, 1);
        double fast = kind.acinar * x * Math.abs(x) / 2;
        double slow = -SIZE[2] * kind.deficit * x - kind.lateness * x * (x - 1) / 2;
        return SIZE[unit] * (lungL - unventilatedL)
                + unevenRangeL * (unit == 0 ? fast : unit == 2 ? slow : -fast - slow);
    }

    /** The lung has grown to this volume, with gas from the airways. */
    void fillTo(double lungL) {
        for (int i = 0; i < units.length; i++) {
            double nowL = unitL(i, lungL);
            units[i].blend(airways.innerEnd(), Math.max(0, 1 - volumesL[i] / nowL));
            volumesL[i] = nowL;
        }
    }

    /** The lung has shrunk to this volume. Returns the gas that left the units. */
    Mixture emptyTo(double lungL) {
        double sumL = 0;
        for (int i = 0; i < units.length; i++) {
            double nowL = unitL(i, lungL);
            double givenL = volumesL[i] - nowL;
            if (givenL > 0) {
                sumL += givenL;
                leaving.blend(units[i], givenL / sumL);
            }
            volumesL[i] = nowL;
        }
        return leaving;
    }

    /** One step of exchange with the blood. */
    void exchange() {
        double taken = tlco / TLCO_PER_L_S / volumeL() * TimeStep.SECONDS;
        for (Mixture unit : units) {
            unit.co2 += CO2_LAG * (VENOUS_CO2_PERCENT - unit.co2);
            unit.co -= taken * (unit.co - kind.backPressurePpm);
        }
    }

    double volumeL() {
        return volumesL[0] + volumesL[1] + volumesL[2];
    }

    double middleN2Percent() {
        return units[1].n2;
    }

    double tlco() {
        return tlco;
    }
}
