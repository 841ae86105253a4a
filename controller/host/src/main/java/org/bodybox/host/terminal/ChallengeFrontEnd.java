package org.bodybox.host.terminal;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bodybox.client.Event;
import org.bodybox.dsp.Settings;
import org.bodybox.host.archive.ArchiveEntry;
import org.bodybox.host.archive.ExaminationLabel;
import org.bodybox.host.challenge.ChallengeAction;
import org.bodybox.host.challenge.ChallengeLog;
import org.bodybox.host.challenge.ChallengeProtocol;
import org.bodybox.host.challenge.ChallengeWords;
import org.bodybox.host.challenge.Contraindication;
import org.bodybox.host.challenge.Instruction;
import org.bodybox.host.challenge.Instruction.Awaits;
import org.bodybox.host.challenge.LedChallenge;
import org.bodybox.host.challenge.VirtualOperator;
import org.bodybox.host.session.FrontEnd;
import org.bodybox.host.session.HostLoop;
import org.bodybox.protocol.Platform;
import org.jspecify.annotations.Nullable;

/** Leads a challenge from a terminal. It decides nothing: it shows what {@link LedChallenge} asks for, and passes keys on. */
public final class ChallengeFrontEnd implements FrontEnd {
    public static final String HELP =
            "Type a letter, then Enter. At any time: ? shows the step again, p pauses, c clears a fault and"
                    + " goes on, t lists the trials, x N REASON excludes one, a aborts a measurement, q leaves the challenge open, ! is the emergency stop.";

    private static final Duration TICK = Duration.ofMillis(10);
    private static final long REMINDER_S = 60;

    private final HostLoop loop;
    private final Terminal terminal;
    private final boolean automatic;
    private final Narrator narrator;
    private final Alarms alarms;
    private final OperatorKeys keys;
    private final Set<String> shownWarnings = new HashSet<>();
    private volatile @Nullable LedChallenge led;
    private long shownSteps;
    private String shown = "";
    private String shownProblem = "";
    private long shownMinutes;
    private String overriddenBy = "";
    private int overrideQuestions;
    private boolean leaving;

    /** {@code automatic} is for a virtual cabin only: it gives and confirms every dose by itself. */
    public ChallengeFrontEnd(HostLoop loop, Terminal terminal, boolean automatic) {
        this.loop = loop;
        this.terminal = terminal;
        this.automatic = automatic;
        alarms = new Alarms(loop, terminal);
        narrator = new Narrator(loop, terminal, false);
        keys = new OperatorKeys(loop, terminal, narrator, alarms, false);
    }

    @Override
    public boolean attended() {
        return !terminal.blocked();
    }

    @Override
    public void show(Event event) {
        alarms.show(event);
        LedChallenge challenge = led;
        if (automatic) {
            return;
        } else if (!(event instanceof Event.Prompt now) || challenge == null) {
            narrator.show(event);
        } else if (!now.state().equals("waiting")) {
            // The challenge answers a waiting board by itself, and ends a phase at its own goal.
            narrator.show(new Event.Prompt(
                    now.timeS(),
                    now.state(),
                    now.phase(),
                    now.grade(),
                    now.cue(),
                    now.text(),
                    now.good(),
                    challenge.goal(now.phase(), now.wanted()),
                    now.tries()));
        }
    }

    /** Starts the loop, and waits until the board has told its state. */
    public void start() {
        loop.start(this);
        loop.await(() -> loop.caughtUp() || terminal.interrupted(), terminal::interrupted);
        alarms.showLatched();
    }

    /** Who is examined. A person at the terminal is asked for what is missing. */
    public ChallengeLog describe(
            ExaminationLabel typed, Settings subject, List<ArchiveEntry> earlier, ChallengeProtocol protocol) {
        SubjectForm form = new SubjectForm(typed.identity(), subject, earlier, terminal);
        if (!automatic && Terminal.isInteractive()) {
            form.complete();
        } else {
            form.questions().forEach(question -> terminal.say("Check: " + question));
        }
        Instant now = Instant.ofEpochMilli(loop.platform().currentTimeMillis());
        return ChallengeLog.begin(
                typed.with(form.identity()), loop.client().board().serial(), form.settings(), protocol, now);
    }

    /** Returns when the challenge is over or has been left, and its examinations are saved. */
    public void lead(LedChallenge challenge) {
        led = challenge;
        ChallengeLog log = challenge.folder().log();
        terminal.say("Methacholine challenge " + challenge.folder().name() + ": "
                + log.identity().words());
        terminal.say(log.protocol().words());
        if (!automatic) {
            terminal.say(HELP);
        }
        // A command to a silent board waits for half a minute, and the operator's keys must not.
        Platform.Worker steering = loop.platform()
                .repeat(
                        "bodybox-challenge",
                        () -> {
                            challenge.advance();
                            return false;
                        },
                        () -> Thread.sleep(TICK.toMillis()));
        try (steering) {
            while (!leaving && !challenge.over()) {
                Instruction now = challenge.instruction();
                tell(challenge, now);
                try {
                    if (automatic) {
                        leaving = !VirtualOperator.act(loop, challenge, now);
                    } else {
                        obeyKeys(challenge);
                    }
                } catch (IOException | IllegalArgumentException e) {
                    terminal.say("Not done: " + e.getMessage() + ".");
                    loop.platform().waitUntil(() -> !automatic, Duration.ofSeconds(1));
                }
                leaving |= loop.platform().waitUntil(() -> terminal.interrupted() || terminal.screenGone(), TICK)
                        || Thread.currentThread().isInterrupted();
            }
        } finally {
            leave(challenge);
        }
    }

    private void leave(LedChallenge challenge) {
        challenge.leave();
        if (challenge.folder().log().stop().isPresent() || !challenge.problem().isEmpty()) {
            tell(challenge, challenge.instruction());
        }
        loop.awaitShutterOpen();
        while (!loop.platform().waitUntil(() -> !loop.saving() || !loop.client().connected(), Duration.ofSeconds(5))
                && !terminal.interrupted()
                && !Thread.currentThread().isInterrupted()) {
            terminal.say("Fetching the recording.");
        }
    }

    private void tell(LedChallenge challenge, Instruction now) {
        String problem = problem(challenge);
        long minutes = (now.secondsLeft() + REMINDER_S - 1) / REMINDER_S;
        if (!shown.equals(now.say() + now.detail()) && !(automatic && now.awaits() == Awaits.ANSWERS)) {
            shown = now.say() + now.detail();
            if (!automatic) {
                showSteps(challenge.folder().log());
            }
            terminal.say("");
            terminal.say("== " + now.say() + (now.secondsLeft() > 0 ? " (" + clock(now) + ")" : ""));
            if (!now.detail().isEmpty()) {
                terminal.say("   " + now.detail());
            }
            if (!automatic && !leaving) {
                listChoices(now);
            }
        } else if (minutes < shownMinutes && minutes > 0) {
            terminal.say("   " + clock(now) + " left");
        }
        shownMinutes = minutes;
        if (!problem.isEmpty() && !problem.equals(shownProblem)) {
            terminal.say(problem + ".");
        }
        shownProblem = problem;
    }

    /** After each measurement, and so before the next dose is offered. */
    private void showSteps(ChallengeLog log) {
        long measured =
                log.steps().stream().filter(step -> step.results().isPresent()).count();
        if (measured > shownSteps) {
            StringWriter table = new StringWriter();
            ChallengeWords.table(log).print(new PrintWriter(table));
            terminal.say("");
            table.toString().lines().forEach(terminal::say);
        }
        shownSteps = measured;
        ChallengeWords.warnings(log).stream()
                .filter(shownWarnings::add)
                .forEach(warning -> terminal.say("Note: " + warning));
    }

    private String problem(LedChallenge challenge) {
        if (automatic || leaving) {
            return challenge.problem();
        } else if (challenge.obstructed()) {
            return "The board holds an examination that is no step of this challenge. a aborts it";
        } else if (loop.stateIs("paused")) {
            return "The measurement is paused. c goes on";
        }
        return loop.faults().needingPerson().isPresent()
                ? "Check on the subject. c clears the fault"
                : challenge.problem();
    }

    private void listChoices(Instruction now) {
        if (now.awaits() == Awaits.ANSWERS) {
            Stream.of(Contraindication.values())
                    .forEach(each -> terminal.say("   " + (each.ordinal() + 1) + "  " + each.text()));
            terminal.say("   Type the numbers that apply, or the word none.");
        } else if (!now.actions().isEmpty()) {
            terminal.say("   "
                    + now.actions().stream()
                            .map(action -> "[" + action.letter() + "] " + action.label())
                            .collect(Collectors.joining("   ")));
        }
    }

    private static String clock(Instruction now) {
        return String.format(Locale.ROOT, "%d:%02d", now.secondsLeft() / 60, now.secondsLeft() % 60);
    }

    private void obeyKeys(LedChallenge challenge) throws IOException {
        Optional<Terminal.Line> line = terminal.nextLine();
        if (line.isPresent()) {
            obey(line.get(), challenge);
        } else if (terminal.inputEnded()) {
            terminal.say("Leaving, because the input has ended.");
            leaving = true;
        }
    }

    private void obey(Terminal.Line line, LedChallenge challenge) throws IOException {
        String[] words = line.text().split("\\s+", 2);
        String key = words[0].toLowerCase(Locale.ROOT);
        Instruction now = challenge.instruction();
        ChallengeAction action = Stream.of(ChallengeAction.values())
                .filter(each -> each.letter().equals(key))
                .findAny()
                .orElse(null);
        if (overrideQuestions > 0 && line.text().length() > 1) {
            takeOverride(line.text(), challenge);
            return;
        }
        overrideQuestions = 0;
        if (now.awaits() == Awaits.ANSWERS && line.text().matches("(?i)none|[0-9][0-9, ]{0,40}")) {
            challenge.answer(contraindications(line.text()));
        } else if (action == ChallengeAction.OVERRIDE && now.actions().contains(action)) {
            overrideQuestions = 2;
            terminal.say("Who takes the responsibility? Enter alone takes the override back.");
        } else if (action == ChallengeAction.DOSE && terminal.blocked()) {
            throw new IOException("the screen was blocked, and nothing is started unseen; type d again");
        } else if (action != null) {
            challenge.act(action, "", words.length > 1 ? words[1] : "");
        } else if (key.matches("[cxi]") && !loop.client().connected()) {
            throw new IOException("the board is silent; check its cable and its power");
        } else if (key.equals("c") && !loop.examining()) {
            keys.clear(line.seenMark());
        } else if (key.matches("[pctxi]")) {
            keys.obey(line);
        } else if (key.equals("a")) {
            loop.abort();
        } else if (key.equals("q")) {
            leaving = true;
        } else {
            terminal.say(HELP);
            shown = "";
        }
    }

    private void takeOverride(String answer, LedChallenge challenge) throws IOException {
        if (--overrideQuestions > 0) {
            overriddenBy = answer;
            terminal.say("Why may the challenge go on?");
        } else {
            challenge.act(ChallengeAction.OVERRIDE, overriddenBy, answer);
        }
    }

    private static List<Contraindication> contraindications(String typed) throws IOException {
        List<String> numbers = typed.equalsIgnoreCase("none")
                ? List.of()
                : Stream.of(typed.split("[, ]+", 0)).distinct().toList();
        List<Contraindication> applying = Stream.of(Contraindication.values())
                .filter(each -> numbers.contains(Integer.toString(each.ordinal() + 1)))
                .toList();
        if (applying.size() < numbers.size()) {
            throw new IOException("give numbers from 1 to " + Contraindication.values().length
                    + " with spaces between them, or the word none");
        }
        return applying;
    }
}
