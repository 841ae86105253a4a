package org.bodybox.dsp.gas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.analysis.Analysis;
import org.bodybox.dsp.result.Findings;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.result.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WashoutAnalysisTest {
    private static final double AIR = 78.08;
    private static final Settings KNOWN = OneCompartment.settings(Channel.N2);

    private static OneCompartment washedOut(double alveolarL, double airwayL, double tidalL, int breaths) {
        OneCompartment lung = new OneCompartment(Phase.WASHOUT, alveolarL, airwayL, AIR);
        lung.breathe(4, tidalL, AIR);
        lung.breathe(breaths, tidalL, 0);
        return lung;
    }

    private static Findings findings(OneCompartment lung, Settings settings) {
        return lung.analyse(settings, reading -> reading, Channel.N2).findings();
    }

    @ParameterizedTest
    @CsvSource({"3, 0.15, 1", "0.8, 0.05, 0.3", "5, 0.2, 0.7"})
    void oneCompartmentGivesItsVolumeAndItsAnalyticLci(double alveolarL, double airwayL, double tidalL) {
        OneCompartment lung = washedOut(alveolarL, airwayL, tidalL, 50);
        double frcL = alveolarL + airwayL;
        double perBreath = Math.log((alveolarL + tidalL) / (alveolarL + lung.deadL()));
        double turnover = (tidalL - OneCompartment.BEFORE_L - OneCompartment.AFTER_L) / frcL;

        Findings consensus = findings(lung, KNOWN);
        assertThat(consensus.value(Quantity.FRC_MBW)).isCloseTo(frcL, withinPercentage(0.5));
        assertThat(consensus.value(Quantity.LCI))
                .isCloseTo(Math.ceil(Math.log(40) / perBreath) * turnover, withinPercentage(0.5));
        assertThat(consensus.value(Quantity.LCI5))
                .isCloseTo(Math.ceil(Math.log(20) / perBreath) * turnover, withinPercentage(0.5));
        assertThat(consensus.results().get(Quantity.LCI).uncertainty()).isPresent();

        Findings verbanck = findings(lung, KNOWN.with(Setting.WASHOUT_METHOD, "verbanck"));
        double mixedShare = 1 - (airwayL + OneCompartment.BEFORE_L) / tidalL;
        assertThat(verbanck.value(Quantity.LCI))
                .isCloseTo(Math.log(40 * mixedShare) / perBreath * tidalL / frcL, withinPercentage(0.5));
        assertThat(verbanck.value(Quantity.VDF)).isCloseTo(airwayL, within(0.002));
        for (Quantity even :
                List.of(Quantity.CURV, Quantity.SCOND, Quantity.SACIN, Quantity.SCOND_STAR, Quantity.SACIN_STAR)) {
            assertThat(verbanck.value(even)).as(even.key()).isCloseTo(0, within(0.003));
        }
    }

    @ParameterizedTest
    @CsvSource({"0.5, too high", "-0.5, too low"})
    void anAnalysersWrongZeroIsNamedAndWidensTheUncertainty(double offsetPercent, String effect) {
        OneCompartment lung = washedOut(3, 0.15, 0.6, 40);
        Findings sound = findings(lung, KNOWN);
        Findings drifted = lung.analyse(KNOWN, reading -> reading + offsetPercent, Channel.N2)
                .findings();
        assertThat(sound.warnings()).noneMatch(warning -> warning.contains("inspired oxygen"));
        assertThat(drifted.warnings())
                .anyMatch(warning -> warning.contains("inspired oxygen") && warning.contains(effect));
        double error = Math.abs(drifted.value(Quantity.LCI) - sound.value(Quantity.LCI));
        assertThat(error).isPositive();
        assertThat(drifted.results().get(Quantity.LCI).uncertainty().orElseThrow())
                .isGreaterThan(Math.hypot(
                        error, sound.results().get(Quantity.LCI).uncertainty().orElseThrow()));
    }

    @Test
    void aPauseInAnExpirationIsNoBreath() {
        OneCompartment lung = washedOut(3, 0.15, 1, 2);
        lung.inspire(1, 1.5, 0, 0);
        lung.hold(3);
        lung.expire(1, 2);
        lung.breathe(20, 1, 0);
        assertThat(findings(lung, KNOWN).value(Quantity.LCI))
                .isCloseTo(findings(washedOut(3, 0.15, 1, 23), KNOWN).value(Quantity.LCI), withinPercentage(0.1));
    }

    @Test
    void eachBadTrialHasItsReasonAndCountsForNothing() {
        OneCompartment lung = washedOut(3, 0.15, 1, 25);
        lung.breathe(40, 1, AIR);
        lung.breathe(5, 1, 0);
        lung.breathe(1, 1, 3);
        lung.breathe(25, 1, 0);
        lung.breathe(6, 1, AIR);
        lung.breathe(25, 1, 0);
        lung.breathe(40, 1, AIR);
        lung.breathe(8, 1, 0);
        lung.breathe(40, 1, AIR);
        lung.breathe(25, 1, 0);
        lung.breathe(40, 1, AIR);
        lung.volumeL = 4.5;
        lung.breathe(35, 1, 0);
        Analysis analysis = lung.analyse(KNOWN, reading -> reading, Channel.N2);

        assertThat(analysis.findings().trials())
                .map(Trial::reasons)
                .containsExactly(
                        Set.of(),
                        Set.of(Reason.AIR_LEAK),
                        Set.of(Reason.N2_NOT_BACK),
                        Set.of(Reason.STOPPED_EARLY),
                        Set.of(),
                        Set.of(Reason.FRC_OUTLIER));
        assertThat(analysis.findings().value(Quantity.FRC_MBW)).isCloseTo(3.15, withinPercentage(0.5));
        assertThat(analysis.curves().gases()).hasSize(6);

        analysis.exclude(0, true);
        analysis.exclude(4, true);
        assertThat(analysis.findings().value(Quantity.FRC_MBW)).isCloseTo(4.65, withinPercentage(0.5));
    }

    @Test
    void signalsThatCannotBeRightGiveNoNumberAndTheirCause() {
        OneCompartment lung = washedOut(3, 0.15, 1, 25);
        assertNoNumber(findings(lung, OneCompartment.settings()), "n2_delay_s");
        assertNoNumber(findings(lung, KNOWN.with(Setting.N2_DELAY_S, 0)), "early or late");
        assertNoNumber(findings(lung, KNOWN.with(Setting.N2_DELAY_S, 0.6)), "early or late");
        assertNoNumber(lung.analyse(KNOWN, reading -> reading / 100, Channel.N2).findings(), "unit");
        assertNoNumber(lung.analyse(KNOWN, reading -> reading * 1e4, Channel.N2).findings(), "unit");
        assertNoNumber(lung.analyse(KNOWN, reading -> 40, Channel.N2).findings(), "flat");
        assertNoNumber(lung.analyse(KNOWN, reading -> Double.NaN, Channel.N2).findings(), "no readings");
        SplittableRandom noise = new SplittableRandom(1);
        assertNoNumber(
                washedOut(3, 0.15, 1, 0)
                        .analyse(KNOWN, reading -> reading + noise.nextDouble(0.1), Channel.N2)
                        .findings(),
                "no switch to oxygen");
    }

    @Test
    void co2InTheWrongUnitIsNotTakenForNone() {
        OneCompartment lung = new OneCompartment(Phase.WASHOUT, 3, 0.15, 20.95);
        lung.alveolar[1] = 0.05;
        lung.breathe(4, 1, 20.95);
        lung.breathe(25, 1, 100);
        assertNoNumber(
                lung.analyse(
                                OneCompartment.settings(Channel.O2, Channel.CO2),
                                reading -> reading,
                                Channel.O2,
                                Channel.CO2)
                        .findings(),
                "CO2 reads");
    }

    private static void assertNoNumber(Findings findings, String cause) {
        assertThat(findings.results()).isEmpty();
        assertThat(findings.missing().get(Quantity.LCI)).contains(cause);
    }
}
