package org.bodybox.host.workshop;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.routine.Calibrator;
import org.bodybox.calibration.routine.Calibrator.Job;
import org.bodybox.calibration.routine.CaptureListener;
import org.bodybox.calibration.routine.Engineer;
import org.bodybox.calibration.routine.RoutineReport;
import org.bodybox.calibration.store.Gzip;
import org.bodybox.calibration.store.Logbook;
import org.bodybox.calibration.store.LogbookCalls;
import org.bodybox.calibration.store.ServiceLog;
import org.bodybox.calibration.store.ServiceVisit;
import org.bodybox.calibration.store.StoreJson;
import org.bodybox.client.Client;
import org.bodybox.host.session.HostLoop;
import org.bodybox.host.text.CommandException;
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

    /** Empty if the board's firmware keeps none. */
    public Optional<ServiceLog> serviceLog(boolean withSignals) throws IOException {
        if (!client.status().containsKey(ServiceLog.SERVICE)) {
            return Optional.empty();
        }
        byte[] answer = client.call(ServiceLog.SERVICE, new byte[withSignals ? 1 : 0]);
        return Optional.of(StoreJson.parse(Gzip.unpack(answer), ServiceLog.class));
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
        List<Routine> lacking = lacking(routines);
        if (lacking.isEmpty()) {
            return runAll(bench, routines, engineer, job);
        }
        String why = "This board's firmware is too old for "
                + lacking.stream().map(Routine::key).collect(Collectors.joining(" and "))
                + "; update it, and until then try the stop button and the door by hand";
        List<Routine> possible =
                routines.stream().filter(routine -> !lacking.contains(routine)).toList();
        if (possible.isEmpty()) {
            throw CommandException.failed(why);
        }
        List<RoutineReport> reports = new ArrayList<>(runAll(bench, possible, engineer, job));
        engineer.note(why + ".");
        RoutineReport last = reports.remove(reports.size() - 1);
        reports.add(new RoutineReport(last.outcome().noting(List.of(why + ".")), last.before(), last.entry()));
        return reports;
    }

    /** Release 0.1.0 cannot store the check of the switches, and its virtual hand does not follow an opening shutter. */
    private List<Routine> lacking(List<Routine> routines) throws IOException {
        List<Routine> newer = routines.stream()
                .filter(routine -> routine == Routine.SWITCHES || routine == Routine.SHUTTER)
                .toList();
        if (newer.isEmpty() || logbook.overview().offers(Routine.SWITCHES)) {
            return List.of();
        }
        return isVirtual()
                ? newer
                : newer.stream().filter(routine -> routine == Routine.SWITCHES).toList();
    }

    private List<RoutineReport> runAll(ServiceBench bench, List<Routine> routines, Engineer engineer, Job job)
            throws IOException {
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
