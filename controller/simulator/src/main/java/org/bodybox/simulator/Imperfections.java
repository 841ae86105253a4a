package org.bodybox.simulator;

/**
 * How a cabin differs from its calibration, which nobody is told. Gains and the leak's time constant are factors; the
 * lags are added to the thermal lag. {@code inspiredGain} also holds the 0.8% by which oxygen uptake makes an
 * inspiration larger than its expiration.
 *
 * @param roomMl the noise of the room's pressure, root mean square, as the box reads it in the adult cabin
 */
record Imperfections(
        double inspiredGain,
        double expiredGain,
        double boxGain,
        double mouthGain,
        double leakFactor,
        double lagInS,
        double lagExS,
        double roomMl) {
    static final Imperfections NONE = new Imperfections(1, 1, 1, 1, 1, 0, 0, 0);

    static Imperfections draw(SeededRandom random) {
        double flowGain = 1 + 0.007 * random.normal();
        double lagS = 0.004 * random.normal();
        double apartS = 0.008 * random.normal();
        return new Imperfections(
                1.008 * flowGain,
                flowGain,
                1 + 0.007 * random.normal(),
                1 + 0.003 * random.normal(),
                1 + 0.05 * random.normal(),
                lagS + apartS,
                lagS - apartS,
                random.between(0.1, 0.3));
    }
}
