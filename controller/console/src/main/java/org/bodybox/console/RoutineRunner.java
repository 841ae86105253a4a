package org.bodybox.console;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.routine.Calibrator;
import org.bodybox.calibration.store.ServiceVisit;
import org.bodybox.host.text.Errors;
import org.bodybox.host.workshop.ServiceBench;
import org.bodybox.host.workshop.Workshop;
import org.jspecify.annotations.Nullable;

/** Runs service routines, one run at a time, on a thread of its own. */
final class RoutineRunner {
    private record Run(ServiceBench bench, PageEngineer dialogue, boolean needsPerson) {}

    private final PageFeed feed;
    private final Workshop workshop;
    private volatile @Nullable Run run;
    private int runs;

    RoutineRunner(Workshop workshop, PageFeed feed) {
        this.workshop = workshop;
        this.feed = feed;
    }

    boolean running() {
        return run != null;
    }

    boolean runningOnEmptyCabin() {
        Run now = run;
        return now != null && !now.needsPerson();
    }

    synchronized void start(String choice, List<Routine> named, Calibrator.Job job) throws IOException {
        if (running()) {
            throw new IOException("a service routine is running; let it end, or cancel it");
        }
        ServiceBench bench = workshop.bench();
        List<Routine> routines = workshop.onThisCabin(named);
        PageEngineer dialogue =
                new PageEngineer(feed, workshop.loop().platform(), bench::check, ++runs, choice, routines.size());
        Run begun = new Run(bench, dialogue, routines.stream().anyMatch(Routine::needsPerson));
        run = begun;
        workshop.loop().platform().start("bodybox-routine", () -> carryOut(begun, routines, job));
    }

    /** The page has shown what this changes, and has had it confirmed. */
    void rollBack(int entry, String engineer) throws IOException {
        workshop.logbook().rollBack(entry, new ServiceVisit(engineer, "", "", Map.of()));
    }

    void answer(int question, String answer) throws IOException {
        Run now = run;
        if (now == null) {
            throw new IOException("no routine is running; start one");
        }
        now.dialogue().answer(question, answer);
    }

    /** The routine ends within a fraction of a second, and changes nothing. */
    void cancel(String why) {
        Run now = run;
        if (now != null) {
            now.bench().cancel(why);
        }
    }

    /** A routine in an empty cabin goes on to its next question. */
    void unattended() {
        if (!runningOnEmptyCabin()) {
            cancel("No page was showing it");
        }
    }

    private void carryOut(Run begun, List<Routine> routines, Calibrator.Job job) {
        String problem = "";
        try {
            workshop.run(begun.bench(), routines, begun.dialogue(), job);
        } catch (IOException | RuntimeException e) {
            problem = Errors.describe(e);
        } finally {
            synchronized (this) {
                run = null;
                begun.dialogue().finish(problem);
            }
        }
    }
}
