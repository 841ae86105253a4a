package org.bodybox.dsp.gas;

import java.util.List;
import java.util.stream.IntStream;
import org.bodybox.dsp.result.GasCurve;
import org.bodybox.dsp.result.WashoutBreathView;

/** The breaths of one washout, and what follows from them by either method. Breaths count from 0 here. */
final class WashoutRun implements WashoutBreathView {
    /** Twenty minutes at thirty breaths a minute. */
    static final int MOST_BREATHS = 600;

    /** The washout ends where N2 has fallen to this share of its start. */
    static final double END = 1.0 / 40;

    private final boolean verbanck;
    private final double beforeSamplingL;
    private final double afterSamplingL;
    private final double[] expiredSumL = new double[MOST_BREATHS];
    private final double[] netSum = new double[MOST_BREATHS];
    private final double[] netPerDelaySum = new double[MOST_BREATHS];
    private final double[] endTidal = new double[MOST_BREATHS];
    private final double[] followed = new double[MOST_BREATHS];
    private final double[] normalisedSlope = new double[MOST_BREATHS];
    private double startPercent;
    private double fowlerL;
    private double inOxygenPercent;
    private int count;

    /** The breath at which the method ends; −1 until it is known. */
    private int last;

    private int underInARow;

    WashoutRun(boolean verbanck, double beforeSamplingL, double afterSamplingL) {
        this.verbanck = verbanck;
        this.beforeSamplingL = beforeSamplingL;
        this.afterSamplingL = afterSamplingL;
    }

    void begin(double endTidalOfAirPercent) {
        startPercent = endTidalOfAirPercent;
        count = 0;
        last = -1;
        underInARow = 0;
    }

    void add(GasBreaths breath, double inspiredPercent, double endTidalPercent, LineFit fit) {
        int n = count++;
        double expiredL = breath.expiredL();
        double mixedPercent = -breath.amount(breath.gas, 0, breath.turn, breath.end) / expiredL;
        double netPerDelay = 0;
        for (long frame = breath.start + 1; frame <= breath.end; frame++) {
            netPerDelay -= breath.flowLs.at(frame) * (breath.gas.at(frame) - breath.gas.at(frame - 1));
        }
        expiredSumL[n] = before(expiredSumL, n) + expiredL;
        netSum[n] = before(netSum, n) - breath.amount(breath.gas, 0, breath.start, breath.end);
        netPerDelaySum[n] = before(netPerDelaySum, n) + netPerDelay;
        endTidal[n] = endTidalPercent;
        followed[n] = verbanck ? mixedPercent : endTidalPercent;
        breath.fitExpired(breath.gas, 0.5 * expiredL, 0.95 * expiredL, fit);
        normalisedSlope[n] = fit.slope() / (verbanck ? mixedPercent : fit.meanY());
        if (n == 0) {
            fowlerL =
                    breath.fowlerL(breath.gas, 0, 0.5 * expiredL, 0.95 * expiredL, fit.slope(), fit) - beforeSamplingL;
        }
        underInARow = endTidalPercent < END * startPercent ? underInARow + 1 : 0;
        if (last < 0) {
            inOxygenPercent = inspiredPercent;
            last = ending(END);
        }
    }

    private static double before(double[] sums, int n) {
        return n == 0 ? 0 : sums[n - 1];
    }

    /** The first breath under this share of the start, or by the consensus the first of three in a row; else −1. */
    private int ending(double share) {
        int needed = verbanck ? 1 : 3;
        int inARow = 0;
        for (int n = 0; n < count; n++) {
            inARow = followed[n] < share * startPercent ? inARow + 1 : 0;
            if (inARow == needed) {
                return n - needed + 1;
            }
        }
        return -1;
    }

    /** Whether the method has all the breaths that it needs. */
    boolean complete() {
        return last >= 0;
    }

    /** Whether the subject may stop. The consensus's end comes later, so with it a recording serves both methods. */
    boolean over() {
        return underInARow >= 3;
    }

    int count() {
        return count;
    }

    /** Of a complete run, as are the methods below. */
    int last() {
        return last;
    }

    double frcL() {
        return frcL(last);
    }

    double fowlerL() {
        return fowlerL;
    }

    /** What N2 read in the last inspiration, where there is none: the error of its zero, or an impure gas. */
    double inOxygenPercent() {
        return inOxygenPercent;
    }

    double meanExpiredL() {
        return expiredSumL[last] / (last + 1);
    }

    /** How FRC changes with the delay, in L/s. */
    double frcPerDelay() {
        return netPerDelaySum[last] / (startPercent - endTidal[last]);
    }

    /** How LCI changes for each percentage point added to N2, from the turnovers that its last halving took. */
    double lciPerOffset() {
        return (clearance(END) - clearance(2 * END)) / StrictMath.log(2) / (END * startPercent);
    }

    /** The turnover at which N2 has fallen to this share. */
    double clearance(double share) {
        int n = ending(share);
        if (!verbanck || n == 0) {
            return turnover(n);
        }
        double along = (logRemaining(n - 1) - StrictMath.log(share)) / (logRemaining(n - 1) - logRemaining(n));
        return turnover(n - 1) + along * (turnover(n) - turnover(n - 1));
    }

    /** FRC(n) = Σnet / (C0 − Cet) − the dead space before sampling, in L. */
    private double frcL(int n) {
        return netSum[n] / (startPercent - endTidal[n]) - beforeSamplingL;
    }

    double turnover(int n) {
        return verbanck
                ? expiredSumL[n] / frcL(complete() ? last : n)
                : (expiredSumL[n] - (n + 1) * (beforeSamplingL + afterSamplingL)) / frcL(n);
    }

    double logRemaining(int n) {
        return StrictMath.log(followed[n] / startPercent);
    }

    double normalisedSlope(int n) {
        return normalisedSlope[n];
    }

    List<GasCurve.WashoutBreath> toBreaths() {
        return IntStream.range(0, count)
                .mapToObj(n -> new GasCurve.WashoutBreath(
                        n + 1,
                        expiredSumL[n] - before(expiredSumL, n),
                        turnover(n),
                        endTidal[n],
                        followed[n] / startPercent,
                        normalisedSlope[n]))
                .toList();
    }

    // The newest breath, for a listener.

    @Override
    public int number() {
        return count;
    }

    @Override
    public double expiredL() {
        return expiredSumL[count - 1] - before(expiredSumL, count - 1);
    }

    @Override
    public double turnover() {
        return turnover(count - 1);
    }

    @Override
    public double endTidalPercent() {
        return endTidal[count - 1];
    }

    @Override
    public double remaining() {
        return followed[count - 1] / startPercent;
    }

    @Override
    public double normalisedSlope() {
        return normalisedSlope[count - 1];
    }
}
