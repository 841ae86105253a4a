package org.bodybox.dsp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.bodybox.dsp.analysis.Analysis;
import org.bodybox.dsp.result.AnalysisListener;
import org.bodybox.dsp.result.Findings;

/**
 * Writes a recording from closed-form physics: half-sine breaths through a linear resistor, a gas volume that obeys
 * Boyle's law, and a cabin that leaks, warms and is partly filled by the body. It shares no code with the analysis.
 */
final class Script {
    static final double AMBIENT_KPA = 95;
    static final double DRY_KPA = AMBIENT_KPA - 6.28;

    /** 310.15/295.15 · (95 - 0.4 · 2.645)/88.72, with the vapour pressure at 22 °C from a steam table. */
    static final double BTPS = 1.11267;

    static final double GAIN = 0.045;
    private static final double THERMAL_TAU_S = 0.09;
    private static final double LEAK_TAU_S = 8;

    double frcL = 3;
    double tidalL = 0.6;
    double inspiratoryS = 1.3;
    double expiratoryS = 1.9;

    /** Resistance times gas volume, without the apparatus. */
    double specificKpaS = 0.7;

    double apparatusKpaSL = 0.06;
    double deadSpaceL = 0.12;
    double weightKg = 75;
    double cabinL = 830;
    double offsetLs;
    double noise;

    /** Added to the box signal, in mL, as a function of the time within each part. */
    DoubleUnaryOperator disturbance = t -> 0;

    final double rateHz;
    final List<double[]> samples = new ArrayList<>();

    private final SplittableRandom random = new SplittableRandom(1);
    private final int substeps;
    private final double stepS;
    private long steps;
    private int flags = SampleFlags.of(Phase.TIDAL);
    private double volumeL;
    private double warmedL;
    private double leakedMl;

    Script(double rateHz) {
        this.rateHz = rateHz;
        substeps = (int) Math.ceil(2000 / rateHz);
        stepS = 1 / rateHz / substeps;
    }

    static Script infant(double rateHz) {
        Script script = new Script(rateHz);
        script.frcL = 0.2;
        script.tidalL = 0.06;
        script.inspiratoryS = 0.55;
        script.expiratoryS = 0.78;
        script.apparatusKpaSL = 0.4;
        script.deadSpaceL = 0.015;
        script.weightKg = 7;
        script.cabinL = 98;
        return script;
    }

    Settings settings() {
        return Settings.NONE
                .with(Setting.AMBIENT_KPA, AMBIENT_KPA)
                .with(Setting.TEMPERATURE_C, 22)
                .with(Setting.HUMIDITY_PERCENT, 40)
                .with(Setting.WEIGHT_KG, weightKg)
                .with(Setting.CABIN_L, cabinL)
                .with(Setting.LEAK_TAU_S, LEAK_TAU_S)
                .with(Setting.THERMAL_TAU_S, THERMAL_TAU_S)
                .with(Setting.APPARATUS_RESISTANCE, apparatusKpaSL)
                .with(Setting.DEAD_SPACE_L, deadSpaceL)
                .with(Setting.BOX_DELAY_S, 0)
                .with(Setting.FLOW_DELAY_S, 0)
                .with(Setting.FRC_ESTIMATE_L, frcL);
    }

    double timeS() {
        return steps * stepS;
    }

    Script phase(Phase phase) {
        flags = SampleFlags.of(phase);
        return this;
    }

    Script breathe(int breaths) {
        for (int i = 0; i < breaths; i++) {
            move(tidalL, inspiratoryS).move(-tidalL, expiratoryS);
        }
        return this;
    }

    /** Moves this volume in (or out, if negative) with a half-sine of flow. */
    Script move(double litres, double seconds) {
        return flow(seconds, t -> litres * Math.PI / 2 / seconds * Math.sin(Math.PI * t / seconds));
    }

    Script pause(double seconds) {
        return move(0, seconds);
    }

    Script flow(double seconds, DoubleUnaryOperator flowLs) {
        double gross = specificKpaS + apparatusKpaSL * (frcL + tidalL / 2 + deadSpaceL);
        for (double t = stepS / 2; t < seconds; t += stepS) {
            double q = flowLs.applyAsDouble(t);
            step(q, 1000 * gross * q / DRY_KPA + disturbance.applyAsDouble(t), -apparatusKpaSL * q, 0);
        }
        return this;
    }

    Script pant(double hertz, double amplitudeKpa) {
        return occlude(Math.ceil(3 * hertz) / hertz, t -> -amplitudeKpa * Math.sin(2 * Math.PI * hertz * t));
    }

    Script occlude(double seconds, DoubleUnaryOperator kpa) {
        return occlude(seconds, kpa, kpa);
    }

    Script occlude(double seconds, DoubleUnaryOperator alveolarKpa, DoubleUnaryOperator mouthKpa) {
        double gasL = frcL + volumeL + deadSpaceL;
        for (double t = stepS / 2; t < seconds; t += stepS) {
            double shiftMl = 1000 * gasL * (DRY_KPA / (DRY_KPA + alveolarKpa.applyAsDouble(t)) - 1);
            step(0, shiftMl, mouthKpa.applyAsDouble(t), SampleFlags.SHUTTER_CLOSED);
        }
        return this;
    }

    /** From FRC up to TLC, down to RV and back, or the other way round. */
    Script vitalCapacity(double inspiratoryL, double reserveL, boolean outFirst) {
        if (outFirst) {
            return move(-reserveL, 3)
                    .pause(1)
                    .move(inspiratoryL + reserveL, 4)
                    .pause(0.5)
                    .move(-inspiratoryL, 3);
        }
        return move(inspiratoryL, 3)
                .pause(0.5)
                .move(-inspiratoryL - reserveL, 5)
                .pause(1)
                .move(reserveL, 1.5);
    }

    /** Quiet breaths, a closure with good panting, and a linked vital capacity of IC 3 L and ERV 1.2 L. */
    Script linkedTrial(boolean outFirst) {
        return phase(Phase.FRC)
                .breathe(6)
                .pant(0.8, 0.8)
                .phase(Phase.SVC)
                .vitalCapacity(3, 1.2, outFirst)
                .phase(Phase.FRC);
    }

    /** Six closures in which pressure falls by this much in 100 ms, each at the start of an inspiration. */
    Script p01Trials(double p01Kpa) {
        phase(Phase.P01);
        for (int i = 0; i < 6; i++) {
            breathe(2).occlude(0.17, t -> -10 * p01Kpa * (t - 0.03));
        }
        return breathe(1);
    }

    /** Every phase: 12 quiet breaths, P0.1 of 0.15 kPa, and three linked trials. */
    Script examination() {
        phase(Phase.IDLE).breathe(2).phase(Phase.TIDAL).breathe(12).p01Trials(0.15);
        return linkedTrial(false).linkedTrial(true).linkedTrial(false).breathe(6);
    }

    /** Sets these flags on the samples of this span, and spoils their values as a lost sample's are. */
    Script flag(double fromS, double toS, int flag) {
        for (double[] sample : samples.subList((int) (fromS * rateHz), (int) (toS * rateHz))) {
            sample[3] = (int) sample[3] | flag;
            if (flag == SampleFlags.GAP) {
                Arrays.fill(sample, 0, 3, 77);
            }
        }
        return this;
    }

    /** Changes every value of one channel: 0 is flow, 1 box and 2 mouth. */
    Script alter(int channel, DoubleUnaryOperator change) {
        samples.forEach(sample -> sample[channel] = change.applyAsDouble(sample[channel]));
        return this;
    }

    void feed(Analysis analysis) {
        for (int i = 0; i < samples.size(); i++) {
            double[] sample = samples.get(i);
            analysis.accept(sample[0], sample[1], sample[2], (int) sample[3]);
        }
    }

    Analysis analyse(Source source, Settings settings) {
        Analysis analysis = new Analysis(source, settings, AnalysisListener.NONE);
        feed(analysis);
        analysis.finish();
        return analysis;
    }

    Findings findings(Settings settings) {
        return analyse(Source.cabin(rateHz), settings).findings();
    }

    Findings findings() {
        return findings(settings());
    }

    /** The midpoint rule: the state moves half a step, is sampled, and moves the other half. */
    private void step(double flowLs, double shiftMl, double mouthKpa, int shutter) {
        double free = 1 - weightKg / 1.07 / cabinL;
        advance(flowLs);
        double cabinMl = shiftMl + 1000 * GAIN * warmedL + 3 * tidalL * timeS();
        double halfLeakMl = (cabinMl - leakedMl) * stepS / 2 / (LEAK_TAU_S * free);
        if (steps++ % substeps == 0) {
            samples.add(new double[] {
                (flowLs > 0 ? flowLs / BTPS : flowLs) + offsetLs + noise * 0.01 * tidalL * random.nextGaussian(),
                (cabinMl - leakedMl - halfLeakMl) / free + noise * 0.2 * tidalL * random.nextGaussian(),
                mouthKpa + noise * 0.003 * random.nextGaussian(),
                flags | shutter
            });
        }
        leakedMl += 2 * halfLeakMl;
        advance(flowLs);
    }

    private void advance(double flowLs) {
        warmedL += (volumeL + flowLs * stepS / 4 - warmedL) * (1 - Math.exp(-stepS / 2 / THERMAL_TAU_S));
        volumeL += flowLs * stepS / 2;
    }
}
