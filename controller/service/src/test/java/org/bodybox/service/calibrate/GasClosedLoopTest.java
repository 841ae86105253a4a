package org.bodybox.service.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.CalibrationStatus;
import org.bodybox.calibration.ReferenceInstruments;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.calibration.routine.Calibrator.Job;
import org.bodybox.calibration.store.CalibrationOverview;
import org.bodybox.calibration.store.LogbookEntry;
import org.bodybox.calibration.store.ServiceVisit;
import org.bodybox.client.Client;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.GasTest;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.result.Findings;
import org.bodybox.firmware.examination.Stage;
import org.bodybox.firmware.supervisor.Installation;
import org.bodybox.host.session.HostLoop;
import org.bodybox.host.terminal.CalibrateFrontEnd;
import org.bodybox.host.terminal.Terminal;
import org.bodybox.host.workshop.Workshop;
import org.bodybox.shutter.Fault;
import org.bodybox.simulator.Defect;
import org.bodybox.simulator.Equipment;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.VirtualCabin;
import org.bodybox.virtual.SimulatedBoard;
import org.bodybox.virtual.VirtualExamination;
import org.bodybox.virtual.VirtualGases;
import org.bodybox.virtual.VirtualSite;
import org.bodybox.virtual.VirtualWorkshop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The routines find the analysers' hidden errors through the link, and the gas tests are then right. */
class GasClosedLoopTest {
    private static final int SEEDS = Integer.getInteger("bodybox.gasSeeds", 2);
    private static final Set<GasTest> BOTH = Set.of(GasTest.values());
    private static final Map<Quantity, Double> PERCENT =
            Map.of(Quantity.FRC_MBW, 2.0, Quantity.LCI, 2.0, Quantity.TLCO, 4.0, Quantity.VA, 2.0);
    private static final Job JOB =
            new Job(ReferenceInstruments.USUAL, new ServiceVisit("", "", "", Map.of()), Settings.NONE, false);

    @TempDir
    Path folder;

    private interface Work {
        void on(Workshop workshop, CalibrateFrontEnd frontEnd) throws IOException;
    }

    private static VirtualCabin cabin(Subject subject, long seed) {
        return VirtualGases.fit(new VirtualCabin(subject, seed, Equipment.CALIBRATED), BOTH, seed);
    }

    /** All is calibrated but the gases. */
    private void serve(VirtualCabin cabin, Subject subject, Work work) throws IOException {
        VirtualWorkshop virtual =
                VirtualWorkshop.inMemory(cabin, subject, Files.createTempDirectory(folder, "b"), false);
        try (SimulatedBoard board = virtual.board();
                Client client = board.start().connect();
                HostLoop loop = new HostLoop(client);
                Terminal silent =
                        new Terminal(new PrintWriter(Writer.nullWriter()), loop.platform(), loop::stop, () -> false)) {
            Workshop workshop = new Workshop(loop, virtual.pacer());
            Calibration standard = VirtualSite.calibration(cabin).withoutGases();
            workshop.logbook()
                    .adopt(
                            new LogbookEntry(1, 0, "other", "import", "", JOB.visit(), null, standard, Map.of(), ""),
                            JOB.visit());
            work.on(workshop, new CalibrateFrontEnd(workshop, silent));
        }
    }

    private static List<String> failures(CalibrateFrontEnd frontEnd, Routine... routines) throws IOException {
        return frontEnd.run(List.of(routines), JOB, false, report -> {}).stream()
                .flatMap(report -> report.outcome().failures().stream())
                .map(RoutineOutcome.Failure::code)
                .toList();
    }

    @ParameterizedTest
    @EnumSource(names = {"HEALTHY", "COPD", "FIBROSIS"})
    void afterCalibrationTheResultsAreNearTheTruth(Subject subject) throws IOException {
        Map<Quantity, Double> worst = new EnumMap<>(Quantity.class);
        for (long seed = 1; seed <= SEEDS; seed++) {
            VirtualCabin twin = cabin(subject, seed);
            serve(cabin(subject, seed), subject, (workshop, frontEnd) -> {
                assertThat(failures(frontEnd, Routine.GAS, Routine.GAS_DELAY)).isEmpty();
                CalibrationStatus found =
                        CalibrationStatus.fresh(workshop.logbook().overview().calibration());
                Findings findings = examine(twin, subject, found);
                PERCENT.keySet()
                        .forEach(quantity -> worst.merge(
                                quantity,
                                Math.abs(100
                                        * (findings.value(quantity)
                                                        / twin.truth().get(quantity.key())
                                                - 1)),
                                Math::max));
            });
        }
        System.out.println(subject + ", worst error in per cent over " + SEEDS + " seeds: " + worst);
        PERCENT.forEach((quantity, limit) ->
                assertThat(worst.get(quantity)).as(quantity.key()).isLessThan(limit));
    }

    private static Findings examine(VirtualCabin cabin, Subject subject, CalibrationStatus status) {
        VirtualExamination examination =
                new VirtualExamination(cabin, new Installation(() -> VirtualSite.settings(cabin), () -> status));
        examination
                .supervisor()
                .controls()
                .begin(VirtualSite.subject(cabin, subject).with(Setting.GAS_TESTS, "all"), true);
        examination.supervisor().controls().start(Stage.TRANSFER);
        while (examination.supervisor().examining()
                && examination.supervisor().loop().guard().faults() == 0) {
            examination.step();
        }
        assertThat(Fault.setOf(examination.supervisor().loop().guard().faults()))
                .isEmpty();
        return examination.outcome().findings();
    }

    @Test
    void aGasTestIsRefusedUntilTheSyringeHasPassedIt() throws IOException {
        serve(cabin(Subject.HEALTHY, 1), Subject.HEALTHY, (workshop, frontEnd) -> {
            Map<String, String> washout = Map.of("gas_tests", "washout");
            assertThatThrownBy(() -> workshop.client().begin(washout)).hasMessageContaining("calibrate gas");
            assertThat(failures(frontEnd, Routine.GAS, Routine.GAS_DELAY, Routine.TRANSFER, Routine.WASHOUT))
                    .isEmpty();
            CalibrationOverview overview = workshop.logbook().overview();
            assertThat(overview.calibrationStatus()
                            .forGasTests(BOTH, Channel.OPTIONAL.subList(1, 5), false)
                            .refusal())
                    .isEmpty();
        });
        serve(cabin(Subject.HEALTHY, 2), Subject.HEALTHY, (workshop, frontEnd) -> {
            assertThat(failures(frontEnd, Routine.GAS, Routine.GAS_DELAY)).isEmpty();
            assertThatThrownBy(() -> workshop.client().begin(Map.of("gas_tests", "washout")))
                    .hasMessageContaining("calibrate washout");
            workshop.client().begin(Map.of());
        });
    }

    @ParameterizedTest
    @CsvSource({"BLOCKED_SAMPLING_LINE, no-gas-response", "NONLINEAR_CO_ANALYSER, analysers-disagree"})
    void aBrokenAnalyserFailsTheGasRoutine(Defect defect, String cause) throws IOException {
        VirtualCabin cabin = cabin(Subject.HEALTHY, 1);
        cabin.setDefect(defect, true);
        serve(
                cabin,
                Subject.HEALTHY,
                (workshop, frontEnd) ->
                        assertThat(failures(frontEnd, Routine.GAS)).containsExactly(cause));
    }

    @Test
    void theControlFollowsTlco() throws IOException {
        VirtualWorkshop virtual = VirtualWorkshop.inMemory(cabin(Subject.HEALTHY, 1), Subject.HEALTHY, folder, true);
        try (SimulatedBoard board = virtual.board();
                Client client = board.start().connect();
                HostLoop loop = new HostLoop(client);
                Terminal silent =
                        new Terminal(new PrintWriter(Writer.nullWriter()), loop.platform(), loop::stop, () -> false)) {
            RoutineOutcome control = new CalibrateFrontEnd(new Workshop(loop, virtual.pacer()), silent)
                    .run(List.of(Routine.CONTROL), JOB, false, report -> {})
                    .get(0)
                    .outcome();
            assertThat(control.value("control_TLCO").orElseThrow().value())
                    .isCloseTo(board.withCabin(VirtualCabin::truth).get("TLCO"), withinPercentage(4));
        }
    }
}
