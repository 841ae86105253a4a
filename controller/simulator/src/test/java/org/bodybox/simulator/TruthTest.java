package org.bodybox.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.DoubleSummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The truth against a plain analysis of the counts, which knows only what the cabin states of itself. */
class TruthTest {
    /** Undoes BTPS, body volume, leak and warming, one sample at a time. */
    private static final class Plain {
        final double dryKpa;
        double flowLs;
        double volumeL;
        double shiftL;
        private double leakedL;
        private double warmL;

        Plain(Rig rig) {
            CabinProperties cabin = rig.cabin.properties();
            dryKpa = cabin.ambientKpa() - 6.28;
            // Magnus's formula, where the model has Buck's.
            double vapourKpa = 0.61094 * Math.exp(17.625 * cabin.temperatureC() / (243.04 + cabin.temperatureC()));
            double btps = 310.15
                    / (273.15 + cabin.temperatureC())
                    * (cabin.ambientKpa() - cabin.humidityPercent() / 100 * vapourKpa)
                    / dryKpa;
            double free = 1 - rig.cabin.person().weightKg() / 1.07 / cabin.cabinL();
            rig.eachStep = () -> {
                flowLs = rig.flowLs() * (rig.flowLs() > 0 ? btps : 1);
                warmL += (volumeL - warmL) * (1 - Math.exp(-0.001 / cabin.thermalTauS()));
                volumeL += flowLs / 1000;
                double boxL = free * rig.boxMl() / 1000;
                leakedL += boxL / 1000 / (cabin.leakTauS() * free);
                shiftL = boxL + leakedL - cabin.thermalGain() * warmL;
            };
        }
    }

    @ParameterizedTest
    @EnumSource(Subject.class)
    void aBreathsLoopIsInTheSignals(Subject subject) {
        Rig rig = Rig.ideal(subject, 4);
        Plain plain = new Plain(rig);
        rig.run(120_000);
        rig.untilEndOf(-1);
        rig.cabin.markQuietBreathing(true);
        rig.until(() -> plain.flowLs > 0);
        double startL = plain.shiftL;
        double work = 0;
        double timeIntegral = 0;
        double flowIntegral = 0;
        double inspiredL = 0;
        int ms = 0;
        for (boolean expired = false; !expired || plain.flowLs <= 0; ms++) {
            expired |= plain.flowLs < 0;
            work += (plain.shiftL - startL) * plain.flowLs / 1000;
            timeIntegral += ms * plain.flowLs / 1000;
            flowIntegral += plain.flowLs * plain.flowLs / 1000;
            inspiredL += Math.max(0, plain.flowLs) / 1000;
            rig.run(1);
        }
        work -= (plain.shiftL - startL) / ms * timeIntegral;
        rig.run(100);
        double gross = plain.dryKpa * work / flowIntegral;
        CabinProperties cabin = rig.cabin.properties();
        double midL = Population.draw(subject, 4).volumes().frcL() + inspiredL / 2 + cabin.deadSpaceL();
        assertThat(rig.truth("VT")).isCloseTo(inspiredL, withinPercentage(0.1));
        assertThat(rig.truth("BF")).isCloseTo(60_000.0 / ms, withinPercentage(0.1));
        assertThat(rig.truth("sReffGross")).isCloseTo(gross, withinPercentage(1));
        assertThat(rig.truth("sReff")).isCloseTo(gross - cabin.apparatusResistanceKpaSL() * midL, withinPercentage(1));
    }

    @ParameterizedTest
    @EnumSource(names = {"HEALTHY", "ASTHMA", "COPD", "INFANT"})
    void lungVolumesAreInTheSignals(Subject subject) {
        Rig rig = Rig.ideal(subject, 5);
        Plain plain = new Plain(rig);
        rig.run(120_000);
        double levelL = 0;
        for (int i = 0; i < 4; i++) {
            rig.untilEndOf(-1);
            rig.until(() -> plain.flowLs > 0);
            levelL += plain.volumeL / 4;
        }
        rig.untilEndOf(subject == Subject.INFANT ? 1 : -1);
        rig.cabin.cue(SubjectCue.PANT);
        rig.shutter = true;
        rig.run(700);
        // Half an effort up and half an effort down: the drift cancels.
        double[] shiftsL = new double[3];
        double swingKpa = 0;
        for (int i = 0; i < 3; i++) {
            double sense = i == 1 ? -1 : 1;
            rig.until(() -> sense * rig.mouthKpa() < 0);
            rig.until(() -> sense * rig.mouthKpa() >= 0.5);
            shiftsL[i] = plain.shiftL;
            swingKpa += Math.abs(rig.mouthKpa()) * (i == 1 ? 1 : 0.5);
        }
        double vtgL = plain.dryKpa * (shiftsL[1] - (shiftsL[0] + shiftsL[2]) / 2) / swingKpa
                - rig.cabin.properties().deadSpaceL();
        double zeroL = plain.volumeL - vtgL;
        assertThat(rig.truth("FRCpleth")).isCloseTo(levelL - zeroL, withinPercentage(1));
        if (subject != Subject.INFANT) {
            rig.shutter = false;
            rig.cabin.cue(SubjectCue.VITAL_CAPACITY);
            DoubleSummaryStatistics volume = rig.watch(20_000, () -> plain.volumeL - zeroL);
            assertThat(rig.truth("TLC")).isCloseTo(volume.getMax(), withinPercentage(0.5));
            assertThat(rig.truth("VC")).isCloseTo(volume.getMax() - volume.getMin(), withinPercentage(0.1));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"HEALTHY", "COPD", "INFANT"})
    void p01IsTheFallInTheTenthOfASecondAfterZero(Subject subject) {
        Rig rig = Rig.ideal(subject, 6);
        rig.run(10_000);
        rig.untilEndOf(-1);
        rig.shutter = true;
        rig.until(() -> rig.mouthKpa() < 0);
        rig.run(100);
        assertThat(rig.truth("P01")).isCloseTo(-rig.mouthKpa(), withinPercentage(1.2));
    }

    @Test
    void aClosureInMidInspirationGivesNoP01() {
        Rig rig = Rig.ideal(Subject.HEALTHY, 6);
        rig.run(400);
        rig.close(300);
        assertThat(rig.cabin.truth()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"HEALTHY", "ASTHMA", "COPD", "CHILD"})
    void aBlowIsInTheSignals(Subject subject) {
        Rig rig = Rig.ideal(subject, 7);
        Plain plain = new Plain(rig);
        rig.cabin.cue(SubjectCue.FORCED_EXPIRATION);
        double fullL = rig.watch(2000, () -> plain.volumeL).getMax();
        double peakLs = 0;
        while (plain.flowLs > -1 || -plain.flowLs >= peakLs) {
            peakLs = Math.max(peakLs, -plain.flowLs);
            fullL = Math.max(fullL, plain.volumeL);
            rig.run(1);
        }
        // The tangent at peak flow reaches back to time zero.
        rig.run((int) (1000 - 1000 * (fullL - plain.volumeL) / peakLs));
        double fev1L = fullL - plain.volumeL;
        double fvcL = fullL - rig.watch(16_000, () -> plain.volumeL).getMin();
        assertThat(rig.truth("PEF")).isCloseTo(peakLs, withinPercentage(0.1));
        assertThat(rig.truth("FEV1")).isCloseTo(fev1L, withinPercentage(0.5));
        assertThat(rig.truth("FVC")).isCloseTo(fvcL, withinPercentage(0.1));
    }

    @Test
    void onlyMarkedBreathsCountAndAResetForgetsThem() {
        Rig rig = Rig.ideal(Subject.HEALTHY, 1);
        rig.run(20_000);
        assertThat(rig.cabin.truth()).isEmpty();
        assertThat(rig.examine(Subject.HEALTHY).cabin.truth()).containsKeys("sReff", "P01", "FRCpleth", "TLC", "FVC");
        rig.cabin.resetTruth();
        assertThat(rig.cabin.truth()).isEmpty();
    }
}
