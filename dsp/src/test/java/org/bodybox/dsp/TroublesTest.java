package org.bodybox.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.Objects;
import org.bodybox.dsp.result.Findings;
import org.bodybox.dsp.result.Grade;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.result.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Troubles of quiet breathing and of the cabin, and what the stated uncertainty makes of a wrong setting. */
class TroublesTest {
    private static Result result(Findings findings, Quantity quantity) {
        return Objects.requireNonNull(findings.results().get(quantity));
    }

    @ParameterizedTest
    @CsvSource({"5, 2.5, 0.5", "0, 2.5, 0.5", "0, 4, 0.35"})
    void quietBreathsAreFoundAtOnceAfterDeepOnes(int before, double deepL, double quietL) {
        Script script = new Script(100);
        script.tidalL = quietL;
        script.pause(0.5).breathe(before);
        for (int i = 0; i < 10; i++) {
            script.move(deepL, 1).move(-deepL, 1);
        }
        Findings findings = script.breathe(31 - before).findings();
        assertThat(findings.breaths().size()).isBetween(39, 40);
        assertThat(findings.value(Quantity.VT)).isCloseTo(quietL, withinPercentage(1));
    }

    @Test
    void aBaselineThatShiftsInEveryTrialSpoilsTheUncheckedLastOneToo() {
        Script script = new Script(100);
        for (int i = 0; i < 3; i++) {
            script.phase(Phase.FRC).breathe(8).pant(0.8, 0.8).phase(Phase.SVC);
            script.move(3.45, 3).pause(0.5).move(-4.2, 5).pause(1).move(1.2, 1.5);
        }
        Findings findings = script.phase(Phase.FRC).breathe(1).findings();
        assertThat(findings.trials(Phase.SVC))
                .hasSize(3)
                .allMatch(trial -> trial.reasons().contains(Reason.BASELINE_SHIFT));
        assertThat(findings.warnings()).anyMatch(line -> line.contains("baseline shifts"));
        assertThat(result(findings, Quantity.TLC).grade()).contains(Grade.U);
    }

    @Test
    void pressureSupportIsNotReversedFlow() {
        Script script = new Script(100).breathe(12);
        script.samples.forEach(sample -> sample[2] = sample[0] > 0 ? 1.5 : 0.5);
        Findings findings = script.analyse(new Source(100, false, true, false, false), Settings.NONE)
                .findings();
        assertThat(findings.value(Quantity.BF)).isCloseTo(60 / 3.2, withinPercentage(1));
        assertThat(findings.warnings().get(0)).contains("ventilator", "mouth=none");
    }

    @Test
    void aFlowSensorThatDisagreesWithMouthPressureCostsTheGrade() {
        Findings findings =
                new Script(100).examination().alter(0, flowLs -> flowLs / 2).findings();
        assertThat(findings.warnings()).anyMatch(line -> line.contains("one of the three is wrong"));
        assertThat(result(findings, Quantity.VC).grade()).contains(Grade.U);
    }

    @Test
    void withNoClosureAndNoDelayResistanceIsMarkedUncertain() {
        Script script = new Script(100).breathe(12);
        Map<String, String> texts = script.settings().toMap();
        texts.remove(Setting.BOX_DELAY_S.key());
        Findings unknown = script.findings(Settings.fromMap(texts));
        assertThat(unknown.warnings()).anyMatch(line -> line.contains("resistances are uncertain"));
        assertThat(result(unknown, Quantity.SREFF).budget().largest()).contains("box-delay");
    }

    /** The share is worked out on a model of the loop. Here the whole analysis is run again with the setting changed. */
    @ParameterizedTest
    @CsvSource({
        "box_delay_s, 0.00196, box-delay, sReff",
        "flow_delay_s, 0.00196, flow-delay, sWOB",
        "thermal_tau_s, 0.09784, thermal-lag, sReffIn",
        "leak_tau_s, 7.286, leak, sRtot",
        "apparatus_resistance_kPa_s_L, 0.063528, apparatus, Reff",
        "dead_space_L, 0.13176, dead-space, TLC",
        "ambient_kPa, 95.392, ambient, FRCpleth"
    })
    void aShareIsWhatItsSettingWouldChangeAtTheEndOfItsInterval(String key, double value, String source, String name) {
        Script script = new Script(200).examination();
        Quantity quantity = Quantity.named(name).orElseThrow();
        Result stated = result(script.findings(), quantity);
        Findings changed =
                script.findings(script.settings().with(Setting.named(key).orElseThrow(), value));
        assertThat(Math.abs(stated.budget().shares().getOrDefault(source, 0.0)))
                .isCloseTo(Math.abs(changed.value(quantity) - stated.value()), withinPercentage(15));
    }

    @Test
    void everyMeasuredResultStatesAnUncertaintyThatFollowsTheSettings() {
        Script script = new Script(100).examination();
        script.findings()
                .results()
                .forEach((quantity, found) -> assertThat(found.uncertainty().isPresent())
                        .as(quantity.key())
                        .isEqualTo(quantity != Quantity.FRC_SPREAD));
        Result frc = result(script.findings(script.settings().with(Setting.U_BOX_GAIN, 10)), Quantity.FRC_PLETH);
        assertThat(frc.uncertainty().orElseThrow()).isCloseTo(0.196 * (3 + 0.12), withinPercentage(2));
    }

    @Test
    void noiseDoesNotWidenTheLoopThatSrtotIsReadFrom() {
        Script script = new Script(100);
        script.noise = 6;
        assertThat(script.breathe(60).findings().value(Quantity.SRTOT)).isCloseTo(0.7, withinPercentage(3));
    }
}
