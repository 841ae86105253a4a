package org.bodybox.virtual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.bodybox.calibration.CalibrationStatus;
import org.bodybox.calibration.Coefficient;
import org.bodybox.dsp.GasTest;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.result.Trial;
import org.bodybox.firmware.examination.Prompt;
import org.bodybox.firmware.examination.Stage;
import org.bodybox.firmware.recorder.DoseFile;
import org.bodybox.firmware.supervisor.Controls;
import org.bodybox.firmware.supervisor.ExaminationSetup;
import org.bodybox.firmware.supervisor.Installation;
import org.bodybox.firmware.supervisor.Supervisor;
import org.bodybox.shutter.Fault;
import org.bodybox.simulator.Defect;
import org.bodybox.simulator.Equipment;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.VirtualCabin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GasProcedureTest {
    private final VirtualCabin cabin =
            VirtualGases.fit(new VirtualCabin(Subject.HEALTHY, 2, Equipment.CALIBRATED), Set.of(GasTest.values()), 2);
    private final Settings subject = VirtualSite.subject(cabin, Subject.HEALTHY).with(Setting.GAS_TESTS, "all");
    private final VirtualExamination examination = new VirtualExamination(cabin);
    private final Supervisor supervisor = examination.supervisor();
    private final Controls controls = supervisor.controls();

    private void until(BooleanSupplier condition) {
        for (long endMs = examination.nowMs() + 3_600_000; !condition.getAsBoolean(); examination.step()) {
            if (examination.nowMs() == endMs) {
                throw new AssertionError("stuck at " + supervisor.prompt().cue());
            }
        }
    }

    private boolean gasFlows() {
        return SampleFlags.has(supervisor.calibrated().flags, SampleFlags.OXYGEN_ON | SampleFlags.TEST_GAS_ON);
    }

    private void untilGas(Stage stage) {
        cabin.setFlawless(true);
        controls.begin(subject, false);
        controls.start(stage);
        until(this::gasFlows);
    }

    @Test
    void itIsRefusedWithoutTheAnswersToAnInfantAndUnlessAskedFor() {
        assertThatThrownBy(() -> controls.begin(subject.only(setting -> setting != Setting.BLEOMYCIN), true))
                .hasMessageContaining("bleomycin=no");
        for (Setting risk : List.of(Setting.CO2_RETENTION, Setting.BLEOMYCIN, Setting.PREGNANT, Setting.HIGH_COHB)) {
            assertThatThrownBy(() -> controls.begin(subject.with(risk, "yes"), true))
                    .hasMessageContaining(risk.key() + "=yes");
        }
        assertThatThrownBy(() -> controls.begin(subject.with(Setting.AGE_YEARS, 2), true))
                .hasMessageContaining("infants");
        controls.begin(subject.with(Setting.GAS_TESTS, "transfer"), true);
        assertThatThrownBy(() -> controls.start(Stage.WASHOUT)).hasMessageContaining("began without");
    }

    @Test
    void itIsRefusedWithoutThePartsOrTheirCalibration() {
        Controls plain = new VirtualExamination(new VirtualCabin(Subject.HEALTHY, 2, Equipment.CALIBRATED))
                .supervisor()
                .controls();
        assertThatThrownBy(() -> plain.begin(subject, true)).hasMessageContaining("no parts");

        CalibrationStatus status =
                CalibrationStatus.fresh(VirtualSite.calibration(cabin).withoutGases());
        Controls uncalibrated = new VirtualExamination(cabin, new Installation(() -> Settings.NONE, () -> status))
                .supervisor()
                .controls();
        assertThatThrownBy(() -> uncalibrated.begin(subject, true)).hasMessageContaining("calibrate gas");
    }

    @Test
    void withoutAGasTestNothingOfTheGasesIsInTheSetup() {
        controls.begin(subject.only(setting -> setting != Setting.GAS_TESTS).with(Setting.HAEMOGLOBIN_G_DL, 14), true);
        controls.finish();
        ExaminationSetup setup = examination.outcome().setup();

        assertThat(setup.sensors().source().optional()).isEmpty();
        assertThat(setup.settings().only(setting -> setting.ofGases() || setting.ofBlood()))
                .isEqualTo(Settings.NONE);
        assertThat(setup.calibrationStatus().calibration().measured().keySet()).noneMatch(Coefficient::ofGases);
        assertThat(VirtualSite.calibration(cabin).fingerprint())
                .startsWith(setup.calibrationStatus().calibration().fingerprint() + "-");
    }

    @ParameterizedTest
    @CsvSource({
        "WASHOUT, EMPTY_CYLINDER, GAS_SUCTION",
        "TRANSFER, EMPTY_CYLINDER, GAS_SUCTION",
        "WASHOUT, WRONG_CYLINDER, WRONG_GAS",
        "TRANSFER, WRONG_CYLINDER, CO_TOO_HIGH",
        "WASHOUT, BLOCKED_SAMPLING_LINE, WRONG_GAS",
        "TRANSFER, BLOCKED_SAMPLING_LINE, WRONG_GAS"
    })
    void aDefectGivesAirWithinTheFirstBreath(Stage stage, Defect defect, Fault fault) {
        untilGas(stage);
        cabin.setDefect(defect, true);
        long fromMs = examination.nowMs();
        until(() -> !gasFlows());

        assertThat(Fault.setOf(supervisor.loop().guard().faults())).containsExactly(fault);
        assertThat(examination.nowMs() - fromMs).isLessThan(4000);
    }

    @Test
    void aLeakEndsTheTrialAtOnce() {
        untilGas(Stage.WASHOUT);
        long leakAtMs = examination.nowMs() + 40_000;
        until(() -> examination.nowMs() == leakAtMs);
        cabin.setDefect(Defect.LIP_LEAK, true);
        until(() -> !gasFlows());

        assertThat(examination.nowMs() - leakAtMs).isLessThan(7000);
        assertThat(supervisor.analysis().findings().trials().get(0).reasons()).containsExactly(Reason.AIR_LEAK);
    }

    @Test
    void aPauseVoidsTheTrialAndTheStageGoesOnWithTheDoorOpen() {
        untilGas(Stage.WASHOUT);
        long pauseAtMs = examination.nowMs() + 20_000;
        until(() -> examination.nowMs() == pauseAtMs);
        controls.pause();
        examination.step();
        assertThat(gasFlows()).isFalse();
        until(() -> supervisor.analysis().trials(Phase.WASHOUT) == 1);
        controls.resume();
        until(() -> supervisor.prompt().state() == Prompt.State.WAITING);

        assertThat(supervisor.analysis().findings().trials())
                .map(Trial::reasons)
                .containsExactly(Set.of(Reason.INTERRUPTED), Set.of(), Set.of(), Set.of());
        assertThat(cabin.doorOpen()).isTrue();

        controls.start(Stage.TIDAL);
        until(() -> supervisor.prompt().stage() == Stage.TIDAL);
        assertThat(cabin.doorOpen()).isFalse();
        assertThat(supervisor.loop().guard().faults()).isZero();
    }

    @Test
    void noTestGasIsGivenBeforeItIsOnTheDiskAndARestartKeepsTheCount(@TempDir Path folder) {
        Path file = folder.resolve("count");
        DoseFile disk = new DoseFile(file, supervisor.doses());
        controls.begin(subject, false);
        controls.start(Stage.TRANSFER);
        until(() -> supervisor.prompt().tries() == 2);
        assertThat(supervisor.loop().gasGuard().doses()).isZero();
        supervisor.attach(disk::turn);
        until(() -> supervisor.loop().gasGuard().doses() == 2);

        VirtualExamination restarted = new VirtualExamination(cabin);
        assertThat(new DoseFile(file, restarted.supervisor().doses()).behind()).isFalse();
        restarted.supervisor().controls().begin(subject, false);
        assertThat(restarted.supervisor().loop().gasGuard().doses()).isEqualTo(2);
        restarted.supervisor().controls().finish();
        assertThat(restarted.outcome().setup().calibrationStatus().warnings())
                .singleElement()
                .asString()
                .contains("2 of the 5");

        restarted.supervisor().controls().begin(subject, false);
        assertThat(restarted.supervisor().loop().gasGuard().doses()).isZero();
    }

    @Test
    void aCountThatCannotBeReadAllowsNoMore(@TempDir Path folder) throws IOException {
        assertThat(new DoseFile(Files.writeString(folder.resolve("count"), "\0\0"), supervisor.doses()).turn())
                .isFalse();
        controls.begin(subject, false);
        assertThatThrownBy(() -> controls.start(Stage.TRANSFER)).hasMessageContaining("the most");
    }
}
