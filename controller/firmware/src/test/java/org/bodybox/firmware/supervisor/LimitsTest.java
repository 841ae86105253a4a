package org.bodybox.firmware.supervisor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.BitSet;
import java.util.Set;
import java.util.SplittableRandom;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.CalibrationStatus;
import org.bodybox.dsp.Settings;
import org.bodybox.firmware.examination.Prompt;
import org.bodybox.firmware.examination.Stage;
import org.bodybox.firmware.loop.BenchBoard;
import org.bodybox.firmware.loop.SampleLoop;
import org.bodybox.shutter.Fault;
import org.bodybox.shutter.ShutterLimits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The limits on a sealed cabin, on breathing and on closures, through the commands that a host has. */
class LimitsTest {
    private static final int MINUTE = 60_000;

    private final BenchBoard board = new BenchBoard();
    private final SampleLoop loop = SampleLoop.commanding(board, ShutterLimits.DEFAULT);
    private final Supervisor supervisor = new Supervisor(
            loop, new Installation(() -> Settings.NONE, () -> CalibrationStatus.fresh(Calibration.IDENTITY)));
    private final Controls controls = supervisor.controls();
    private final BitSet closedAtMs = new BitSet();

    @Test
    void anEmptyCabinStaysSealedForFifteenMinutesHoweverOftenTheVentBlinks() {
        board.peakLs = 0;
        for (int minute = 0; minute < 15; minute++) {
            controls.vent(true);
            run(2000);
            controls.vent(false);
            assertThat(run(MINUTE)).isEqualTo(MINUTE);
        }
        assertThat(faults()).containsExactly(Fault.SEALED_TOO_LONG);
        assertThat(board.ventOpen).isTrue();

        controls.clearFaults();
        assertThatThrownBy(() -> controls.vent(false)).hasMessageStartingWith("sealed-too-long is latched");
        runThroughFaults(20_000);
        controls.clearFaults();
        controls.vent(false);
        assertThat(run(20 * MINUTE)).isEqualTo(15 * MINUTE);
    }

    @Test
    void anExaminationThatIsLedOnAndOnIsPausedAfterFifteenSealedMinutes() {
        controls.begin(Settings.NONE, false);
        int ms = run(MINUTE);
        while (faults().isEmpty() && ms < 60 * MINUTE) {
            controls.start(Stage.TIDAL);
            ms += run(MINUTE);
        }
        run(1);
        assertThat(faults()).containsExactly(Fault.SEALED_TOO_LONG);
        assertThat(ms).as("after 30 s of venting").isBetween(15 * MINUTE + 29_900, 15 * MINUTE + 30_100);
        assertThat(supervisor.prompt().state()).isEqualTo(Prompt.State.PAUSED);
    }

    /** The heartbeat of somebody who has stopped breathing moves some 15 mL. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.05})
    void aSubjectWhoStopsBreathingIsNoticedWithinThirtySeconds(double heartbeatLs) {
        controls.begin(Settings.NONE, true);
        run(MINUTE);
        assertThat(supervisor.prompt().stage()).isEqualTo(Stage.TIDAL);
        board.peakLs = heartbeatLs;
        board.breathMs = 1000;
        // The last limb of the last breath ends only when the next begins.
        assertThat(run(MINUTE)).isBetween(27_000, 37_000);
        assertThat(faults()).containsExactly(Fault.NO_BREATH);
        assertThat(board.ventOpen).isTrue();
    }

    @Test
    void aNewbornsBreathsCount() {
        board.breathMs = 1000;
        board.peakLs = 0.015 * Math.PI;
        controls.sealWithPerson();
        assertThat(run(2 * MINUTE)).isEqualTo(2 * MINUTE);
    }

    @Test
    void aSubjectMayLeaveTheMouthpieceWhileTheExaminationWaits() {
        controls.begin(Settings.NONE, false);
        run(MINUTE);
        board.peakLs = 0;
        assertThat(run(2 * MINUTE)).isEqualTo(2 * MINUTE);
        assertThat(supervisor.prompt().state()).isEqualTo(Prompt.State.WAITING);
    }

    @Test
    void aRoutineWithAPersonNeedsBreathsFromTheStart() {
        board.peakLs = 0;
        controls.sealWithPerson();
        assertThat(run(MINUTE)).isEqualTo(30_000);
        assertThat(faults()).containsExactly(Fault.NO_BREATH);
    }

    @Test
    void aRoutineThatDeclaredNobodyNeedsBreathsOnceItHasSeenOne() {
        controls.vent(false);
        run(9000);
        board.peakLs = 0;
        assertThat(run(MINUTE)).isBetween(27_000, 30_000);
        assertThat(faults()).containsExactly(Fault.NO_BREATH);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void aHostThatClosesAndClearsWithoutEndGetsAThirdOfAnyMinute(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        boolean tripped = false;
        while (board.nowMs < 6 * MINUTE) {
            tripped |= faults().contains(Fault.CLOSED_TOO_OFTEN);
            controls.clearFaults();
            if (faults().isEmpty() && loop.occluder().idle()) {
                controls.pulseShutter(seed == 1 ? 10_000 : random.nextInt(1, 10_001));
            }
            runThroughFaults(random.nextInt(1, 200));
        }
        int most = 0;
        for (int from = closedAtMs.nextSetBit(0); from >= 0; from = closedAtMs.nextSetBit(from + 10)) {
            most = Math.max(most, closedAtMs.get(from, from + MINUTE).cardinality());
        }
        assertThat(tripped).isTrue();
        assertThat(most).isBetween(19_000, 20_000);
    }

    private Set<Fault> faults() {
        return Fault.setOf(loop.guard().faults());
    }

    /** Returns how long it ran, which is less than asked if a fault latched. */
    private int run(int ms) {
        int ran = 0;
        do {
            runThroughFaults(1);
        } while (++ran < ms && loop.guard().faults() == 0);
        return ran;
    }

    private void runThroughFaults(int ms) {
        for (int i = 0; i < ms; i++) {
            loop.step();
            supervisor.poll();
            closedAtMs.set((int) board.nowMs, board.sealed);
        }
    }
}
