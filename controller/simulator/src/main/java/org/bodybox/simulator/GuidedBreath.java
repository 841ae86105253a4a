package org.bodybox.simulator;

/** The breath for the transfer test: each cue sends the lung to one end of the vital capacity, where it then stays. */
final class GuidedBreath {
    private static final int REACTION_MS = 250;

    private final Lung lung;
    private final SeededRandom random;
    private final VolumeMove stroke = new VolumeMove();
    private SubjectCue cue = SubjectCue.HOLD_BREATH;
    private int waitMs;

    GuidedBreath(Lung lung, SeededRandom random) {
        this.lung = lung;
        this.random = random;
    }

    /** {@code first} is whether it takes over from other breathing. */
    void hear(SubjectCue next, boolean first) {
        cue = next;
        waitMs = first ? 1 : REACTION_MS;
    }

    /** Advances one step and gives the muscle pressure. */
    double step() {
        if (waitMs > 0 && --waitMs == 0) {
            Physiology.Volumes volumes = lung.body().volumes();
            double shortfallL = random.between(0.002, 0.01) * volumes.vcL();
            double fromL = lung.volumeL();
            if (cue == SubjectCue.FILL_LUNGS) {
                stroke.start(fromL, volumes.tlcL() - shortfallL, 1.7 * random.factor(0.08), 0.3, 0.05);
            } else {
                double slowness = 1.5
                        + (cue == SubjectCue.BLOW_OUT ? 0.8 : 2)
                                * lung.body().airways().specificKpaS();
                stroke.start(
                        fromL,
                        volumes.rvL() + shortfallL,
                        1 + slowness * (fromL - volumes.rvL()) / volumes.vcL(),
                        0.45,
                        0.15);
            }
        }
        stroke.step();
        return lung.effortKpa(stroke.volumeL(), stroke.flowLs());
    }

    boolean done() {
        return cue == SubjectCue.BLOW_OUT && waitMs == 0 && stroke.done();
    }
}
