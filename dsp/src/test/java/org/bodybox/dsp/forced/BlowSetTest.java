package org.bodybox.dsp.forced;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.analysis.Analysis;
import org.bodybox.dsp.result.Findings;
import org.bodybox.dsp.result.Grade;
import org.bodybox.dsp.result.Quality;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.result.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlowSetTest {
    private static Grade grade(Findings findings, Quantity quantity) {
        return findings.results().get(quantity).grade().orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({
        "40, 4 3.86 3, A", "40, 4 3.86, B", "40, 4 3.84 3.8, C", "40, 4 3.79, D", "40, 4 3.74, E", "40, 4, E",
        "6.9, 0.9 0.81 0.7, A", "5, 0.9 0.79, C", "5, 0.9 0.74, D", "5, 0.9 0.69, E", "6, 1.8 1.63, B", "7, 1.8 1.63, C"
    })
    void theTwoLargestVolumesDecideTheGrade(double ageYears, String volumes, Grade expected) {
        Flow flow = new Flow(100);
        for (String litres : volumes.split(" ", -1)) {
            flow.manoeuvre(Double.parseDouble(litres));
        }
        Findings findings =
                flow.analysed(Settings.NONE.with(Setting.AGE_YEARS, ageYears)).findings();
        assertThat(grade(findings, Quantity.FVC)).isEqualTo(expected);
    }

    @Test
    void volumesAndPeakAreTheLargestAndOtherFlowsComeFromTheLargestSum() {
        Findings findings = new Flow(100)
                .manoeuvre(4, 9, Flow.blowing(4.2, 0.9))
                .manoeuvre(4, 9, Flow.blowing(4.1, 0.5))
                .manoeuvre(4, 9, Flow.blowing(3.8, 0.3))
                .analysed()
                .findings();
        Trial slow = findings.trials().get(0);
        Trial best = findings.trials().get(1);
        Trial fast = findings.trials().get(2);
        assertThat(slow.reasons()).containsExactly(Reason.FEEBLE_BLOW);
        assertThat(findings.value(Quantity.FVC)).isEqualTo(best.value(Quantity.FVC));
        assertThat(findings.value(Quantity.FEV1)).isEqualTo(fast.value(Quantity.FEV1));
        assertThat(findings.value(Quantity.PEF)).isEqualTo(fast.value(Quantity.PEF));
        assertThat(findings.value(Quantity.FEF2575)).isEqualTo(best.value(Quantity.FEF2575));
        assertThat(findings.value(Quantity.FEV1FVC)).isEqualTo(fast.value(Quantity.FEV1) / best.value(Quantity.FVC));
    }

    @Test
    void aCoughCountsForFvcAloneAndAnEarlyEndForFev1Alone() {
        DoubleUnaryOperator blow = Flow.blowing(4, 0.5);
        Flow flow = new Flow(100)
                .manoeuvre(4)
                .manoeuvre(4, 6, t -> t < 0.3 ? blow.applyAsDouble(t) : t < 0.4 ? 0 : blow.applyAsDouble(t - 0.1));
        assertThat(grade(flow.analysed().findings(), Quantity.FVC)).isEqualTo(Grade.B);
        assertThat(grade(flow.analysed().findings(), Quantity.FEV1)).isEqualTo(Grade.E);

        Analysis analysis = flow.manoeuvre(4, 1.3, blow).manoeuvre(4, 1.3, blow).analysed();
        assertThat(grade(analysis.findings(), Quantity.FVC)).isEqualTo(Grade.B);
        assertThat(grade(analysis.findings(), Quantity.FEV1)).isEqualTo(Grade.A);
        assertThat(analysis.grade(Phase.FVC)).isEqualTo(Grade.B);
    }

    @Test
    void aRepeatableFvcStandsInForAPlateauUntilTheOtherBlowIsExcluded() {
        Analysis analysis = new Flow(100)
                .manoeuvre(4, 2, Flow.blowing(4, 0.5))
                .manoeuvre(4, 2, Flow.blowing(4.05, 0.5))
                .analysed();
        Findings both = analysis.findings();
        assertThat(both.trials()).extracting(Trial::quality).containsExactly(Quality.ACCEPTABLE, Quality.ACCEPTABLE);

        analysis.exclude(1, true);
        assertThat(analysis.findings().trials().get(0).reasons()).containsExactly(Reason.ENDED_EARLY);
        assertThat(grade(analysis.findings(), Quantity.FVC)).isEqualTo(Grade.U);
        assertThat(analysis.findings().warnings()).anyMatch(line -> line.contains("FVC may be too low"));

        analysis.exclude(1, false);
        assertThat(analysis.findings()).isEqualTo(both);
    }

    @Test
    void aRejectedBlowKeepsItsValuesAndCountsTowardNothing() {
        Analysis analysis = new Flow(100).shape(1, t -> 0.5).blow(4, 0.5, 8).analysed();
        assertThat(analysis.findings().trials().get(0).value(Quantity.FVC)).isCloseTo(4.5, within(0.01));
        assertThat(analysis.findings().results()).doesNotContainKeys(Quantity.FVC, Quantity.FEV1, Quantity.PEF);
        assertThat(analysis.findings().missing()).containsKeys(Quantity.FVC, Quantity.FET);
        assertThat(analysis.grade(Phase.FVC)).isEqualTo(Grade.F);
    }

    @Test
    void anFev1AboveEveryCompleteBlowGivesNoRatio() {
        Findings findings = new Flow(100)
                .manoeuvre(3)
                .manoeuvre(5, 1.3, Flow.blowing(5, 0.5))
                .breaths(3, 0.5)
                .in(3, 1.5)
                .blow(5.5, 0.5, 6)
                .in(6.5, 2)
                .out(3, 4)
                .analysed()
                .findings();

        // The second blow ended early, so only its FEV1 counts. The third did not start from a full lung.
        assertThat(findings.value(Quantity.FEV1)).isGreaterThan(4);
        assertThat(findings.results()).doesNotContainKeys(Quantity.FEV1FVC, Quantity.FEV1FEV6);
        assertThat(findings.missing().get(Quantity.FEV1FVC)).contains("exceeds the volume of every complete blow");
    }
}
