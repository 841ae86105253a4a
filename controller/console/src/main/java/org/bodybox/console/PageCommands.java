package org.bodybox.console;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.bodybox.client.Client;
import org.bodybox.dsp.Settings;
import org.bodybox.host.archive.ExaminationLabel;
import org.bodybox.host.results.Bronchodilator;
import org.bodybox.host.results.Identity;
import org.bodybox.host.session.HostLoop;

/** What a page can ask for. Any page may stop; all else is for the one that leads. */
final class PageCommands {
    interface Question<T> {
        T get() throws IOException;
    }

    private static final Duration STOP_WAIT = Duration.ofSeconds(2);

    private static final Set<String> DURING_A_CHALLENGE = Set.of("pause", "resume", "abort", "exclude", "include");

    private final Client client;
    private final LeadingPage lead;
    private final HostLoop loop;
    private final ConsoleFrontEnd frontEnd;
    private final ArchivePages pages;
    private final Background background;
    private final RoutineRunner routines;
    private final ChallengeDesk challenges;

    PageCommands(
            HostLoop loop,
            LeadingPage lead,
            ConsoleFrontEnd frontEnd,
            ArchivePages pages,
            RoutineRunner routines,
            ChallengeDesk challenges,
            Background background) {
        this.loop = loop;
        this.lead = lead;
        this.frontEnd = frontEnd;
        this.pages = pages;
        this.background = background;
        this.routines = routines;
        this.challenges = challenges;
        client = loop.client();
    }

    static String page(String id) throws Rejection {
        if (!id.matches("[\\w-]{1,64}")) {
            throw new Rejection(Rejection.BAD_REQUEST, "a page names itself with up to 64 letters and digits");
        }
        return id;
    }

    void execute(JsonNode command) throws IOException {
        String action = command.path("action").asText();
        if (action.equals("stop")) {
            stop();
            return;
        }
        String page = page(command.path("page").asText());
        boolean leads = lead.beat(page);
        if (action.equals("beat")) {
            return;
        }
        if (!leads) {
            throw new Rejection(Rejection.CONFLICT, "another page leads; use that one, or close it");
        }
        steer(action, command);
    }

    /** Refuses at once what would otherwise wait half a minute for a silent board. */
    <T> T ask(Question<T> question) throws IOException {
        requireBoard();
        return question.get();
    }

    private void stop() throws IOException {
        if (!loop.platform().waitUntil(loop.stop(), STOP_WAIT)) {
            throw new IOException(
                    "the board has not confirmed the stop; open the cabin door, which also opens the shutter");
        }
    }

    private void steer(String action, JsonNode command) throws IOException {
        switch (action) {
            case "answer" -> routines.answer(command.path("question").asInt(), FormFields.text(command, "answer"));
            case "amend" -> pages.amend(command);
            case "challenge" -> challenges.execute(command);
            case "cancel" -> routines.cancel("It was cancelled");
            default -> {
                requireBoard();
                if (action.equals("clear")) {
                    // The mark names the faults that the page showed. Without one, the present faults are meant.
                    loop.clear(command.path("faultMark").asLong(loop.faults().mark()));
                } else {
                    examine(action, command);
                }
            }
        }
    }

    private void examine(String action, JsonNode command) throws IOException {
        if (routines.running()) {
            throw new IOException("a service routine is running; let it end, or cancel it");
        }
        if (challenges.leading() && !DURING_A_CHALLENGE.contains(action)) {
            throw new IOException("a challenge is being led, and chooses each phase itself; finish or leave it first");
        }
        if (!action.equals("pause") && !action.equals("abort")) {
            loop.requireCaughtUp();
        }
        switch (action) {
            case "begin" -> begin(command);
            case "resume-challenge" -> challenges.resume(FormFields.text(command, "folder"));
            case "calibrate" -> {
                requireNoExamination();
                routines.start(
                        FormFields.text(command, "routine"), FormFields.routines(command), FormFields.job(command));
            }
            case "rollback" -> {
                requireNoExamination();
                routines.rollBack(command.path("entry").asInt(-1), FormFields.text(command, "engineer"));
            }
            case "proceed" -> client.proceed();
            case "start" -> client.startPhase(FormFields.text(command, "phase"));
            case "skip" -> client.skipPhase();
            case "pause" -> client.pause();
            case "resume" -> client.resume();
            case "finish" -> client.finish();
            case "abort" -> client.abort();
            case "exclude" -> client.exclude(command.path("trial").asInt(-1), FormFields.text(command, "reason"));
            case "include" -> client.include(command.path("trial").asInt(-1));
            default -> throw new Rejection(Rejection.BAD_REQUEST, "there is no such action");
        }
    }

    private void begin(JsonNode command) throws IOException {
        requireNoExamination();
        Settings subject = FormFields.subject(command);
        pages.archive().requireWritable();
        Identity identity = FormFields.identity(command);
        Optional<Bronchodilator> given = Bronchodilator.typed(
                FormFields.text(command, "timing"),
                FormFields.text(command, "drug"),
                FormFields.text(command, "dose"),
                FormFields.text(command, "givenAt"));
        ExaminationLabel label = ExaminationLabel.of(
                identity, FormFields.text(command, "comment"), given, background.requester(identity));
        String protocol = FormFields.text(command, "protocol");
        if (protocol.isEmpty()) {
            loop.begin(subject, true, examination -> frontEnd.follow(examination, label));
        } else if (given.isPresent()) {
            throw new Rejection(Rejection.BAD_REQUEST, "a challenge is no bronchodilator test; choose one of the two");
        } else {
            challenges.begin(label, subject, protocol);
        }
    }

    private void requireNoExamination() throws IOException {
        if (loop.examining()) {
            throw new IOException("an examination is running; finish or abort it first");
        }
    }

    private void requireBoard() throws IOException {
        if (!client.connected()) {
            throw new IOException("the board is silent; check its cable and its power");
        }
    }
}
