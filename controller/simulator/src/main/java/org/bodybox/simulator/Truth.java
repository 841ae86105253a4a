package org.bodybox.simulator;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.bodybox.simulator.Occupant.Activity;

/** The true value of each result in this examination, read from the model's state and never from its sensors. */
final class Truth {
    private static final int MOST_TRIALS = 64;
    private static final int P01_MS = 100;
    /** A closure that seals later than this after the effort began gives no true P0.1. */
    private static final int LATEST_SEAL_MS = 15;
    /** Less panting than this is an aborted closure, not a trial. */
    private static final int SHORTEST_PANT_MS = 1200;

    private final Lung lung;
    private final Occupant occupant;
    private final BreathTruth breaths;
    private final BlowTruth blows = new BlowTruth();
    private final RecentValues p01Kpa = new RecentValues(MOST_TRIALS);
    private final RecentValues frcL = new RecentValues(MOST_TRIALS);
    private final RecentValues tlcL = new RecentValues(MOST_TRIALS);
    private final RecentValues vcL = new RecentValues(MOST_TRIALS);

    private boolean measuring;
    private double lastMouthKpa;
    /** Since mouth pressure fell through zero; negative while no occluded effort is being timed. */
    private int effortMs = -1;

    private double onsetShare;
    private int pantedMs;
    /** Whether the last closure was a good one, so that a vital capacity can be linked to it. */
    private boolean linked;

    private boolean vcCounted;
    private double highestL;
    private double lowestL;

    Truth(Lung lung, Occupant occupant, double dryKpa) {
        this.lung = lung;
        this.occupant = occupant;
        breaths = new BreathTruth(dryKpa);
    }

    void setMeasuring(boolean measuring) {
        this.measuring = measuring;
    }

    void observe(Shutter shutter, double grossShiftL) {
        Activity activity = occupant.activity();
        boolean undisturbed = occupant.breathingNormally() && shutter.position() == 0;
        breaths.observe(lung, grossShiftL, occupant.breaths(), undisturbed, measuring);
        observeOcclusionPressure(shutter, occupant.breathingNormally());
        observePanting(activity == Activity.PANTING);
        observeVitalCapacity(activity == Activity.VITAL_CAPACITY);
        ForcedExpiration forced = occupant.forced();
        blows.observe(lung, activity == Activity.FORCED && forced.blowing(), forced.flaw());
    }

    private void observeOcclusionPressure(Shutter shutter, boolean ordinaryBreath) {
        double mouthKpa = lung.mouthKpa();
        if (!ordinaryBreath || mouthKpa >= 0 || (effortMs >= LATEST_SEAL_MS && !shutter.sealed())) {
            effortMs = -1;
        } else if (lastMouthKpa >= 0) {
            effortMs = 0;
            onsetShare = lastMouthKpa / (lastMouthKpa - mouthKpa);
        } else if (effortMs >= 0 && ++effortMs == P01_MS) {
            p01Kpa.add(-(lastMouthKpa + onsetShare * (mouthKpa - lastMouthKpa)));
        }
        lastMouthKpa = mouthKpa;
    }

    private void observePanting(boolean panting) {
        pantedMs = panting ? pantedMs + 1 : 0;
        if (pantedMs == 1) {
            linked = false;
        } else if (pantedMs == SHORTEST_PANT_MS && occupant.pantingWell()) {
            frcL.add(breaths.levelL());
            linked = true;
        }
    }

    private void observeVitalCapacity(boolean underWay) {
        if (!underWay) {
            highestL = 0;
            lowestL = Double.POSITIVE_INFINITY;
            vcCounted = false;
            return;
        }
        highestL = Math.max(highestL, lung.volumeL());
        lowestL = Math.min(lowestL, lung.volumeL());
        if (vcCounted) {
            tlcL.replaceLast(highestL);
            vcL.replaceLast(highestL - lowestL);
        } else if (linked && occupant.vitalCapacity().complete()) {
            tlcL.add(highestL);
            vcL.add(highestL - lowestL);
            vcCounted = true;
        }
    }

    void clear() {
        breaths.clear();
        blows.clear();
        p01Kpa.clear();
        frcL.clear();
        tlcL.clear();
        vcL.clear();
        linked = false;
        vcCounted = false;
    }

    Map<String, Double> results() {
        Map<String, Double> truth = new LinkedHashMap<>();
        breaths.report(truth);
        double vt = truth.getOrDefault("VT", Double.NaN);
        double sReff = truth.getOrDefault("sReff", Double.NaN);
        double sRtot = truth.getOrDefault("sRtot", Double.NaN);
        double sR05 = truth.getOrDefault("sR05", Double.NaN);
        double sRaw = Double.isNaN(sR05) ? sRtot : sR05;
        double frc = frcL.mean();
        double tlc = tlcL.mean();
        double rv = tlc - vcL.largest();
        truth.put("sGeff", 1 / sReff);
        truth.put("Reff", sReff / (frc + vt / 2));
        truth.put("Rtot", sRtot / (frc + vt / 2));
        truth.put("Raw", sRaw / frc);
        truth.put("sGaw", 1 / sRaw);
        truth.put("FRCpleth", frc);
        truth.put("IC", tlc - frc);
        truth.put("ERV", frc - rv);
        truth.put("VC", vcL.largest());
        truth.put("TLC", tlc);
        truth.put("RV", rv);
        truth.put("RVTLC", rv / tlc);
        truth.put("FRCTLC", frc / tlc);
        truth.put("ICTLC", 1 - frc / tlc);
        truth.put("VTFRC", vt / frc);
        truth.put("P01", p01Kpa.median());
        truth.put("Zin", p01Kpa.median() / truth.getOrDefault("VTTI", Double.NaN));
        blows.report(truth);
        truth.values().removeIf(value -> !Double.isFinite(value));
        return Collections.unmodifiableMap(truth);
    }
}
