package org.bodybox.dsp.forced;

import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.signal.CurveBuffer;
import org.bodybox.dsp.trial.TrialEntry;

/** Measures and judges the forced expiration that has just ended. Positions are sample numbers, with fractions. */
@SuppressWarnings("LongDoubleConversion") // sample numbers stay far below 2^53
final class Blow {
    private static final double TANGENT_S = 0.06;
    private static final double PEF_WINDOW_S = 0.01;
    private static final double FLOW_WINDOW_S = 0.04;
    private static final double TRICKLE_LS = 0.08;
    private static final double LONG_ENOUGH_S = 15;
    private static final double LAST_FLOW_S = 0.15;
    private static final double LONGEST_TAU_S = 4;
    private static final double PUFF_L = 0.2;
    private static final double ABRUPT_LS = 0.4;
    private static final double STOPPED_LS = 0.25;

    private final VolumeTrace trace;
    private final Expiration expiration;
    private final BlowFlaws flaws;

    private double fullL;
    private double timeZero;
    private double fvcL;

    Blow(VolumeTrace trace, Expiration expiration) {
        this.trace = trace;
        this.expiration = expiration;
        flaws = new BlowFlaws(trace, expiration);
    }

    /** Finds the full lung's level and time zero; the other methods need it. */
    void locate() {
        fullL = fullLevelL();
        fvcL = trace.at(expiration.end()) - fullL;
        // Time zero is where the steepest tangent meets the full-lung level (back-extrapolation). The peak is sought
        // over 80 ms, so that a spike is not taken for it. The tangent uses the steepest 60 ms within those.
        int length = trace.samples(TANGENT_S);
        long from = trace.steepest(expiration.peak(), expiration.peak() + expiration.peakWindow() - length, length);
        double perSampleL = (trace.at(from + length) - trace.at(from)) / length;
        timeZero = from - (trace.at(from) - fullL) / perSampleL;
    }

    double timeZero() {
        return timeZero;
    }

    void measure(TrialEntry trial) {
        double fev1L = expiredByL(1);
        double fev6L = expiredByL(6);
        double at25 = reaching(0.25 * fvcL);
        double at75 = reaching(0.75 * fvcL);
        int pefWindow = trace.samples(PEF_WINDOW_S);
        long pefAt = trace.steepest(expiration.start(), expiration.end(), pefWindow);
        trial.put(Quantity.FVC, fvcL);
        trial.put(Quantity.FEV1, fev1L);
        trial.put(Quantity.FEV6, fev6L);
        trial.put(Quantity.FEV1FVC, fev1L / fvcL);
        trial.put(Quantity.FEV1FEV6, fev1L / fev6L);
        trial.put(Quantity.PEF, (trace.at(pefAt + pefWindow) - trace.at(pefAt)) / trace.seconds(pefWindow));
        trial.put(Quantity.FEF25, trace.flowLs(at25, FLOW_WINDOW_S));
        trial.put(Quantity.FEF50, trace.flowLs(reaching(0.5 * fvcL), FLOW_WINDOW_S));
        trial.put(Quantity.FEF75, trace.flowLs(at75, FLOW_WINDOW_S));
        trial.put(Quantity.FEF2575, 0.5 * fvcL / trace.seconds(at75 - at25));
        trial.put(Quantity.BEV, Math.max(0, trace.between(timeZero) - fullL));
        trial.put(Quantity.FET, trace.seconds(expiration.effortEnd() - timeZero));
    }

    /** Adds the reasons that need no comparison with other blows. */
    void judge(TrialEntry trial) {
        long firstSecond = Math.min(expiration.end(), (long) (timeZero + trace.rateHz())) + 1;
        int late = trace.flagsIn(firstSecond, expiration.end() + 1) & ~SampleFlags.GAP;
        int flags = trace.flagsIn(expiration.start(), firstSecond) | late;
        trial.addFlagged(flags & TrialEntry.FLOW_FAULTS);
        if (!trial.has(Reason.GAP)) {
            trial.mark(Reason.LATE_GAP, flaws.losesAirAfter(firstSecond));
            trial.mark(Reason.CLIPPED, trial.has(Reason.CLIPPED) || flaws.isClipped());
        }
        trial.mark(Reason.OCCLUDED, SampleFlags.has(flags, SampleFlags.SHUTTER_CLOSED));
        trial.mark(Reason.START_MISSING, flaws.lacksStart());
        trial.mark(Reason.HESITANT_START, trial.value(Quantity.BEV) > toleranceL(fvcL));
        trial.mark(Reason.COUGH_IN_FIRST_SECOND, flaws.reboundsBefore(timeZero + trace.rateHz()));
        trial.mark(Reason.EXTRA_BREATH, !trial.has(Reason.LATE_GAP) && flaws.hasExtraBreath());
        if (!trial.has(Reason.EXTRA_BREATH) && !trial.has(Reason.LATE_GAP)) {
            judgeEnd(trial);
        }
        // A glottis that opens again only after the first second shows no rebound within it.
        if (!trial.has(Reason.CUT_SHORT) && !Double.isNaN(flaws.stop(0, timeZero + trace.rateHz(), abruptLs()))) {
            trial.add(trial.has(Reason.EXTRA_BREATH) ? Reason.CUT_SHORT : Reason.COUGH_IN_FIRST_SECOND);
        }
    }

    /** A closing glottis also gives a flat plateau, so this judges by the flow just before it. */
    private void judgeEnd(TrialEntry trial) {
        double effortL = trace.at(expiration.effortEnd()) - fullL;
        double nearlyEmpty = reaching(effortL - Math.min(Expiration.PLATEAU_L, 0.02 * fvcL));
        double lastLs = trace.flowLs(nearlyEmpty - LAST_FLOW_S * trace.rateHz() / 2, LAST_FLOW_S);
        // A flow that hardly fell in its last second would have gone on for several more.
        double earlierLs = trace.flowLs(nearlyEmpty - 0.75 * trace.rateHz(), 0.5);
        boolean stopped = expiration.reachedPlateau() && lastLs < 1.2 * earlierLs && lastLs > 0.6 * earlierLs;
        if (lastLs > TRICKLE_LS && (stopped || !expiration.reachedPlateau())) {
            double tauS = earlierLs > lastLs ? 0.7 / StrictMath.log(earlierLs / lastLs) : LONGEST_TAU_S;
            trial.leftL = lastLs * Math.min(LONGEST_TAU_S, tauS);
        }
        // The gas that was compressed behind the glottis may still come out, as a puff when it opens.
        double puffL = Math.min(PUFF_L, fvcL / 5);
        double stop = flaws.stop(reaching(fvcL - puffL) - LAST_FLOW_S * trace.rateHz(), expiration.end(), abruptLs());
        boolean closed =
                !Double.isNaN(stop) && fvcL + fullL - trace.between(stop + LAST_FLOW_S * trace.rateHz()) < puffL;
        if (closed || lastLs > abruptLs() || (stopped && lastLs > STOPPED_LS)) {
            trial.add(
                    trace.seconds((closed ? stop : nearlyEmpty) - timeZero) < 1
                            ? Reason.CUT_SHORT
                            : Reason.ENDED_ABRUPTLY);
        } else if (!expiration.reachedPlateau() && trial.value(Quantity.FET) < LONG_ENOUGH_S) {
            trial.add(Reason.ENDED_EARLY);
        }
    }

    /** A lung does not come to rest by itself from this flow. */
    private double abruptLs() {
        return Math.min(ABRUPT_LS, 0.25 * expiration.peakLs());
    }

    /** Draws the inspiration before the blow, the first 1.5 s in detail, and the rest. Volume is 0 at the full lung. */
    void draw(CurveBuffer curve, double firstSampleS) {
        double detailEnd = Math.min(expiration.end(), timeZero + 1.5 * trace.rateHz());
        draw(curve, firstSampleS, expiration.inspirationStart(), expiration.start(), 150);
        draw(curve, firstSampleS, expiration.start(), detailEnd, 400);
        draw(curve, firstSampleS, detailEnd, expiration.end(), 250);
        draw(curve, firstSampleS, expiration.end(), expiration.end() + 1, 1);
    }

    /** The limit on the back-extrapolated volume, and on inspiring more than FVC afterward: 100 mL or 5% of FVC. */
    static double toleranceL(double fvcL) {
        return Math.max(0.1, 0.05 * fvcL);
    }

    private void draw(CurveBuffer curve, double firstSampleS, double from, double to, int points) {
        double step = Math.max(1, (to - from) / points);
        double windowS = Math.max(PEF_WINDOW_S, trace.seconds(2 * step));
        for (int i = 0; i < points && from + i * step < to; i++) {
            double at = from + i * step;
            curve.add(firstSampleS + trace.seconds(at), -trace.flowLs(at, windowS), fullL - trace.between(at), 0, 0);
        }
    }

    /**
     * The volume at full inspiration. Heartbeat and noise bias the extreme of a held breath, so up to 12.5 mL of slow
     * flow before the blast is skipped. Any more is hesitation, and counts in BEV and FVC.
     */
    private double fullLevelL() {
        double levelL = trace.at(expiration.start());
        double mostL = levelL + Expiration.PLATEAU_L / 2;
        for (long i = expiration.start(); i < expiration.peak() && trace.at(i) <= mostL; i++) {
            if (trace.flowLs(i, 2 * PEF_WINDOW_S) <= TRICKLE_LS) {
                levelL = trace.at(i);
            }
        }
        return levelL;
    }

    private double expiredByL(double seconds) {
        return trace.between(Math.min(expiration.end(), timeZero + seconds * trace.rateHz())) - fullL;
    }

    private double reaching(double expiredL) {
        return trace.reaching(fullL + expiredL, expiration.start(), expiration.end());
    }
}
