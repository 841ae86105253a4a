package org.bodybox.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.DoubleSummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The subject's response to cues, as the sensors see it. */
class OccupantTest {
    private final Rig rig = Rig.ideal(Subject.HEALTHY, 2);
    private final VirtualCabin cabin = rig.cabin;

    @Test
    void anUnannouncedClosureMeetsOnlyAnInspiration() {
        rig.run(10_000);
        rig.untilEndOf(-1);
        rig.shutter = true;
        DoubleSummaryStatistics mouth = rig.watch(1000, rig::mouthKpa);
        assertThat(mouth.getMax()).isLessThan(0.2);
        assertThat(mouth.getMin()).isLessThan(-0.5);
    }

    @ParameterizedTest
    @CsvSource({"true", "false"})
    void oneCueEarlyOrLateGivesPantingAgainstOneClosure(boolean early) {
        rig.run(10_000);
        if (early) {
            cabin.cue(SubjectCue.PANT);
        }
        rig.untilEndOf(-1);
        rig.shutter = true;
        rig.run(300);
        cabin.cue(SubjectCue.PANT);
        DoubleSummaryStatistics mouth = rig.watch(3000, rig::mouthKpa);
        assertThat(mouth.getMax()).isBetween(0.5, 1.1);
        assertThat(mouth.getMin()).isLessThan(-0.5);
        rig.shutter = false;
        rig.run(10_000);
        rig.untilEndOf(-1);
        rig.shutter = true;
        assertThat(rig.watch(1000, rig::mouthKpa).getMax()).isLessThan(0.2);
    }

    @ParameterizedTest
    @CsvSource({"-5000", "-1000", "0", "700"})
    void theVitalCapacityFollowsTheClosureWheneverItIsCued(int msAfterOpening) {
        rig.run(20_000);
        rig.untilEndOf(-1);
        cabin.cue(SubjectCue.PANT);
        for (int ms = -5000; ms < 20_000; ms++) {
            if (ms == msAfterOpening) {
                cabin.cue(SubjectCue.VITAL_CAPACITY);
            }
            rig.shutter = ms >= -3000 && ms < 0;
            rig.run(1);
        }
        assertThat(rig.truth("VC"))
                .isCloseTo(Population.draw(Subject.HEALTHY, 2).volumes().vcL(), withinPercentage(2.5));
        rig.quietBreathing(20_000);
        assertThat(rig.truth("VT")).isBetween(0.6, 1.2);
    }

    @Test
    void bothOrdersOfTheVitalCapacityOccur() {
        int inspiringFirst = 0;
        for (long seed = 1; seed <= 20; seed++) {
            Rig other = Rig.ideal(Subject.HEALTHY, seed);
            other.cabin.cue(SubjectCue.VITAL_CAPACITY);
            inspiringFirst += other.watch(3000, other::flowLs).getSum() > 0 ? 1 : 0;
        }
        assertThat(inspiringFirst).isBetween(4, 16);
    }

    @Test
    void aBlowIsAbandonedOnTheWordToBreatheQuietly() {
        cabin.cue(SubjectCue.FORCED_EXPIRATION);
        rig.until(() -> rig.flowLs() < -3);
        cabin.cue(SubjectCue.BREATHE_QUIETLY);
        rig.quietBreathing(30_000);
        assertThat(cabin.truth()).containsKey("VT").doesNotContainKeys("FEV1", "FVC");
    }

    @Test
    void givingUpABlowReleasesNoBurstOfFlow() {
        Rig ill = Rig.ideal(Subject.COPD, 1);
        ill.cabin.cue(SubjectCue.FORCED_EXPIRATION);
        ill.until(() -> ill.flowLs() < -2);
        double peakLs = -ill.watch(1400, ill::flowLs).getMin();
        ill.cabin.cue(SubjectCue.BREATHE_QUIETLY);
        assertThat(-ill.watch(1000, ill::flowLs).getMin()).isLessThan(peakLs / 3);
    }

    @ParameterizedTest
    @CsvSource({"10", "30", "60", "120"})
    void theSubjectFollowsAMetronome(double perMinute) {
        cabin.pace(perMinute);
        rig.run(5000);
        rig.quietBreathing(60_000);
        assertThat(rig.truth("BF")).isCloseTo(perMinute, withinPercentage(2));
        assertThat(rig.truth("sReff")).isBetween(0.5, 0.9);
    }

    @Test
    void theInfantMakesEffortsWithNoCue() {
        Rig infant = Rig.ideal(Subject.INFANT, 1);
        infant.run(10_000);
        infant.untilEndOf(1);
        infant.shutter = true;
        assertThat(infant.swing(4000, infant::mouthKpa)).isBetween(1.0, 2.0);
        assertThat(infant.cabin.truth()).containsKey("FRCpleth");
    }

    @Test
    void everyKindOfFailedPantOccursAndShowsInTheSignals() {
        int[] seen = new int[Panting.Flaw.values().length];
        for (long seed = 1; seed <= 150; seed++) {
            Rig other = new Rig(Subject.HEALTHY, seed, Equipment.IDEAL);
            other.run(7000);
            other.untilEndOf(-1);
            other.cabin.cue(SubjectCue.PANT);
            other.shutter = true;
            other.run(400);
            Panting.Flaw flaw = flawInSignals(other);
            assertThat(other.cabin.truth().containsKey("FRCpleth"))
                    .as("seed %d: %s", seed, flaw)
                    .isEqualTo(flaw == Panting.Flaw.NONE);
            seen[flaw.ordinal()]++;
        }
        assertThat(seen).doesNotContain(0);
        assertThat(seen[Panting.Flaw.NONE.ordinal()]).isBetween(112, 140);
    }

    private static Panting.Flaw flawInSignals(Rig rig) {
        // Rates of change over 50 ms, which the cabin's drift barely touches.
        double mouthSquares = 0;
        double boxSquares = 0;
        double products = 0;
        double largestKpa = 0;
        int crossings = 0;
        for (int i = 0; i < 60; i++) {
            double lastKpa = rig.mouthKpa();
            double lastMl = rig.boxMl();
            rig.run(50);
            double mouth = rig.mouthKpa() - lastKpa;
            double box = rig.boxMl() - lastMl;
            mouthSquares += mouth * mouth;
            boxSquares += box * box;
            products += mouth * box;
            largestKpa = Math.max(largestKpa, rig.mouthKpa());
            crossings += lastKpa * rig.mouthKpa() < 0 ? 1 : 0;
        }
        if (largestKpa < 0.15) {
            return largestKpa == 0 ? Panting.Flaw.GLOTTIS_CLOSED : Panting.Flaw.TOO_FEEBLE;
        }
        if (crossings > 12) {
            return Panting.Flaw.TOO_FAST;
        }
        boolean inPhase = -products / Math.sqrt(mouthSquares * boxSquares) > Math.cos(Math.toRadians(10));
        return inPhase ? Panting.Flaw.NONE : Panting.Flaw.LIPS_LEAK;
    }
}
