package org.bodybox.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class VirtualCabinTest {
    private static final SubjectCue[] CUES = SubjectCue.values();

    @ParameterizedTest
    @EnumSource(Subject.class)
    void theSeedFixesEveryCount(Subject subject) {
        assertThat(digest(subject, 1)).isEqualTo(digest(subject, 1)).isNotEqualTo(digest(subject, 2));
    }

    @ParameterizedTest
    @EnumSource(Subject.class)
    void afterAnyJumbleOfCuesAndClosuresTheSubjectBreathesAsBefore(Subject subject) {
        for (long seed = 1; seed <= 8; seed++) {
            Rig rig = new Rig(subject, seed, Equipment.CALIBRATED);
            rig.quietBreathing(40_000);
            double sReff = rig.truth("sReff");
            jumble(rig, new SeededRandom(seed, SeededRandom.Stream.NOISE), 300);
            rig.shutter = false;
            rig.cabin.cue(SubjectCue.BREATHE_QUIETLY);
            rig.cabin.resetTruth();
            rig.quietBreathing(60_000);
            assertThat(rig.truth("sReff")).as("seed %d", seed).isCloseTo(sReff, withinPercentage(5));
        }
    }

    @Test
    void steppingAllocatesNothing() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Rig rig = new Rig(Subject.COPD, 1, Equipment.UNCALIBRATED);
        rig.cabin.markQuietBreathing(true);
        SeededRandom random = new SeededRandom(1, SeededRandom.Stream.NOISE);
        // Class loading and the compiler allocate now and then; the model's own allocation would show in every round.
        long leastBytes = Long.MAX_VALUE;
        for (int round = 0; round < 10 && leastBytes > 0; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            jumble(rig, random, 300);
            leastBytes = Math.min(leastBytes, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(leastBytes).isZero();
    }

    private static void jumble(Rig rig, SeededRandom random, int events) {
        for (int i = 0; i < events; i++) {
            int event = (int) random.between(0, CUES.length + 3);
            if (event < CUES.length) {
                rig.cabin.cue(CUES[event]);
            } else if (event == CUES.length) {
                rig.cabin.pace(random.between(4, 150));
            }
            rig.shutter = random.chance(0.25);
            rig.vent = random.chance(0.1);
            rig.pump = random.chance(0.1);
            rig.run((int) random.between(1, random.chance(0.2) ? 10_000 : 500));
        }
    }

    private static long digest(Subject subject, long seed) {
        Rig rig = new Rig(subject, seed, Equipment.UNCALIBRATED);
        long[] digest = {0};
        rig.eachStep = () -> digest[0] =
                31 * digest[0] + rig.cabin.flowCounts() + 3L * rig.cabin.boxCounts() + 7L * rig.cabin.mouthCounts();
        rig.examine(subject);
        return digest[0];
    }
}
