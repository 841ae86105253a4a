package org.bodybox.simulator;

import java.util.List;
import java.util.Map;

/** The true pattern and loop of each clean quiet breath, from the lung's own flow and gas compression. */
final class BreathTruth {
    private static final List<String> NAMES = List.of(
            "VT",
            "TI",
            "TE",
            "BF",
            "MV",
            "VTTI",
            "TITtot",
            "sWOB",
            "sWOBin",
            "sWOBex",
            "sReff",
            "sReffIn",
            "sReffEx",
            "sReffGross",
            "sRtot",
            "sR05",
            "sRpeak");
    private static final int CAPACITY = 256;
    private static final int LEVEL_BREATHS = 4;

    private final double dryKpa;
    private final RecentValues[] series = new RecentValues[NAMES.size()];
    private final RecentValues recentLevelsL = new RecentValues(LEVEL_BREATHS);
    private final LoopLimb inspiration = new LoopLimb();
    private final LoopLimb expiration = new LoopLimb();

    private int breath;
    private boolean clean;
    private boolean counted;
    private double startShiftL;
    private double turnShiftL;
    private double grossIntegral;
    private int column;

    BreathTruth(double dryKpa) {
        this.dryKpa = dryKpa;
        for (int i = 0; i < series.length; i++) {
            series[i] = new RecentValues(CAPACITY);
        }
    }

    /**
     * @param begun how many inspirations the subject has begun; flow follows a moment later
     * @param grossShiftL with the apparatus and its dead space
     */
    void observe(Lung lung, double grossShiftL, int begun, boolean undisturbed, boolean measuring) {
        double flowLs = lung.flowLs();
        double shiftL = lung.airwayShiftL();
        if (begun != breath && flowLs > 0) {
            finishBreath(lung.volumeL());
            breath = begun;
            clean = true;
            counted = true;
            startShiftL = shiftL;
            grossIntegral = 0;
            inspiration.clear();
            expiration.clear();
        }
        clean &= undisturbed;
        counted &= measuring;
        grossIntegral += grossShiftL * flowLs * TimeStep.SECONDS;
        if (flowLs > 0) {
            inspiration.add(flowLs, shiftL);
            turnShiftL = shiftL;
        } else {
            expiration.add(-flowLs, -shiftL);
        }
    }

    private void finishBreath(double levelL) {
        if (!clean) {
            return;
        }
        recentLevelsL.add(levelL);
        if (!counted) {
            return;
        }
        LoopLimb in = inspiration;
        LoopLimb ex = expiration;
        double totalS = in.seconds + ex.seconds;
        double zeroShiftL = (startShiftL + turnShiftL) / 2;
        double workIn = dryKpa * (in.shiftIntegral - zeroShiftL * in.volumeL);
        double workEx = dryKpa * (ex.shiftIntegral + zeroShiftL * ex.volumeL);
        double flowIntegral = in.flowIntegral + ex.flowIntegral;
        // In the order of NAMES.
        column = 0;
        put(in.volumeL);
        put(in.seconds);
        put(ex.seconds);
        put(60 / totalS);
        put(60 * in.volumeL / totalS);
        put(in.volumeL / in.seconds);
        put(in.seconds / totalS);
        put(workIn + workEx);
        put(workIn);
        put(workEx);
        put((workIn + workEx) / flowIntegral);
        put(workIn / in.flowIntegral);
        put(workEx / ex.flowIntegral);
        put(dryKpa * grossIntegral / flowIntegral);
        put(dryKpa * (in.peakShiftL + ex.peakShiftL) / (in.flowAtPeakShiftLs + ex.flowAtPeakShiftLs));
        put(dryKpa * (in.firstLandmarkL + ex.lastLandmarkL));
        put(dryKpa * (in.shiftAtPeakFlowL + ex.shiftAtPeakFlowL) / (in.peakFlowLs + ex.peakFlowLs));
    }

    private void put(double value) {
        series[column++].add(value);
    }

    /** The mean end-expiratory volume of the last clean breaths. */
    double levelL() {
        return recentLevelsL.mean();
    }

    void clear() {
        for (RecentValues values : series) {
            values.clear();
        }
        counted = false;
    }

    void report(Map<String, Double> truth) {
        for (int i = 0; i < series.length; i++) {
            // Leave out a value that under half of the breaths have, such as sR05 in a child.
            boolean typical = 2 * series[i].size() > series[0].size();
            truth.put(NAMES.get(i), typical ? series[i].median() : Double.NaN);
        }
    }
}
