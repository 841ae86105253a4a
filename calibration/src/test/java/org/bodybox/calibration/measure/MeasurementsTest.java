package org.bodybox.calibration.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.bodybox.calibration.AcceptanceLimits;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.Coefficient;
import org.bodybox.calibration.FailureCause;
import org.bodybox.calibration.RawSignals;
import org.bodybox.calibration.ReferenceInstruments;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.dsp.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Signals from closed formulas, with what a virtual cabin lacks: drift, a raw scale, long delays and no switch. */
class MeasurementsTest {
    private static final double RATE_HZ = 200;
    private static final Calibration NONE = Calibration.IDENTITY;

    private final Random random = new Random(7);

    private double[] sampled(double seconds, double noise, DoubleUnaryOperator signal) {
        return IntStream.range(0, (int) (seconds * RATE_HZ))
                .mapToDouble(i -> signal.applyAsDouble(i / RATE_HZ) + noise * random.nextGaussian())
                .toArray();
    }

    private static RawSignals of(double[] flow, double[] box, double[] mouth) {
        return new RawSignals(RATE_HZ, flow, box, mouth, new int[Math.max(flow.length, box.length)]);
    }

    private RawSignals box(DoubleUnaryOperator signal) {
        return of(new double[0], sampled(30, 0.01, signal), new double[0]);
    }

    private static double value(RoutineOutcome outcome, Coefficient coefficient) {
        return outcome.value(coefficient.key()).orElseThrow().value();
    }

    @Test
    void aWarmingCabinDoesNotPassForATighterOne() {
        RoutineOutcome outcome = CabinLeak.measure(
                box(t -> 45 + 0.02 * t + (t < 3 ? 0 : 7 * Math.exp((3 - t) / 6.5))), AcceptanceLimits.DEFAULT, true);
        assertThat(value(outcome, Coefficient.LEAK_TAU_S)).isCloseTo(6.5, withinPercentage(0.5));
    }

    @ParameterizedTest
    @CsvSource({"0.5, DOOR_SEAL", "5.5, DOOR_SEAL", "10.5, LEAK_BLOCKED", "1e6, LEAK_BLOCKED"})
    void aLeakOutsideItsLimitsIsNamed(double tauS, FailureCause cause) {
        RoutineOutcome outcome =
                CabinLeak.measure(box(t -> t < 3 ? 0 : 7 * Math.exp((3 - t) / tauS)), AcceptanceLimits.DEFAULT, true);
        assertThat(outcome.failures()).extracting(RoutineOutcome.Failure::code).containsExactly(cause.code());
    }

    @Test
    void theLeakIsUndoneForASlowPump() {
        // A first-order high-pass keeps ωτ/√(1 + ω²τ²) of a sine: 0.953 here.
        double omega = 2 * Math.PI * 0.25;
        double kept = 2 * omega / Math.hypot(1, 2 * omega);
        RoutineOutcome outcome = BoxGain.measure(
                box(t -> 3 + 25 / 6.7 * kept * Math.sin(omega * t)), 50, NONE.with(Coefficient.LEAK_TAU_S, 2), false);
        assertThat(value(outcome, Coefficient.BOX_ML_PER_UNIT)).isCloseTo(6.7, withinPercentage(0.2));
    }

    @Test
    void strokesAreZeroedOnADriftingOffset() {
        double[] peaks = {0.6, 2, 5, 11};
        DoubleUnaryOperator flow = t -> {
            int stroke = (int) (t / 10);
            double turn = stroke < 8 ? (t % 10 - 1) * peaks[stroke / 2] * 2 / 3 : -1;
            return turn < 0 || turn > Math.PI ? 0 : (stroke % 2 == 0 ? 1 : -1) * peaks[stroke / 2] * Math.sin(turn);
        };
        RawSignals signals = of(
                sampled(
                        80,
                        0.004,
                        t -> 0.2 + 0.0002 * t + flow.applyAsDouble(t) / (flow.applyAsDouble(t) > 0 ? 1.2 : 0.9)),
                new double[0],
                sampled(80, 0.002, t -> 0.03 - 0.08 * flow.applyAsDouble(t + 0.2)));
        RoutineOutcome outcome = FlowGain.measure(signals, 3, NONE, AcceptanceLimits.DEFAULT);
        assertThat(outcome.failures()).isEmpty();
        assertThat(value(outcome, Coefficient.FLOW_GAIN_IN)).isCloseTo(1.2, withinPercentage(0.2));
        assertThat(value(outcome, Coefficient.FLOW_GAIN_EX)).isCloseTo(0.9, withinPercentage(0.2));
        assertThat(value(outcome, Coefficient.APPARATUS_RESISTANCE)).isCloseTo(0.08, withinPercentage(1));
    }

    @Test
    void delaysAreFoundBetweenSamplesAndWithoutASwitch() {
        DoubleUnaryOperator flow = t -> t < 6 ? Math.sin(2 * Math.PI * (0.3 * t + 0.1 * t * t)) : 0;
        DoubleUnaryOperator pant = t -> t > 6 && t < 9 ? Math.sin(2 * Math.PI * 2.3 * (t - 6)) : 0;
        RawSignals signals = of(
                sampled(10, 0.005, t -> flow.applyAsDouble(t - 0.2126)),
                sampled(10, 0.005, t -> 40 - 4 * pant.applyAsDouble(t - 0.1024)),
                sampled(10, 0.002, t -> pant.applyAsDouble(t) - 0.09 * flow.applyAsDouble(t)));
        RoutineOutcome outcome = ChannelDelays.measure(signals, NONE, Settings.NONE);
        assertThat(value(outcome, Coefficient.FLOW_DELAY_S)).isCloseTo(0.2126, within(0.001));
        assertThat(value(outcome, Coefficient.BOX_DELAY_S)).isCloseTo(0.1024, within(0.001));
    }

    @ParameterizedTest
    @CsvSource({"0.005, 0", "0.1, 1", "4, 0", "20, 0", "20, 1"})
    void aFlatOrNoisyOrShortSignalFailsEveryMeasurementWithoutAnException(double seconds, double noise) {
        RawSignals signals =
                of(sampled(seconds, noise, t -> 0), sampled(seconds, noise, t -> 0), sampled(seconds, noise, t -> 0));
        assertThat(List.of(
                        ZeroOffsets.measure(signals, NONE, true),
                        MouthGain.measure(signals, List.of(3.0, -1.5)),
                        FlowGain.measure(signals, 3, NONE, AcceptanceLimits.DEFAULT),
                        FlowGain.verify(signals, 3, NONE, AcceptanceLimits.DEFAULT),
                        CabinLeak.measure(signals, AcceptanceLimits.DEFAULT, false),
                        BoxGain.measure(signals, 50, NONE, false),
                        ShutterTravel.measure(signals, NONE, AcceptanceLimits.DEFAULT),
                        ChannelDelays.measure(signals, NONE, Settings.NONE),
                        ThermalLag.measure(signals, NONE, Settings.NONE),
                        TestLung.measure(signals, NONE, Settings.NONE, ReferenceInstruments.USUAL)))
                .noneMatch(RoutineOutcome::passed);
    }
}
