package org.bodybox.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.bodybox.dsp.analysis.Analysis;
import org.bodybox.dsp.result.AnalysisListener;
import org.bodybox.dsp.result.Findings;
import org.bodybox.dsp.result.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What must not change a result: the rate, the start, delays, and what the source marks. */
class InvarianceTest {
    @Property(tries = 12, seed = "1", shrinking = ShrinkingMode.OFF)
    void resultsDoNotDependOnTheRate(@ForAll @IntRange(min = 100, max = 2000) int rateHz) {
        Expect.examination(new Script(rateHz).examination().findings(), 0.4);
    }

    @Property(tries = 25, seed = "2", shrinking = ShrinkingMode.OFF)
    void resultsDoNotDependOnWhereARecordingStarts(@ForAll @IntRange(min = 0, max = 4000) int dropped) {
        Script script = new Script(200).examination();
        Findings whole = script.findings();
        script.samples.subList(0, dropped).clear();
        Findings cropped = script.findings();

        assertThat(cropped.results().keySet()).isEqualTo(whole.results().keySet());
        whole.results()
                .forEach((quantity, result) -> assertThat(cropped.value(quantity))
                        .as(quantity.key())
                        .isCloseTo(result.value(), within(1e-4 + 1e-3 * result.value())));
    }

    @Property(tries = 15, seed = "3", shrinking = ShrinkingMode.OFF)
    void delaysOfEitherSignAreUndone(
            @ForAll @IntRange(min = -400, max = 400) int flowMs, @ForAll @IntRange(min = -400, max = 400) int boxMs) {
        Script fine = new Script(1000).examination();
        Script skewed = new Script(125);
        for (int i = 400; i < fine.samples.size() - 400; i += 8) {
            double[] now = fine.samples.get(i);
            skewed.samples.add(
                    new double[] {fine.samples.get(i - flowMs)[0], fine.samples.get(i - boxMs)[1], now[2], now[3]});
        }

        Expect.examination(
                skewed.findings(fine.settings()
                        .with(Setting.FLOW_DELAY_S, flowMs / 1000.0)
                        .with(Setting.BOX_DELAY_S, boxMs / 1000.0)),
                0.5);
    }

    @ParameterizedTest
    @CsvSource({"false, true", "true, false", "false, false"})
    void closuresAndTheirKindsAreFoundWhereTheyAreNotMarked(boolean hasShutter, boolean hasPhases) {
        Script script = new Script(200);
        script.noise = 1;
        script.offsetLs = 0.02;
        List<Trial> marked = script.examination().findings().trials();
        if (!hasPhases) {
            script.alter(3, flags -> ((int) flags & SampleFlags.SHUTTER_CLOSED) | SampleFlags.of(Phase.TIDAL));
        }
        Findings findings = script.analyse(new Source(200, true, true, hasShutter, hasPhases), script.settings())
                .findings();

        Expect.examination(findings, 1);
        assertThat(findings.trials()).hasSameSizeAs(marked);
        for (Trial trial : marked) {
            assertThat(findings.trials().get(trial.index()).kind()).isEqualTo(trial.kind());
            assertThat(findings.trials().get(trial.index()).startS())
                    .isCloseTo(trial.startS(), within(trial.kind() == Phase.SVC ? 0.15 : 0.06));
        }
    }

    @Test
    void aReusedAnalysisAndOneAskedMidwayGiveTheSameBits() {
        Script script = new Script(200);
        script.noise = 1;
        script.offsetLs = 0.01;
        Source source = new Source(200, true, true, false, true);
        Analysis fresh = script.examination().analyse(source, script.settings());

        Script other = Script.infant(500).breathe(20).pant(1, 1).breathe(2).occlude(1, t -> t);
        Analysis reused =
                new Analysis(new Source(500, true, true, false, false), other.settings(), AnalysisListener.NONE);
        other.feed(reused);
        reused.reset(source, script.settings());
        for (int i = 0; i < script.samples.size(); i++) {
            double[] sample = script.samples.get(i);
            reused.accept(sample[0], sample[1], sample[2], (int) sample[3]);
            if (i % 3001 == 0) {
                assertThat(reused.findings().breaths()).hasSize(reused.breaths());
            }
        }
        reused.finish();

        assertThat(reused.findings()).isEqualTo(fresh.findings());
        assertThat(reused.curves()).isEqualTo(fresh.curves());
    }
}
