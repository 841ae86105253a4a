package org.bodybox.service.calibrate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bodybox.calibration.ReferenceInstruments;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.routine.Calibrator.Job;
import org.bodybox.calibration.routine.RoutineReport;
import org.bodybox.calibration.store.ServiceVisit;
import org.bodybox.client.Client;
import org.bodybox.client.Event;
import org.bodybox.dsp.GasTest;
import org.bodybox.dsp.Settings;
import org.bodybox.host.diagnosis.Diagnosis;
import org.bodybox.host.session.FrontEnd;
import org.bodybox.host.session.HostLoop;
import org.bodybox.host.terminal.Terminal;
import org.bodybox.host.terminal.TerminalEngineer;
import org.bodybox.host.text.CommandException;
import org.bodybox.host.workshop.RoutineReports;
import org.bodybox.host.workshop.ServiceBench;
import org.bodybox.host.workshop.ServiceHistory;
import org.bodybox.host.workshop.Workshop;
import org.bodybox.simulator.Defect;
import org.bodybox.simulator.Equipment;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.VirtualCabin;
import org.bodybox.virtual.SimulatedBoard;
import org.bodybox.virtual.VirtualGases;
import org.bodybox.virtual.VirtualWorkshop;

/** A calibrated virtual cabin with the whole firmware, guard and link, and a host on it. */
final class WiredCabin implements AutoCloseable {
    private static final Job VERIFY =
            new Job(ReferenceInstruments.USUAL, new ServiceVisit("", "", "", Map.of()), Settings.NONE, true);

    final SimulatedBoard board;
    final Workshop workshop;
    private final Client client;
    private final HostLoop loop;
    private final Terminal silent;

    WiredCabin(Path folder, long seed, Defect... defects) throws IOException {
        this(folder, seed, Set.of(), defects);
    }

    WiredCabin(Path folder, long seed, Set<GasTest> gases, Defect... defects) throws IOException {
        VirtualCabin cabin =
                VirtualGases.fit(new VirtualCabin(Subject.HEALTHY, seed, Equipment.UNCALIBRATED), gases, seed);
        List.of(defects).forEach(defect -> cabin.setDefect(defect, true));
        VirtualWorkshop virtual = VirtualWorkshop.inMemory(cabin, Subject.HEALTHY, folder, true);
        board = virtual.board();
        client = board.start().connect();
        loop = new HostLoop(client);
        silent = new Terminal(new PrintWriter(Writer.nullWriter()), loop.platform(), loop::stop, () -> false);
        workshop = new Workshop(loop, virtual.pacer());
        loop.start(FrontEnd.NONE);
        loop.await(loop::caughtUp, () -> false);
    }

    List<RoutineReport> run(List<Routine> routines) throws IOException {
        ServiceBench bench = workshop.bench();
        return workshop.run(
                bench, routines, new TerminalEngineer(silent, bench::check, true, false, report -> {}), VERIFY);
    }

    /** False also if a fault voided the run. */
    boolean passes(Routine routine) throws IOException {
        try {
            return RoutineReports.passed(run(List.of(routine)));
        } catch (CommandException voided) {
            assertThat(voided).hasMessageContaining("FAULT");
            return false;
        }
    }

    Diagnosis diagnosis() throws IOException {
        return new Diagnosis(
                client.status(),
                loop.faults().latched().stream().map(Event.Fault::code).toList(),
                ServiceHistory.of(workshop, true));
    }

    @Override
    public void close() {
        silent.close();
        loop.close();
        client.close();
        board.close();
    }
}
