package org.bodybox.service.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.Coefficient;
import org.bodybox.calibration.FailureCause;
import org.bodybox.calibration.ReferenceInstruments;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.calibration.routine.Task;
import org.bodybox.calibration.routine.Task.Kind;
import org.bodybox.simulator.Defect;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each routine names the part that is wrong, and leaves the calibration as it was. */
class BrokenEquipmentTest {
    private Rig rig;
    private Calibration truth;

    @BeforeEach
    void calibrate(@TempDir Path folder) throws IOException {
        rig = new Rig(folder, 3).calibrated();
        truth = rig.calibration();
    }

    private void assertFails(Routine routine, FailureCause cause) throws IOException {
        Calibration before = rig.calibration();
        RoutineOutcome outcome = rig.run(routine);
        assertThat(outcome.failures()).as("failures").isNotEmpty();
        assertThat(outcome.failures().get(0).code())
                .as(outcome.failures().toString())
                .isEqualTo(cause.code());
        assertThat(rig.calibration()).isEqualTo(before);
        assertThat(rig.pumpOn).isFalse();
        assertThat(rig.ventOpen).isTrue();
    }

    private void scale(Coefficient coefficient, double factor) throws IOException {
        rig.with(truth.with(coefficient, factor * truth.get(coefficient)));
    }

    @ParameterizedTest
    @CsvSource({
        "ZERO, MOVING_AIR, MOVING_AIR",
        "MOUTH, KINKED_MOUTH_TUBE, KINKED_TUBE",
        "MOUTH, NONLINEAR_MOUTH_SENSOR, NONLINEAR_SENSOR",
        "FLOW, REVERSED_FLOW_TUBES, REVERSED_TUBE",
        "FLOW, KINKED_FLOW_TUBE, KINKED_TUBE",
        "FLOW, BLOCKED_SCREEN, BLOCKED_SCREEN",
        "FLOW, SHORT_STROKE, JUMP_NOT_CONFIRMED",
        "LEAK, DOOR_SEAL, DOOR_SEAL",
        "LEAK, MOVING_AIR, CABIN_DISTURBED",
        "BOX, UNEVEN_PUMP, PUMP_UNEVEN",
        "SHUTTER, SLOW_SHUTTER, SHUTTER_SLOW",
        "SHUTTER, LEAKING_SHUTTER, SHUTTER_LEAKS",
        "SHUTTER, SHUTTER_STUCK_OPEN, SHUTTER_STUCK",
        "SHUTTER, SHUTTER_STUCK_CLOSED, SHUTTER_STUCK",
        "DELAY, REVERSED_FLOW_TUBES, REVERSED_TUBE",
        "DELAY, SHUTTER_STUCK_OPEN, NO_CLOSURE",
        "THERMAL, KINKED_FLOW_TUBE, RATE_DEPENDENT",
        "LUNG, LEAKING_SHUTTER, SHUTTER_LEAKS"
    })
    void aDefectIsNamed(Routine routine, Defect defect, FailureCause cause) throws IOException {
        rig.cabin.setDefect(defect, true);
        assertFails(routine, cause);
    }

    @ParameterizedTest
    @CsvSource({"DELAY", "LUNG"})
    void aShutterThatStaysShutVoidsTheRoutine(Routine routine) {
        int entries = rig.store.overview().entry();
        rig.cabin.setDefect(Defect.SHUTTER_STUCK_CLOSED, true);
        assertThatThrownBy(() -> rig.run(routine)).hasMessageContaining("Take the mouthpiece out NOW");
        assertThat(rig.store.overview().entry()).isEqualTo(entries);
    }

    @Test
    void anOpenDoorIsNamed() throws IOException {
        rig.cabin.setDoorOpen(true);
        assertFails(Routine.LEAK, FailureCause.DOOR_OPEN);
        assertFails(Routine.BOX, FailureCause.DOOR_OPEN);
    }

    @Test
    void aStepThatNeverComesOrGoesTheWrongWayIsNamed() throws IOException {
        rig.hands = task -> task.kind() == Kind.INJECT ? new Task(Kind.INJECT, "", List.of(0.0)) : task;
        assertFails(Routine.LEAK, FailureCause.NO_STEP);
        rig.hands = task -> task.kind() == Kind.INJECT ? new Task(Kind.INJECT, "", List.of(-50.0)) : task;
        assertFails(Routine.LEAK, FailureCause.REVERSED_TUBE);
    }

    private void shortenStroke(int number) {
        AtomicInteger strokes = new AtomicInteger();
        rig.hands = task -> {
            rig.cabin.setDefect(Defect.SHORT_STROKE, task.kind() == Kind.STROKE && strokes.incrementAndGet() == number);
            return task;
        };
    }

    /** The slowest and the fastest have the most leverage on the curve. */
    @ParameterizedTest
    @ValueSource(ints = {1, 6, 12})
    void aShortStrokeIsNamedAndCanBeRepeated(int number) throws IOException {
        shortenStroke(number);
        assertFails(Routine.FLOW, FailureCause.SHORT_STROKE);
        assertThat(rig.questions.get(0)).startsWith("Stroke " + number + ",");
        shortenStroke(number);
        rig.repeats = 1;
        assertThat(rig.run(Routine.FLOW).failures()).isEmpty();
        assertThat(rig.calibration().flowLs(-8)).isCloseTo(truth.flowLs(-8), withinPercentage(0.2));
    }

    @Test
    void verifyingFindsDriftAndChangesNothing() throws IOException {
        rig.verifyOnly = true;
        assertThat(rig.run(Routine.FLOW).failures()).isEmpty();
        assertThat(rig.calibration()).isEqualTo(truth);
        scale(Coefficient.FLOW_GAIN_EX, 1.04);
        assertFails(Routine.FLOW, FailureCause.FLOW_DRIFTED);
        rig.with(truth.with(Coefficient.FLOW_OFFSET, truth.get(Coefficient.FLOW_OFFSET) + 0.02));
        assertFails(Routine.FLOW, FailureCause.ZERO_DRIFTED);
    }

    @Test
    void aLargeChangeIsAppliedOnlyIfConfirmed() throws IOException {
        scale(Coefficient.BOX_ML_PER_UNIT, 1.08);
        assertFails(Routine.BOX, FailureCause.JUMP_NOT_CONFIRMED);
        rig.confirms = true;
        assertThat(rig.run(Routine.BOX).failures()).isEmpty();
        assertThat(rig.calibration().get(Coefficient.BOX_ML_PER_UNIT))
                .isCloseTo(rig.cabin.sensorErrors().boxGain(), withinPercentage(0.1));
    }

    @Test
    void aPersonWhoIgnoresThePaceGivesNoLag() throws IOException {
        rig.hands = task -> task.kind() == Kind.PACE ? new Task(Kind.PACE, "", List.of(20.0)) : task;
        assertFails(Routine.THERMAL, FailureCause.TOO_FEW_RATES);
    }

    @Test
    void theTestLungFindsAWrongGainAWrongResistanceAndTheWrongFlask() throws IOException {
        rig.tools = new ReferenceInstruments(3, 50, 4, false, 0.3);
        RoutineOutcome sound = rig.run(Routine.LUNG);
        assertThat(sound.value("lung_volume_L").orElseThrow().value()).isCloseTo(4, withinPercentage(0.5));
        assertThat(sound.value("lung_sReff_kPa_s").orElseThrow().value()).isCloseTo(0.3 * 4 / 1.4, withinPercentage(1));
        scale(Coefficient.MOUTH_GAIN, 1.05);
        assertFails(Routine.LUNG, FailureCause.WRONG_VOLUME);
        scale(Coefficient.APPARATUS_RESISTANCE, 1.5);
        assertFails(Routine.LUNG, FailureCause.WRONG_RESISTANCE);
        rig.with(truth);
        rig.hands = task -> task.kind() == Kind.FLASK ? new Task(Kind.FLASK, "", List.of(4.0, 1.0, 0.3)) : task;
        assertFails(Routine.LUNG, FailureCause.WRONG_VOLUME);
    }

    @Test
    void aControlIsComparedWithTheStoredOnes() throws IOException {
        rig.examination.putAll(Map.of("FRCpleth", 3.0, "TLC", 6.0, "RV", 1.5));
        assertThat(rig.run(Routine.CONTROL).failures()).isEmpty();
        rig.examination.put("FRCpleth", 3.4);
        assertFails(Routine.CONTROL, FailureCause.OUT_OF_CONTROL);
    }

    @Test
    void aChainStopsAtItsFirstFailure() throws IOException {
        rig.cabin.setDefect(Defect.DOOR_SEAL, true);
        assertThat(rig.run(Routine.DAILY))
                .extracting(report -> report.outcome().routine())
                .containsExactly("zero", "flow", "leak");
    }

    @Test
    void anInterruptedRoutineRestsTheCabinAndStoresNothing() {
        int entries = rig.store.overview().entry();
        rig.hands = task -> {
            if (task.kind() == Kind.INJECT) {
                throw new IllegalStateException("stopped");
            }
            return task;
        };
        assertThatThrownBy(() -> rig.run(Routine.LEAK)).hasMessage("stopped");
        assertThat(rig.ventOpen).isTrue();
        assertThat(rig.store.overview().entry()).isEqualTo(entries);
    }

    @Test
    void aRoutineIsRefusedBeforeTheOneItReliesOn() throws IOException {
        rig.with(Calibration.IDENTITY);
        assertThatThrownBy(() -> rig.run(Routine.BOX)).hasMessageContaining("calibrate leak");
    }
}
