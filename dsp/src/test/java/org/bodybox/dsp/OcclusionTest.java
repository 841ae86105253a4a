package org.bodybox.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.bodybox.dsp.result.Findings;
import org.bodybox.dsp.result.Grade;
import org.bodybox.dsp.result.Quality;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.result.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** FRCpleth and P0.1 against closed forms, and each rule that rejects a closure. */
class OcclusionTest {
    private static Script ready() {
        Script script = new Script(200);
        script.noise = 1;
        return script.phase(Phase.FRC).breathe(6);
    }

    private static Trial only(Script script) {
        List<Trial> trials = script.breathe(1).findings().trials();
        assertThat(trials).hasSize(1);
        return trials.get(0);
    }

    private static double effortKpa(double t) {
        return -0.8 * Math.sin(2 * Math.PI * 0.8 * t);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 3, 8})
    void aRigidIsothermalFlaskGivesItsVolume(double litres) {
        Script script = new Script(1000);
        script.frcL = litres;
        // The pressure is off centre, where the tangent to Boyle's law would be 2% out.
        Trial trial = script.phase(Phase.FRC)
                .pause(1)
                .occlude(4, t -> 1 - Math.cos(2 * Math.PI * t))
                .pause(1)
                .findings()
                .trials()
                .get(0);

        assertThat(trial.value(Quantity.VTG)).isCloseTo(litres, withinPercentage(0.1));
        assertThat(trial.value(Quantity.PANT_RATE)).isCloseTo(1, within(0.01));
        assertThat(trial.value(Quantity.PANT_SWING)).isCloseTo(2, within(0.01));
        assertThat(trial.startS()).isCloseTo(1, within(0.005));
        assertThat(trial.reasons()).containsExactly(Reason.NO_LEVEL);
    }

    @Test
    void anInfantsClosureAtTheEndOfInspirationIsTakenBackToTheLevel() {
        Script script = Script.infant(500)
                .phase(Phase.FRC)
                .breathe(8)
                .move(0.06, 0.55)
                .pant(0.6, 0.7)
                .move(-0.06, 0.78);
        Trial trial = only(script);

        assertThat(trial.value(Quantity.VTG)).isCloseTo(0.26, withinPercentage(0.3));
        assertThat(trial.value(Quantity.FRC_PLETH)).isCloseTo(0.2, withinPercentage(0.3));
        assertThat(trial.quality()).isEqualTo(Quality.ACCEPTABLE);
    }

    @Test
    void aDriftingVolumeDoesNotMoveFrc() {
        Script script = ready().breathe(4).pant(0.8, 0.8).alter(0, q -> q > 0 ? 1.08 * q : q);

        assertThat(only(script).value(Quantity.FRC_PLETH)).isCloseTo(3, withinPercentage(0.5));
    }

    @Test
    void eachFaultyEffortGetsItsReason() {
        assertThat(only(ready().pant(1.4, 0.8)).reasons()).isEmpty();
        assertThat(only(ready().pant(1.7, 0.8)).reasons()).containsExactly(Reason.PANTING_FAST);
        assertThat(only(ready().pant(2.3, 0.8)).reasons()).containsExactly(Reason.PANTING_TOO_FAST);
        assertThat(only(ready().pant(0.8, 0.12)).reasons()).containsExactly(Reason.WEAK_EFFORT);
        assertThat(only(ready().occlude(0.6, OcclusionTest::effortKpa)).reasons())
                .containsExactly(Reason.CLOSURE_TOO_SHORT);
        assertThat(only(ready().occlude(15, OcclusionTest::effortKpa)).reasons())
                .containsExactly(Reason.CLOSURE_TOO_LONG);
        assertThat(only(ready().occlude(3, t -> -Math.sin(t))).reasons()).containsExactly(Reason.TOO_FEW_EFFORTS);
        assertThat(only(ready().occlude(3.75, OcclusionTest::effortKpa, t -> 0)).reasons())
                .containsExactly(Reason.GLOTTIS);
        assertThat(only(ready().occlude(3.75, OcclusionTest::effortKpa, t -> t < 2.5 ? effortKpa(t) : 0))
                        .reasons())
                .containsExactly(Reason.GLOTTIS);
        assertThat(only(ready().pant(0.8, 0.8).alter(2, kpa -> Math.max(kpa, -0.7)))
                        .reasons())
                .containsExactly(Reason.CLIPPED);
    }

    @ParameterizedTest
    @CsvSource({"4, ACCEPTABLE", "9, REJECTED", "60, REJECTED"})
    void theLineMayOpenOnlyAsFarAsATightClosureDoes(double degrees, Quality quality) {
        Trial trial = only(ready().occlude(3.75, OcclusionTest::effortKpa, t -> effortKpa(t - degrees / 360 / 0.8)));

        assertThat(trial.value(Quantity.PHASE_ANGLE)).isCloseTo(degrees, within(0.3));
        assertThat(trial.quality()).isEqualTo(quality);
        assertThat(trial.reasons()).isSubsetOf(Reason.OPEN_LINE);
    }

    @Test
    void aLeakingShutterIsNamedAndTeachesNoOffset() {
        Script script = ready().pant(0.8, 0.8);
        script.samples.stream()
                .filter(s -> SampleFlags.has((int) s[3], SampleFlags.SHUTTER_CLOSED))
                .forEach(s -> s[0] += 0.1 - 0.4 * s[2]);
        Findings findings = script.linkedTrial(false).findings();

        assertThat(findings.trials().get(0).reasons()).containsExactly(Reason.SHUTTER_LEAK);
        Expect.near(findings, Quantity.TLC, 6, 0.5);
    }

    @Test
    void aLevelThatWandersLeavesTheTrialOnlyUsable() {
        Script script = ready().move(0.9, 1.3)
                .move(-0.5, 1.9)
                .move(0.5, 1.3)
                .move(-0.9, 1.9)
                .pant(0.8, 0.8);

        assertThat(only(script).reasons()).containsExactly(Reason.LEVEL_UNSTABLE);
        assertThat(only(ready().move(1.4, 2).move(-1.4, 2).move(0.2, 0.5).pant(0.8, 0.8))
                        .reasons())
                .containsExactly(Reason.LEVEL_UNSTABLE);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 6, 9})
    void aLevelThatStepsIsNotTakenForADrift(int breathsSince) {
        Trial trial = only(ready().breathe(5)
                .move(0.6, 1.3)
                .move(-0.35, 1.9)
                .breathe(breathsSince)
                .pant(0.8, 0.8));

        assertThat(trial.value(Quantity.FRC_PLETH)).isCloseTo(3.25, withinPercentage(0.3));
    }

    @Test
    void aSighAfterAClosureIsNoVitalCapacity() {
        assertThat(only(ready().pant(0.8, 0.8).move(2, 2).move(-2, 3).breathe(4))
                        .kind())
                .isEqualTo(Phase.FRC);
    }

    @Test
    void aGapBeforeTheClosureDoesNotCorruptFrc() {
        Script script = ready().breathe(6).pant(0.8, 0.8).flag(22.5, 23.5, SampleFlags.GAP);
        assertThat(only(script).value(Quantity.FRC_PLETH)).isCloseTo(3, withinPercentage(0.5));

        Script late = ready().pant(0.8, 0.8).flag(17.5, 18.5, SampleFlags.GAP);
        assertThat(only(late).reasons()).containsExactly(Reason.NO_LEVEL);
        assertThat(only(ready().pant(0.8, 0.8).flag(20, 20.1, SampleFlags.GAP)).reasons())
                .contains(Reason.GAP);
    }

    /** A negative volume stands for a trial that is only usable. */
    @ParameterizedTest
    @CsvSource({
        "3.0 3.05 3.1, A, 3.05, true",
        "3.0 3.05 3.1 3.6, A, 3.05, true",
        "3.0 3.05 3.2, B, 3.025, true",
        "3.0 3.1 3.5, B, 3.05, false",
        "3.0 3.24, C, 3.12, false",
        "3.0 -3.24, D, 3.12, false",
        "3.0 -3.5, E, 3.0, false",
        "3.0 3.6, E, 3.3, false",
        "-3.0, U, 3.0, false"
    })
    void theGradeFollowsTheSpread(String volumes, Grade grade, double frcL, boolean kraemer) {
        Script script = new Script(100).phase(Phase.FRC);
        for (String volume : volumes.split(" ", -1)) {
            script.frcL = Math.abs(Double.parseDouble(volume));
            script.breathe(5).pant(volume.startsWith("-") ? 1.7 : 0.8, 0.8);
        }
        Findings findings = script.breathe(1).findings();

        assertThat(findings.results().get(Quantity.FRC_PLETH).grade()).contains(grade);
        Expect.near(findings, Quantity.FRC_PLETH, frcL, 0.2);
        assertThat(findings.meetsKraemerRule()).isEqualTo(kraemer);
    }

    @Test
    void p01IsReadFromTheOnsetOfACurvedFall() {
        Script script = new Script(1000).phase(Phase.P01).breathe(4);
        // Zero at 60 ms; 100 ms later 0.1 + 0.08 - 0.02 below it.
        Trial trial =
                only(script.occlude(0.2, t -> -(t - 0.06) - 8 * Math.pow(t - 0.06, 2) + 20 * Math.pow(t - 0.06, 3)));

        assertThat(trial.value(Quantity.P01)).isCloseTo(0.16, withinPercentage(0.5));
        assertThat(trial.value(Quantity.ONSET)).isCloseTo(0.06, within(0.003));
    }

    @Test
    void p01IsReadAfterAPauseAndFromAMouthSensorWithAnOffset() {
        Script script = ready().phase(Phase.P01);
        for (int i = 0; i < 7; i++) {
            script.breathe(2).occlude(0.53, t -> Math.min(0, -1.5 * (t - 0.4)));
        }

        Expect.near(script.breathe(1).alter(2, kpa -> kpa + 0.1).findings(), Quantity.P01, 0.15, 2.5);
    }

    @Test
    void eachFaultyP01ClosureGetsItsReason() {
        assertThat(only(ready().phase(Phase.P01).occlude(1, t -> 0)).reasons()).containsExactly(Reason.WEAK_EFFORT);
        assertThat(only(ready().phase(Phase.P01).occlude(0.13, t -> 1.5 * (0.07 - t)))
                        .reasons())
                .containsExactly(Reason.CLOSURE_TOO_SHORT);
        assertThat(only(ready().phase(Phase.P01).move(0.1, 0.3).occlude(0.14, t -> -1.5 * t))
                        .reasons())
                .containsExactly(Reason.CLOSED_LATE);
        assertThat(only(ready().phase(Phase.P01).move(0.6, 1.3).move(-0.1, 0.5).occlude(0.14, t -> -1.5 * t))
                        .reasons())
                .containsExactly(Reason.CLOSED_EARLY);
        assertThat(only(ready().phase(Phase.P01).occlude(0.14, t -> -1.5 * t - (t % 0.04 > 0.02 ? 0.08 : 0)))
                        .reasons())
                .containsExactly(Reason.UNEVEN_EFFORT);
        Expect.withheld(
                ready().phase(Phase.P01).occlude(0.14, t -> -1.5 * t).breathe(1).findings(),
                Quantity.P01,
                "5 are needed");
    }

    /** With a box gain a tenth of the true one, Vtg reads less than the air that was just inspired. */
    @Test
    void aGasVolumeBelowTheInspiredVolumeIsImplausible() {
        Trial trial = only(ready().move(0.6, 1.3).pant(0.8, 0.8).move(-0.6, 1.9).alter(1, ml -> ml / 10));

        assertThat(trial.value(Quantity.VTG)).isCloseTo((3 + 0.6 + 0.12) / 10 - 0.12, within(0.01));
        assertThat(trial.reasons()).containsExactly(Reason.IMPLAUSIBLE);
    }
}
