package org.bodybox.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.bodybox.dsp.result.Curves;
import org.bodybox.dsp.result.Findings;
import org.bodybox.dsp.result.Point;
import org.junit.jupiter.api.Test;

/** Quiet breathing against closed forms. */
class LoopTest {
    @Test
    void aLinearResistorGivesResistanceTimesVolume() {
        Script script = new Script(1000);
        script.specificKpaS = 0.25 * 3.3;
        Findings findings = script.breathe(12).findings();

        for (Quantity q :
                List.of(Quantity.SREFF, Quantity.SREFF_IN, Quantity.SREFF_EX, Quantity.SRTOT, Quantity.SRPEAK)) {
            Expect.near(findings, q, 0.825, 0.3);
        }
        Expect.near(findings, Quantity.SGEFF, 1 / 0.825, 0.3);
        Expect.near(findings, Quantity.SREFF_GROSS, 0.825 + 0.06 * (3 + 0.3 + 0.12), 0.3);
        Expect.near(findings, Quantity.THERMAL_GAIN, Script.GAIN, 0.3);
        assertThat(findings.value(Quantity.DV0)).isLessThan(1e-5);
        // Over a half-sine, the integral of flow squared is π²·VT²/(8·T).
        Expect.near(findings, Quantity.SWOB_IN, 0.825 * Math.PI * Math.PI * 0.36 / 8 / 1.3, 0.5);
        Expect.near(findings, Quantity.SWOB_EX, 0.825 * Math.PI * Math.PI * 0.36 / 8 / 1.9, 0.5);
        Expect.near(findings, Quantity.SWOB, 0.825 * Math.PI * Math.PI * 0.36 / 8 * (1 / 1.3 + 1 / 1.9), 0.5);
    }

    @Test
    void timingFollowsTheZerosOfFlow() {
        Findings findings = new Script(200).breathe(12).findings();

        Expect.near(findings, Quantity.VT, 0.6, 0.1);
        Expect.near(findings, Quantity.TI, 1.3, 0.5);
        Expect.near(findings, Quantity.TE, 1.9, 0.5);
        Expect.near(findings, Quantity.BF, 18.75, 0.1);
        Expect.near(findings, Quantity.MV, 11.25, 0.1);
        Expect.near(findings, Quantity.VTTI, 0.6 / 1.3, 0.5);
        Expect.near(findings, Quantity.TITTOT, 1.3 / 3.2, 0.5);
    }

    @Test
    void sRtotStandsInWhereFlowStaysUnderHalfALitre() {
        Script deep = new Script(200);
        deep.tidalL = 0.9;
        Expect.near(deep.breathe(10).findings(), Quantity.SR05, 0.7, 0.5);

        Findings infant = Script.infant(500).breathe(12).findings();
        Expect.withheld(infant, Quantity.SR05, "0.5 L/s");
        Expect.near(infant, Quantity.SREFF, 0.7, 1);
        Expect.near(infant, Quantity.SGAW, 1 / 0.7, 1);
    }

    @Test
    void aFixedThermalGainIsUsedAndLeavesTheLoopOpen() {
        Script script = new Script(200).breathe(12);
        Findings findings = script.findings(script.settings().with(Setting.THERMAL_GAIN, 0.04));

        assertThat(findings.value(Quantity.THERMAL_GAIN)).isEqualTo(0.04);
        // At each end the lagged volume is still short by τ² times the slope of flow, π²·VT/(2·T²).
        Expect.near(
                findings,
                Quantity.DV0,
                0.005 * 0.6 * (1 - 0.09 * 0.09 * Math.PI * Math.PI / 2 * (1 / 1.69 + 1 / 3.61)),
                0.5);
        // The part left in lags by 0.09 s, so it works against flow: about ΔG·τ·Pdry.
        assertThat(findings.value(Quantity.SREFF)).isCloseTo(0.7 - 0.005 * 0.09 * Script.DRY_KPA, within(0.004));
    }

    @Test
    void theApparatusCorrectionTakesAMeasuredFrcThenAnEstimateThenNone() {
        Script script = new Script(200).phase(Phase.TIDAL).breathe(10);
        Map<String, String> texts = script.settings().toMap();
        texts.remove(Setting.FRC_ESTIMATE_L.key());
        Settings unknown = Settings.fromMap(texts);
        Expect.withheld(script.findings(unknown), Quantity.SREFF, "needs an FRC");
        Expect.near(script.findings(unknown), Quantity.SREFF_GROSS, 0.9052, 0.3);

        // exp(-13.4898 + 0.1111 ln 40 + 2.7634 ln 178) is 3.455 L.
        Settings man =
                unknown.with(Setting.SEX, "male").with(Setting.AGE_YEARS, 40).with(Setting.HEIGHT_CM, 178);
        Expect.near(script.findings(man), Quantity.SREFF, 0.9052 - 0.06 * (3.455 + 0.42), 0.3);
        assertThat(script.findings(man).warnings()).singleElement().asString().contains("estimate of 3.4");

        Findings measured = script.linkedTrial(false).findings(man);
        Expect.near(measured, Quantity.SREFF, 0.7, 0.3);
        Expect.near(measured, Quantity.REFF, 0.7 / 3.3, 0.5);
        Expect.near(measured, Quantity.RAW, 0.7 / 3, 0.5);
        assertThat(measured.warnings()).isEmpty();
    }

    @Test
    void anOffsetThatLaterClosuresRevealIsTakenOutOfEarlierBreaths() {
        for (double offsetLs : new double[] {-0.03, 0.03}) {
            Script script = new Script(200);
            script.offsetLs = offsetLs;
            Findings findings = script.examination().findings();

            Expect.examination(findings, 0.7);
            Expect.near(findings, Quantity.SWOB_EX, 0.7 * Math.PI * Math.PI * 0.36 / 8 / 1.9, 2);
        }
    }

    @Test
    void theDrawnLoopHasTheReportedSlope() {
        Script script = new Script(200).breathe(8);
        Curves curves = script.analyse(Source.cabin(200), script.settings()).curves();

        assertThat(curves.loops()).hasSize(6);
        for (Point point : curves.loops().get(3)) {
            assertThat(point.shiftMl()).isCloseTo(700 * point.flowLs() / Script.DRY_KPA, within(0.05));
        }
        assertThat(curves.spirogram().stream().mapToDouble(Point::volumeL).max().orElseThrow())
                .isCloseTo(0.6, within(0.005));
    }

    @Test
    void aBoxGainFourTimesTooHighShowsInTheThermalGain() {
        Findings findings = new Script(200).breathe(10).alter(1, ml -> 4 * ml).findings();

        Expect.near(findings, Quantity.THERMAL_GAIN, 4 * Script.GAIN, 2);
        assertThat(findings.warnings()).anyMatch(line -> line.contains("check the box calibration"));
    }

    @Test
    void anApparatusResistanceAboveTheWholeLeavesOnlyTheGrossValue() {
        Script script = new Script(200).breathe(10);
        Findings findings = script.findings(script.settings().with(Setting.APPARATUS_RESISTANCE, 0.6));

        Expect.near(findings, Quantity.SREFF_GROSS, 0.7 + 0.06 * (3 + 0.3 + 0.12), 2);
        Expect.withheld(findings, Quantity.SREFF, "apparatus explains more");
        Expect.withheld(findings, Quantity.SWOB, "apparatus explains more");
    }
}
