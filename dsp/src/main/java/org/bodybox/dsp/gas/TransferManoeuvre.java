package org.bodybox.dsp.gas;

import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.trial.TrialEntry;

/** Measures one breath of test gas, by Graham 2017 for fast analysers. Nothing allocates. */
final class TransferManoeuvre {
    /** mmol/(min·kPa) for 1 L BTPS and a rate constant of 1/s. The barometric pressure cancels against that in STPD. */
    static final double MMOL_PER_MIN_KPA_L = 273.15 / 310.15 / 101.325 * 60_000 / 22.4;

    /** The sample is as large as comes within its time, since a larger one stands for more of the lung. */
    private static final double LEAST_SAMPLE_L = 0.2;

    private static final double LARGEST_SAMPLE_L = 1;
    private static final double SAMPLE_WITHIN_S = 2;
    private static final double PLATEAU_FROM_L = 0.6;
    private static final double LAST_L = 0.25;
    private static final double STEEPEST_S = 0.08;
    private static final double HOLD_KPA = 3;

    /** The dead space is clear when the tracer is this near phase III, as a share of its whole fall. */
    private static final double CLEAR = 0.02;

    /** ln of the tracer's over CO's remaining share is 0.1 or more in anybody who can do the test. */
    private static final double LEAST_UPTAKE = 0.03;

    private final LineFit fit = new LineFit();
    private final boolean syringe;
    private final double beforeSamplingL;

    private double sampleL;
    private double leftOverCo;
    private double leftOverTracer;

    TransferManoeuvre(boolean syringe, double beforeSamplingL) {
        this.syringe = syringe;
        this.beforeSamplingL = beforeSamplingL;
        forget();
    }

    void forget() {
        leftOverCo = Double.NaN;
        leftOverTracer = Double.NaN;
    }

    /** Takes CO's back pressure, and what the last test left of the tracer, from the end of an ordinary breath. */
    void learnLeftOver(GasBreaths breath) {
        double expiredL = breath.expiredL();
        if (expiredL > 0) {
            leftOverCo = breath.fitExpired(breath.gas, 0.75 * expiredL, 0.97 * expiredL, fit)
                    .meanY();
            leftOverTracer = breath.fitExpired(breath.tracer, 0.75 * expiredL, 0.97 * expiredL, fit)
                    .meanY();
        }
    }

    boolean knowsLeftOver() {
        return !Double.isNaN(leftOverCo);
    }

    /** Back-extrapolated from the steepest part of the inspiration. */
    static double timeZeroS(GasBreaths breath) {
        long span = Math.max(1, Math.min(breath.turn - breath.start, Math.round(STEEPEST_S / breath.stepS)));
        long steepest = breath.start;
        for (long frame = breath.start; frame + span <= breath.turn; frame++) {
            steepest = rise(breath, frame, span) > rise(breath, steepest, span) ? frame : steepest;
        }
        double flowLs = rise(breath, steepest, span) / (span * breath.stepS);
        return breath.timeS.at(steepest) - rise(breath, breath.start, steepest - breath.start) / flowLs;
    }

    private static double rise(GasBreaths breath, long from, long frames) {
        return breath.volumeL.at(from + frames) - breath.volumeL.at(from);
    }

    /** The trial starts at time zero. */
    void measure(GasBreaths breath, TrialEntry trial) {
        double inspiredL = breath.inspiredL();
        long nearlyFull = breath.reaching(breath.start, breath.turn, 0.9 * inspiredL);
        double mostlyInS = breath.timeS.at(breath.reaching(breath.start, breath.turn, 0.85 * inspiredL));
        trial.put(Quantity.VI, inspiredL);
        trial.mark(Reason.SLOW_INSPIRATION, mostlyInS - trial.startS() > 4);

        double tracerIn = breath.fitInspired(breath.tracer, 0.5, 0.9, fit).meanY();
        double fowlerL = fowlerL(breath, tracerIn);
        double discardedL = clearedAtL(breath, tracerIn, fowlerL);
        if (!(discardedL + LEAST_SAMPLE_L <= breath.expiredL())) {
            trial.add(Reason.NO_SAMPLE);
            return;
        }
        long blow = breath.reaching(breath.turn, breath.end, -0.05);
        long due = Math.min(breath.end, blow + Math.round(SAMPLE_WITHIN_S / breath.stepS));
        double availableL = Math.min(-rise(breath, breath.turn, due - breath.turn), breath.expiredL() / 2) - discardedL;
        sampleL = Math.max(LEAST_SAMPLE_L, Math.min(LARGEST_SAMPLE_L, availableL));
        double sampledInS = expiredAtS(breath, discardedL + sampleL) - breath.timeS.at(blow);
        double inspiratoryS = breath.timeS.at(nearlyFull) - trial.startS();
        double holdS = expiredAtS(breath, discardedL + sampleL / 2) - trial.startS() - 0.3 * inspiratoryS;
        trial.put(Quantity.HOLD, holdS);
        trial.put(Quantity.TRACER_DEAD_SPACE, fowlerL - beforeSamplingL);
        trial.put(Quantity.DISCARDED, discardedL);
        trial.put(Quantity.SAMPLE_FROM, expiredAtS(breath, discardedL) - trial.startS());
        trial.put(Quantity.SAMPLE_TO, expiredAtS(breath, discardedL + sampleL) - trial.startS());
        trial.mark(Reason.HOLD_TIME, holdS < 8 || holdS > 12);
        trial.mark(Reason.SLOW_SAMPLE, sampledInS > 4 && sampledInS <= 5);
        trial.mark(Reason.NO_SAMPLE, sampledInS > 5);
        trial.mark(Reason.HOLD_PRESSURE, strainedS(breath, nearlyFull, blow) > 0.2);
        measureUptake(breath, trial, fowlerL, discardedL, holdS);
    }

    private void measureUptake(GasBreaths breath, TrialEntry trial, double fowlerL, double discardedL, double holdS) {
        double uptake = StrictMath.log(remaining(breath, breath.tracer, leftOverTracer, discardedL)
                / remaining(breath, breath.gas, leftOverCo, discardedL));
        if (!syringe && uptake < LEAST_UPTAKE) {
            trial.add(Reason.GASES_SWAPPED);
            return;
        }
        // The volume left at the end = (tracer in − tracer out) / its last concentration, in L.
        double expiredL = breath.expiredL();
        double lastTracer = breath.fitExpired(breath.tracer, expiredL - LAST_L, expiredL, fit)
                        .meanY()
                - leftOverTracer;
        double leftL = breath.amount(breath.tracer, leftOverTracer, breath.start, breath.end) / lastTracer;
        double alveolarL = leftL + expiredL - fowlerL;
        double kco = MMOL_PER_MIN_KPA_L * uptake / holdS;
        if (!(leftL > 0 && alveolarL < Quantity.VA.max() && Double.isFinite(kco))) {
            trial.add(Reason.GAS_IMPLAUSIBLE);
            return;
        }
        // A sample in step with flow puts Fowler's volume within any person's airways.
        trial.mark(Reason.GAS_MISALIGNED, fowlerL < -0.02 || fowlerL - beforeSamplingL > 0.6);
        trial.put(Quantity.VA, alveolarL);
        trial.put(Quantity.KCO, kco);
        trial.put(Quantity.TLCO, kco * alveolarL);
    }

    /** The share of the inspired concentration that is in the alveolar sample. */
    private double remaining(GasBreaths breath, GasBreaths.Signal gas, double leftOver, double discardedL) {
        double expired =
                breath.fitExpired(gas, discardedL, discardedL + sampleL, fit).meanY();
        return (expired - leftOver) / (breath.fitInspired(gas, 0.5, 0.9, fit).meanY() - leftOver);
    }

    /**
     * Phase III bends where other parts of the lung start to empty. So its level is taken just behind the front, and
     * its slope from a stretch so long that a bend hardly tilts it.
     */
    private double fowlerL(GasBreaths breath, double tracerIn) {
        double expiredL = breath.expiredL();
        breath.fitExpired(breath.tracer, Math.min(PLATEAU_FROM_L, expiredL / 3), 0.75 * expiredL, fit);
        long front = breath.turn + 1;
        while (front < breath.end && breath.tracer.at(front) > (tracerIn + fit.at(0)) / 2) {
            front++;
        }
        double frontL = Math.min(expiredL / 3, Math.max(0.05, -rise(breath, breath.turn, front - breath.turn)));
        return breath.fowlerL(breath.tracer, tracerIn, 2 * frontL, 3 * frontL, fit.slope(), fit);
    }

    /** The expired volume at which the dead space is clear. */
    private double clearedAtL(GasBreaths breath, double tracerIn, double fowlerL) {
        double plateauL = Math.min(PLATEAU_FROM_L, breath.expiredL() / 3);
        breath.fitExpired(breath.tracer, plateauL, 2 * plateauL, fit);
        for (long frame = breath.turn + 1; frame <= breath.end; frame++) {
            double expiredL = -rise(breath, breath.turn, frame - breath.turn);
            double alveolar = fit.at(expiredL);
            if (expiredL > 2 * Math.max(fowlerL, 0.05)
                    && breath.tracer.at(frame) - alveolar < CLEAR * (tracerIn - alveolar)) {
                return expiredL;
            }
        }
        return Double.NaN;
    }

    private static double expiredAtS(GasBreaths breath, double expiredL) {
        return breath.timeS.at(breath.reaching(breath.turn, breath.end, -expiredL));
    }

    private static double strainedS(GasBreaths breath, long from, long to) {
        int frames = 0;
        for (long frame = from; frame < to; frame++) {
            frames += Math.abs(breath.mouthKpa.at(frame)) > HOLD_KPA ? 1 : 0;
        }
        return frames * breath.stepS;
    }
}
