package org.bodybox.simulator;

/** Seeded random numbers (SplitMix64) that allocate nothing and are the same on every platform. */
final class SeededRandom {
    private static final int NORMAL_BITS = 12;
    private static final double[] NORMAL = normalTable();

    private long state;

    /** Each part of the model has its own stream, so that a change in one does not reshuffle the others. */
    enum Stream {
        PERSON,
        CABIN,
        SENSOR_ERRORS,
        NOISE,
        BREATHING,
        EFFORTS,
        PUMP,
        IMPERFECTIONS,
        GASES,
        RESPONSIVENESS
    }

    SeededRandom(long seed, Stream stream) {
        state = seed;
        state = next() + stream.ordinal();
        state = next();
    }

    private long next() {
        state += 0x9E3779B97F4A7C15L;
        long z = state;
        z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }

    double between(double low, double high) {
        return low + (high - low) * (next() >>> 11) * 0x1p-53;
    }

    double within(double limit) {
        return between(-limit, limit);
    }

    /** A random value with few decimals, so that it is unchanged when written as text and read back. */
    double rounded(double low, double high, int decimals) {
        return round(between(low, high), decimals);
    }

    static double round(double value, int decimals) {
        double scale = StrictMath.pow(10, decimals);
        return Math.rint(value * scale) / scale;
    }

    boolean chance(double probability) {
        return between(0, 1) < probability;
    }

    double sign() {
        return next() < 0 ? -1 : 1;
    }

    /** Mean 0, standard deviation 1. */
    double normal() {
        return NORMAL[(int) (next() >>> (Long.SIZE - NORMAL_BITS))];
    }

    /** A factor about 1 with this standard deviation, never further off than 2.5 of them. */
    double factor(double deviation) {
        return 1 + deviation * Math.max(-2.5, Math.min(2.5, normal()));
    }

    /** Box-Muller, mirrored so that the mean is exactly zero. */
    private static double[] normalTable() {
        SeededRandom random = new SeededRandom(0, Stream.NOISE);
        double[] table = new double[1 << NORMAL_BITS];
        for (int i = 0; i < table.length; i += 2) {
            double radius = Math.sqrt(-2 * StrictMath.log((i + 1.0) / table.length));
            table[i] = radius * StrictMath.cos(random.between(0, Math.PI));
            table[i + 1] = -table[i];
        }
        return table;
    }
}
