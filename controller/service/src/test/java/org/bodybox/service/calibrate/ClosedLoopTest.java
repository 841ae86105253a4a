package org.bodybox.service.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.CalibrationStatus;
import org.bodybox.calibration.ReferenceInstruments;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.routine.Calibrator.Job;
import org.bodybox.calibration.routine.RoutineReport;
import org.bodybox.calibration.store.ServiceVisit;
import org.bodybox.client.Client;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.result.Findings;
import org.bodybox.firmware.supervisor.Installation;
import org.bodybox.host.session.HostLoop;
import org.bodybox.host.terminal.CalibrateFrontEnd;
import org.bodybox.host.terminal.Terminal;
import org.bodybox.host.workshop.Workshop;
import org.bodybox.simulator.Equipment;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.VirtualCabin;
import org.bodybox.virtual.SimulatedBoard;
import org.bodybox.virtual.VirtualExamination;
import org.bodybox.virtual.VirtualSite;
import org.bodybox.virtual.VirtualWorkshop;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A cabin with hidden errors is wrong, is commissioned through the link's protocol, and is then right. */
class ClosedLoopTest {
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10})
    void commissioningRemovesHiddenErrors(long seed, @TempDir Path folder) throws IOException {
        VirtualCabin twin = new VirtualCabin(Subject.HEALTHY, seed, Equipment.UNCALIBRATED);
        Settings person = VirtualSite.subject(twin, Subject.HEALTHY);
        Installation nominal =
                new Installation(() -> VirtualSite.settings(twin), () -> CalibrationStatus.fresh(Calibration.IDENTITY));
        Findings before = new VirtualExamination(twin, nominal).run(person).findings();
        double frcBefore = error(before.value(Quantity.FRC_PLETH), twin.truth().get("FRCpleth"));
        assertThat(frcBefore).matches(error -> !(Math.abs(error) < 10), "off by a tenth, or no number at all");
        double resistanceBefore =
                error(before.value(Quantity.SREFF), twin.truth().get("sReff"));
        assertThat(Math.abs(resistanceBefore)).isGreaterThan(10);

        VirtualCabin cabin = new VirtualCabin(Subject.HEALTHY, seed, Equipment.UNCALIBRATED);
        VirtualWorkshop virtual = VirtualWorkshop.inMemory(cabin, Subject.HEALTHY, folder, false);
        try (SimulatedBoard board = virtual.board();
                Client client = board.start().connect();
                HostLoop loop = new HostLoop(client);
                Terminal silent =
                        new Terminal(new PrintWriter(Writer.nullWriter()), loop.platform(), loop::stop, () -> false)) {
            assertThatThrownBy(() -> client.begin(person.toMap())).hasMessageContaining("uncalibrated");
            Workshop workshop = new Workshop(loop, virtual.pacer());
            Job job = new Job(
                    new ReferenceInstruments(3, 50, 3, true, 0.25),
                    new ServiceVisit("", "", "", Map.of()),
                    person,
                    false);
            List<RoutineReport> reports =
                    new CalibrateFrontEnd(workshop, silent).run(Routine.STANDARD, job, false, report -> {});
            assertThat(reports).flatMap(report -> report.outcome().failures()).isEmpty();
            assertThat(workshop.logbook().overview().calibrationStatus().warnings())
                    .isEmpty();

            // Each is at least its reference instrument's, and clean strokes add little to it.
            Settings stated = workshop.logbook().overview().uncertainties();
            assertThat(stated.toMap()).hasSize(9);
            assertThat(stated.number(Setting.U_FLOW_GAIN)).isBetween(0.29, 0.7);
            assertThat(stated.number(Setting.U_THERMAL_TAU)).isBetween(0.003, 0.006);

            Map<String, Double> after = workshop.bench().examine(person, text -> {});
            Map<String, Double> truth = board.withCabin(VirtualCabin::truth);
            System.out.printf(
                    Locale.ROOT,
                    "seed %d: FRCpleth %+.1f%% -> %+.2f%%, sReff %+.1f%% -> %+.2f%%%n",
                    seed,
                    frcBefore,
                    error(after.get("FRCpleth"), truth.get("FRCpleth")),
                    resistanceBefore,
                    error(after.get("sReff"), truth.get("sReff")));
            assertThat(after.get("FRCpleth")).isCloseTo(truth.get("FRCpleth"), withinPercentage(1.5));
            assertThat(after.get("sReff")).isCloseTo(truth.get("sReff"), withinPercentage(4));
        }
    }

    private static double error(double value, Double truth) {
        return truth == null ? Double.NaN : 100 * (value / truth - 1);
    }
}
