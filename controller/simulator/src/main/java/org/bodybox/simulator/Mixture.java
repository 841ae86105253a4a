package org.bodybox.simulator;

/** The dry gas in one well-mixed space. Argon goes with N2, and O2 is the rest. */
final class Mixture {
    private static final double N2_OF_INERT = 0.98818;

    /** Keeps a gas that is washed out from becoming a subnormal number, which is slow. */
    private static final double TRACE = 1e-9;

    double n2;
    double co2;
    double co;
    double tracer;

    static Mixture air() {
        return new Mixture().set(78.08, 0.04, 0, 0);
    }

    Mixture set(double n2Percent, double co2Percent, double coPpm, double tracerPpm) {
        n2 = n2Percent + TRACE;
        co2 = co2Percent + TRACE;
        co = coPpm + TRACE;
        tracer = tracerPpm + TRACE;
        return this;
    }

    /** Replaces this share of it with another. */
    void blend(Mixture other, double share) {
        n2 += share * (other.n2 - n2);
        co2 += share * (other.co2 - co2);
        co += share * (other.co - co);
        tracer += share * (other.tracer - tracer);
    }

    double of(Species species) {
        if (species == Species.O2) {
            return 100 - co2 - n2 / N2_OF_INERT;
        }
        return species == Species.N2 ? n2 : species == Species.CO2 ? co2 : species == Species.CO ? co : tracer;
    }
}
