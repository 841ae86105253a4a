package org.bodybox.dsp.forced;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.analysis.Analysis;
import org.bodybox.dsp.result.AnalysisListener;
import org.bodybox.dsp.result.Findings;
import org.bodybox.dsp.result.Grade;
import org.bodybox.dsp.result.Quality;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.result.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Troubles that repeat so well that the blows agree. None may end in a wrong number with a good grade. */
class BlowTroublesTest {
    private static final DoubleUnaryOperator HEALTHY = Flow.blowing(4, 0.5);

    private static Flow thrice(Flow flow, double seconds, DoubleUnaryOperator blow) {
        return flow.manoeuvre(4, seconds, blow).manoeuvre(4, seconds, blow).manoeuvre(4, seconds, blow);
    }

    /** As a sensor with 3 mL/s of noise reads it. */
    private static Findings read(Flow flow, DoubleUnaryOperator sensor, IntPredicate lost) {
        Analysis analysis = new Analysis(flow.source(), Settings.NONE, AnalysisListener.NONE);
        Random random = new Random(5);
        double[] samples = flow.samples();
        for (int i = 0; i < samples.length; i++) {
            double readingLs = sensor.applyAsDouble(samples[i]) + 0.003 * random.nextGaussian();
            analysis.accept(-readingLs, 0, 0, SampleFlags.of(Phase.FVC) | (lost.test(i) ? SampleFlags.GAP : 0));
        }
        analysis.finish();
        return analysis.findings();
    }

    private static Findings read(Flow flow) {
        return read(flow, flowLs -> flowLs, i -> false);
    }

    private static void assertAll(Findings findings, Reason reason) {
        assertThat(findings.trials())
                .hasSize(3)
                .allSatisfy(blow -> assertThat(blow.reasons()).contains(reason));
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0.4, 0", "0.5, 0.9, 0", "3, 0.8, 0", "0.5, 0.5, 0.06", "0.5, 1.3, 0", "3, 2, 0.08", "3, 4.5, 0"})
    void aGlottisThatShutsInEveryBlowIsNeverExcused(double tauS, double shutsS, double puffL) {
        DoubleUnaryOperator blow = Flow.blowing(4, tauS);
        Findings findings = read(thrice(
                new Flow(200),
                shutsS + 3,
                t -> t < shutsS ? blow.applyAsDouble(t) : t > shutsS + 2.7 ? puffL / 0.3 : 0));
        assertAll(findings, shutsS < 1 ? Reason.CUT_SHORT : Reason.ENDED_ABRUPTLY);
        assertThat(findings.results().containsKey(Quantity.FEV1)).isEqualTo(shutsS > 1);
        if (shutsS > 1) {
            assertThat(findings.results().get(Quantity.FEV1FVC).grade()).contains(Grade.U);
        }
    }

    @Test
    void aGlottisThatOpensAgainAfterTheFirstSecondStillSpoilsFev1() {
        Findings findings = read(thrice(
                new Flow(200),
                7,
                t -> t < 0.6 ? HEALTHY.applyAsDouble(t) : t < 1.2 ? 0 : HEALTHY.applyAsDouble(t - 0.6)));
        assertThat(findings.trials()).hasSize(3);
        assertThat(findings.results()).doesNotContainKey(Quantity.FEV1);
    }

    @Test
    void blowsThatAgreeButEndWhileAirFlowsSaySoAndAreUncertainByThatAir() {
        Findings findings = read(thrice(new Flow(200), 6, Flow.blowing(4, 2.5)));
        assertThat(findings.warnings()).anyMatch(line -> line.contains("FVC may be too low"));
        assertThat(findings.results().get(Quantity.FVC).uncertainty().orElseThrow())
                .isCloseTo(4 - findings.value(Quantity.FVC), within(0.06));
    }

    @ParameterizedTest
    @CsvSource({"100, 4", "100, 6.2", "1000, 2", "1000, 6.5"})
    void aPeakThatTheSensorCutsOffIsRejected(double rateHz, double rangeLs) {
        Flow exact = thrice(new Flow(rateHz), 6, t -> Math.min(rangeLs, HEALTHY.applyAsDouble(t)));
        for (Findings findings : new Findings[] {exact.analysed().findings(), read(exact)}) {
            assertAll(findings, Reason.CLIPPED);
            assertThat(findings.results()).doesNotContainKeys(Quantity.FEV1, Quantity.PEF);
        }
    }

    @ParameterizedTest
    @CsvSource({"0.1, 0", "0.001, 0.04"})
    void aRoundPeakInCoarseOrRepeatedSamplesIsNotClipped(double stepLs, double heldS) {
        DoubleUnaryOperator round = t -> 4 * t / 0.09 * Math.exp(-t / 0.3);
        Findings findings = thrice(
                        new Flow(500),
                        6,
                        t -> stepLs * Math.rint(round.applyAsDouble(heldS == 0 ? t : t - t % heldS) / stepLs))
                .analysed()
                .findings();
        assertThat(findings.trials())
                .hasSize(3)
                .noneMatch(blow -> blow.reasons().contains(Reason.CLIPPED));
    }

    @ParameterizedTest
    @CsvSource({
        "0.06, 3, 0.5",
        "-0.06, 3, 0.5",
        "0.06, 0, 0.5",
        "-0.06, 0, 0.5",
        "0.02, 0, 0.5",
        "0.12, 0, 0.5",
        "0.04, 2, 2",
        "-0.03, 2, 2"
    })
    void aZeroThatIsOffIsFoundFromTheRests(double offsetLs, double restS, double tauS) {
        Flow flow = thrice(new Flow(100).rest(restS), 8 * tauS + 4, Flow.blowing(4, tauS));
        Findings findings = read(flow, flowLs -> flowLs + offsetLs, i -> false);
        assertThat(findings.value(Quantity.FVC)).isCloseTo(4, within(0.04));
        assertThat(findings.results().get(Quantity.FVC).grade()).contains(Grade.A);
        assertThat(findings.warnings()).anyMatch(line -> line.contains("were corrected"));
    }

    @Test
    void withNoRestAtAllTheBreathsStillShowThatTheZeroIsOff() {
        Findings findings = read(thrice(new Flow(100), 9, Flow.blowing(4, 2)), flowLs -> flowLs + 0.05, i -> false);
        assertThat(findings.warnings()).anyMatch(line -> line.contains("zero may be off by 50"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 4, 6})
    void theLongTailOfAnObstructedBlowIsNoOffset(double tauS) {
        Findings findings = read(thrice(new Flow(100), 20, Flow.blowing(4, tauS)));
        assertThat(findings.value(Quantity.FVC)).isCloseTo(4 * -Math.expm1(-20 / tauS), within(0.03));
        assertThat(findings.warnings()).noneMatch(line -> line.contains("zero"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.6, 2.5})
    void reversedFlowGivesNoResultAndNamesTheOption(double tauS) {
        Findings findings = read(thrice(new Flow(100), 8, Flow.blowing(4, tauS)), flowLs -> -flowLs, i -> false);
        assertThat(findings.results()).isEmpty();
        assertThat(findings.trials()).allMatch(blow -> blow.quality() == Quality.REJECTED);
        assertThat(findings.warnings().get(0)).contains("--expiration-positive");
    }

    @ParameterizedTest
    @CsvSource({"4, 0, 0.4", "2, 0, 0.6", "4, 0.1, 0.3", "3, 0.6, 0.9"})
    void anExtraBreathThroughNoseOrMouthCountsOnlyForFev1(double afterS, double seenInL, double outL) {
        Flow flow = new Flow(200).manoeuvre(4).manoeuvre(4).breaths(3, 0.5).in(2.8, 1.5);
        flow.blow(4, 0.5, afterS).in(seenInL, 0.8).out(outL, 1).rest(2).in(2, 1).out(0.5, 2);
        Findings findings = read(flow);
        assertThat(findings.trials())
                .hasSize(3)
                .last()
                .matches(blow -> blow.reasons().contains(Reason.EXTRA_BREATH));
        assertThat(findings.value(Quantity.FVC)).isCloseTo(4, within(0.02));
        assertThat(findings.results().get(Quantity.FEV1).count()).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({"0.01, false", "0.05, true", "0.2, true"})
    void aRecordingThatBeginsInTheBlastIsRejected(double lateS, boolean rejected) {
        Trial blow = read(new Flow(100).shape(6, t -> HEALTHY.applyAsDouble(t + lateS)))
                .trials()
                .get(0);
        assertThat(blow.reasons().contains(Reason.START_MISSING)).isEqualTo(rejected);
    }

    @ParameterizedTest
    @CsvSource({"0.5, 1, false, false", "3, 1, true, true", "1.5, 2, true, true", "1.5, 50, true, false"})
    void lostSamplesSpoilOnlyWhatTheyCouldChange(double atS, int count, boolean fev1, boolean fvc) {
        int first = (int) (100 * (1 + atS));
        Findings findings =
                read(new Flow(100).rest(1).blow(4, 0.5, 8), flowLs -> flowLs, i -> i >= first && i < first + count);
        assertThat(findings.results().containsKey(Quantity.FEV1)).isEqualTo(fev1);
        assertThat(findings.results().containsKey(Quantity.FVC)).isEqualTo(fvc);
    }
}
