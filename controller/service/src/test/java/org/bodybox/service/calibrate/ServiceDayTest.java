package org.bodybox.service.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.Coefficient;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.calibration.Tolerances;
import org.bodybox.calibration.store.CalibrationOverview;
import org.bodybox.calibration.store.CalibrationPolicy;
import org.bodybox.calibration.store.CalibrationStore;
import org.bodybox.calibration.store.ControlChart;
import org.bodybox.calibration.store.ServiceLog;
import org.bodybox.calibration.store.ServiceLog.LoggedFault;
import org.bodybox.calibration.store.ServiceVisit;
import org.bodybox.client.StoredRecording;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.host.session.HostLoop;
import org.bodybox.host.workshop.ServiceBench;
import org.bodybox.simulator.Defect;
import org.bodybox.simulator.VirtualCabin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Verifying, outdating, drift and the fault log, on a cabin that is in use. */
class ServiceDayTest {
    private static final long DAY_S = 86_400;

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(names = {"ZERO", "MOUTH", "FLOW", "LEAK", "BOX", "SHUTTER", "DELAY", "THERMAL"})
    void eachRoutineAloneFindsTheHiddenTruth(Routine routine) throws IOException {
        for (int seed = 1; seed <= Integer.getInteger("bodybox.seeds", 2); seed++) {
            Rig rig = new Rig(folder.resolve("seed" + seed), seed).calibrated();
            Calibration truth = rig.calibration();
            RoutineOutcome outcome = rig.run(routine);
            assertThat(outcome.failures()).isEmpty();
            assertThat(outcome.changes()).isNotEmpty();
            outcome.changes().forEach((coefficient, value) -> {
                double was = truth.get(coefficient);
                if (coefficient == Coefficient.SHUTTER_OPEN_MS) {
                    System.out.println("Opening: " + value + " ms, of a travel of " + was);
                }
                assertThat(value).as(coefficient.key()).isCloseTo(was, within(Tolerances.of(coefficient, was) / 3));
            });
        }
    }

    @Test
    void aShutterThatIsSlowToOpenFailsForThat() throws IOException {
        Rig rig = new Rig(folder, 1).calibrated();
        rig.cabin.setDefect(Defect.SLOW_SHUTTER, true);
        RoutineOutcome.Value opening =
                rig.run(Routine.SHUTTER).value("shutter_open_ms").orElseThrow();
        assertThat(opening.withinLimits()).isFalse();
        assertThat(opening.value()).isCloseTo(6.0 * rig.cabin.properties().shutterOpenMs(), withinPercentage(25));
    }

    @Test
    void theVerificationIsShortChangesNothingAndLogsItsFaults() throws IOException {
        try (WiredCabin cabin = new WiredCabin(folder, 1)) {
            Calibration before = cabin.workshop.logbook().overview().calibration();
            long began = cabin.board.supervisor().loop().ring().written();
            assertThat(cabin.run(Routine.VERIFICATION))
                    .hasSize(5)
                    .flatMap(report -> report.outcome().failures())
                    .isEmpty();
            long cabinS = (cabin.board.supervisor().loop().ring().written() - began) / VirtualCabin.RATE_HZ;
            System.out.println("Verification: " + cabinS + " s of cabin time");
            assertThat(cabin.workshop.logbook().overview().calibration()).isEqualTo(before);
            assertThat(cabin.workshop.loop().faults().latched()).isEmpty();
        }
        try (WiredCabin restarted = new WiredCabin(folder, 1)) {
            ServiceLog log = restarted.workshop.serviceLog(true).orElseThrow();
            assertThat(log.faults()).extracting(LoggedFault::code).containsExactly("stop-button", "door-open");
            assertThat(log.shutter().closures()).isEqualTo(2);
            List<Integer> flags = log.faults().get(0).signals().flags();
            assertThat(flags).hasSize(100);
            assertThat(flags.get(99) & SampleFlags.STOP_PRESSED).isNotZero();
            assertThat(flags.get(90) & SampleFlags.STOP_PRESSED).isZero();
        }
    }

    @Test
    void aStopDuringTheCheckOfTheSwitchesIsNotClearedWithIt() throws IOException {
        try (WiredCabin cabin = new WiredCabin(folder, 1)) {
            ServiceBench bench = cabin.workshop.bench();
            bench.expectFault("stop-button");
            HostLoop loop = cabin.workshop.loop();
            assertThatThrownBy(() -> bench.clearExpectedFault(() -> {
                        loop.stop();
                        loop.await(() -> !loop.faults().latched().isEmpty(), () -> false);
                    }))
                    .hasMessageContaining("operator-stop");
            assertThat(loop.faults().latched()).isNotEmpty();
        }
    }

    @Test
    void aDeadStopButtonRefusesExaminations() throws IOException {
        try (WiredCabin cabin = new WiredCabin(folder, 1, Defect.STOP_BUTTON_DEAD)) {
            assertThat(cabin.passes(Routine.SWITCHES)).isFalse();
            assertThatThrownBy(() -> cabin.workshop.client().begin(Map.of())).hasMessageContaining("switches");
        }
    }

    @Test
    void anExaminationTimesTheShutterAndAControlFreesItsRecording() throws IOException {
        try (WiredCabin cabin = new WiredCabin(folder, 1)) {
            assertThat(cabin.passes(Routine.CONTROL)).isTrue();
            assertThat(cabin.workshop.client().recordings()).singleElement().matches(StoredRecording::collected);
            int closeMs = cabin.board.withCabin(now -> now.properties().shutterCloseMs());
            assertThat(cabin.workshop
                            .serviceLog(false)
                            .orElseThrow()
                            .shutter()
                            .examinations()
                            .get(0)
                            .closeMs())
                    .isCloseTo(closeMs, within(1.5));
        }
    }

    @Test
    void aChangedGainOutdatesTheTestLungUntilItIsRolledBack() throws IOException {
        Rig rig = new Rig(folder, 1).calibrated();
        rig.run(Routine.LUNG);
        // Each step is under the tolerance, and together they are over it.
        for (double sensitivity : new double[] {0.98, 0.96}) {
            assertThat(problem(rig.store, Routine.LUNG)).isEmpty();
            rig.boxSensitivity = sensitivity;
            assertThat(rig.run(Routine.BOX).failures()).isEmpty();
        }
        assertThat(problem(rig.store, Routine.LUNG)).contains("outdated", "box_mL_per_unit");
        assertThat(problem(new CalibrationStore(folder, "rig", CalibrationPolicy.DEFAULT), Routine.LUNG))
                .contains("outdated");
        rig.store.rollBack(2, new ServiceVisit("", "", "", Map.of()));
        assertThat(problem(rig.store, Routine.LUNG)).isEmpty();
    }

    private static String problem(CalibrationStore store, Routine routine) {
        return store.overview().checks().stream()
                .filter(due -> due.routine().equals(routine.key()))
                .findFirst()
                .orElseThrow()
                .problem()
                .orElse("");
    }

    @Test
    void aFailingCheckComesBeforeThoseThatAreDue() throws IOException {
        Rig rig = new Rig(folder, 1).calibrated();
        rig.cabin.setDefect(Defect.UNEVEN_PUMP, true);
        rig.run(Routine.BOX);
        assertThat(rig.store.overview().calibrationStatus().warnings())
                .hasSizeGreaterThan(1)
                .first()
                .matches(CalibrationOverview::isFailure);
    }

    @ParameterizedTest
    @CsvSource({"FLOW, Flow gain", "BOX, Box gain"})
    void aDriftOfATenthOfAPerCentADayIsAnnouncedInTime(Routine routine, String label) throws IOException {
        Rig rig = new Rig(folder, 4).calibrated().withUnsteadyHands(4);
        rig.verifyOnly = true;
        int announced = 0;
        int day = 0;
        while (rig.run(routine).passed()) {
            if (announced == 0
                    && rig.history().warnings().stream()
                            .anyMatch(
                                    warning -> warning.startsWith(label) && warning.contains("will reach its limit"))) {
                announced = day;
            }
            day++;
            rig.store.tellTime(1_800_000_000L + day * DAY_S);
            rig.flowSensitivity = 1 + 0.001 * day;
            rig.boxSensitivity = 1 + 0.001 * day;
            assertThat(day).isLessThan(40);
        }
        System.out.println(label + ": announced on day " + announced + ", failed on day " + day);
        assertThat(announced).isBetween(1, day - 3);
    }

    /** Made by release 0.1.0 with 'calibrate all'; only the signals of its first entry are kept here. */
    @Test
    void aStoreOfTheFirstReleaseOpensWhole() throws IOException {
        try (ZipInputStream zip = new ZipInputStream(ServiceDayTest.class.getResourceAsStream("store-0.1.0.zip"))) {
            for (ZipEntry file = zip.getNextEntry(); file != null; file = zip.getNextEntry()) {
                Files.copy(zip, folder.resolve(Path.of(file.getName()).getFileName()));
            }
        }
        CalibrationStore store = new CalibrationStore(folder, "virtual", CalibrationPolicy.DEFAULT);
        store.tellTime(store.entry(10).epochS());
        assertThat(store.history("", 5)).hasSize(10);
        assertThat(store.signals(1)).isNotEmpty();
        assertThat(store.overview().calibration().measured()).hasSize(16);
        assertThat(store.overview().calibrationStatus().warnings()).isEmpty();
        assertThat(store.overview().calibrationStatus().refusal()).isEmpty();
        assertThat(ControlChart.all(store.history("", 5), List.of(), 40)).hasSize(16);
    }
}
