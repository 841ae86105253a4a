package org.bodybox.service.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.SensorSample;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.result.Reason;
import org.bodybox.firmware.examination.Cue;
import org.bodybox.firmware.examination.Prompt;
import org.bodybox.firmware.examination.Stage;
import org.bodybox.firmware.recorder.Recorder;
import org.bodybox.firmware.recorder.RecordingTarget;
import org.bodybox.firmware.supervisor.Controls;
import org.bodybox.firmware.supervisor.ExaminationOutcome;
import org.bodybox.firmware.supervisor.FirmwareListener;
import org.bodybox.firmware.supervisor.Refusal;
import org.bodybox.host.replay.AnalyzedFile;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.shutter.Fault;
import org.bodybox.shutter.Guard;
import org.bodybox.simulator.Equipment;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.VirtualCabin;
import org.bodybox.virtual.VirtualExamination;
import org.bodybox.virtual.VirtualSite;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The operator's commands at awkward moments, with the real analysis and a virtual subject. */
class OperatorTest {
    private final VirtualCabin cabin = new VirtualCabin(Subject.HEALTHY, 1, Equipment.CALIBRATED);
    private final Settings subject = VirtualSite.subject(cabin, Subject.HEALTHY);
    private final VirtualExamination examination = new VirtualExamination(cabin);
    private final Controls controls = examination.supervisor().controls();
    private final Prompt prompt = examination.supervisor().prompt();

    private int flags;

    @BeforeEach
    void watchTheFlags() {
        examination.supervisor().listen(new FirmwareListener() {
            @Override
            public void onRawSample(SensorSample raw) {
                flags = raw.flags;
            }
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {6000, 7001, 8002, 9003})
    void aPauseVoidsTheVitalCapacityUnderWay(int intoManoeuvreMs) {
        controls.begin(subject, true);
        controls.start(Stage.FRC);
        runUntil(() -> prompt.cue() == Cue.VITAL_CAPACITY);
        run(intoManoeuvreMs);
        controls.pause();
        run(3000);
        controls.finish();
        ExaminationOutcome outcome = examination.outcome();
        assertThat(outcome.findings().results()).doesNotContainKeys(Quantity.VC, Quantity.RV, Quantity.TLC);
        assertThat(outcome.findings().trials(Phase.SVC))
                .singleElement()
                .satisfies(trial ->
                        assertThat(trial.reasons()).contains(Reason.INTERRUPTED).doesNotContain(Reason.CABIN_OPEN));
    }

    @ParameterizedTest
    @ValueSource(ints = {2000, 4000, 5000, 6000, 7000, 8000, 9000})
    void finishingDuringTheVitalCapacityGivesTheTrueOneOrNone(int intoManoeuvreMs) {
        controls.begin(subject, true);
        controls.start(Stage.FRC);
        runUntil(() -> prompt.cue() == Cue.VITAL_CAPACITY);
        run(intoManoeuvreMs);
        controls.finish();
        double found = examination.outcome().findings().value(Quantity.VC);

        controls.begin(subject, true);
        controls.start(Stage.FRC);
        runUntil(() -> prompt.stage() == Stage.FVC);
        double trueL = cabin.truth().get("VC");
        assertThat(found).matches(vc -> Double.isNaN(vc) || Math.abs(vc - trueL) < 0.05 * trueL, "none, or " + trueL);
    }

    @Test
    void repeatingAStageDoesNotLeadIntoOneThatIsDone() {
        controls.begin(subject, false);
        for (Stage stage : List.of(Stage.TIDAL, Stage.P01, Stage.TIDAL)) {
            runUntil(() -> prompt.state() == Prompt.State.WAITING);
            controls.start(stage);
        }
        runUntil(() -> prompt.state() == Prompt.State.WAITING);
        assertThat(prompt.stage()).isEqualTo(Stage.FRC);
    }

    @Test
    void clearingAFaultDoesNotShutTheVentAgain() {
        controls.vent(false);
        controls.pump(true);
        cabin.setStopPressed(true);
        run(100);
        cabin.setStopPressed(false);
        run(100);
        controls.clearFaults();
        run(100);
        assertThat(flags).isEqualTo(SampleFlags.VENT_OPEN);
    }

    @Test
    void aClearLeavesAFaultThatNobodyHasBeenToldOf() {
        controls.begin(subject, true);
        controls.trip(Fault.HOST_LOST);
        run(10);
        Guard guard = examination.supervisor().loop().guard();
        guard.trip(Fault.LOOP_STALL);
        controls.clearFaults();
        run(10);
        assertThat(Fault.setOf(guard.faults())).containsExactly(Fault.LOOP_STALL);
        controls.abort();
        assertThat(examination.outcome().faults()).containsExactlyInAnyOrder(Fault.HOST_LOST, Fault.LOOP_STALL);
    }

    @Test
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aFaultEndsAnExaminationThatNobodyLeads() {
        cabin.setStopPressed(true);
        ExaminationOutcome outcome = examination.run(subject);
        assertThat(outcome.aborted()).isTrue();
        assertThat(outcome.faults()).containsExactly(Fault.STOP_BUTTON);
    }

    /** A replay starts from nothing, so it gives the same only if no earlier examination has left a trace. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void anyCommandsKeepTheCabinSafeAndLeaveNothingToTheNextExamination(int seed, @TempDir Path folder)
            throws IOException {
        Random random = new Random(seed);
        for (int i = 0; i < 120; i++) {
            obey(random);
            run(random.nextInt(3) == 0 ? random.nextInt(3) : random.nextInt(25_000));
        }
        controls.abort();
        controls.clearFaults();
        run(10);
        Path file = folder.resolve("recording.bdf");
        Recorder recorder = examination.record(RecordingTarget.file(file));
        try (recorder) {
            examination.run(subject);
        }
        ExaminationOutcome live = examination.outcome();
        assertThat(live.faults()).isEmpty();
        assertThat(live.exclusions()).isEmpty();
        assertThat(live.findings().results()).containsKeys(Quantity.SREFF, Quantity.TLC, Quantity.P01, Quantity.FVC);
        assertThat(AnalyzedFile.ofRecording(file, Settings.NONE, Scoring.builtIn())
                        .result()
                        .findings())
                .isEqualTo(live.findings());
    }

    private void obey(Random random) {
        Stage stage = Stage.values()[random.nextInt(Stage.values().length)];
        List<Runnable> commands = List.of(
                () -> controls.begin(subject, random.nextBoolean()),
                () -> controls.start(stage),
                () -> controls.start(Stage.FRC),
                () -> controls.exclude(random.nextInt(3), random.nextBoolean(), "a leak"),
                () -> controls.trip(Fault.OPERATOR_STOP),
                random.nextInt(4) == 0 ? controls::abort : controls::clearFaults,
                controls::clearFaults,
                controls::proceed,
                controls::skip,
                controls::pause,
                controls::resume,
                controls::resume);
        try {
            commands.get(random.nextInt(commands.size())).run();
        } catch (Refusal refused) {
            assertThat(refused.getMessage()).hasLineCount(1);
        }
    }

    private void run(int ms) {
        for (int i = 0; i < ms; i++) {
            examination.step();
            boolean closed = SampleFlags.has(flags, SampleFlags.SHUTTER_DRIVEN);
            boolean sealed = !SampleFlags.has(flags, SampleFlags.VENT_OPEN);
            if ((closed && prompt.state() != Prompt.State.RUNNING)
                    || (sealed && prompt.state() == Prompt.State.PAUSED)) {
                throw new AssertionError("flags " + Integer.toBinaryString(flags) + " while " + prompt.state());
            }
        }
    }

    private void runUntil(BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            assertThat(examination.nowMs()).isLessThan(600_000);
            run(10);
        }
    }
}
