package org.bodybox.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.bodybox.dsp.Quantity;
import org.bodybox.reference.Score;
import org.bodybox.simulator.Subject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Forced expiration through the whole firmware, against the lung model's own state. */
class VirtualSpirometryTest {
    private static final int SEEDS = 10;

    @Test
    void healthyVolumesAreWithinOnePerCentOfTheTruth() {
        for (int seed = 1; seed <= SEEDS; seed++) {
            Examined healthy = Examined.of(Subject.HEALTHY, seed, false);
            for (Quantity quantity : List.of(Quantity.FEV1, Quantity.FVC)) {
                assertThat(healthy.value(quantity))
                        .as("%s of seed %d", quantity, seed)
                        .isCloseTo(healthy.truth().get(quantity.key()), withinPercentage(1));
            }
            assertThat(ratioZ(healthy)).as("seed %d", seed).isGreaterThan(-Score.LIMIT_Z);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"ASTHMA", "COPD"})
    void obstructedCurvesAreConcaveAndScoreAsObstructed(Subject subject) {
        for (int seed = 1; seed <= SEEDS; seed++) {
            Examined obstructed = Examined.of(subject, seed, false);
            // A straight line from the peak to the empty lung has at least half the peak flow at half the volume.
            double pefLs = obstructed.value(Quantity.PEF);
            assertThat(obstructed.value(Quantity.FEF50)).as("seed %d", seed).isLessThan(0.75 * pefLs / 2);
            assertThat(obstructed.value(Quantity.FEF75)).as("seed %d", seed).isLessThan(0.75 * pefLs / 4);
            assertThat(ratioZ(obstructed)).as("seed %d", seed).isLessThan(-Score.LIMIT_Z);
        }
    }

    private static double ratioZ(Examined examined) {
        return examined.result()
                .scores()
                .of("FEV1FVC")
                .preferred()
                .orElseThrow()
                .z();
    }
}
