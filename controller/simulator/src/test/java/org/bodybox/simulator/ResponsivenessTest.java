package org.bodybox.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ResponsivenessTest {
    @Test
    void anAsthmaticRespondsWithinTheUsualDosesAndAHealthyPersonToNone() {
        for (long seed = 1; seed <= 20; seed++) {
            VirtualCabin asthma = new VirtualCabin(Subject.ASTHMA, seed, Equipment.IDEAL);
            assertThat(asthma.provocativeUg(20)).isBetween(6.0, 300.0).isGreaterThan(asthma.provocativeUg(10));
            assertThat(new VirtualCabin(Subject.HEALTHY, seed, Equipment.IDEAL).provocativeUg(10))
                    .isNaN();
        }
    }
}
