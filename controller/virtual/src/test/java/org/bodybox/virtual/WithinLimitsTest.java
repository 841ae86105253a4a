package org.bodybox.virtual;

import static org.assertj.core.api.Assertions.assertThat;

import org.bodybox.firmware.runtime.Firmware;
import org.bodybox.shutter.Fault;
import org.bodybox.shutter.ShutterLimits;
import org.bodybox.shutter.Watchdog;
import org.bodybox.simulator.Equipment;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.VirtualCabin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The guard's limits on the virtual cabin, with its sensor noise and its subjects' real manoeuvres. */
class WithinLimitsTest {
    private static final int SEEDS = Integer.getInteger("limits.seeds", 3);

    /** A fifth stricter than the defaults, so that a standard examination is not just inside them. */
    private static final ShutterLimits STRICTER = new ShutterLimits(4000, 2000, 150, 4, 12, 24, 16);

    @ParameterizedTest
    @EnumSource(Subject.class)
    void aStandardExaminationMeetsNoLimit(Subject subject) {
        for (int seed = 1; seed <= SEEDS; seed++) {
            VirtualCabin cabin = new VirtualCabin(subject, seed, Equipment.CALIBRATED);
            assertThat(Fault.setOf(examine(cabin, subject, Integer.MAX_VALUE)))
                    .as("seed %d", seed)
                    .isEmpty();
        }
    }

    @Test
    void sensorNoiseIsNotTakenForBreathing() {
        for (Subject subject : Subject.values()) {
            VirtualCabin cabin = new VirtualCabin(subject, 1, Equipment.CALIBRATED);
            assertThat(Fault.setOf(examine(cabin, subject, 20_000))).containsExactly(Fault.NO_BREATH);
        }
    }

    /** Returns the faults that ended it. */
    private static int examine(VirtualCabin cabin, Subject subject, int leavesAtMs) {
        Firmware firmware =
                new Firmware(new VirtualBoard(cabin), STRICTER, Watchdog.STALL_MS, VirtualSite.calibrated(cabin));
        Coach coach = new Coach(cabin);
        firmware.supervisor().listen(coach);
        firmware.supervisor().controls().begin(VirtualSite.subject(cabin, subject), true);
        for (int ms = 0;
                firmware.supervisor().examining() && firmware.loop().guard().faults() == 0;
                ms++) {
            if (ms == leavesAtMs) {
                cabin.leave();
            }
            coach.speak();
            firmware.loop().step();
            firmware.supervisor().poll();
        }
        return firmware.loop().guard().faults();
    }
}
