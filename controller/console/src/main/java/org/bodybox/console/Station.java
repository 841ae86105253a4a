package org.bodybox.console;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.bodybox.client.Client;
import org.bodybox.client.Event;
import org.bodybox.host.results.ExaminationResult;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.host.text.Errors;
import org.bodybox.shutter.Fault;
import org.jspecify.annotations.Nullable;

/** Follows the board's events and keeps the feed true to them. It never waits for the board or for a page. */
final class Station {
    private static final Duration TICK = Duration.ofMillis(50);

    private final Client client;
    private final Feed feed;
    private final Lead lead;
    private final Archive archive;
    private final Scoring scoring;
    private final Procedures procedures;
    private final Errand pause;
    private final Errand review;
    private final Map<String, Event.Fault> faults = new LinkedHashMap<>();
    private final List<Keeper> keepers = new CopyOnWriteArrayList<>();
    private Event.@Nullable Prompt prompt;
    private @Nullable Sitting sitting;
    private @Nullable Label label;
    private @Nullable Keeper keeper;
    private boolean confirmed;
    private boolean caughtUp;
    private boolean unattended;
    private String warning = "";
    private String nextName = "";
    private String nextComment = "";

    Station(Client client, Feed feed, Lead lead, Archive archive, Scoring scoring, Procedures procedures) {
        this.client = client;
        this.feed = feed;
        this.lead = lead;
        this.archive = archive;
        this.scoring = scoring;
        this.procedures = procedures;
        pause = new Errand(client::pause);
        review = new Errand(client::review);
    }

    /** Until the thread is interrupted. */
    void follow() {
        try {
            while (!Thread.currentThread().isInterrupted()) {
                step(client.next(TICK));
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    /** Whose examination begins next. */
    synchronized void expect(String name, String comment) {
        nextName = name;
        nextComment = comment;
    }

    synchronized boolean examining() {
        return sitting != null;
    }

    /** Those that have not finished writing. */
    List<Keeper> keepers() {
        keepers.removeIf(keeper -> !keeper.busy());
        return keepers;
    }

    private synchronized void step(Optional<Event> event) {
        guard();
        try {
            if (event.isPresent()) {
                note(event.get());
            }
        } catch (RuntimeException e) {
            warning = Errors.describe(e);
        }
        if (sitting != null && sitting.takeReviewDue()) {
            review.request();
        }
        feed.put("station", view());
    }

    /** Nobody stays sealed in the cabin, or behind a shutter, unless a page shows it. */
    private void guard() {
        if (lead.takeLapse()) {
            procedures.unattended();
            if (sitting != null && prompt != null && !prompt.state().equals("paused")) {
                unattended = true;
                pause.request();
            }
        }
    }

    private void note(Event event) {
        procedures.hear(event);
        if (event instanceof Event.Curves curves) {
            feed.add(curves.points());
        } else if (event instanceof Event.Prompt changed) {
            unattended &= prompt == null
                    || !prompt.state().equals("paused")
                    || changed.state().equals("paused");
            prompt = changed;
        } else if (event instanceof Event.Fault fault) {
            faults.compute(fault.code(), (code, old) -> fault.latched() ? fault : null);
        } else if (event instanceof Event.Warning raised) {
            warning = raised.text();
        } else if (event instanceof Event.Began began && !procedures.running()) {
            begin(began);
        } else if (event == Event.Link.RESTARTED) {
            faults.clear();
            confirmed = false;
            caughtUp = false;
        } else if (event instanceof Event.CaughtUp) {
            caughtUp = true;
            if (!confirmed) {
                end(Optional.empty());
            }
        }
        if (sitting != null) {
            sitting.add(event);
            if (event instanceof Event.Ended) {
                end(Optional.of(sitting.result()));
            }
        }
    }

    /** A new session tells of an examination under way from its beginning again. */
    private void begin(Event.Began began) {
        Label given = new Label(nextName, nextComment, began.started(), began.recording());
        confirmed = true;
        if (sitting != null && label != null && label.id().equals(given.id())) {
            sitting = new Sitting(feed, scoring, client.board(), began, label);
            return;
        }
        end(Optional.empty());
        expect("", "");
        warning = "";
        unattended = false;
        label = given;
        try {
            Path folder = archive.begin(given);
            label = Archive.label(folder);
            keeper = new Keeper(client, feed, scoring, label, folder);
            keepers().add(keeper);
        } catch (IOException e) {
            warning = "This examination cannot be kept in " + archive.root()
                    + ". The board records it: see 'bodybox recordings'";
            ObjectNode kept = JsonNodeFactory.instance.objectNode().put("id", given.id());
            feed.put("kept", kept.put("problem", warning));
        }
        sitting = new Sitting(feed, scoring, client.board(), began, label);
    }

    private void end(Optional<ExaminationResult> result) {
        if (keeper != null) {
            keeper.end(new Keeper.Ending(
                    result,
                    byUrgency().stream()
                            .filter(fault -> !fault.code().equals(Fault.HOST_LOST.code()))
                            .findFirst()));
        }
        keeper = null;
        sitting = null;
    }

    private List<Event.Fault> byUrgency() {
        return faults.values().stream()
                .sorted(Comparator.comparing(fault -> !fault.code().equals(Fault.SHUTTER_STUCK_CLOSED.code())))
                .toList();
    }

    private ObjectNode view() {
        ObjectNode view = JsonNodeFactory.instance.objectNode();
        view.put("serial", client.board().serial())
                .put("firmware", client.board().firmware());
        view.put("connected", client.connected()).put("leader", lead.holder());
        view.put("examining", sitting != null).put("unattended", unattended).put("warning", warning);
        view.put("catchingUp", sitting != null && !caughtUp);
        ArrayNode latched = view.putArray("faults");
        byUrgency()
                .forEach(fault -> latched.addObject()
                        .put("code", fault.code())
                        .put("cause", fault.cause())
                        .put("remedy", fault.remedy()));
        if (prompt != null) {
            ObjectNode node =
                    view.putObject("prompt").put("state", prompt.state()).put("phase", prompt.phase());
            node.put("cue", prompt.cue()).put("text", prompt.text()).put("grade", prompt.grade());
            node.put("good", prompt.good()).put("wanted", prompt.wanted());
        }
        return view;
    }
}
