package org.bodybox.service.measure;

import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.bodybox.client.Client;
import org.bodybox.client.Event;
import org.bodybox.client.RefusedException;
import org.bodybox.host.session.Transcript;
import org.bodybox.host.text.CommandException;
import org.bodybox.service.cli.Interruption;
import org.bodybox.shutter.Fault;
import org.jspecify.annotations.Nullable;

/** Follows one examination from the handshake to its end, through faults and a line that comes and goes. */
final class Conductor {
    private static final Duration TICK = Duration.ofMillis(50);
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(60);
    private static final String HOST_LOST = Fault.HOST_LOST.code();

    private final Client client;
    private final Narrator narrator;
    private final Interruption interruption;
    private final Map<String, Event.Fault> latched = new LinkedHashMap<>();
    private @Nullable Transcript transcript;
    private Event.@Nullable Prompt prompt;
    private long heardNanos = System.nanoTime();
    private int trials;
    private boolean aborting;
    private boolean answered;

    Conductor(Client client, Narrator narrator, Interruption interruption) {
        this.client = client;
        this.narrator = narrator;
        this.interruption = interruption;
    }

    /** Learns the board's state, and the past of an examination that is under way. */
    void catchUp() throws IOException, InterruptedException {
        while (!(next().orElse(null) instanceof Event.CaughtUp)) {
            requireBoard();
        }
    }

    /** Ends the examination that another host left, and forgets it. */
    void discard() throws IOException, InterruptedException {
        client.abort();
        while (transcript != null && !transcript.ended()) {
            next();
            requireBoard();
        }
        transcript = null;
    }

    /** A silent host is no fault of the cabin's, and is over now that this one is here. */
    void clearFaults(boolean all) throws IOException {
        if (!latched.isEmpty() && (all || onlyHostLost())) {
            client.clearFault();
        }
    }

    /**
     * Leads the examination to its end.
     *
     * @param operator null where nobody types
     * @param onBegin is given the recording's name, once
     */
    Transcript lead(@Nullable Operator operator, Consumer<String> onBegin) throws IOException, InterruptedException {
        if (operator != null && prompt != null && transcript != null) {
            operator.hear(prompt);
        }
        boolean begun = false;
        while (transcript == null || !transcript.ended()) {
            Optional<Event> event = next();
            event.filter(news -> !(news instanceof Event.Breath && operator != null && operator.isAsked()))
                    .ifPresent(narrator::tell);
            if (operator != null && event.orElse(null) instanceof Event.Prompt changed) {
                operator.hear(changed);
            }
            if (transcript != null && !begun) {
                begun = true;
                onBegin.accept(transcript.recording());
            }
            requireBoard();
            if (transcript != null && !transcript.ended() && !aborting && client.connected()) {
                steer(operator);
            }
        }
        return transcript;
    }

    /** The fault that stood when the examination ended, unless it was only the host's silence. */
    Optional<Event.Fault> fault() {
        return latched.values().stream()
                .filter(fault -> !fault.code().equals(HOST_LOST))
                .min((a, b) -> Boolean.compare(isStuckClosed(b), isStuckClosed(a)));
    }

    private static boolean isStuckClosed(Event.Fault fault) {
        return fault.code().equals(Fault.SHUTTER_STUCK_CLOSED.code());
    }

    private void steer(@Nullable Operator operator) throws IOException {
        if (interruption.requested()) {
            abort("Aborting; what was measured is kept.");
        } else if (operator != null) {
            if (!operator.act(trials)) {
                abort("Aborting, because the input has ended. Give --auto for an examination without keys.");
            }
        } else if (fault().isPresent()) {
            abort("Aborting. Once the cause is gone, run again with --clear-fault.");
        } else if (prompt != null && !answered) {
            goOn(prompt);
        }
    }

    private void goOn(Event.Prompt standing) throws IOException {
        answered = true;
        try {
            if (standing.state().equals("paused")) {
                clearFaults(false);
                client.resume();
            } else if (standing.state().equals("waiting")) {
                client.proceed();
            }
        } catch (RefusedException overtaken) {
            // The board has moved on, as by another fault; its events follow and are answered in their turn.
            narrator.say("Not done: " + overtaken.getMessage() + ".");
        }
    }

    /** It does not wait: a board that is shutting down sends its findings, and answers no command. */
    private void abort(String why) {
        aborting = true;
        narrator.say(why);
        Thread sender = new Thread(this::sendAbort, "bodybox-abort");
        sender.setDaemon(true);
        sender.start();
    }

    @SuppressWarnings("EmptyCatch") // the events tell whether the examination ended, and the silence is reported
    private void sendAbort() {
        try {
            client.abort();
        } catch (IOException unanswered) {
        }
    }

    private boolean onlyHostLost() {
        return latched.keySet().stream().allMatch(HOST_LOST::equals);
    }

    private Optional<Event> next() throws InterruptedException {
        Optional<Event> next = client.next(TICK);
        next.ifPresent(this::note);
        return next;
    }

    private void note(Event event) {
        if (event instanceof Event.Began began) {
            transcript = new Transcript(client.board(), began);
            trials = 0;
        } else if (event instanceof Event.Trial trial) {
            trials = trial.index() + 1;
        } else if (event instanceof Event.Prompt changed) {
            prompt = changed;
            answered = false;
        } else if (event instanceof Event.Fault fault) {
            latched.compute(fault.code(), (code, old) -> fault.latched() ? fault : null);
            answered = false;
        } else if (event == Event.Link.RESTARTED) {
            throw CommandException.failed("the board restarted; check its power. It keeps what it had recorded: see"
                    + " 'bodybox recordings'");
        }
        if (transcript != null) {
            transcript.add(event);
        }
    }

    private void requireBoard() {
        if (client.connected()) {
            heardNanos = System.nanoTime();
        } else if (interruption.requested() || System.nanoTime() - heardNanos > PATIENCE_NANOS) {
            throw CommandException.failed(
                    "the board stays silent, and has paused with the shutter open; check the cable"
                            + " and its power, then run 'bodybox measure --resume'");
        }
    }
}
