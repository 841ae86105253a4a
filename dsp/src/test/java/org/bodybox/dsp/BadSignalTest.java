package org.bodybox.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.bodybox.dsp.analysis.Analysis;
import org.bodybox.dsp.result.AnalysisListener;
import org.bodybox.dsp.result.Breath;
import org.bodybox.dsp.result.Curves;
import org.bodybox.dsp.result.Findings;
import org.bodybox.dsp.result.Point;
import org.bodybox.dsp.result.Reason;
import org.junit.jupiter.api.Test;

/** A signal that cannot give a number gives none, and says why. */
class BadSignalTest {
    private static Script examination() {
        Script script = new Script(100);
        script.noise = 1;
        return script.examination();
    }

    @Test
    void aFlatOrNoisySignalGivesNoNumber() {
        for (double noise : new double[] {0, 1, 30}) {
            Script script = new Script(200);
            script.noise = noise;
            Findings findings = script.pause(120).findings();

            assertThat(findings.results()).isEmpty();
            assertThat(findings.missing()).containsKeys(Quantity.VT, Quantity.SREFF);
        }
    }

    @Test
    void tooFewBreathsGiveNoNumber() {
        Expect.withheld(new Script(200).pause(1).breathe(5).findings(), Quantity.SREFF, "Only 4 of 4");
    }

    @Test
    void aReversedChannelIsNamedAndSpoilsOnlyWhatNeedsIt() {
        Findings flow = examination().alter(0, q -> -q).findings();
        assertThat(flow.results()).isEmpty();
        assertThat(flow.warnings().get(0)).startsWith("Flow has the wrong sign:");

        Findings box = examination().alter(1, ml -> -ml).findings();
        Expect.withheld(box, Quantity.SREFF, "Box pressure has the wrong sign");
        Expect.withheld(box, Quantity.TLC, "Box pressure has the wrong sign");
        Expect.near(box, Quantity.P01, 0.15, 4);

        Findings mouth = examination().alter(2, kpa -> -kpa).findings();
        Expect.withheld(mouth, Quantity.P01, "Mouth pressure has the wrong sign");
        Expect.withheld(mouth, Quantity.FRC_PLETH, "Mouth pressure has the wrong sign");
        Expect.near(mouth, Quantity.SREFF, 0.7, 2);
    }

    @Test
    void oneOtherChannelIsEnoughToDoubtTheFlow() {
        Script script = examination().alter(0, q -> -q);
        for (boolean box : new boolean[] {true, false}) {
            Expect.withheld(
                    script.analyse(new Source(100, box, !box, true, true), script.settings())
                            .findings(),
                    Quantity.VT,
                    "Flow has the wrong sign (or");
        }
    }

    @Test
    void aDelayThatWasNotSetIsPointedOut() {
        Script script = examination();
        for (int i = script.samples.size() - 1; i >= 15; i--) {
            script.samples.get(i)[0] = script.samples.get(i - 15)[0];
            script.samples.get(i)[1] = script.samples.get(i - 15)[1];
        }

        assertThat(script.findings().warnings())
                .anyMatch(warning -> warning.matches("Flow is about 0.1[4-6] s behind.*"));
        assertThat(script.findings(script.settings()
                                .with(Setting.FLOW_DELAY_S, 0.15)
                                .with(Setting.BOX_DELAY_S, 0.15))
                        .warnings())
                .isEmpty();
    }

    @Test
    void aDeadBoxChannelCostsOnlyItsOwnResults() {
        SplittableRandom random = new SplittableRandom(5);
        for (double noiseMl : new double[] {0, 0.3}) {
            Findings findings = examination()
                    .alter(1, ml -> noiseMl * random.nextGaussian())
                    .findings();

            Expect.withheld(findings, Quantity.SREFF, "does not follow the breathing");
            assertThat(findings.results()).doesNotContainKey(Quantity.FRC_PLETH);
            Expect.near(findings, Quantity.VT, 0.6, 1);
        }
    }

    @Test
    void missingChannelsAndDefaultsAreListed() {
        Script script = examination();
        Findings flowOnly = script.analyse(new Source(100, false, false, true, true), Settings.NONE)
                .findings();
        assertThat(flowOnly.results())
                .containsKeys(Quantity.VT, Quantity.VC)
                .doesNotContainKeys(Quantity.SREFF_GROSS, Quantity.P01);
        assertThat(String.join("\n", flowOnly.warnings()))
                .contains("no box or mouth pressure", "already BTPS")
                .doesNotContain("leak_tau_s");

        assertThat(String.join("\n", script.findings(Settings.NONE).warnings()))
                .contains(
                        "ambient_kPa",
                        "weight_kg",
                        "leak_tau_s",
                        "thermal_tau_s",
                        "apparatus_resistance",
                        "dead_space_L",
                        "flow_delay_s");
    }

    @Test
    void valuesThatAreNotFiniteCountAsAGap() {
        Script script = examination();
        script.samples.get(0)[0] = Double.NaN;
        script.samples.get(2000)[0] = Double.NaN;
        script.samples.get(2001)[1] = Double.POSITIVE_INFINITY;
        script.samples.get(2002)[2] = -1e300;
        Findings findings = script.findings();

        assertThat(Expect.rejectedTidal(findings)).extracting(Breath::reasons).containsExactly(Set.of(Reason.GAP));
        Expect.examination(findings, 1);
    }

    @Test
    void impossibleSettingsAreRefused() {
        Settings giant = Settings.NONE.with(Setting.WEIGHT_KG, 90).with(Setting.CABIN_L, 98);
        assertThatThrownBy(() -> new Analysis(Source.cabin(1000), giant, AnalysisListener.NONE))
                .isInstanceOf(SettingException.class)
                .hasMessageContaining("does not fit");
        assertThatThrownBy(() -> new Analysis(Source.cabin(50), Settings.NONE, AnalysisListener.NONE))
                .isInstanceOf(SettingException.class)
                .hasMessageContaining("100 to 2000 Hz");
    }

    /** Random pieces of breathing, efforts, noise and flags, in any order and with any source. */
    @Property(tries = 150, seed = "4", shrinking = ShrinkingMode.OFF)
    void noSignalThrowsOrGivesAPointThatIsNotFinite(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Script script = new Script(random.nextInt(100, 300));
        for (int part = 0; part < 25; part++) {
            double size = Math.pow(10, random.nextDouble(-2.5, 0.7));
            double seconds = Math.pow(10, random.nextDouble(-2.3, 0.8));
            double hertz = Math.pow(10, random.nextDouble(-0.7, 1.5));
            switch (random.nextInt(7)) {
                case 0 -> script.phase(Phase.of(random.nextInt(6))).noise = random.nextInt(3) * size * 10;
                case 1 -> script.breathe(random.nextInt(4));
                case 2 -> script.move(random.nextBoolean() ? size : -size, seconds);
                case 3 -> script.flow(seconds, t -> size * Math.sin(6 * hertz * t));
                case 4 -> script.occlude(seconds, t -> size * Math.sin(6 * hertz * t));
                case 5 ->
                    script.flag(
                            Math.max(0, script.timeS() - seconds),
                            Math.max(0, script.timeS() - 0.004),
                            1 << random.nextInt(3, 15));
                default -> script.pause(seconds);
            }
        }
        Source source = new Source(
                script.rateHz,
                random.nextInt(4) > 0,
                random.nextInt(4) > 0,
                random.nextBoolean(),
                random.nextBoolean());
        Analysis analysis = script.analyse(source, random.nextBoolean() ? Settings.NONE : script.settings());
        Curves curves = analysis.curves();

        assertThat(analysis.findings().breaths()).allMatch(breath -> breath.endS() >= breath.startS());
        List<Point> points = new ArrayList<>(curves.spirogram());
        curves.loops().values().forEach(points::addAll);
        curves.trials().values().forEach(points::addAll);
        assertThat(points)
                .allMatch(p -> Double.isFinite(p.timeS() + p.flowLs() + p.volumeL() + p.shiftMl() + p.mouthKpa()));
    }
}
