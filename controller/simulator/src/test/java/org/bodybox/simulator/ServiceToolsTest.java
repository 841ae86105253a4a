package org.bodybox.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.DoubleSummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServiceToolsTest {
    private final Rig rig = Rig.empty(Equipment.IDEAL);
    private final ServiceTools tools = rig.cabin.tools();
    private final CabinProperties cabin = rig.cabin.properties();

    @ParameterizedTest
    @CsvSource({"3, 0.5", "-3, 2", "3, 12"})
    void aStrokeHasItsVolumeAndPeakFlow(double litres, double peakLs) {
        tools.stroke(litres, peakLs);
        DoubleSummaryStatistics flow = rig.watch(10_000, rig::flowLs);
        assertThat(tools.busy()).isFalse();
        assertThat(flow.getSum() / 1000).isCloseTo(litres, within(0.001));
        assertThat(flow.getMax() - flow.getMin()).isCloseTo(peakLs, withinPercentage(0.5));
    }

    @ParameterizedTest
    @CsvSource({"SHORT_STROKE, 2.55", "REVERSED_FLOW_TUBES, -3", "KINKED_FLOW_TUBE, 1", "BLOCKED_SCREEN, 4.05"})
    void aDefectSpoilsTheStroke(Defect defect, double readL) {
        rig.cabin.setDefect(defect, true);
        tools.stroke(3, 2);
        assertThat(rig.watch(6000, rig::flowLs).getSum() / 1000).isCloseTo(readL, within(0.001));
    }

    @ParameterizedTest
    @CsvSource({"false, 1", "true, 3"})
    void mouthPressureShowsTheApparatusResistance(boolean blocked, double factor) {
        rig.cabin.setDefect(Defect.BLOCKED_SCREEN, blocked);
        tools.stroke(3, 2);
        assertThat(rig.watch(3000, rig::mouthKpa).getMin())
                .isCloseTo(-2 * factor * cabin.apparatusResistanceKpaSL(), withinPercentage(0.1));
    }

    @ParameterizedTest
    @CsvSource({
        "UNEVEN_PUMP, 3, 0",
        "KINKED_MOUTH_TUBE, 1, 0",
        "NONLINEAR_MOUTH_SENSOR, 2.679, 0",
        "LEAKING_SHUTTER, 3, -0.59"
    })
    void aHeldPressureRevealsTheMouthSensorAndTheShutter(Defect defect, double readKpa, double flowLs) {
        rig.cabin.setDefect(defect, true);
        rig.shutter = true;
        tools.holdPressure(3);
        rig.run(3000);
        assertThat(tools.manometerKpa()).isEqualTo(3);
        assertThat(rig.mouthKpa()).isCloseTo(readKpa, within(0.001));
        assertThat(rig.flowLs()).isCloseTo(flowLs, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({"true, 4.2", "false, 3"})
    void aFlaskShowsItsVolumeOrLessWhenAdiabatic(boolean isothermal, double apparentL) {
        tools.attach(new Flask(4.2, isothermal, 0));
        rig.shutter = true;
        rig.run(20_000);
        double litresPerKpa = rig.swing(1000, rig::boxMl) / 1000 / rig.swing(1000, rig::mouthKpa);
        assertThat(cabin.ambientKpa() * litresPerKpa - cabin.deadSpaceL()).isCloseTo(apparentL, withinPercentage(0.3));
    }

    @Test
    void aFlaskBehindAResistorShowsResistanceTimesVolume() {
        tools.attach(new Flask(4, true, 0.25));
        rig.run(40_000);
        double gross = cabin.ambientKpa() * rig.swing(2000, rig::boxMl) / 1000 / rig.swing(2000, rig::flowLs);
        assertThat(gross - cabin.apparatusResistanceKpaSL() * (4 + cabin.deadSpaceL()))
                .isCloseTo(1, withinPercentage(0.3));
    }

    @Test
    void aToolSendsTheSubjectOutUntilCalledBack() {
        rig.cabin.enter();
        assertThat(rig.swing(4000, rig::flowLs)).isGreaterThan(1);
        tools.holdPressure(0);
        assertThat(rig.swing(4000, rig::flowLs)).isZero();
        rig.cabin.enter();
        assertThat(rig.swing(4000, rig::flowLs)).isGreaterThan(1);
    }

    @Test
    void impossibleToolsAreRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> tools.stroke(3, 0));
        assertThatIllegalArgumentException().isThrownBy(() -> new Flask(Double.NaN, true, 0));
    }
}
