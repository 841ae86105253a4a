package org.bodybox.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CabinAirTest {
    private final Rig rig = Rig.empty(Equipment.IDEAL);
    private final CabinProperties cabin = rig.cabin.properties();

    @ParameterizedTest
    @CsvSource({"false, 4, 7", "true, 1, 2"})
    void aStepHalvesWithinTheUsualLimitsOnlyWithASoundSeal(boolean badSeal, double leastS, double mostS) {
        rig.cabin.setDefect(Defect.DOOR_SEAL, badSeal);
        rig.cabin.tools().inject(50);
        rig.until(() -> !rig.cabin.tools().busy());
        double topMl = rig.boxMl();
        double halfLifeS = rig.until(() -> rig.boxMl() < topMl / 2) / 1000.0;
        assertThat(topMl).isBetween(47.0, 50.0);
        assertThat(halfLifeS).isBetween(leastS, mostS);
        assertThat(halfLifeS).isCloseTo(cabin.leakTauS() * Math.log(2) / (badSeal ? 4 : 1), within(0.002));
    }

    @ParameterizedTest
    @CsvSource({"true, false", "false, true"})
    void theVentOrTheDoorLetsPressureOut(boolean vent, boolean door) {
        rig.cabin.tools().inject(50);
        rig.run(300);
        rig.vent = vent;
        rig.cabin.setDoorOpen(door);
        rig.run(1500);
        assertThat(rig.boxMl()).isCloseTo(0, within(0.01));
    }

    @Test
    void thePumpIsASineThroughAHighPassFilter() {
        rig.pump = true;
        rig.run(90_000);
        double omegaTau = 2 * Math.PI * cabin.leakTauS();
        assertThat(rig.swing(1000, rig::boxMl)).isCloseTo(50 * omegaTau / Math.hypot(1, omegaTau), within(0.005));
    }

    @Test
    void halfATurnOfThePumpIsAStep() {
        rig.pump = true;
        rig.run(500);
        rig.pump = false;
        rig.run(1750);
        assertThat(rig.boxMl()).isCloseTo(50 * Math.exp(-2 / cabin.leakTauS()), within(0.02));
    }

    @Test
    void anUnevenPumpsStrokesDisagree() {
        rig.cabin.setDefect(Defect.UNEVEN_PUMP, true);
        rig.pump = true;
        rig.run(60_000);
        DoubleSummaryStatistics strokes = new DoubleSummaryStatistics();
        for (int i = 0; i < 10; i++) {
            strokes.accept(rig.swing(1000, rig::boxMl));
        }
        assertThat(strokes.getMax() / strokes.getMin()).isGreaterThan(1.05);
    }

    @Test
    void aBodyStiffensTheCabinAndShortensItsLeak() {
        double free = 1 - 100 / 830.0;
        CabinAir pushed = new CabinAir(cabin, Imperfections.NONE, EnumSet.noneOf(Defect.class));
        CabinAir still = new CabinAir(cabin, Imperfections.NONE, EnumSet.noneOf(Defect.class));
        pushed.seat(107);
        still.seat(107);
        for (int ms = 0; ms < 3000; ms++) {
            pushed.step(0.05, 0, false, false);
            still.step(0, 0, false, false);
        }
        assertThat(pushed.boxMl() - still.boxMl())
                .isCloseTo(50 / free * Math.exp(-3 / (cabin.leakTauS() * free)), within(0.01));
        assertThat(still.boxMl()).as("body heat").isPositive();
    }

    @Test
    void inspiredAirExpandsWithALag() {
        CabinAir air = new CabinAir(
                new CabinProperties(101, 23, 45, 830, 1e9, 0.1, 0.04, 0.1, 0.15, 25, 15, FullScale.ADULT),
                Imperfections.NONE,
                EnumSet.noneOf(Defect.class));
        for (int ms = 0; ms <= 200; ms++) {
            air.step(0, ms == 0 ? 0.5 : 1, false, false);
        }
        // A ramp of 1 L/s through a first-order lag, after 0.2 s.
        assertThat(air.boxMl()).isCloseTo(40 * (0.2 - 0.1 * (1 - Math.exp(-2))), withinPercentage(0.1));
    }
}
