package org.bodybox.dsp.gas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.bodybox.dsp.Channel;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.result.Findings;
import org.bodybox.dsp.result.Grade;
import org.bodybox.dsp.result.Quality;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.result.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransferAnalysisTest {
    private static final Settings KNOWN =
            OneCompartment.settings(Channel.CO, Channel.TRACER).with(Setting.VITAL_CAPACITY_L, 4);

    /** Of dry gas at body temperature, by the gas law. */
    private static final double MMOL_PER_L_KPA = 1000 / (8.314 * 310.15);

    private final OneCompartment lung = new OneCompartment(Phase.TRANSFER, 1.5, 0.15, 0);

    private void trial(double inspiredL, double holdS, double uptake, double ppm) {
        lung.alveolar[0] = 0;
        lung.breathe(2, 0.5, 0);
        lung.uptake = uptake;
        lung.inspire(inspiredL, 0.8, ppm, ppm);
        // Jones and Meade let the uptake begin at 0.3 of the time to 90% of the inspiration.
        lung.alveolar[0] *= Math.exp(uptake * 0.3 * 0.9 * 0.8);
        lung.hold(holdS);
        lung.expire(inspiredL, 2);
        lung.uptake = 0;
        lung.breathe(1, 0.5, 0);
    }

    private Findings findings(Settings settings) {
        return lung.analyse(settings, reading -> reading, Channel.CO, Channel.TRACER)
                .findings();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.02, 0.07, 0.1})
    void aStepIntoOneCompartmentGivesItsVolumeAndItsRateConstant(double uptake) {
        trial(4, 10, uptake, 3000);
        Findings found = findings(KNOWN);

        assertThat(found.value(Quantity.VA)).isCloseTo(5.5, withinPercentage(0.5));
        assertThat(found.value(Quantity.KCO)).isCloseTo(60 * uptake * MMOL_PER_L_KPA, withinPercentage(1));
        assertThat(found.value(Quantity.TLCO)).isCloseTo(60 * uptake * MMOL_PER_L_KPA * 5.5, withinPercentage(1.5));
        assertThat(found.trials().get(0).value(Quantity.TRACER_DEAD_SPACE)).isCloseTo(0.15, within(0.015));
        assertThat(found.results().get(Quantity.TLCO).uncertainty()).isPresent();
    }

    /** As when a well-ventilated part joins in after the first litre. Here the tracer steps up by 5%. */
    @Test
    void aBendInPhaseThreeLeavesTheDeadSpaceAlone() {
        lung.breathe(2, 0.5, 0);
        lung.uptake = 0.07;
        lung.inspire(4, 0.8, 3000, 3000);
        lung.hold(10);
        lung.expire(0.8, 0.5);
        lung.alveolar[1] *= 1.05;
        lung.expire(3.2, 2);
        lung.breathe(1, 0.5, 0);
        assertThat(findings(KNOWN).trials().get(0).value(Quantity.TRACER_DEAD_SPACE))
                .isCloseTo(0.15, within(0.015));
    }

    @Test
    void tracerLeftFromTheLastTrialChangesNothing() {
        trial(4, 10, 0.07, 3000);
        trial(4, 10, 0.07, 3000);
        Findings found = findings(KNOWN);

        assertThat(found.trials().get(1).value(Quantity.VA)).isCloseTo(5.5, withinPercentage(0.5));
        assertThat(found.trials().get(1).value(Quantity.KCO))
                .isCloseTo(60 * 0.07 * MMOL_PER_L_KPA, withinPercentage(1));
        assertThat(found.trials().get(1).reasons()).containsExactly(Reason.TOO_SOON);
        assertThat(found.results().get(Quantity.TLCO).grade()).contains(Grade.A);
    }

    @Test
    void eachTrialIsGradedAndOnlyAIsAcceptable() {
        trial(3.5, 10, 0.07, 3000);
        trial(3.3, 10, 0.07, 3000);
        trial(4, 6, 0.07, 3000);
        trial(3, 10, 0.07, 3000);
        lung.mouthKpa = 4;
        trial(4, 10, 0.07, 3000);
        Findings found = findings(KNOWN);

        assertThat(found.trials())
                .map(Trial::transferGrade)
                .containsExactly(Grade.B, Grade.C, Grade.D, Grade.F, Grade.F);
        assertThat(found.trials()).noneMatch(trial -> trial.quality() == Quality.ACCEPTABLE);
        assertThat(found.results().get(Quantity.VA).grade()).contains(Grade.C);
        assertThat(found.value(Quantity.VA)).isCloseTo(4.9, withinPercentage(0.5));
        assertThat(found.warnings()).anyMatch(warning -> warning.contains("caution"));
    }

    @Test
    void aSlightlyShallowTrialIsOfGradeAIfItsVaAgrees() {
        trial(3.5, 10, 0.07, 3000);
        trial(3.65, 10, 0.07, 3000);
        assertThat(findings(KNOWN).trials()).map(Trial::transferGrade).containsExactly(Grade.A, Grade.A);
    }

    /** The factors are worked by hand from Graham 2017. */
    @Test
    void adjustedValuesStandBesideTheMeasuredOne() {
        trial(4, 10, 0.07, 3000);
        Settings board =
                KNOWN.with(Setting.SEX, "male").with(Setting.AGE_YEARS, 40).with(Setting.AMBIENT_KPA, 84);
        Settings host = board.with(Setting.HAEMOGLOBIN_G_DL, 10).with(Setting.COHB_PERCENT, 7);
        Findings found = findings(host);
        double tlco = findings(KNOWN).value(Quantity.TLCO);

        assertThat(found.value(Quantity.TLCO)).isEqualTo(tlco);
        assertThat(found.value(Quantity.TLCO_HB) / tlco).isCloseTo(1.1894, within(1e-4));
        assertThat(found.value(Quantity.TLCO_COHB) / tlco).isCloseTo(1.0526, within(1e-4));
        assertThat(found.value(Quantity.TLCO_PB) / tlco).isCloseTo(0.9149, within(1e-4));
        assertThat(found.value(Quantity.TLCO_ADJUSTED) / tlco).isCloseTo(1.1455, within(1e-4));
        assertThat(TransferResults.adjusted(findings(board), host)).isEqualTo(found);
    }

    @Test
    void signalsThatCannotBeRightGiveNoNumberAndTheirCause() {
        trial(4, 10, 0.07, 3000);
        assertNoNumber(findings(OneCompartment.settings(Channel.CO)), "tracer_delay_s");
        assertNoNumber(
                lung.analyse(KNOWN, reading -> reading, Channel.TRACER, Channel.CO)
                        .findings(),
                "swapped");
        assertNoNumber(
                lung.analyse(KNOWN, reading -> 0, Channel.CO, Channel.TRACER).findings(), "No test gas");
        assertNoNumber(
                lung.analyse(KNOWN, reading -> reading / 1e4, Channel.CO, Channel.TRACER)
                        .findings(),
                "ppm");
    }

    private static void assertNoNumber(Findings findings, String cause) {
        assertThat(findings.results()).isEmpty();
        assertThat(findings.missing().get(Quantity.TLCO)).contains(cause);
    }
}
