package org.bodybox.dsp.forced;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.analysis.Analysis;
import org.bodybox.dsp.result.AnalysisListener;
import org.bodybox.dsp.result.Point;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.result.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlowTest {
    private static List<Trial> blows(Flow flow) {
        return flow.analysed().findings().trials(Phase.FVC);
    }

    private static Trial only(Flow flow) {
        List<Trial> blows = blows(flow);
        assertThat(blows).hasSize(1);
        return blows.get(0);
    }

    @ParameterizedTest
    @CsvSource({
        "100, 5, 0.6",
        "125, 5, 0.6",
        "200, 0.3, 0.8",
        "200, 0.9, 0.2",
        "333, 3.5, 2.5",
        "500, 8, 0.45",
        "2000, 3, 3"
    })
    void anExponentialBlowGivesItsClosedFormIndices(double rateHz, double fvcL, double tauS) {
        Trial blow = only(new Flow(rateHz).rest(1).blow(fvcL, tauS, 30).rest(2));

        double peakLs = fvcL / (tauS + Flow.RISE_S / 2);
        // The tangent at the peak meets the baseline half way up the rise.
        DoubleUnaryOperator expiredBy = t -> fvcL - peakLs * tauS * Math.exp(-(t - Flow.RISE_S / 2) / tauS);
        assertThat(blow.reasons()).isEmpty();
        assertThat(blow.startS()).isCloseTo(1 + Flow.RISE_S / 2, within(0.008));
        assertThat(blow.value(Quantity.FVC)).isCloseTo(fvcL, withinPercentage(0.5));
        assertThat(blow.value(Quantity.FEV1)).isCloseTo(expiredBy.applyAsDouble(1), withinPercentage(0.5));
        assertThat(blow.value(Quantity.FEV6)).isCloseTo(expiredBy.applyAsDouble(6), withinPercentage(0.5));
        assertThat(blow.value(Quantity.PEF)).isCloseTo(peakLs, withinPercentage(3));
        assertThat(blow.value(Quantity.FEF25)).isCloseTo(0.75 * fvcL / tauS, withinPercentage(1));
        assertThat(blow.value(Quantity.FEF50)).isCloseTo(0.5 * fvcL / tauS, withinPercentage(1));
        assertThat(blow.value(Quantity.FEF75)).isCloseTo(0.25 * fvcL / tauS, withinPercentage(2));
        assertThat(blow.value(Quantity.FEF2575)).isCloseTo(fvcL / 2 / tauS / Math.log(3), withinPercentage(1));
        assertThat(blow.value(Quantity.BEV)).isCloseTo(peakLs * Flow.RISE_S / 8, within(0.02));
        double plateauS = Flow.RISE_S / 2 + tauS * Math.log(peakLs * tauS * Math.expm1(1 / tauS) / 0.025);
        assertThat(blow.value(Quantity.FET)).isCloseTo(plateauS, within(0.05));
    }

    @ParameterizedTest
    @CsvSource({"0.5, 5, 0.5", "0.15, 1.1, 0.35", "0.6, 2, 1.9", "2, 6, 0.6"})
    void breathsAndTheDeepInspirationAreNoBlows(double tidalL, double fvcL, double tauS) {
        Flow flow = new Flow(200).breaths(5, tidalL).out(0.3 * fvcL, 3);
        for (int i = 0; i < 3; i++) {
            flow.in(fvcL, 1.5).rest(0.3).blow(fvcL, tauS, 14);
            flow.in(0.9 * fvcL, 1.5).out(0.6 * fvcL, 3).breaths(4, tidalL).out(0.3 * fvcL, 3);
        }
        assertThat(blows(flow)).hasSize(3).allSatisfy(blow -> {
            assertThat(blow.reasons()).isEmpty();
            assertThat(blow.value(Quantity.FVC)).isCloseTo(fvcL, withinPercentage(0.5));
        });
    }

    @Test
    void quietBreathingAloneGivesNoResultAndSaysWhy() {
        Analysis analysis = new Flow(200)
                .out(0.4, 2)
                .breaths(4, 0.6)
                .breaths(1, 2)
                .breaths(3, 0.6)
                .analysed();
        assertThat(analysis.findings().trials()).isEmpty();
        assertThat(analysis.findings().missing().get(Quantity.FEV1)).contains("no forced expiration");
    }

    @Test
    void noiseAndAnOffsetAtRestAddNeitherBlowsNorVolume() {
        Random random = new Random(3);
        double[] clean = new Flow(200).rest(60).blow(4, 0.5, 8).rest(60).samples();
        Flow noisy = new Flow(200)
                .shape(clean.length / 200.0, t -> clean[(int) (t * 200)] + 0.002 + 0.01 * random.nextGaussian());
        Trial blow = only(noisy);
        assertThat(blow.reasons()).isEmpty();
        assertThat(blow.value(Quantity.FVC)).isCloseTo(4, within(0.025));
    }

    @Test
    void aPauseInALongBlowDoesNotEndIt() {
        Trial blow = only(new Flow(200).blow(3, 0.6, 6).rest(2).out(0.2, 2).rest(2));
        assertThat(blow.value(Quantity.FVC)).isCloseTo(3.2, within(0.005));
    }

    @Test
    void airLostBeforeTheBlastIsAHesitantStartAndStaysInFvc() {
        Trial blow = only(new Flow(200).shape(1, t -> 0.4).blow(4, 0.5, 8));
        assertThat(blow.reasons()).containsExactly(Reason.HESITANT_START);
        assertThat(blow.value(Quantity.BEV)).isBetween(0.37, 0.42);
        assertThat(blow.value(Quantity.FVC)).isCloseTo(4.4, within(0.005));
    }

    @ParameterizedTest
    @CsvSource({"0.3, true", "0.7, true", "1.4, false"})
    void onlyACoughInTheFirstSecondMatters(double atS, boolean matters) {
        DoubleUnaryOperator blow = Flow.blowing(4, 0.6);
        Trial trial = only(new Flow(200)
                .shape(8, t -> t < atS || t > atS + 0.2 ? blow.applyAsDouble(t) : t < atS + 0.1 ? 0 : 4));
        assertThat(trial.reasons()).isEqualTo(matters ? Set.of(Reason.COUGH_IN_FIRST_SECOND) : Set.of());
    }

    @ParameterizedTest
    @CsvSource({"0.5, CUT_SHORT", "1.5, ENDED_ABRUPTLY"})
    void theStillnessAfterAClosedGlottisIsNoPlateau(double seconds, Reason reason) {
        assertThat(only(new Flow(200).blow(5, 0.9, seconds).rest(3)).reasons()).containsExactly(reason);
    }

    @Test
    void withoutAPlateauABlowIsCompleteOnlyAfterFifteenSeconds() {
        assertThat(only(new Flow(100).blow(5, 4, 14).in(2, 1)).reasons()).containsExactly(Reason.ENDED_EARLY);
        assertThat(only(new Flow(100).blow(5, 4, 15.2).in(2, 1)).reasons()).isEmpty();
    }

    @Test
    void aLargerInspirationAfterwardsShowsThatTheLungWasNotFull() {
        assertThat(only(new Flow(200).blow(4, 0.5, 6).in(4.5, 2).out(2, 3)).reasons())
                .containsExactly(Reason.NOT_FULL);
    }

    @ParameterizedTest
    @CsvSource({SampleFlags.GAP + ", GAP", SampleFlags.FLOW_CLIPPED + ", CLIPPED", SampleFlags.BOX_CLIPPED + ","})
    void aFlawedFlowSampleRejectsTheBlow(int flag, Reason reason) {
        Flow flow = new Flow(200).rest(1).blow(4, 0.5, 8);
        Analysis analysis = new Analysis(flow.source(), Settings.NONE, AnalysisListener.NONE);
        double[] samples = flow.samples();
        for (int i = 0; i < samples.length; i++) {
            analysis.accept(-samples[i], 0, 0, SampleFlags.of(Phase.FVC) | (i == 300 ? flag : 0));
        }
        analysis.finish();
        assertThat(analysis.findings().trials().get(0).reasons()).isEqualTo(reason == null ? Set.of() : Set.of(reason));
    }

    @Test
    void theCurveRunsFromTheDeepInspirationToTheEmptyLung() {
        Analysis analysis = new Flow(1000).manoeuvre(4).analysed();
        Trial blow = analysis.findings().trials().get(0);
        List<Point> curve = analysis.curves().trials().get(blow.index());
        assertThat(curve.get(0).volumeL()).isCloseTo(-2.8, within(0.01));
        assertThat(curve.get(curve.size() - 1).volumeL()).isCloseTo(-4, within(0.01));
        assertThat(curve.stream().mapToDouble(point -> -point.flowLs()).max().orElseThrow())
                .isCloseTo(blow.value(Quantity.PEF), withinPercentage(1));
    }

    @Test
    void blowsAndTheirGradingAllocateNothing() {
        Flow flow = new Flow(500).manoeuvre(4).manoeuvre(4.1).manoeuvre(3.9);
        double[] samples = flow.samples();
        Analysis analysis = new Analysis(flow.source(), Settings.NONE, AnalysisListener.NONE);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long leastBytes = Long.MAX_VALUE;
        for (int round = 0; round < 4; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (double flowLs : samples) {
                analysis.accept(-flowLs, 0, 0, SampleFlags.of(Phase.FVC));
            }
            analysis.grade(Phase.FVC);
            leastBytes = Math.min(leastBytes, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(analysis.trials(Phase.FVC)).isEqualTo(12);
        assertThat(leastBytes).isZero();
    }
}
