package org.bodybox.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.bodybox.dsp.result.Breath;
import org.bodybox.dsp.result.BreathSet;
import org.bodybox.dsp.result.Findings;
import org.bodybox.dsp.result.OverRead;
import org.bodybox.dsp.result.Reason;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Finding breaths, and rejecting just the spoiled ones. */
class BreathTest {
    private static Script noisy() {
        Script script = new Script(200);
        script.noise = 1;
        return script;
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.04, 0, 0.04})
    void aPauseBelongsToTheExpirationWhateverTheOffset(double offsetLs) {
        Script script = noisy();
        script.offsetLs = offsetLs;
        for (int i = 0; i < 10; i++) {
            script.breathe(1).pause(1.5);
        }
        Findings findings = script.findings();

        assertThat(findings.breaths()).hasSizeBetween(8, 9).allMatch(Breath::accepted);
        assertThat(Expect.breathAt(findings, 20).startS()).isCloseTo(4 * 4.7, within(0.05));
        assertThat(findings.value(Quantity.TI)).isCloseTo(1.3, within(0.08));
    }

    @Test
    void smallBreathsAreFoundBesideLargeOnes() {
        Script script = noisy().pause(1).breathe(3);
        for (int i = 0; i < 3; i++) {
            script.move(4, 3).move(-4, 6);
        }
        script.move(0.25, 1).move(-0.25, 1.5).breathe(4);

        assertThat(script.findings().breaths().stream().map(b -> Math.round(10 * b.value(Quantity.VT) - 0.1)))
                .containsExactly(6L, 6L, 6L, 40L, 40L, 40L, 2L, 6L, 6L, 6L);
    }

    @Test
    void anInterruptionJustAfterTheTurnDoesNotMoveIt() {
        Script script = noisy().breathe(6)
                .move(0.6, 1.3)
                .move(-0.04, 0.15)
                .pause(0.2)
                .move(-0.56, 1.5)
                .breathe(6);
        Breath breath = Expect.breathAt(script.findings(), 20);

        assertThat(breath.value(Quantity.TI)).isCloseTo(1.3, within(0.03));
        assertThat(breath.reasons()).containsExactly(Reason.SWALLOW);
    }

    @Test
    void eachDistortionGetsItsReasonAndCostsOneBreath() {
        Script script = noisy().breathe(4);
        double cough = script.timeS() + 1;
        script.move(0.6, 1.3).pause(0.2).move(-0.6, 0.15).pause(1).breathe(3);
        double sigh = script.timeS() + 1;
        script.move(1.5, 1.8).move(-1.5, 2.4).breathe(3);
        double movement = script.timeS() + 1;
        script.disturbance = t -> 12 * Math.sin(2 * Math.PI * t / 0.65);
        script.move(0.6, 1.3).disturbance = t -> 0;
        script.move(-0.6, 1.9).breathe(3);
        double leak = script.timeS() + 1;
        Findings findings = script.move(0.8, 1.3).move(-0.35, 1.9).breathe(4).findings();

        assertThat(Expect.breathAt(findings, cough).reasons()).containsExactly(Reason.COUGH);
        assertThat(Expect.breathAt(findings, sigh).reasons()).containsExactly(Reason.UNUSUAL_SIZE);
        assertThat(Expect.breathAt(findings, movement).reasons()).contains(Reason.UNUSUAL_SHAPE);
        assertThat(Expect.breathAt(findings, leak).reasons()).containsExactly(Reason.UNBALANCED);
        assertThat(Expect.rejectedTidal(findings)).hasSize(4);
        Expect.near(findings, Quantity.SREFF, 0.7, 1.5);
    }

    @Test
    void aChangeOfPaceAndAThirdInSizeAreNoReason() {
        Findings findings = noisy().breathe(6)
                .move(0.6, 0.5)
                .move(-0.6, 0.6)
                .move(0.8, 1.3)
                .move(-0.8, 1.9)
                .move(0.4, 1.3)
                .move(-0.4, 1.9)
                .breathe(4)
                .findings();

        assertThat(findings.breaths()).hasSizeGreaterThan(10).allMatch(Breath::accepted);
    }

    @Test
    void anOpenExpiratoryLimbIsAFindingAndNoFault() {
        Script script = noisy();
        for (int i = 0; i < 10; i++) {
            script.disturbance = t -> 0;
            script.move(0.6, 1.3).disturbance = t -> -9 * Math.sin(Math.PI * Math.pow(t / 1.9, 3));
            script.move(-0.6, 1.9);
        }
        Findings findings = script.findings();

        assertThat(findings.breaths())
                .isNotEmpty()
                .allMatch(b -> b.accepted() && b.reasons().contains(Reason.OPEN_LOOP));
        assertThat(findings.value(Quantity.SREFF_EX)).isGreaterThan(1.5 * findings.value(Quantity.SREFF_IN));
        assertThat(findings.warnings()).anyMatch(warning -> warning.contains("obstruction"));
    }

    @ParameterizedTest
    @CsvSource({
        "5, GAP",
        "6, CLIPPED",
        "7, CLIPPED",
        "9, OVERRUN",
        "10, INTERRUPTED",
        "11, CABIN_OPEN",
        "13, CABIN_OPEN"
    })
    void aFlagRejectsOnlyTheBreathThatItTouches(int bit, Reason reason) {
        Findings findings = noisy().examination().flag(20, 20.4, 1 << bit).findings();

        assertThat(Expect.rejectedTidal(findings)).containsExactly(Expect.breathAt(findings, 20));
        assertThat(Expect.breathAt(findings, 20).reasons()).containsExactly(reason);
        Expect.examination(findings, 1);
    }

    @Test
    void theVentThatAnInterruptionOpensIsNoSecondReason() {
        Findings findings = noisy().examination()
                .flag(20, 20.4, SampleFlags.INTERRUPTED | SampleFlags.VENT_OPEN)
                .findings();

        assertThat(Expect.breathAt(findings, 20).reasons()).containsExactly(Reason.INTERRUPTED);
    }

    @Test
    void clippingIsSeenWithoutAFlagButCoarseDigitsAreNotTakenForIt() {
        Expect.withheld(
                noisy().breathe(10).alter(0, q -> Math.min(q, 0.5)).findings(), Quantity.VT, "end of its range");
        Expect.withheld(
                noisy().breathe(10).alter(1, ml -> Math.min(ml, 22)).findings(), Quantity.SREFF, "end of its range");
        Expect.near(
                new Script(200)
                        .breathe(10)
                        .alter(0, q -> Math.round(q * 100) / 100.0)
                        .findings(),
                Quantity.VT,
                0.6,
                1);
    }

    @Test
    void aChildsResultComesFromTheMedianOfThreeSets() {
        Script script = noisy();
        script.tidalL = 0.3;
        script.inspiratoryS = 0.7;
        script.expiratoryS = 0.9;
        script.weightKg = 20;
        for (double specific : new double[] {1.4, 1.0, 1.1}) {
            script.specificKpaS = specific;
            script.phase(Phase.IDLE).breathe(2).phase(Phase.TIDAL).breathe(10);
        }
        Settings child = script.settings().with(Setting.AGE_YEARS, 6);
        Findings findings = script.phase(Phase.IDLE).breathe(1).findings(child);

        assertThat(findings.sets()).extracting(BreathSet::accepted).containsExactly(10, 10, 10);
        assertThat(findings.sets()).extracting(BreathSet::reported).containsExactly(false, false, true);
        Expect.near(findings, Quantity.SREFF, 1.1, 1.5);
        assertThat(findings.overRead().orElseThrow().score()).isEqualTo(6);
        assertThat(script.findings(child.with(Setting.AGE_YEARS, 30)).overRead())
                .isEmpty();
    }

    @Test
    void theOverReadLosesAPointForEachShortcoming() {
        Script script = noisy().breathe(6)
                .move(0.6, 1.3)
                .pause(0.2)
                .move(-0.6, 0.15)
                .pause(1)
                .breathe(6);
        Settings open = script.settings().with(Setting.AGE_YEARS, 6).with(Setting.THERMAL_GAIN, 0.035);

        assertThat(script.findings(open).overRead().orElseThrow().met())
                .containsExactly(OverRead.Criterion.SUPERIMPOSABLE, OverRead.Criterion.SIMILAR);
    }
}
