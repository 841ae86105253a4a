package org.bodybox.simulator;

import org.bodybox.simulator.Physiology.Volumes;

/** An unhurried move to one end of the vital capacity and then to the other, with a pause at each. */
final class SlowVitalCapacity {
    private static final int PAUSE_MS = 1000;

    private final Lung lung;
    private final SeededRandom random;
    private final boolean inspiresFirst;
    private final VolumeMove stroke = new VolumeMove();

    private int limb;
    private int pausedMs;

    SlowVitalCapacity(Lung lung, SeededRandom random) {
        this.lung = lung;
        this.random = random;
        inspiresFirst = random.chance(0.5);
    }

    void start() {
        limb = 0;
        beginLimb();
    }

    private void beginLimb() {
        Volumes volumes = lung.body().volumes();
        double shortfallL = random.between(0.002, 0.01) * volumes.vcL();
        double fromL = lung.volumeL();
        if (inspiresFirst == (limb == 0)) {
            double toL = volumes.tlcL() - shortfallL;
            stroke.start(fromL, toL, 1 + 2.5 * (toL - fromL) / volumes.vcL(), 0.2, 0.05);
        } else {
            double toL = volumes.rvL() + shortfallL;
            double slowness = 3 + 1.3 * lung.body().airways().specificKpaS();
            stroke.start(fromL, toL, 1.5 + slowness * (fromL - toL) / volumes.vcL(), 0.4, 0.1);
        }
        pausedMs = 0;
    }

    /** Advances one step and gives the muscle pressure. */
    double step() {
        stroke.step();
        if (stroke.done() && ++pausedMs == PAUSE_MS && ++limb == 1) {
            beginLimb();
        }
        return lung.effortKpa(stroke.volumeL(), stroke.flowLs());
    }

    /** Whether both ends have been reached. */
    boolean complete() {
        return limb >= 1 && stroke.done();
    }

    boolean done() {
        return limb == 2;
    }
}
