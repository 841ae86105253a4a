package org.bodybox.simulator;

import org.bodybox.simulator.Physiology.Pattern;

/** Quiet breathing that varies from breath to breath, with an occasional cough or swallow. It ignores the shutter. */
final class QuietBreathing {
    private static final double DISTURBANCE_CHANCE = 0.04;
    private static final int CALM_BREATHS = 12;
    private static final double DISTURBANCE_AT = 0.3;
    private static final int SWALLOW_MS = 700;
    private static final int COUGH_BUILD_MS = 180;
    private static final int COUGH_MS = 300;
    /** A light cough, so that one against the closed shutter does not trip the overpressure fault. */
    private static final double COUGH_KPA = 3.5;

    private enum Disturbance {
        NONE,
        COUGH,
        SWALLOW
    }

    private final Lung lung;
    private final SeededRandom random;
    private final VolumeMove stroke = new VolumeMove();

    private boolean flawless;
    private double pacePerMinute;
    private double aimL;
    private boolean inspiring;
    private double teS;
    private int breaths;
    private int lastDisturbedBreath;
    /** Above zero while this breath is disturbed by a cough, a swallow or the end of a manoeuvre. */
    private int unsettled;

    private Disturbance disturbance = Disturbance.NONE;
    private int disturbanceMs;

    QuietBreathing(Lung lung, SeededRandom random) {
        this.lung = lung;
        this.random = random;
        beginBreath(lung.volumeL());
    }

    static void planInspiration(VolumeMove stroke, double fromL, double toL, double seconds) {
        stroke.start(fromL, toL, seconds, 0.06, 0.15);
    }

    void setFlawless(boolean flawless) {
        this.flawless = flawless;
    }

    /** From the next breath on; 0 for the subject's own pace. */
    void setPace(double perMinute) {
        pacePerMinute = perMinute;
    }

    /** The depth from the next breath on; 0 for the subject's own. */
    void aimAt(double litres) {
        aimL = Math.min(
                litres,
                0.7 * (lung.body().volumes().tlcL() - lung.body().volumes().frcL()));
    }

    /** Takes over from a manoeuvre, wherever that left the lung. */
    void resume() {
        Pattern pattern = lung.body().pattern();
        double aboveFrcL = lung.volumeL() - lung.body().volumes().frcL();
        disturbance = Disturbance.NONE;
        disturbanceMs = 0;
        if (aboveFrcL > 0.3 * pattern.vtL()) {
            teS = pattern.teS() * Math.sqrt(aboveFrcL / pattern.vtL());
            beginExpiration(lung.volumeL());
        } else {
            beginBreath(lung.volumeL());
        }
        unsettled = 1;
    }

    /** Advances one step and gives the muscle pressure. */
    double step() {
        if (disturbance != Disturbance.NONE && !inspiring && stroke.progress() >= DISTURBANCE_AT) {
            return stepDisturbance();
        }
        if (stroke.done()) {
            if (inspiring) {
                beginExpiration(stroke.volumeL());
            } else {
                beginBreath(stroke.volumeL());
            }
        }
        stroke.step();
        return lung.effortKpa(stroke.volumeL(), stroke.flowLs());
    }

    private double stepDisturbance() {
        boolean cough = disturbance == Disturbance.COUGH;
        unsettled = 1;
        if (++disturbanceMs == (cough ? COUGH_MS : SWALLOW_MS)) {
            teS *= 1 - DISTURBANCE_AT;
            disturbance = Disturbance.NONE;
            disturbanceMs = 0;
            beginExpiration(lung.volumeL());
        }
        return lung.holdingKpa() - (cough ? COUGH_KPA : 0.3);
    }

    private void beginBreath(double fromL) {
        Pattern pattern = lung.body().pattern();
        double ownS = pattern.tiS() + pattern.teS();
        double stretch = pacePerMinute > 0 ? 60 / pacePerMinute / ownS : aimL > 0 ? aimL / pattern.vtL() : 1;
        double usualL = aimL > 0 ? aimL / Math.min(Math.sqrt(stretch), 1.5) : pattern.vtL();
        // A deeper breath takes longer, which keeps the drive steadier than the depth.
        double depth = random.factor(0.08);
        double timing = pacePerMinute > 0 ? random.factor(0.01) : (1 + 0.6 * (depth - 1)) * random.factor(0.025);
        double toL = lung.body().volumes().frcL() + usualL * depth * Math.min(Math.sqrt(stretch), 1.5);
        double tiS = pattern.tiS() * stretch * timing;
        teS = pattern.teS() * stretch * timing * (pacePerMinute > 0 ? 1 : random.factor(0.05));
        planInspiration(stroke, fromL, toL, tiS * Math.sqrt(Math.max(1, (toL - fromL) / (1.5 * pattern.vtL()))));
        lung.setTone(random.factor(0.02));
        inspiring = true;
        unsettled = Math.max(0, unsettled - 1);
        breaths++;
        if (random.chance(DISTURBANCE_CHANCE) && !flawless && breaths - lastDisturbedBreath > CALM_BREATHS) {
            disturbance = random.chance(0.6) ? Disturbance.COUGH : Disturbance.SWALLOW;
            lastDisturbedBreath = breaths;
        }
    }

    private void beginExpiration(double fromL) {
        double levelL = lung.body().volumes().frcL() * random.factor(0.005);
        double skew = lung.body().pattern().expiratorySkew() + random.within(0.04);
        stroke.start(fromL, levelL, teS, skew, 0.16 + random.within(0.03));
        inspiring = false;
    }

    boolean glottisOpen() {
        return disturbanceMs == 0 || (disturbance == Disturbance.COUGH && disturbanceMs > COUGH_BUILD_MS);
    }

    /** How many inspirations have begun. */
    int breaths() {
        return breaths;
    }

    /** Whether this breath has so far been an ordinary one. */
    boolean undisturbed() {
        return unsettled == 0;
    }
}
