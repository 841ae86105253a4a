package org.bodybox.hil.system;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.bodybox.calibration.ReferenceInstruments;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.routine.Calibrator;
import org.bodybox.calibration.routine.CaptureListener;
import org.bodybox.calibration.store.ServiceVisit;
import org.bodybox.dsp.Settings;
import org.bodybox.host.terminal.CalibrateFrontEnd;
import org.bodybox.host.terminal.Terminal;
import org.bodybox.host.workshop.Workshop;

/** {@code bodybox calibrate ROUTINE --yes}. */
final class CalibrateProgram extends TerminalProgram {
    private final Routine routine;

    CalibrateProgram(World world, Routine routine) {
        super(world);
        this.routine = routine;
        world.note("calibrate", routine.key());
    }

    @Override
    void run(Terminal on) throws IOException {
        Calibrator.Job job = new Calibrator.Job(
                ReferenceInstruments.USUAL,
                new ServiceVisit("tester", "", "P1", Map.of()),
                Settings.fromMap(TestSubject.CONTROL.settings()),
                false);
        world.monitor.routineBegan();
        new CalibrateFrontEnd(new Workshop(loop, CaptureListener.NONE), on)
                .run(List.of(routine), job, true, report -> {});
    }

    /** This command has no key that clears. */
    @Override
    void clear() {}

    @Override
    void operate() {
        if (!question.isEmpty()) {
            type(question.contains("[y/n]") ? "n" : "");
        }
    }
}
