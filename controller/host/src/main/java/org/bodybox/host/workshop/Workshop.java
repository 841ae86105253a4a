package org.bodybox.host.workshop;

import java.io.IOException;
import java.util.List;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.routine.Calibrator;
import org.bodybox.calibration.routine.Calibrator.Job;
import org.bodybox.calibration.routine.CaptureListener;
import org.bodybox.calibration.routine.Engineer;
import org.bodybox.calibration.routine.RoutineReport;
import org.bodybox.calibration.store.Logbook;
import org.bodybox.calibration.store.LogbookCalls;
import org.bodybox.calibration.store.ServiceVisit;
import org.bodybox.client.Client;
import org.bodybox.host.session.HostLoop;
import org.bodybox.protocol.Services;

/** Service on a connected board, for the command line and any other front end. It does not close the client. */
public final class Workshop {
    private final HostLoop loop;
    private final Client client;
    private final Logbook logbook;
    private final CaptureListener listener;

    public Workshop(HostLoop loop, CaptureListener listener) {
        this.loop = loop;
        this.listener = listener;
        client = loop.client();
        logbook = new LogbookCalls(request -> loop.client().call(LogbookCalls.SERVICE, request));
    }

    /** A front end must have started it before a routine runs. */
    public HostLoop loop() {
        return loop;
    }

    public Client client() {
        return client;
    }

    /** For one {@link #run}. Any fault or stop from now on voids that run. */
    public ServiceBench bench() {
        return new ServiceBench(loop, listener);
    }

    public Logbook logbook() {
        return logbook;
    }

    /** Whether the cabin is a virtual one, where the tasks do themselves and the engineer only watches. */
    public boolean isVirtual() throws IOException {
        return client.status().containsKey(Services.VIRTUAL_HANDS);
    }

    /** The standard or the daily series with this cabin's gas routines added; any other list as it is. */
    public List<Routine> onThisCabin(List<Routine> series) throws IOException {
        if (series.equals(Routine.STANDARD)) {
            return logbook.overview().routines();
        }
        return series.equals(Routine.DAILY) ? logbook.overview().dailyRoutines() : series;
    }

    /** See {@link Calibrator#run}. It takes minutes, on the caller's thread. */
    public List<RoutineReport> run(ServiceBench bench, List<Routine> routines, Engineer engineer, Job job)
            throws IOException {
        bench.requireReady();
        if (!isVirtual()) {
            return new Calibrator(bench, logbook, engineer, job).run(routines);
        }
        ServiceVisit given = job.visit();
        ServiceVisit visit = new ServiceVisit(
                given.engineer(),
                given.instrument().isBlank() ? "virtual tools" : given.instrument(),
                given.person().isBlank() ? "virtual" : given.person(),
                given.ambient());
        // A virtual board's conditions include its own subject.
        Job known = new Job(job.tools(), visit, bench.conditions().overriddenBy(job.settings()), job.verifyOnly());
        return new Calibrator(bench, logbook, new VirtualEngineer(client, engineer), known).run(routines);
    }
}
