package org.bodybox.console;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.routine.Calibrator;
import org.bodybox.client.Client;
import org.bodybox.client.Event;
import org.bodybox.host.text.Errors;
import org.bodybox.host.workshop.Workshop;
import org.jspecify.annotations.Nullable;

/** Runs service routines, one run at a time, on a thread of its own. */
final class Procedures {
    private static final int WAITING_EVENTS = 4096;

    private final Errand pause;
    private final Feed feed;
    private final Workshop workshop;
    private final BlockingQueue<Event> events = new ArrayBlockingQueue<>(WAITING_EVENTS);
    private volatile @Nullable Dialogue dialogue;
    private volatile boolean needsPerson;
    private int runs;

    Procedures(Client client, Feed feed) {
        pause = new Errand(client::pause);
        this.feed = feed;
        workshop = new Workshop(client, wait -> Optional.ofNullable(events.poll(wait.toNanos(), TimeUnit.NANOSECONDS)));
    }

    Workshop workshop() {
        return workshop;
    }

    boolean running() {
        return dialogue != null;
    }

    synchronized void start(String choice, List<Routine> routines, Calibrator.Job job) throws IOException {
        if (running()) {
            throw new IOException("a service routine is running; let it end, or cancel it");
        }
        Dialogue begun = new Dialogue(feed, ++runs, choice, routines.size());
        events.clear();
        needsPerson = routines.stream().anyMatch(Routine::needsPerson);
        dialogue = begun;
        Errand.daemon(() -> run(routines, begun, job)).start();
    }

    /** The biological control is an examination, and reads its events. No other routine empties the queue. */
    void hear(Event event) {
        if (event instanceof Event.Fault fault && fault.latched()) {
            cancel(fault.cause());
        }
        while (running() && !(event instanceof Event.Curves) && !events.offer(event)) {
            events.poll();
        }
    }

    void answer(int question, String answer) throws IOException {
        Dialogue now = dialogue;
        if (now == null) {
            throw new IOException("no routine is running; start one");
        }
        now.answer(question, answer);
    }

    /** The routine ends at its next step, within a fraction of a second, and changes nothing. */
    void cancel(String why) {
        Dialogue now = dialogue;
        if (now != null && now.cancel(why)) {
            // This opens the shutter, and wakes a control that waits for its examination's next prompt.
            pause.request();
        }
    }

    /** A routine in an empty cabin goes on to its next question. */
    void unattended() {
        if (needsPerson) {
            cancel("No page was showing it");
        }
    }

    private void run(List<Routine> routines, Dialogue with, Calibrator.Job job) {
        String problem = "";
        try {
            workshop.run(routines, with, job);
        } catch (IOException | RuntimeException e) {
            problem = Errors.describe(e);
        } finally {
            synchronized (this) {
                dialogue = null;
                with.finish(problem);
            }
        }
    }
}
