package org.bodybox.simulator;

/** The gases that the virtual analysers read. N2, O2 and CO2 are in per cent of the dry gas, the others in ppm. */
public enum Species {
    N2(120),
    O2(120),
    CO2(12),
    CO(5000),
    TRACER(5000);

    private final double fullScale;

    Species(double fullScale) {
        this.fullScale = fullScale;
    }

    /** The nominal reading at {@link FullScale#COUNTS}. */
    public double fullScale() {
        return fullScale;
    }
}
