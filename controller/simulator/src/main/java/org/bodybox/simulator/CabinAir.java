package org.bodybox.simulator;

import java.util.Set;

/** The cabin's air: compressed by anything that expands in it, warmed by the body, and leaking to the room. */
final class CabinAir {
    private static final double BODY_KG_PER_L = 1.07;
    private static final double VENT_TAU_S = 0.15;
    private static final double DOOR_TAU_S = 0.02;
    private static final double BAD_SEAL_FACTOR = 0.25;
    /** The air's expansion by body heat: fast at first, until the walls carry nearly all of the heat away. */
    private static final double FIRST_WARMING_LS_PER_KG = 8e-5;

    private static final double LASTING_WARMING_LS_PER_KG = 4e-6;
    private static final double WARMING_DECAY = TimeStep.lag(20);

    private final CabinProperties cabin;
    private final Set<Defect> defects;
    private final double warmingLag;
    private final double coolingLag;
    private final double leakTauS;

    private double weightKg;
    private double freeShare = 1;
    private double warming = 1;
    /** Inspired gas that has not yet warmed. */
    private double coolL;

    private double lastBreathLs;
    private double lastDisplacedL;
    /** The volume that would have to leave for the pressure to be the room's. */
    private double excessL;

    CabinAir(CabinProperties cabin, Imperfections off, Set<Defect> defects) {
        this.cabin = cabin;
        this.defects = defects;
        warmingLag = TimeStep.lag(cabin.thermalTauS() + off.lagInS());
        coolingLag = TimeStep.lag(cabin.thermalTauS() + off.lagExS());
        leakTauS = cabin.leakTauS() * off.leakFactor();
    }

    /** Zero for an empty cabin. */
    void seat(double weightKg) {
        this.weightKg = weightKg;
        freeShare = 1 - weightKg / BODY_KG_PER_L / cabin.cabinL();
        warming = 1;
    }

    /**
     * @param displacedL the sum of shift volume, pump and injected air
     * @param breathLs the subject's flow, which warms on its way in and cools on its way out
     */
    void step(double displacedL, double breathLs, boolean ventOpen, boolean doorOpen) {
        double breathL = (breathLs + lastBreathLs) / 2 * TimeStep.SECONDS;
        double warmedL = (breathL > 0 ? warmingLag : coolingLag) * (coolL + breathL / 2);
        coolL += breathL - warmedL;
        warming = doorOpen ? 1 : warming * (1 - WARMING_DECAY);
        double bodyHeatL =
                weightKg * (FIRST_WARMING_LS_PER_KG * warming + LASTING_WARMING_LS_PER_KG) * TimeStep.SECONDS;
        double addedL = displacedL - lastDisplacedL + cabin.thermalGain() * warmedL + bodyHeatL;
        excessL += addedL - TimeStep.lag(freeShare * emptyTauS(ventOpen, doorOpen)) * (excessL + addedL / 2);
        lastBreathLs = breathLs;
        lastDisplacedL = displacedL;
        // Left to decay, these would become subnormal numbers, which are a hundred times slower.
        coolL = Math.abs(coolL) < 1e-15 ? 0 : coolL;
        excessL = Math.abs(excessL) < 1e-15 ? 0 : excessL;
    }

    private double emptyTauS(boolean ventOpen, boolean doorOpen) {
        if (doorOpen || ventOpen) {
            return doorOpen ? DOOR_TAU_S : VENT_TAU_S;
        }
        return leakTauS * (defects.contains(Defect.DOOR_SEAL) ? BAD_SEAL_FACTOR : 1);
    }

    /** The pressure, as the volume that would cause it in the empty cabin. */
    double boxMl() {
        return 1000 * excessL / freeShare;
    }
}
