package org.bodybox.console;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.calibration.routine.Engineer;
import org.bodybox.calibration.routine.RoutineReport;
import org.bodybox.calibration.routine.Task;
import org.bodybox.calibration.store.StoreJson;
import org.bodybox.host.input.TypedValues;
import org.bodybox.host.workshop.RoutineReports;
import org.bodybox.host.workshop.Wording;
import org.bodybox.protocol.Platform;
import org.jspecify.annotations.Nullable;

/** A run of routines as the page sees it. Its state is one topic of the feed, so a reloaded page goes on with it. */
final class PageEngineer implements Engineer {
    /** How long a question waits. It is limited because a person may be in the cabin. */
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private static final AtomicInteger QUESTIONS = new AtomicInteger();

    private final PageFeed feed;
    private final Platform platform;
    private final Runnable check;
    private final ObjectNode view = JsonNodeFactory.instance.objectNode();
    private final ArrayNode reports = view.putArray("reports");
    private ArrayNode steps = view.putArray("steps");
    private volatile @Nullable String answer;

    /** {@code check} throws if the run is void, and so ends the wait at a question. */
    PageEngineer(PageFeed feed, Platform platform, Runnable check, int run, String choice, int routines) {
        this.feed = feed;
        this.platform = platform;
        this.check = check;
        view.put("run", run)
                .put("choice", choice)
                .put("routines", routines)
                .put("running", true)
                .put("title", "Starting")
                .put("task", "");
        feed.put("routine", view);
    }

    @Override
    public synchronized void begin(Routine routine) {
        steps = view.putArray("steps");
        view.put("title", routine.title()).put("task", "").remove("progress");
        publish();
    }

    @Override
    public void prepare(Task task) throws IOException {
        ask("ready", task.text());
    }

    @Override
    public synchronized void cue(Task task) {
        view.put("task", task.text()).remove("pace");
        if (task.kind() == Task.Kind.PACE) {
            view.put("pace", task.amounts().get(0));
        }
        publish();
    }

    @Override
    public double manometerKpa() throws IOException {
        return TypedValues.number("the reading", ask("number", "What does the manometer show, in kPa?"));
    }

    @Override
    public synchronized void progress(String what, double done) {
        view.putObject("progress").put("what", what).put("done", Math.rint(done * 50) / 50);
        publish();
    }

    @Override
    public synchronized void step(RoutineOutcome.Step step) {
        steps.add(StoreJson.tree(step));
        publish();
    }

    @Override
    public synchronized void note(String text) {
        view.put("note", text);
        publish();
    }

    @Override
    public boolean repeat(String why) throws IOException {
        return ask("choice", why + " Do it again?").equals("yes");
    }

    @Override
    public boolean confirm(String question) throws IOException {
        return ask("choice", question).equals("yes");
    }

    /** The routine's result is already stored, so it is shown even if the run has been cancelled. */
    @Override
    public synchronized void end(RoutineReport report) {
        RoutineOutcome outcome = report.outcome();
        ObjectNode json =
                RoutineReports.json(report).put("title", view.path("title").asText());
        json.put("applied", !outcome.changes().isEmpty()).set("curves", StoreJson.tree(outcome.curves()));
        json.set(
                "rows",
                StoreJson.tree(outcome.values().stream()
                        .map(value -> Wording.row(value, report.before()))
                        .toList()));
        int last = reports.size() - 1;
        if (reports.path(last).path("routine").asText().equals(outcome.routine())) {
            reports.remove(last);
        }
        reports.add(json);
        steps = view.putArray("steps");
        view.remove(List.of("progress", "pace", "note"));
        feed.put("routine", view);
    }

    /** The number keeps a second click from answering the next question. */
    synchronized void answer(int question, String typed) throws IOException {
        if (view.path("question").path("number").asInt(-1) != question || answer != null) {
            throw new IOException("that question has been answered; read the next one");
        }
        if (view.path("question").path("kind").asText().equals("number")) {
            TypedValues.number("the reading", typed);
        }
        answer = typed;
    }

    synchronized void finish(String problem) {
        view.put("running", false).put("problem", problem);
        view.remove(List.of("question", "progress", "pace"));
        feed.put("routine", view);
    }

    private String ask(String kind, String text) throws IOException {
        synchronized (this) {
            answer = null;
            view.remove("progress");
            view.putObject("question")
                    .put("number", QUESTIONS.incrementAndGet())
                    .put("kind", kind)
                    .put("text", text);
            publish();
        }
        if (!platform.waitUntil(this::answered, PATIENCE)) {
            throw new IOException(
                    "A question was left unanswered for ten minutes. The routine under way changed nothing");
        }
        synchronized (this) {
            view.remove("question");
            publish();
        }
        return String.valueOf(answer);
    }

    private boolean answered() {
        check.run();
        return answer != null;
    }

    private void publish() {
        feed.put("routine", view);
    }
}
