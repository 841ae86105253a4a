package org.bodybox.simulator;

import java.util.Map;

/** The true spirogram of each forced expiration, and the best values over the blows that were done properly. */
final class BlowTruth {
    private static final int SLOPE_MS = 80;
    /** Twice the usual limit of 25 mL in the last second, so that a blow that just meets that limit surely counts. */
    private static final double PLATEAU_L = 0.05;

    private static final int LONG_ENOUGH_MS = 15_000;

    /** Volume expired at each millisecond of the blow in progress. */
    private final double[] expiredL = new double[ForcedExpiration.LONGEST_BLOW_MS + 1];

    private int samples;
    private double startL;
    private double blowPeakLs;
    private boolean startedWell;

    private double fvcL;
    private double fev1L;
    private double fev6L;
    private double pefLs;
    private double bestSumL;
    private double fef25Ls;
    private double fef50Ls;
    private double fef75Ls;
    private double fef2575Ls;

    BlowTruth() {
        clear();
    }

    void observe(Lung lung, boolean blowing, ForcedExpiration.Flaw flaw) {
        if (!blowing) {
            if (samples > 0) {
                score();
                samples = 0;
            }
            return;
        }
        if (samples == 0) {
            startL = lung.volumeL();
            blowPeakLs = 0;
            startedWell = flaw != ForcedExpiration.Flaw.HESITANT_START && flaw != ForcedExpiration.Flaw.CLOSED_GLOTTIS;
        }
        startL = Math.max(startL, lung.volumeL());
        expiredL[samples++] = startL - lung.volumeL();
        blowPeakLs = Math.max(blowPeakLs, -lung.flowLs());
    }

    /** Scoring the same blow twice changes nothing, so a blow may be scored before it is over. */
    private void score() {
        if (!startedWell || samples <= VirtualCabin.RATE_HZ) {
            return;
        }
        double zeroMs = timeZeroMs();
        if (zeroMs + 1000 >= samples) {
            return;
        }
        double firstSecondL = expiredAt(zeroMs + 1000);
        fev1L = larger(fev1L, firstSecondL);
        pefLs = larger(pefLs, blowPeakLs);
        double totalL = expiredL[samples - 1];
        if (totalL - expiredAt(samples - 1001) >= PLATEAU_L && samples < LONG_ENOUGH_MS) {
            return;
        }
        fvcL = larger(fvcL, totalL);
        fev6L = larger(fev6L, expiredAt(zeroMs + 6000));
        if (firstSecondL + totalL > bestSumL) {
            bestSumL = firstSecondL + totalL;
            fef25Ls = flowAt(reaches(0.25 * totalL));
            fef50Ls = flowAt(reaches(0.5 * totalL));
            fef75Ls = flowAt(reaches(0.75 * totalL));
            fef2575Ls = 0.5 * totalL / ((reaches(0.75 * totalL) - reaches(0.25 * totalL)) * TimeStep.SECONDS);
        }
    }

    /** Where the steepest chord of the spirogram meets zero volume. */
    private double timeZeroMs() {
        int steepest = 0;
        for (int i = 1; i + SLOPE_MS < samples; i++) {
            if (expiredL[i + SLOPE_MS] - expiredL[i] > expiredL[steepest + SLOPE_MS] - expiredL[steepest]) {
                steepest = i;
            }
        }
        return steepest - expiredL[steepest] * SLOPE_MS / (expiredL[steepest + SLOPE_MS] - expiredL[steepest]);
    }

    private double expiredAt(double ms) {
        return expiredL[(int) TimeStep.clamp(Math.rint(ms), 0, samples - 1)];
    }

    private int reaches(double volumeL) {
        int ms = 1;
        while (expiredL[ms] < volumeL) {
            ms++;
        }
        return ms;
    }

    private double flowAt(int ms) {
        return (expiredL[ms] - expiredL[ms - 1]) / TimeStep.SECONDS;
    }

    private static double larger(double best, double value) {
        return best > value ? best : value;
    }

    double fev1L() {
        score();
        return fev1L;
    }

    void clear() {
        fvcL = Double.NaN;
        fev1L = Double.NaN;
        fev6L = Double.NaN;
        pefLs = Double.NaN;
        fef25Ls = Double.NaN;
        fef50Ls = Double.NaN;
        fef75Ls = Double.NaN;
        fef2575Ls = Double.NaN;
        bestSumL = 0;
        startedWell = false;
    }

    void report(Map<String, Double> truth) {
        score();
        truth.put("FVC", fvcL);
        truth.put("FEV1", fev1L);
        truth.put("FEV6", fev6L);
        truth.put("FEV1FVC", fev1L / fvcL);
        truth.put("FEV1FEV6", fev1L / fev6L);
        truth.put("PEF", pefLs);
        truth.put("FEF25", fef25Ls);
        truth.put("FEF50", fef50Ls);
        truth.put("FEF75", fef75Ls);
        truth.put("FEF2575", fef2575Ls);
    }
}
