package org.bodybox.simulator;

import java.util.Set;

/** A side-stream analyser: a sampling line, a first-order lag, a wrong zero and span, drift and noise. */
public final class VirtualAnalyser {
    private static final double SAG_AT_FULL_SCALE = 0.1;

    private final Species species;
    private final int delayMs;
    private final double lagS;
    private final double lag;
    private final double gain;
    private final double offset;
    private final double driftPerStep;
    private final AdcChannel channel;
    private double lagged;
    private double drift;

    VirtualAnalyser(Species species, boolean ideal, SeededRandom random) {
        this.species = species;
        double error = ideal ? 0 : 1;
        delayMs = (int)
                switch (species) {
                    case N2 -> random.between(100, 150);
                    case O2 -> random.between(500, 700);
                    case CO2 -> random.between(40, 80);
                    case CO, TRACER -> random.between(350, 500);
                };
        lagS = random.rounded(0.02, 0.05, 3);
        lag = TimeStep.lag(lagS);
        gain = 1 + error * random.sign() * random.between(0.02, 0.05);
        offset = error * random.sign() * random.between(0.003, 0.01) * species.fullScale();
        // Up to 0.04 percentage points of N2, or 2 ppm of CO, in an hour.
        driftPerStep = error * random.within(3e-4) * species.fullScale() * TimeStep.SECONDS / 3600;
        channel = new AdcChannel(species.fullScale(), delayMs, offset, error * 4e-4 * species.fullScale(), random);
        lagged = Mixture.air().of(species);
        for (int ms = 0; ms <= delayMs; ms++) {
            channel.convert(lagged / gain);
        }
    }

    void sense(Mixture gas, Set<Defect> defects) {
        if (!defects.contains(Defect.BLOCKED_SAMPLING_LINE)) {
            lagged += lag * (gas.of(species) - lagged);
        }
        drift += driftPerStep;
        boolean sags = species == Species.CO && defects.contains(Defect.NONLINEAR_CO_ANALYSER);
        channel.convert(lagged / gain / (sags ? 1 + SAG_AT_FULL_SCALE * lagged / species.fullScale() : 1) + drift);
    }

    public Species species() {
        return species;
    }

    public int counts() {
        return channel.counts();
    }

    public double delayS() {
        return delayMs * TimeStep.SECONDS;
    }

    public double lagS() {
        return lagS;
    }

    /** True over read, after the offset. */
    public double gain() {
        return gain;
    }

    public double offset() {
        return offset;
    }
}
