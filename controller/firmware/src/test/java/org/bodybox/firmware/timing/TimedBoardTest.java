package org.bodybox.firmware.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.CalibrationStatus;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.Source;
import org.bodybox.firmware.board.Board;
import org.bodybox.firmware.board.Inputs;
import org.bodybox.firmware.board.Outputs;
import org.bodybox.firmware.board.Sensors;
import org.bodybox.firmware.loop.SampleLoop;
import org.bodybox.firmware.supervisor.ExaminationOutcome;
import org.bodybox.firmware.supervisor.FirmwareListener;
import org.bodybox.firmware.supervisor.Installation;
import org.bodybox.firmware.supervisor.Supervisor;
import org.bodybox.shutter.ShutterLimits;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The clock is the test's own, so every time here is exact. */
class TimedBoardTest {
    private static final long MICRO = 1000;
    private static final long PERIOD = 1000 * MICRO;

    private long now = 77 * PERIOD;
    private long ready = now;
    private long late;
    private long otherClock;
    private int missed;
    private Inputs.Status status = Inputs.Status.SAMPLE;
    private final Inputs inputs = new Inputs();
    private final TimedBoard board = new TimedBoard(new Adc(), PERIOD, () -> now);

    @BeforeEach
    void count() {
        board.startCounting();
    }

    @Test
    void workAndLatenessAreKeptApart() {
        for (int i = 0; i < 1000; i++) {
            pass(i == 500 ? 400 : 30, i == 7 ? 90 : 2);
        }
        pass(0, 0);

        assertThat(board.work().count()).isEqualTo(1000);
        assertThat(board.work().p99()).isCloseTo(2, withinPercentage(1));
        assertThat(board.work().max()).isCloseTo(90, withinPercentage(1));
        assertThat(board.lateness().p50()).isCloseTo(30, withinPercentage(1));
        assertThat(board.lateness().p9999()).isCloseTo(400, withinPercentage(1));
        assertThat(board.overruns()).isZero();
    }

    @Test
    void aPassThatEndsAfterTheNextSampleIsReadyFlagsThatSampleAlone() {
        assertThat(List.of(pass(600, 400), pass(600, 401), pass(5, 2), pass(5, 2)))
                .containsExactly(false, false, true, false);
        assertThat(board.overruns()).isEqualTo(1);
    }

    @Test
    void theFlagWaitsForASampleToCarryIt() {
        pass(0, 1500);
        status = Inputs.Status.SILENT;
        pass(0, 2);
        status = Inputs.Status.SAMPLE;

        assertThat(pass(0, 2)).isTrue();
        assertThat(board.overruns()).isEqualTo(1);
    }

    @Test
    void latenessCountsFromTheFirstSampleThatWasMissed() {
        pass(0, 2);
        missed = 3;
        pass(200, 2);
        pass(0, 2);

        assertThat(board.lateness().max()).isCloseTo(3200, withinPercentage(1));
    }

    @Test
    void anAdcThatPausedDidNotMakeTheLoopLate() {
        status = Inputs.Status.SILENT;
        pass(0, 2);
        status = Inputs.Status.SAMPLE;
        missed = 40;
        pass(20, 2);
        pass(20, 2);

        assertThat(board.lateness().max()).isCloseTo(20, withinPercentage(1));
    }

    @Test
    void aTimeFromAnotherClockCondemnsNoSample() {
        for (long offset : new long[] {-3600_000 * PERIOD, 3600_000 * PERIOD}) {
            otherClock = offset;
            assertThat(List.of(pass(10, 2), pass(10, 2), pass(10, 2))).containsOnly(false);
        }
    }

    @Test
    void beforeCountingOverrunsAreFlaggedButNoFigureIsShown() {
        TimedBoard starting = new TimedBoard(new Adc(), PERIOD, () -> now);
        starting.read(inputs);
        now += 2 * PERIOD;
        starting.read(inputs);
        Map<String, String> facts = new HashMap<>();
        starting.status(facts);

        assertThat(inputs.flags).isEqualTo(SampleFlags.OVERRUN);
        assertThat(facts).isEqualTo(Map.of("loop.overruns", "0"));
    }

    @Test
    void statusShowsMicroseconds() {
        pass(8, 2);
        pass(8, 2);
        Map<String, String> facts = new HashMap<>();
        board.status(facts);

        assertThat(facts).containsEntry("loop.work_us.p50", "2.0").containsEntry("loop.lateness_us.max", "8.0");
    }

    @Test
    void anOverrunIsStoredWithTheExamination() {
        SampleLoop loop = SampleLoop.commanding(board, ShutterLimits.DEFAULT);
        Supervisor supervisor = new Supervisor(
                loop, new Installation(() -> Settings.NONE, () -> CalibrationStatus.fresh(Calibration.IDENTITY)));
        List<ExaminationOutcome> outcomes = new ArrayList<>();
        supervisor.listen(new FirmwareListener() {
            @Override
            public void onEnd(ExaminationOutcome outcome) {
                outcomes.add(outcome);
            }
        });
        supervisor.controls().begin(Settings.NONE, true);
        for (int i = 0; i < 100; i++) {
            loop.step();
            now += i == 40 ? PERIOD + MICRO : MICRO;
        }
        supervisor.poll();
        supervisor.controls().finish();

        assertThat(outcomes).extracting(ExaminationOutcome::overruns).containsExactly(1L);
    }

    /** Returns whether the sample came flagged. */
    private boolean pass(long lateMicros, long workMicros) {
        late = lateMicros * MICRO;
        board.read(inputs);
        now += workMicros * MICRO;
        return SampleFlags.has(inputs.flags, SampleFlags.OVERRUN);
    }

    private final class Adc implements Board {
        @Override
        public Sensors sensors() {
            return Sensors.unscaled(Source.cabin(1000));
        }

        @Override
        public void read(Inputs into) {
            ready += (1 + missed) * PERIOD;
            now = Math.max(now, ready + late);
            into.status = status;
            into.missed = missed;
            into.readyNanos = ready + otherClock;
            into.flags = 0;
            missed = 0;
        }

        @Override
        public void write(Outputs outputs) {}

        @Override
        public void openShutter() {}
    }
}
