package org.bodybox.host.terminal;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.routine.Calibrator.Job;
import org.bodybox.calibration.routine.RoutineReport;
import org.bodybox.client.Event;
import org.bodybox.host.session.FrontEnd;
import org.bodybox.host.session.HostLoop;
import org.bodybox.host.workshop.ServiceBench;
import org.bodybox.host.workshop.Workshop;
import org.jspecify.annotations.Nullable;

/** Runs service routines from a terminal. The loop's thread shows an alarm at once, whatever the routine waits for. */
public final class CalibrateFrontEnd implements FrontEnd {
    private final Workshop workshop;
    private final HostLoop loop;
    private final Terminal terminal;
    private final Alarms alarms;
    private volatile @Nullable ServiceBench running;

    public CalibrateFrontEnd(Workshop workshop, Terminal terminal) {
        this.workshop = workshop;
        this.terminal = terminal;
        loop = workshop.loop();
        alarms = new Alarms(loop, terminal);
    }

    /** Starts the loop, and runs the routines. See {@link TerminalEngineer} for the last two arguments. */
    public List<RoutineReport> run(
            List<Routine> routines, Job job, boolean acceptLargeChanges, Consumer<RoutineReport> reports)
            throws IOException {
        loop.start(this);
        try {
            loop.await(loop::caughtUp, terminal::interrupted);
            ServiceBench bench = workshop.bench();
            running = bench;
            TerminalEngineer engineer =
                    new TerminalEngineer(terminal, bench::check, workshop.isVirtual(), acceptLargeChanges, reports);
            return workshop.run(bench, routines, engineer, job);
        } finally {
            loop.awaitShutterOpen();
        }
    }

    @Override
    public boolean attended() {
        return !terminal.blocked();
    }

    @Override
    public void show(Event event) {
        alarms.show(event);
    }

    @Override
    public void refresh() {
        ServiceBench bench = running;
        if (bench != null && terminal.interrupted()) {
            bench.cancel("It was interrupted");
        }
    }
}
