package org.bodybox.simulator;

import org.bodybox.simulator.Physiology.Volumes;

/** A quick full inspiration, a blast, and a squeeze until nothing more comes. Now and then the blow is a poor one. */
final class ForcedExpiration {
    static final int LONGEST_BLOW_MS = 16_000;

    private static final double FAILURE_CHANCE = 0.15;
    private static final int MOST_FAILURES = 2;
    private static final int PAUSE_MS = 300;
    private static final int PLATEAU_MS = 1500;
    private static final double PLATEAU_LS = 0.01;
    private static final int HESITATION_MS = 700;
    private static final int GLOTTIS_MS = 1300;
    private static final int SNATCH_FROM_MS = 1300;
    private static final int SNATCH_TO_MS = 1900;

    enum Flaw {
        NONE,
        /** Air seeps out before the blast, so time zero cannot be trusted. */
        HESITANT_START,
        /** The subject gives up after the first second, with air still coming. */
        EARLY_END,
        CLOSED_GLOTTIS,
        EXTRA_BREATH
    }

    private final Lung lung;
    private final SeededRandom random;
    private final VolumeMove inspiration = new VolumeMove();

    private Flaw flaw = Flaw.NONE;
    private Flaw habitual = Flaw.NONE;
    private int failures;
    private double strengthKpa;
    /** Negative during the pause at full inspiration. */
    private int blowMs;

    private int stillMs;

    ForcedExpiration(Lung lung, SeededRandom random) {
        this.lung = lung;
        this.random = random;
    }

    void setHabit(Habit habit) {
        habitual = switch (habit) {
            case HESITATES -> Flaw.HESITANT_START;
            case GIVES_UP_EARLY -> Flaw.EARLY_END;
            case CLOSES_GLOTTIS -> Flaw.CLOSED_GLOTTIS;
            case SNATCHES_A_BREATH -> Flaw.EXTRA_BREATH;
            default -> Flaw.NONE;
        };
    }

    void start(boolean flawless) {
        boolean fails = random.chance(FAILURE_CHANCE) && !flawless && flaw == Flaw.NONE && failures < MOST_FAILURES;
        Flaw kind = random.chance(0.5) ? Flaw.HESITANT_START : Flaw.EARLY_END;
        flaw = habitual != Flaw.NONE ? habitual : fails ? kind : Flaw.NONE;
        failures += fails ? 1 : 0;
        Volumes volumes = lung.body().volumes();
        double toL = volumes.tlcL() - random.between(0, 0.015) * volumes.vcL();
        inspiration.start(lung.volumeL(), toL, random.between(1.4, 1.8), 0.2, 0.05);
        lung.setLimitFactor(random.factor(0.01));
        strengthKpa = 11 * random.factor(0.05);
        blowMs = -PAUSE_MS;
        stillMs = 0;
    }

    /** Advances one step and gives the muscle pressure. */
    double step() {
        inspiration.step();
        if (!inspiration.done() || ++blowMs <= 0) {
            return lung.effortKpa(inspiration.volumeL(), inspiration.flowLs());
        }
        Volumes volumes = lung.body().volumes();
        int blastMs = blowMs - (flaw == Flaw.HESITANT_START ? HESITATION_MS : 0);
        if (blastMs <= 0) {
            return lung.effortKpa(lung.volumeL(), -Math.max(0.25 * volumes.vcL(), 0.5));
        }
        if (flaw == Flaw.EXTRA_BREATH && blowMs > SNATCH_FROM_MS && blowMs <= SNATCH_TO_MS) {
            return lung.effortKpa(lung.volumeL(), 0.2 * volumes.vcL());
        }
        stillMs = lung.flowLs() > -PLATEAU_LS ? stillMs + 1 : 0;
        // The muscles shorten and weaken as the lung empties.
        double remaining = (lung.volumeL() - volumes.rvL()) / volumes.vcL();
        return lung.holdingKpa() - (4 + strengthKpa * remaining) * TimeStep.ease(blastMs / 50.0);
    }

    boolean glottisOpen() {
        Volumes volumes = lung.body().volumes();
        return flaw != Flaw.CLOSED_GLOTTIS
                || blowMs <= 0
                || (blowMs < GLOTTIS_MS && lung.volumeL() > volumes.rvL() + volumes.vcL() / 4);
    }

    boolean blowing() {
        return blowMs > 0;
    }

    Flaw flaw() {
        return flaw;
    }

    boolean done() {
        return stillMs >= PLATEAU_MS || blowMs >= (flaw == Flaw.EARLY_END ? 1400 : LONGEST_BLOW_MS);
    }
}
