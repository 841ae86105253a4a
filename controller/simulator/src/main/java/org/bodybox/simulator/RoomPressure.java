package org.bodybox.simulator;

/** What the box sensor picks up from the room: slow noise from the ventilation, and now and then a slammed door. */
final class RoomPressure {
    private static final double NOISE_LAG = TimeStep.lag(0.2);
    private static final double SLAM_DECAY = TimeStep.lag(0.15);
    private static final double SLAMS_A_SECOND = 1 / 90.0;
    private static final double SLAM_IN_RMS = 25;

    private final double rmsMl;
    private final SeededRandom random;
    private double noiseMl;
    private double slamMl;

    RoomPressure(double rmsMl, SeededRandom random) {
        this.rmsMl = rmsMl;
        this.random = random;
    }

    /** Advances one step. */
    double nextMl() {
        if (rmsMl == 0) {
            return 0;
        }
        noiseMl += NOISE_LAG * (rmsMl * Math.sqrt(2 / NOISE_LAG) * random.normal() - noiseMl);
        slamMl = Math.abs(slamMl) < 1e-9 ? 0 : slamMl * (1 - SLAM_DECAY);
        if (random.chance(SLAMS_A_SECOND * TimeStep.SECONDS)) {
            slamMl = random.within(SLAM_IN_RMS * rmsMl);
        }
        return noiseMl + slamMl;
    }
}
