package org.bodybox.dsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bodybox.dsp.analysis.Analysis;
import org.bodybox.dsp.result.Findings;
import org.bodybox.dsp.result.Grade;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.result.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The linked vital capacity, and the volumes that follow from it. */
class VitalCapacityTest {
    private static Script script() {
        Script script = new Script(100);
        script.noise = 1;
        return script;
    }

    private static Script closed(Script script) {
        return script.phase(Phase.FRC).breathe(6).pant(0.8, 0.8).phase(Phase.SVC);
    }

    private static Set<Reason> reasons(Script script) {
        List<Trial> trials = script.findings().trials(Phase.SVC);
        return trials.get(trials.size() - 1).reasons();
    }

    @Test
    void eitherOrderGivesEveryVolume() {
        Findings findings = script().examination().findings();

        Map.of(
                        Quantity.IC,
                        3.0,
                        Quantity.ERV,
                        1.2,
                        Quantity.VC,
                        4.2,
                        Quantity.TLC,
                        6.0,
                        Quantity.RV,
                        1.8,
                        Quantity.RVTLC,
                        0.3,
                        Quantity.FRCTLC,
                        0.5,
                        Quantity.ICTLC,
                        0.5,
                        Quantity.VTFRC,
                        0.2)
                .forEach((quantity, expected) -> Expect.near(findings, quantity, expected, 0.7));
        Expect.near(findings, Quantity.ZIN, 0.15 / (0.6 / 1.3), 2.5);
        assertThat(findings.results().get(Quantity.TLC).grade()).contains(Grade.A);
        assertThat(findings.trials())
                .hasSize(12)
                .allMatch(trial -> trial.reasons().isEmpty());
        assertThat(findings.warnings()).isEmpty();
    }

    @Test
    void aSubmaximalBreathDoesNotPullTlcDown() {
        Script script = closed(script())
                .vitalCapacity(2.4, 1.2, false)
                .linkedTrial(false)
                .linkedTrial(true)
                .breathe(1);
        Analysis analysis = script.analyse(Source.cabin(100), script.settings());

        assertThat(analysis.findings().trials().get(1).reasons()).containsExactly(Reason.SUBMAXIMAL);
        Expect.near(analysis.findings(), Quantity.TLC, 6, 0.3);
        assertThat(analysis.grade(Phase.SVC)).isEqualTo(Grade.B);

        analysis.exclude(3, true);
        analysis.exclude(5, true);
        assertThat(analysis.findings().trials().get(1).reasons()).isEmpty();
        Expect.near(analysis.findings(), Quantity.TLC, 5.4, 0.3);
    }

    @Test
    void eachFaultyManoeuvreGetsItsReason() {
        assertThat(reasons(closed(script()).breathe(3))).containsExactly(Reason.INCOMPLETE);
        assertThat(reasons(closed(script()).move(3, 3).move(-3, 4).pause(1))).containsExactly(Reason.INCOMPLETE);
        assertThat(reasons(closed(script()).move(3, 3).flow(4, t -> -1).move(1, 1)))
                .containsExactly(Reason.NO_PLATEAU);
        assertThat(reasons(closed(script()).vitalCapacity(3, 1.2, true).flag(28, 28.1, SampleFlags.GAP)))
                .containsExactly(Reason.GAP);
    }

    @Test
    void aBaselineThatShiftsShowsInTheBreathsAfterward() {
        Script script = closed(script())
                .move(2.4, 3)
                .pause(0.5)
                .move(-4.2, 5)
                .pause(1)
                .move(1.2, 1.5)
                .phase(Phase.FRC)
                .breathe(7);

        assertThat(reasons(script)).containsExactly(Reason.BASELINE_SHIFT);
    }

    @Test
    void withoutAClosureThereIsAVitalCapacityButNoTlc() {
        Findings findings = script().breathe(8)
                .phase(Phase.SVC)
                .vitalCapacity(3, 1.2, false)
                .phase(Phase.IDLE)
                .breathe(2)
                .findings();

        Expect.near(findings, Quantity.IC, 3, 0.5);
        Expect.withheld(findings, Quantity.TLC, "needs FRCpleth");
    }

    @Test
    void aFileThatIsAllOnePhaseMayHoldSeveral() {
        Script script = script().phase(Phase.SVC);
        for (int i = 0; i < 3; i++) {
            script.breathe(7).vitalCapacity(3, 1.2, i == 1);
        }
        for (boolean marked : new boolean[] {false, true}) {
            Findings findings = script.analyse(new Source(100, false, false, false, marked), script.settings())
                    .findings();

            assertThat(findings.trials())
                    .hasSize(3)
                    .allMatch(trial -> trial.reasons().isEmpty());
            Expect.near(findings, Quantity.VC, 4.2, 0.5);
            Expect.near(findings, Quantity.IC, 3, 0.5);
        }
    }

    @ParameterizedTest
    @CsvSource({"0.14, B", "0.18, C", "0.23, D"})
    void theSecondLargestCapacityDecidesTheGrade(double shortL, Grade grade) {
        Script script = new Script(200);
        for (double inspiratoryL : new double[] {3, 3 - shortL}) {
            script.phase(Phase.TIDAL).breathe(6).phase(Phase.SVC).vitalCapacity(inspiratoryL, 1.2, false);
        }
        Findings findings = script.phase(Phase.TIDAL).breathe(1).findings();

        assertThat(findings.results().get(Quantity.VC).grade()).contains(grade);
    }

    @Test
    void withoutALinkedPairTlcJoinsSeparateTrialsAndWarns() {
        Findings findings = closureThenLaterCapacity(3).findings();

        Expect.near(findings, Quantity.TLC, 6, 0.5);
        assertThat(findings.warnings()).anyMatch(line -> line.contains("from separate trials"));
    }

    /** No lung can breathe out more than its FRC from the resting level, so a calibration must be wrong. */
    @Test
    void aVitalCapacityAboveTlcIsNamedAndGivesNoTlc() {
        Findings findings = closureThenLaterCapacity(1).findings();

        Expect.near(findings, Quantity.VC, 4.2, 0.5);
        Expect.withheld(findings, Quantity.TLC, "exceeds TLC");
        Expect.withheld(findings, Quantity.RV, "exceeds TLC");
    }

    @Test
    void aCapacityWhoseFlowIsClippedIsRejected() {
        Script script = new Script(200).breathe(6).phase(Phase.SVC).vitalCapacity(3, 1.2, false);
        Findings findings = script.phase(Phase.TIDAL)
                .breathe(1)
                .alter(0, q -> Math.max(q, -1))
                .findings();

        assertThat(findings.trials(Phase.SVC))
                .singleElement()
                .satisfies(trial -> assertThat(trial.reasons()).contains(Reason.CLIPPED));
        Expect.withheld(findings, Quantity.VC, "end of its range");
    }

    private static Script closureThenLaterCapacity(double frcL) {
        Script script = new Script(200);
        script.frcL = frcL;
        script.phase(Phase.FRC).breathe(6).pant(0.8, 0.8).breathe(8);
        return script.phase(Phase.SVC)
                .vitalCapacity(3, 1.2, false)
                .phase(Phase.FRC)
                .breathe(1);
    }
}
