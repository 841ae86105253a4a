package org.bodybox.simulator;

/**
 * What a calibration should find. Offsets are in the nominal units of {@link FullScale}, and are added last.
 *
 * @param flowGainIn the true inspired flow at a reading of 1 L/s, after the offset
 * @param flowGainEx the same for expired flow
 * @param flowCurvaturePerLs {@code c} where the reading is proportional to {@code q + c·q²} for a true flow {@code q}
 * @param boxGain true over read
 * @param mouthGain true over read
 * @param flowDelayMs how late flow is against mouth pressure
 * @param boxDelayMs how late the box is against mouth pressure
 */
public record SensorErrors(
        double flowGainIn,
        double flowGainEx,
        double flowCurvaturePerLs,
        double boxGain,
        double mouthGain,
        double flowOffsetLs,
        double boxOffsetMl,
        double mouthOffsetKpa,
        int flowDelayMs,
        int boxDelayMs) {

    static SensorErrors draw(Equipment equipment, double size, SeededRandom random) {
        return switch (equipment) {
            case IDEAL -> new SensorErrors(1, 1, 0, 1, 1, 0, 0, 0, 0, 0);
            case CALIBRATED, IMPERFECT ->
                new SensorErrors(
                        1,
                        1,
                        0,
                        1,
                        1,
                        size * random.within(0.005),
                        size * random.within(1),
                        random.within(0.002),
                        0,
                        0);
            case UNCALIBRATED -> uncalibrated(size, random);
        };
    }

    private static SensorErrors uncalibrated(double size, SeededRandom random) {
        // The box and mouth gains err in opposite directions, because equal errors would cancel in FRCpleth.
        double flowSense = random.sign();
        double boxSense = random.sign();
        return new SensorErrors(
                1 + flowSense * random.between(0.08, 0.12),
                1 + flowSense * random.between(0.08, 0.12),
                random.between(0.008, 0.02),
                1 + boxSense * random.between(0.08, 0.12),
                1 - boxSense * random.between(0.08, 0.12),
                size * random.sign() * random.between(0.03, 0.08),
                size * random.sign() * random.between(5, 20),
                random.sign() * random.between(0.02, 0.06),
                (int) random.rounded(8, 20, 0),
                (int) random.rounded(30, 50, 0));
    }
}
