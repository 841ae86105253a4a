package org.bodybox.host.terminal;

import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.bodybox.client.Client;
import org.bodybox.host.session.HostLoop;

/** Turns what the operator types during an examination into commands. */
public final class OperatorKeys {
    public static final String HELP =
            "Type a letter, then Enter: s skip the phase, r [PHASE] repeat one, t list the trials, x N REASON exclude trial"
                    + " N, i N include it again, p pause, c clear a fault and go on, f finish, q abort, ! emergency stop.";

    /** How long the state that a command leads to may take to arrive. */
    private static final long NEW_STATE_NANOS = TimeUnit.SECONDS.toNanos(2);

    private static final int LINES_AT_ONCE = 100;

    private final HostLoop loop;
    private final Client client;
    private final Terminal terminal;
    private final Narrator narrator;
    private final Alarms alarms;

    /** A script may give its Enters ahead of time. At a terminal a stray one must not start a manoeuvre. */
    private final boolean typesAhead;

    private int enters;
    private long answeredChange = -1;
    private long commandNanos;

    OperatorKeys(HostLoop loop, Terminal terminal, Narrator narrator, Alarms alarms, boolean typesAhead) {
        this.loop = loop;
        this.terminal = terminal;
        this.narrator = narrator;
        this.alarms = alarms;
        this.typesAhead = typesAhead;
        client = loop.client();
        commandNanos = loop.platform().nanoTime();
    }

    /** Acts on what has been typed. False if the examination needs a key that can never come. */
    boolean act() {
        try {
            for (int i = 0; i < LINES_AT_ONCE; i++) {
                Optional<Terminal.Line> line = terminal.nextLine();
                if (line.isEmpty()) {
                    break;
                }
                obey(line.get());
                commandNanos = loop.platform().nanoTime();
            }
            long change = loop.changes();
            if (loop.stateIs("waiting") && enters > 0 && change != answeredChange && !terminal.blocked()) {
                enters--;
                answeredChange = change;
                client.proceed();
                commandNanos = loop.platform().nanoTime();
            }
        } catch (IOException | IllegalArgumentException e) {
            terminal.say("Not done: " + e.getMessage() + ".");
        }
        boolean needsKey = (loop.stateIs("waiting") && enters == 0) || loop.stateIs("paused");
        return !(needsKey && terminal.inputEnded() && loop.platform().nanoTime() - commandNanos > NEW_STATE_NANOS);
    }

    void obey(Terminal.Line line) throws IOException {
        String[] words = line.text().split("\\s+", 3);
        if (terminal.blocked() && words[0].matches("(?i)[src]")) {
            throw new IOException("the screen was blocked, and nothing is started unseen; type " + words[0] + " again");
        }
        switch (words[0].toLowerCase(Locale.ROOT)) {
            case "" -> enters = typesAhead ? Math.min(enters + 1, 100) : loop.stateIs("waiting") ? 1 : 0;
            case "s" -> client.skipPhase();
            case "r" -> client.startPhase(words.length > 1 ? words[1].toLowerCase(Locale.ROOT) : narrator.lastPhase());
            case "x" -> client.exclude(trial(words), words.length > 2 ? words[2] : "");
            case "i" -> client.include(trial(words));
            case "t" -> narrator.listTrials();
            case "p" -> loop.pause();
            case "c" -> clearAndResume(line.seenMark());
            case "f" -> client.finish();
            case "q" -> loop.abort();
            default -> terminal.say(HELP);
        }
    }

    private void clearAndResume(long seenMark) throws IOException {
        clear(seenMark);
        client.resume();
    }

    void clear(long seenMark) throws IOException {
        try {
            loop.clear(seenMark);
        } catch (IOException e) {
            // What is latched now goes on the screen, so that the next c can clear it.
            alarms.showLatched();
            throw e;
        }
    }

    private int trial(String[] words) {
        if (words.length < 2 || !words[1].matches("[1-9][0-9]{0,5}")) {
            throw new IllegalArgumentException("give the trial's number, as in 'x 3 cheeks not held'");
        }
        int number = Integer.parseInt(words[1]);
        if (number > narrator.trials()) {
            throw new IllegalArgumentException("there is no trial " + number + "; give a number that has been shown");
        }
        return number - 1;
    }
}
