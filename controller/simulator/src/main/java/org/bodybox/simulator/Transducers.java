package org.bodybox.simulator;

import java.util.Set;

/** The three transducers, with their errors and defects, and the converter behind them. */
final class Transducers {
    /** Noise of one sample, root mean square, in the adult cabin. */
    private static final double FLOW_NOISE_LS = 0.003;

    private static final double BOX_NOISE_ML = 0.08;
    private static final double MOUTH_NOISE_KPA = 0.001;

    private static final double KINK_SHARE = 1.0 / 3;
    private static final double KINK_LAG = TimeStep.lag(0.15);
    private static final double BLOCKED_SCREEN_GAIN = 1.35;
    private static final double MOUTH_SAG_PER_KPA = 0.04;
    private static final double SATURATION_LS = 2;
    private static final double ZERO_SHIFT_LS = 0.06;
    private static final double DRAUGHT_LS = 0.08;
    private static final double DRAUGHT_ML = 3;

    private final SensorErrors errors;
    private final Set<Defect> defects;
    private final double size;
    private final double readingPerFlowIn;
    private final double readingPerFlowEx;
    private final Oscillator gust = new Oscillator();
    private final Oscillator eddy = new Oscillator();
    private final AdcChannel flow;
    private final AdcChannel box;
    private final AdcChannel mouth;

    private double kinkedFlowLs;
    private double kinkedMouthKpa;

    Transducers(CabinProperties cabin, SensorErrors errors, boolean noisy, Set<Defect> defects, SeededRandom random) {
        this.errors = errors;
        this.defects = defects;
        size = cabin.size();
        readingPerFlowIn = 1 / curved(errors.flowGainIn());
        readingPerFlowEx = 1 / curved(errors.flowGainEx());
        gust.start(0.23);
        eddy.start(0.71);
        double noise = noisy ? 1 : 0;
        FullScale scale = cabin.fullScale();
        flow = new AdcChannel(
                scale.flowLs(), errors.flowDelayMs(), errors.flowOffsetLs(), noise * size * FLOW_NOISE_LS, random);
        box = new AdcChannel(
                scale.boxMl(), errors.boxDelayMs(), errors.boxOffsetMl(), noise * size * BOX_NOISE_ML, random);
        mouth = new AdcChannel(scale.mouthKpa(), 0, errors.mouthOffsetKpa(), noise * MOUTH_NOISE_KPA, random);
    }

    void sense(double flowLs, double boxMl, double mouthKpa) {
        double draught = 0;
        if (defects.contains(Defect.MOVING_AIR)) {
            gust.step();
            eddy.step();
            draught = size * (0.5 + gust.sin() + 0.5 * eddy.sin());
        }
        flow.convert(flowReading(flowLs + DRAUGHT_LS * draught));
        box.convert((boxMl + DRAUGHT_ML * draught) / errors.boxGain());
        mouth.convert(mouthReading(mouthKpa));
    }

    private double curved(double flowLs) {
        return flowLs * (1 + errors.flowCurvaturePerLs() * Math.abs(flowLs));
    }

    private double flowReading(double flowLs) {
        double reading = curved(flowLs) * (flowLs > 0 ? readingPerFlowIn : readingPerFlowEx);
        if (defects.contains(Defect.BLOCKED_SCREEN)) {
            reading *= BLOCKED_SCREEN_GAIN;
        }
        if (defects.contains(Defect.KINKED_FLOW_TUBE)) {
            kinkedFlowLs += KINK_LAG * (KINK_SHARE * reading - kinkedFlowLs);
            reading = kinkedFlowLs;
        }
        if (defects.contains(Defect.SATURATING_FLOW_SENSOR)) {
            reading = TimeStep.clamp(reading, -SATURATION_LS, SATURATION_LS);
        }
        if (defects.contains(Defect.FLOW_ZERO_SHIFT)) {
            reading -= size * ZERO_SHIFT_LS;
        }
        return defects.contains(Defect.REVERSED_FLOW_TUBES) ? -reading : reading;
    }

    private double mouthReading(double mouthKpa) {
        double reading = mouthKpa / errors.mouthGain();
        if (defects.contains(Defect.KINKED_MOUTH_TUBE)) {
            kinkedMouthKpa += KINK_LAG * (KINK_SHARE * reading - kinkedMouthKpa);
            reading = kinkedMouthKpa;
        }
        return defects.contains(Defect.NONLINEAR_MOUTH_SENSOR)
                ? reading / (1 + MOUTH_SAG_PER_KPA * Math.abs(reading))
                : reading;
    }

    int flowCounts() {
        return flow.counts();
    }

    int boxCounts() {
        return box.counts();
    }

    int mouthCounts() {
        return mouth.counts();
    }
}
