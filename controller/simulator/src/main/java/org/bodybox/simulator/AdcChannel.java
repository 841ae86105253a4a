package org.bodybox.simulator;

/** One input of the converter: a delay, an offset, white noise and 24 bits. */
final class AdcChannel {
    private final double[] delayLine;
    private final double offset;
    private final double noise;
    private final double countsPerUnit;
    private final SeededRandom random;
    private int next;
    private int counts;

    AdcChannel(double fullScale, int delayMs, double offset, double noise, SeededRandom random) {
        delayLine = new double[delayMs + 1];
        this.offset = offset;
        this.noise = noise;
        this.random = random;
        countsPerUnit = FullScale.COUNTS / fullScale;
    }

    void convert(double reading) {
        delayLine[next] = reading;
        next = next + 1 == delayLine.length ? 0 : next + 1;
        double exact = (delayLine[next] + offset + noise * random.normal()) * countsPerUnit;
        counts = (int) Math.rint(TimeStep.clamp(exact, -FullScale.COUNTS, FullScale.COUNTS - 1));
    }

    int counts() {
        return counts;
    }
}
