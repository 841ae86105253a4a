package org.bodybox.simulator;

import java.util.List;
import java.util.Map;
import java.util.Set;

/** The valves, the dead spaces and the analysers, with the gas in the lung or in a syringe. Stepping allocates nothing. */
public final class GasCircuit {
    public static final double BEFORE_SAMPLING_L = 0.03;
    public static final double AFTER_SAMPLING_L = 0.02;
    public static final double OXYGEN_FLOW_FACTOR = 1.11;
    public static final double TEST_GAS_PPM = 3000;

    /** The smallest cell, and so the most that may move at once. */
    private static final double CELL_L = 0.002;

    /** Of the passive inlet that gives room air when the cylinder gives nothing. */
    private static final double INLET_KPA_S_L = 2;

    private static final double LEAK_SHARE = 0.4;
    private static final double LEAK_CHANCE = 0.1;

    /** The lips tire toward the end of a washout. */
    private static final double LEAKS_UNDER_PERCENT = 10;

    private static final int LEAK_MS = 4000;

    private final Set<Defect> defects;
    private final Lung lung;
    private final Alveoli alveoli;
    private final SeededRandom random;
    private final VirtualAnalyser[] analysers;
    private final double airBtps;
    private final double dryBtps;
    private final GasTube afterSampling = new GasTube(AFTER_SAMPLING_L, (int) Math.round(AFTER_SAMPLING_L / CELL_L));
    private final GasTube beforeSampling = new GasTube(BEFORE_SAMPLING_L, 3);
    private final Mixture air = Mixture.air();
    private final Mixture oxygen = new Mixture().set(0, 0, 0, 0);
    private final Mixture testGas = new Mixture();
    private final Mixture atLips = new Mixture();
    private final Mixture applied = new Mixture();
    private final Mixture inSyringe = Mixture.air();
    private final WashoutTruth washouts = new WashoutTruth();
    private final RecentValues alveolarL = new RecentValues(8);
    private final SyringeHand hand;
    private Mixture supply = air;
    private Mixture sampled = air;
    private boolean oxygenOn;
    private boolean testGasOn;
    private boolean applying;
    private boolean flawless;
    private boolean willLeak;
    private int leakMs;
    private double lungL;
    private double syringeL = 1;
    private double fullestL;

    GasCircuit(
            Subject subject,
            Lung lung,
            ServiceTools tools,
            CabinProperties cabin,
            Set<Defect> defects,
            List<Species> read,
            boolean ideal,
            long seed) {
        this.defects = defects;
        this.lung = lung;
        random = new SeededRandom(seed, SeededRandom.Stream.GASES);
        lungL = lung.volumeL();
        alveoli = new Alveoli(subject, lung.body(), lungL, random);
        analysers = read.stream()
                .map(species -> new VirtualAnalyser(species, ideal, random))
                .toArray(VirtualAnalyser[]::new);
        hand = new SyringeHand(tools);
        airBtps = cabin.btpsFactor();
        dryBtps = cabin.dryGasBtpsFactor();
    }

    /** Under these outputs from the next step on. */
    public void setValves(boolean oxygenValve, boolean testGasValve) {
        boolean stuck = defects.contains(Defect.GAS_VALVE_STUCK);
        if (oxygenValve && !oxygenOn) {
            willLeak = random.chance(LEAK_CHANCE) && !flawless;
        } else if (!oxygenValve) {
            leakMs = 0;
        }
        oxygenOn = oxygenValve || (stuck && oxygenOn);
        testGasOn = testGasValve || (stuck && testGasOn);
        boolean wrong = defects.contains(Defect.WRONG_CYLINDER);
        testGas.set(air.n2, 0, (wrong ? 1.3 : 1) * TEST_GAS_PPM, TEST_GAS_PPM);
        supply =
                defects.contains(Defect.EMPTY_CYLINDER) ? air : testGasOn ? testGas : oxygenOn && !wrong ? oxygen : air;
    }

    /** What the supply adds to the resistance of the apparatus now. */
    double supplyKpaSL() {
        return (oxygenOn || testGasOn) && defects.contains(Defect.EMPTY_CYLINDER) && lung.flowLs() > 0
                ? INLET_KPA_S_L
                : 0;
    }

    /** One step of the subject's breathing. Returns what the flow sensor makes of this flow at body conditions. */
    double breathe(double flowLs) {
        if (willLeak && oxygenOn && alveoli.middleN2Percent() < LEAKS_UNDER_PERCENT) {
            willLeak = false;
            leakMs = LEAK_MS;
        }
        leakMs = Math.max(0, leakMs - 1);
        double movedL = lung.volumeL() - lungL;
        double leak = movedL > 0 && (leakMs > 0 || defects.contains(Defect.LIP_LEAK)) ? LEAK_SHARE : 0;
        int parts = 1 + (int) (Math.abs(movedL) / CELL_L);
        for (int i = 0; i < parts && movedL != 0; i++) {
            lungL += movedL / parts;
            if (movedL > 0) {
                alveoli.fillTo(lungL);
                atLips.blend(beforeSampling.innerEnd(), 1);
                atLips.blend(air, leak);
                alveoli.airways.inward(atLips, movedL / parts);
                drawIn((1 - leak) * movedL / parts);
            } else {
                pushOut(alveoli.airways.outerEnd(), -movedL / parts);
                alveoli.airways.outward(alveoli.emptyTo(lungL), -movedL / parts);
            }
        }
        alveoli.exchange();
        washouts.observe(movedL, sampled.n2, supply == oxygen, leak > 0);
        followTestGas(movedL);
        double btps = flowLs <= 0 ? 1 : supply == air ? airBtps : dryBtps;
        return sense((1 - leak) * flowLs / btps);
    }

    /** One step with the subject out. */
    double moveSyringe(double flowLs) {
        double movedL = flowLs * TimeStep.SECONDS;
        int parts = 1 + (int) (Math.abs(movedL) / CELL_L);
        for (int i = 0; i < parts && movedL != 0; i++) {
            syringeL = Math.max(CELL_L, syringeL + movedL / parts);
            if (movedL > 0) {
                inSyringe.blend(beforeSampling.innerEnd(), movedL / parts / syringeL);
                drawIn(movedL / parts);
            } else {
                pushOut(inSyringe, -movedL / parts);
            }
        }
        hand.step(syringeL);
        return sense(flowLs);
    }

    private void drawIn(double movedL) {
        sampled = afterSampling.innerEnd();
        beforeSampling.inward(sampled, movedL);
        afterSampling.inward(supply, movedL);
    }

    private void pushOut(Mixture fromLips, double movedL) {
        sampled = beforeSampling.outerEnd();
        afterSampling.outward(sampled, movedL);
        beforeSampling.outward(fromLips, movedL);
    }

    /** Oxygen is more viscous than air, so the screen reads more of it. */
    private double sense(double flowLs) {
        for (VirtualAnalyser analyser : analysers) {
            analyser.sense(applying ? applied : sampled, defects);
        }
        double enriched = (sampled.of(Species.O2) - air.of(Species.O2)) / (100 - air.of(Species.O2));
        return flowLs * (1 + (OXYGEN_FLOW_FACTOR - 1) * Math.max(0, enriched));
    }

    private void followTestGas(double movedL) {
        if (supply == testGas && movedL > 0) {
            fullestL = alveoli.volumeL();
        } else if (fullestL > 0 && alveoli.volumeL() < 0.8 * fullestL) {
            alveolarL.add(fullestL);
            fullestL = 0;
        }
    }

    /** Holds a gas at the sampling port. */
    public void apply(double n2Percent, double co2Percent, double coPpm, double tracerPpm) {
        applied.set(n2Percent, co2Percent, coPpm, tracerPpm);
        applying = true;
    }

    /** Flushes the mouthpiece with room air, and lets go of the syringe. */
    public void flush() {
        applying = false;
        hand.rest();
        for (int i = 0; i < 200; i++) {
            beforeSampling.inward(air, CELL_L);
            afterSampling.inward(air, CELL_L);
        }
    }

    /** The syringe on the mouthpiece now holds this much of this gas. */
    public void fillSyringe(double litres, double n2Percent, double co2Percent, double coPpm, double tracerPpm) {
        flush();
        syringeL = litres;
        inSyringe.set(n2Percent, co2Percent, coPpm, tracerPpm);
    }

    /** A syringe of air follows the cues as a subject would. */
    public void workSyringe(double restL, double strokeL, double fullL) {
        fillSyringe(restL, air.n2, air.co2, 0, 0);
        hand.take(restL, strokeL, fullL);
    }

    void hear(SubjectCue cue) {
        hand.hear(cue);
    }

    void setFlawless(boolean value) {
        flawless = value;
    }

    public List<VirtualAnalyser> analysers() {
        return List.of(analysers);
    }

    /** The method by which the washout's truth is worked out: Verbanck's, or else the consensus. */
    public void judgeByVerbanck(boolean verbanck) {
        washouts.useVerbanck(verbanck);
    }

    void clearTruth() {
        washouts.clear();
        alveolarL.clear();
    }

    /** Adds to the truth of the other tests. TLCO and VA are the lung's own, and not what the method would read. */
    void report(Map<String, Double> truth) {
        washouts.report(truth);
        truth.put("Vtrapped", truth.getOrDefault("FRCpleth", Double.NaN) - truth.getOrDefault("FRCmbw", Double.NaN));
        if (alveolarL.size() > 0) {
            truth.put("TLCO", alveoli.tlco());
            truth.put("VA", alveolarL.mean());
            truth.put("KCO", alveoli.tlco() / alveolarL.mean());
            truth.put("VATLC", alveolarL.mean() / truth.getOrDefault("TLC", Double.NaN));
        }
    }
}
