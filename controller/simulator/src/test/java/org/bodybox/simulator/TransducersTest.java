package org.bodybox.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.EnumSet;
import org.junit.jupiter.api.Test;

class TransducersTest {
    private final Rig rig = Rig.empty(Equipment.UNCALIBRATED);
    private final SensorErrors errors = rig.cabin.sensorErrors();

    @Test
    void atRestThereAreOnlyOffsetsAndNoise() {
        assertThat(rig.watch(5000, rig::flowLs).getAverage()).isCloseTo(errors.flowOffsetLs(), within(2e-4));
        assertThat(rig.watch(5000, rig::boxMl).getAverage()).isCloseTo(errors.boxOffsetMl(), within(5e-3));
        assertThat(rig.watch(5000, rig::mouthKpa).getAverage()).isCloseTo(errors.mouthOffsetKpa(), within(1e-4));
        double meanSquare = rig.watch(20_000, () -> Math.pow(rig.flowLs() - errors.flowOffsetLs(), 2))
                .getAverage();
        assertThat(Math.sqrt(meanSquare)).isCloseTo(0.003, withinPercentage(3));
    }

    @Test
    void movingAirUnsettlesTheZero() {
        assertThat(rig.swing(3000, rig::flowLs)).isLessThan(0.03);
        rig.cabin.setDefect(Defect.MOVING_AIR, true);
        assertThat(rig.swing(3000, rig::flowLs)).isGreaterThan(0.1);
    }

    @Test
    void theStatedGainsAreTheTrueValuesAtAReadingOfOne() {
        Transducers sensors = noiseless();
        for (int ms = 0; ms < 100; ms++) {
            sensors.sense(errors.flowGainIn(), errors.boxGain(), errors.mouthGain());
        }
        assertThat(readingLs(sensors)).isCloseTo(1, within(1e-5));
        assertThat(sensors.boxCounts() * FullScale.ADULT.boxMlPerCount() - errors.boxOffsetMl())
                .isCloseTo(1, within(1e-3));
        assertThat(sensors.mouthCounts() * FullScale.ADULT.mouthKpaPerCount() - errors.mouthOffsetKpa())
                .isCloseTo(1, within(1e-5));
        for (int ms = 0; ms < 100; ms++) {
            sensors.sense(-errors.flowGainEx(), 0, 0);
        }
        assertThat(readingLs(sensors)).isCloseTo(-1, within(1e-5));
        for (int ms = 0; ms < 100; ms++) {
            sensors.sense(-10 * errors.flowGainEx(), 0, 0);
        }
        assertThat(readingLs(sensors)).as("curved").isBetween(-12.0, -10.6);
    }

    @Test
    void eachChannelIsLateByItsStatedDelayAndClipsAt24Bits() {
        Transducers sensors = noiseless();
        for (int ms = 0; ms < 100; ms++) {
            sensors.sense(100, -1e4, 100);
            assertThat(sensors.mouthCounts()).isEqualTo(0x7FFFFF);
            assertThat(sensors.flowCounts() == 0x7FFFFF).isEqualTo(ms >= errors.flowDelayMs());
            assertThat(sensors.boxCounts() == -0x800000).isEqualTo(ms >= errors.boxDelayMs());
        }
    }

    private Transducers noiseless() {
        return new Transducers(
                rig.cabin.properties(),
                errors,
                false,
                EnumSet.noneOf(Defect.class),
                new SeededRandom(1, SeededRandom.Stream.NOISE));
    }

    private double readingLs(Transducers sensors) {
        return sensors.flowCounts() * FullScale.ADULT.flowLsPerCount() - errors.flowOffsetLs();
    }
}
