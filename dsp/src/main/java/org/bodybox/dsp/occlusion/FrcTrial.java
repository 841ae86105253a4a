package org.bodybox.dsp.occlusion;

import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.breath.UsualBreath;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.signal.ClippingDetector;
import org.bodybox.dsp.signal.CurveBuffer;
import org.bodybox.dsp.signal.FrameHistory;
import org.bodybox.dsp.signal.LeastSquares;
import org.bodybox.dsp.signal.SignalChain;
import org.bodybox.dsp.trial.TrialEntry;

/**
 * Measures and judges thoracic gas volume (Vtg) from one closure. By Boyle's law the shift volume is s = −(Vtg + dead
 * space) · Pm / (Pdry + Pm), in L, which is fitted with terms for drift and for a phase shift.
 */
final class FrcTrial {
    private static final double SHORTEST_S = 1;

    /** The shutter's click and its travel are left out at each end. */
    private static final double EDGE_S = 0.06;

    private static final double SLOPE_WINDOW_S = 0.03;
    private static final double LEAST_SWING_KPA = 0.3;
    private static final double USABLE_HZ = 1.5;
    private static final double FASTEST_HZ = 2;

    /** Tight closures in people are 1° to 4° out of phase; a leak at the lips gives about 10°. */
    private static final double MAX_ANGLE = 5.5;

    /** The largest RMS scatter about the fitted line, as a fraction of the line's RMS. It equals r² = 0.94. */
    private static final double MAX_SCATTER = 0.25;

    private static final double LARGEST_L = 15;

    /** The share of a tidal volume that may pass the shutter in one effort. */
    private static final double MAX_LEAK_SHARE = 0.1;

    /** The share by which such a leak may raise the volume. */
    private static final double MAX_LEAK_ERROR = 0.03;

    // The terms of the fits, after the constant.
    private static final int PRESSURE = 1;
    private static final int QUADRATURE = 2;
    private static final int DRIFT = 3;
    private static final int CURVED_DRIFT = 4;

    private final SignalChain signals;
    private final FrameHistory history;
    private final UsualBreath usual;
    private final PantingEfforts efforts = new PantingEfforts();
    private final LeastSquares fit = new LeastSquares();
    private long from;
    private long to;
    private int half;
    private double leakLsPerKpa;

    FrcTrial(SignalChain signals, UsualBreath usual) {
        this.signals = signals;
        this.usual = usual;
        history = signals.history;
    }

    /** Reads the closure between these frames. Call the other methods only if it returns true: it is long enough. */
    boolean read(long closed, long opened) {
        if ((opened - closed) * history.stepS() < SHORTEST_S) {
            return false;
        }
        // Skip the start, while the air of the last breath is still warming.
        from = closed
                + history.frames(
                        Math.min(0.3, Math.max(EDGE_S, 2 * signals.conditions().thermalTauS())));
        to = opened - history.frames(EDGE_S);
        half = history.frames(SLOPE_WINDOW_S);
        efforts.read(history, from, to);
        return true;
    }

    /** What the flow sensor reads with no pressure on the shutter; NaN if air passed it. */
    double flowOffsetLs() {
        fit.begin(QUADRATURE + 1);
        for (long frame = from; frame < to; frame++) {
            fit.add(history.sensorFlowLs.at(frame), mouthKpa(frame), change(frame), 0, 0);
        }
        fit.solve();
        leakLsPerKpa = Math.abs(fit.coefficient(PRESSURE));
        double swingKpa = efforts.swingKpa();
        double rateHz = efforts.turns() < 2 ? 0.5 : efforts.rateHz();
        double movingLs = leakLsPerKpa * swingKpa + Math.max(0, fit.residual() - 2 * signals.flowNoise.sigma());
        double passedL = movingLs / (2 * Math.PI * rateHz);
        return passedL > MAX_LEAK_SHARE * usual.tidalVolumeL() ? Double.NaN : fit.coefficient(0);
    }

    /**
     * Whether the air that passed the shutter, though little, loses so much pressure in the airways that the mouth's is
     * no longer the lung's. Call it after {@link #flowOffsetLs}.
     */
    boolean leaksThroughAirways(double vtgL) {
        double resistanceKpaSL = usual.slopeMlPerLs() * signals.conditions().dryKpa() / 1000 / vtgL;
        return leakLsPerKpa * resistanceKpaSL > MAX_LEAK_ERROR;
    }

    /** Writes Vtg, the quality figures and the curve. {@code volumeL} is the volume above the end-expiratory level. */
    void measure(TrialEntry trial, CurveBuffer trace, double volumeL) {
        // A curved drift can be told from the efforts only if there are several of them.
        fit.begin((efforts.turns() >= 4 ? CURVED_DRIFT : DRIFT) + 1);
        for (long frame = from; frame < to; frame++) {
            double time = time(frame);
            fit.add(shiftMl(frame), compression(frame), change(frame), time, time * time);
        }
        fit.solve();
        double gasL = -fit.coefficient(PRESSURE) * signals.conditions().dryKpa() / 1000;
        double inPhaseMl = Math.abs(fit.coefficient(PRESSURE)) * fit.deviation(PRESSURE);
        // For a sine, the change over the window is this multiple of the pressure, a quarter of a cycle ahead.
        double lead =
                efforts.turns() < 2 ? 0 : 2 * StrictMath.sin(2 * Math.PI * efforts.rateHz() * half * history.stepS());
        double outOfPhaseMl = Math.abs(fit.coefficient(QUADRATURE) * lead) * fit.deviation(PRESSURE);
        double angle = Math.toDegrees(StrictMath.atan(outOfPhaseMl / inPhaseMl));
        trial.put(Quantity.VTG, gasL - signals.conditions().deadSpaceL());
        trial.put(Quantity.PANT_SWING, efforts.swingKpa());
        trial.put(Quantity.PANT_RATE, efforts.swingKpa() < LEAST_SWING_KPA ? Double.NaN : efforts.rateHz());
        trial.put(Quantity.PHASE_ANGLE, Double.isNaN(trial.value(Quantity.PANT_RATE)) ? Double.NaN : angle);
        judge(trial, fit.residual() / Math.sqrt(inPhaseMl * inPhaseMl + outOfPhaseMl * outOfPhaseMl), angle);
        if (!trial.has(Reason.GLOTTIS)) {
            double sign = Math.signum(fit.coefficient(QUADRATURE) * fit.coefficient(PRESSURE));
            trial.boxLeadS = sign * trial.value(Quantity.PHASE_ANGLE) / 360 / efforts.rateHz();
        }
        for (long frame = from; frame < to; frame++) {
            double time = time(frame);
            double driftMl =
                    fit.coefficient(0) + fit.coefficient(DRIFT) * time + fit.coefficient(CURVED_DRIFT) * time * time;
            trace.add(history.timeS((double) frame), 0, volumeL, shiftMl(frame) - driftMl, mouthKpa(frame));
        }
    }

    private void judge(TrialEntry trial, double scatter, double angle) {
        double vtgL = trial.value(Quantity.VTG);
        if (efforts.swingKpa() < LEAST_SWING_KPA) {
            // With a closed glottis the box signal still swings while mouth pressure is flat. The limit is the RMS
            // shift that the least valid effort causes in a very large lung.
            double leastMl = 1000
                    * LARGEST_L
                    / 2
                    * LEAST_SWING_KPA
                    / signals.conditions().dryKpa()
                    / Math.sqrt(8);
            double scale = usual.tidalVolumeL() < 0.5 ? usual.tidalVolumeL() / 0.5 : 1;
            trial.add(fit.residual() > scale * leastMl ? Reason.GLOTTIS : Reason.WEAK_EFFORT);
        } else if (scatter > MAX_SCATTER) {
            // A delay between the channels also causes scatter, because it shifts each harmonic by a different angle.
            trial.add(angle > 3 * MAX_ANGLE && scatter < 1 ? Reason.OPEN_LINE : Reason.GLOTTIS);
        } else if (efforts.turns() < 2) {
            trial.add(Reason.TOO_FEW_EFFORTS);
        } else {
            trial.mark(Reason.OPEN_LINE, angle > MAX_ANGLE);
            trial.mark(Reason.IMPLAUSIBLE, !trial.has(Reason.OPEN_LINE) && !(vtgL > 0 && vtgL < LARGEST_L));
            trial.mark(Reason.PANTING_TOO_FAST, efforts.rateHz() > FASTEST_HZ);
            trial.mark(Reason.PANTING_FAST, efforts.rateHz() > USABLE_HZ && efforts.rateHz() <= FASTEST_HZ);
        }
        if (ClippingDetector.in(history, history.mouthKpa, from, to)
                || ClippingDetector.in(history, history.sensorBoxMl, from, to)) {
            trial.add(Reason.CLIPPED);
        }
    }

    private double mouthKpa(long frame) {
        return history.mouthKpa.at(frame) - signals.mouthLine.offsetKpa();
    }

    /** Pm · Pdry / (Pdry + Pm), in kPa: Boyle's law in full. Using Pm alone is 2% off for efforts around 1 kPa. */
    private double compression(long frame) {
        double dryKpa = signals.conditions().dryKpa();
        return mouthKpa(frame) * dryKpa / (dryKpa + mouthKpa(frame));
    }

    private double change(long frame) {
        return history.mouthKpa.at(frame + half) - history.mouthKpa.at(frame - half);
    }

    private double time(long frame) {
        return 2.0 * (frame - from) / (to - from) - 1;
    }

    private double shiftMl(long frame) {
        double warmedMl = history.warmedMl.at(frame) - history.warmedMl.at(from);
        // Without a shutter channel, the volume signal includes the shutter's yielding, which warms no air.
        double thermalMl = signals.source().hasShutter() ? usual.thermalGain() * warmedMl : 0;
        return history.cabinMl.at(frame) - history.cabinMl.at(from) - thermalMl;
    }
}
