package org.bodybox.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.lang.management.ManagementFactory;
import java.util.List;
import org.bodybox.dsp.analysis.Analysis;
import org.bodybox.dsp.result.AnalysisListener;
import org.bodybox.dsp.result.BreathView;
import org.bodybox.dsp.result.Findings;
import org.bodybox.dsp.result.Grade;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.result.TrialView;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a live examination relies on: prompt results, true progress, and no allocation on any signal. */
class StreamingTest {
    /** Reads all that the firmware reads, without allocating itself. */
    private static final class Tally implements AnalysisListener {
        Analysis analysis;
        double nowS;
        double latestBreathS;
        double latestTrialS;
        double sum;
        int breaths;
        int trials;
        int revised;

        @Override
        public void onSample(
                double timeS,
                double flowLs,
                double volumeL,
                double shiftMl,
                double mouthKpa,
                double levelL,
                int flags) {
            nowS = timeS;
            sum += flowLs + volumeL + shiftMl + mouthKpa + levelL;
        }

        @Override
        public void onBreath(BreathView breath) {
            breaths++;
            latestBreathS = Math.max(latestBreathS, nowS - breath.endS());
            sum += analysis.acceptedInSet()
                    + analysis.acceptableSets()
                    + (analysis.levelStable() && breath.accepted() ? 1 : 0);
        }

        @Override
        public void onTrial(TrialView trial) {
            trials++;
            latestTrialS = Math.max(latestTrialS, nowS - trial.endS());
            sum += analysis.grade(trial.kind()).ordinal()
                    + analysis.acceptableTrials(trial.kind())
                    + trial.quality().ordinal();
        }

        @Override
        public void onTrialRevised(TrialView trial) {
            revised++;
        }
    }

    private static Tally start(Source source, Settings settings) {
        Tally tally = new Tally();
        tally.analysis = new Analysis(source, settings, tally);
        return tally;
    }

    /** The least of several runs: the compiler's own work can allocate a few bytes on this thread in any one. */
    private static long bytesFor(Script script, Source source, Tally tally) {
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int run = 0; run < 5 && least > 0; run++) {
            tally.analysis.reset(source, script.settings());
            long before = threads.getCurrentThreadAllocatedBytes();
            script.feed(tally.analysis);
            tally.analysis.exclude(0, true);
            tally.analysis.finish();
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        return least;
    }

    @ParameterizedTest
    @CsvSource({"true", "false"})
    void aWholeExaminationAllocatesNothing(boolean hasShutter) {
        Script script = new Script(1000);
        script.noise = 1;
        Source source = new Source(1000, true, true, hasShutter, true);
        Tally tally = start(source, script.examination().settings());

        assertThat(bytesFor(script, source, tally)).isZero();
        assertThat(tally.analysis.findings().trials()).hasSize(12);
        assertThat(tally.sum).isFinite();
    }

    @Test
    void norDoNoiseABreathThatNeverEndsOrTheFastestPanting() {
        Script script = new Script(250)
                .breathe(6)
                .flow(200, t -> 0.3)
                .flow(200, t -> -0.3)
                .flow(60, t -> 3 * Math.sin(60 * t));
        script.phase(Phase.FRC).occlude(200, t -> Math.sin(60 * t)).phase(Phase.SVC).noise = 100;
        script.pause(200).noise = 1;
        script.phase(Phase.TIDAL).breathe(25);
        Tally tally = start(Source.cabin(250), script.settings());

        assertThat(bytesFor(script, Source.cabin(250), tally)).isZero();
        Findings findings = tally.analysis.findings();
        assertThat(Expect.breathAt(findings, 100).reasons()).containsExactly(Reason.NOT_BREATHING);
        assertThat(findings.trials().get(0).reasons()).contains(Reason.CLOSURE_TOO_LONG);
        assertThat(findings.sets().get(1).medians().get(Quantity.SREFF)).isCloseTo(0.7, withinPercentage(2));
    }

    @Test
    void aRecordingLongerThanEveryBufferKeepsEveryBreathAndTrial() {
        Script brief = Script.infant(100).breathe(15).occlude(0.14, t -> -t);
        Tally tally = start(new Source(100, false, true, true, false), brief.settings());
        for (int i = 0; i < 300; i++) {
            brief.feed(tally.analysis);
        }
        tally.analysis.finish();
        Findings findings = tally.analysis.findings();

        assertThat(findings.breaths()).hasSize(300 * 15 - 2);
        assertThat(findings.trials()).hasSize(300);
        Expect.near(findings, Quantity.VT, 0.06, 1);
        assertThat(findings.warnings()).anyMatch(warning -> warning.contains("last 128 of 300 trials"));
        assertThat(tally.analysis.curves().loops()).hasSize(512);
    }

    @Test
    void resultsArriveAtOnceAndProgressAgreesWithTheFindings() {
        Script script = new Script(1000).examination();
        Tally tally = start(Source.cabin(1000), script.settings());
        script.feed(tally.analysis);
        Analysis analysis = tally.analysis;

        assertThat(tally.latestBreathS).isLessThan(0.7);
        assertThat(tally.latestTrialS).isLessThan(0.03);
        assertThat(tally.breaths).isEqualTo(analysis.findings().breaths().size());
        assertThat(tally.trials).isEqualTo(12);
        assertThat(analysis.acceptedInSet()).isEqualTo(12);
        assertThat(analysis.levelStable()).isTrue();
        assertThat(List.of(Phase.FRC, Phase.SVC, Phase.P01)).allMatch(kind -> analysis.grade(kind) == Grade.A);
    }

    @Test
    void anExcludedTrialKeepsItsValuesAndCountsTowardNothing() {
        Script script = new Script(200).linkedTrial(false).linkedTrial(false);
        script.frcL = 3.12;
        Tally tally = start(Source.cabin(200), script.settings());
        script.linkedTrial(false).breathe(1).feed(tally.analysis);
        Analysis analysis = tally.analysis;
        Findings before = analysis.findings();
        Expect.near(before, Quantity.TLC, 6.04, 0.1);

        assertThat(analysis.exclude(4, true)).isTrue();
        Expect.near(analysis.findings(), Quantity.FRC_PLETH, 3, 0.1);
        Expect.near(analysis.findings(), Quantity.TLC, 6, 0.1);
        assertThat(analysis.findings().trials().get(4).values())
                .isEqualTo(before.trials().get(4).values());
        assertThat(analysis.grade(Phase.FRC)).isEqualTo(Grade.B);

        analysis.exclude(4, false);
        assertThat(analysis.findings()).isEqualTo(before);
        assertThat(tally.revised).isEqualTo(2);
        assertThat(analysis.exclude(6, true)).isFalse();
    }

    @Test
    void theLiveShiftVolumeIsFreeOfThermalTermAndDrift() {
        Script script = new Script(200).breathe(10);
        double[] worstMl = {0};
        script.feed(new Analysis(Source.cabin(200), script.settings(), new AnalysisListener() {
            @Override
            public void onSample(
                    double timeS,
                    double flowLs,
                    double volumeL,
                    double shiftMl,
                    double mouthKpa,
                    double levelL,
                    int flags) {
                worstMl[0] = timeS < 10 ? 0 : Math.max(worstMl[0], Math.abs(shiftMl - 905.2 * flowLs / Script.DRY_KPA));
            }
        }));

        assertThat(worstMl[0]).isBetween(1e-9, 0.1);
    }
}
