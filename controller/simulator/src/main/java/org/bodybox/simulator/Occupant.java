package org.bodybox.simulator;

/** The person in the cabin: hears cues, feels the shutter, and decides what the breathing muscles do. */
final class Occupant {
    private static final double MUSCLE_LAG = TimeStep.lag(0.02);
    private static final int REACTION_MS = 250;
    /** After a blow the subject needs a few breaths before the next effort. */
    private static final int RECOVERY_MS = 6000;

    private static final double STRAIN_KPA = 16;
    /** A sleeping infant does not notice a closure as short as one for P0.1. */
    private static final int INFANT_NOTICES_MS = 350;

    enum Activity {
        QUIET,
        PANTING,
        VITAL_CAPACITY,
        FORCED,
        STRAINING,
        GUIDED
    }

    private final boolean infant;
    private final Lung lung;
    private final QuietBreathing quiet;
    private final Panting panting;
    private final SlowVitalCapacity vitalCapacity;
    private final ForcedExpiration forced;

    private final GuidedBreath guided;
    private Activity activity = Activity.QUIET;
    private boolean flawless;
    private boolean willPant;
    private boolean willStrain;
    /** The manoeuvre asked for and not yet begun, or {@code QUIET}. */
    private Activity asked = Activity.QUIET;

    private int waitMs;
    private int sealedMs;
    private double muscleKpa;

    Occupant(Subject subject, Lung lung, long seed, CabinProperties cabin) {
        this.lung = lung;
        infant = subject == Subject.INFANT;
        long own = seed * 31 + subject.ordinal();
        SeededRandom efforts = new SeededRandom(own, SeededRandom.Stream.EFFORTS);
        quiet = new QuietBreathing(lung, new SeededRandom(own, SeededRandom.Stream.BREATHING));
        panting = new Panting(lung, efforts, infant, cabin);
        vitalCapacity = new SlowVitalCapacity(lung, efforts);
        guided = new GuidedBreath(lung, efforts);
        forced = new ForcedExpiration(lung, efforts);
    }

    void hear(SubjectCue cue) {
        if (infant) {
            return;
        }
        if (cue == SubjectCue.PANT) {
            willPant = activity != Activity.PANTING;
        } else if (cue == SubjectCue.EMPTY_LUNGS || cue == SubjectCue.FILL_LUNGS || cue == SubjectCue.BLOW_OUT) {
            guided.hear(cue, activity != Activity.GUIDED);
            activity = Activity.GUIDED;
        } else if (cue == SubjectCue.BREATHE_QUIETLY || cue == SubjectCue.BREATHE_A_LITRE) {
            quiet.aimAt(cue == SubjectCue.BREATHE_A_LITRE ? 1 : 0);
            willPant = false;
            asked = Activity.QUIET;
            quiet.setPace(0);
            relax();
        } else if (cue != SubjectCue.HOLD_BREATH) {
            asked = cue == SubjectCue.VITAL_CAPACITY ? Activity.VITAL_CAPACITY : Activity.FORCED;
            waitMs = Math.max(waitMs, REACTION_MS);
        }
    }

    void pace(double perMinute) {
        if (!infant) {
            hear(SubjectCue.BREATHE_QUIETLY);
            quiet.setPace(perMinute);
        }
    }

    void strain() {
        willStrain = true;
    }

    void setFlawless(boolean flawless) {
        this.flawless = flawless;
        quiet.setFlawless(flawless);
    }

    void setHabit(Habit habit) {
        panting.setHabit(habit);
        forced.setHabit(habit);
    }

    /** Advances the subject and the lung by one step. */
    void step(double apparatusKpaSL, boolean shutterSealed) {
        decide(shutterSealed);
        muscleKpa += MUSCLE_LAG * (effortKpa() - muscleKpa);
        double lipsKpaSL = activity == Activity.PANTING ? panting.lipsKpaSL() : Lung.SEALED;
        double outletKpaSL = lipsKpaSL == Lung.SEALED ? apparatusKpaSL : 1 / (1 / apparatusKpaSL + 1 / lipsKpaSL);
        boolean glottisOpen = activity == Activity.PANTING
                ? panting.glottisOpen()
                : activity == Activity.FORCED
                        ? forced.glottisOpen()
                        : activity != Activity.QUIET || quiet.glottisOpen();
        lung.step(muscleKpa, outletKpaSL, glottisOpen);
    }

    private void decide(boolean shutterSealed) {
        waitMs = Math.max(0, waitMs - 1);
        sealedMs = shutterSealed ? sealedMs + 1 : 0;
        if (shutterSealed) {
            meetClosure();
            return;
        }
        if (activity == Activity.PANTING
                || activity == Activity.STRAINING
                || (activity == Activity.VITAL_CAPACITY && vitalCapacity.done())
                || (activity == Activity.GUIDED && guided.done())
                || (activity == Activity.FORCED && forced.done())) {
            relax();
        } else if (activity == Activity.QUIET && asked != Activity.QUIET && waitMs == 0 && quiet.glottisOpen()) {
            beginAsked();
        }
    }

    private void meetClosure() {
        if (willStrain) {
            willStrain = false;
            activity = Activity.STRAINING;
        } else if (activity != Activity.STRAINING && (willPant || infantNotices())) {
            willPant = false;
            activity = Activity.PANTING;
            panting.start(flawless);
        }
    }

    private boolean infantNotices() {
        boolean inflated = lung.volumeL()
                > lung.body().volumes().frcL() + lung.body().pattern().vtL() / 2;
        return infant && activity == Activity.QUIET && (inflated || sealedMs > INFANT_NOTICES_MS);
    }

    private void beginAsked() {
        if (asked == Activity.FORCED) {
            willPant = false;
            forced.start(flawless);
        } else if (willPant) {
            // Both were asked for, so the vital capacity waits until after the closure.
            return;
        } else {
            vitalCapacity.start();
        }
        activity = asked;
        asked = Activity.QUIET;
    }

    private void relax() {
        if (activity == Activity.FORCED && forced.blowing()) {
            waitMs = RECOVERY_MS;
        }
        if (activity != Activity.QUIET) {
            activity = Activity.QUIET;
            quiet.resume();
        }
    }

    private double effortKpa() {
        if (activity == Activity.QUIET) {
            return quiet.step();
        } else if (activity == Activity.PANTING) {
            return panting.step();
        } else if (activity == Activity.VITAL_CAPACITY) {
            return vitalCapacity.step();
        } else if (activity == Activity.FORCED) {
            return forced.step();
        } else if (activity == Activity.GUIDED) {
            return guided.step();
        }
        return lung.holdingKpa() - STRAIN_KPA;
    }

    Activity activity() {
        return activity;
    }

    boolean breathingNormally() {
        return activity == Activity.QUIET && quiet.undisturbed();
    }

    int breaths() {
        return quiet.breaths();
    }

    boolean pantingWell() {
        return activity == Activity.PANTING && panting.good();
    }

    SlowVitalCapacity vitalCapacity() {
        return vitalCapacity;
    }

    ForcedExpiration forced() {
        return forced;
    }
}
