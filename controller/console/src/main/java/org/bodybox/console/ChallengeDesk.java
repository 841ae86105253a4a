package org.bodybox.console;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.bodybox.dsp.Settings;
import org.bodybox.host.archive.Archive;
import org.bodybox.host.archive.ExaminationLabel;
import org.bodybox.host.challenge.ChallengeAction;
import org.bodybox.host.challenge.ChallengeFolder;
import org.bodybox.host.challenge.ChallengeLog;
import org.bodybox.host.challenge.ChallengeProtocol;
import org.bodybox.host.challenge.Contraindication;
import org.bodybox.host.challenge.Keys;
import org.bodybox.host.challenge.LedChallenge;
import org.bodybox.host.challenge.StepKeeper;
import org.bodybox.host.replay.AnalyzedFile;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.host.session.HostLoop;
import org.bodybox.host.session.LiveExamination;
import org.bodybox.host.text.Errors;
import org.bodybox.protocol.Platform;
import org.bodybox.report.ChallengeReport;
import org.jspecify.annotations.Nullable;

/** The challenge that the console leads, if any. It decides nothing: it joins the pages to a {@link LedChallenge}. */
final class ChallengeDesk implements StepKeeper, AutoCloseable {
    private static final String TOPIC = "challenge";
    private static final Duration TICK = Duration.ofMillis(20);
    private static final Duration SHOWN_EVERY = Duration.ofMillis(100);
    private static final Duration CATCH_UP_WAIT = Duration.ofMinutes(5);

    private final HostLoop loop;
    private final PageFeed feed;
    private final Archive archive;
    private final Scoring scoring;
    private final ConsoleFrontEnd frontEnd;
    private volatile @Nullable LedChallenge led;
    private List<Platform.Worker> workers = List.of();
    private volatile boolean reported;
    private volatile String unreported = "";

    ChallengeDesk(HostLoop loop, PageFeed feed, Archive archive, Scoring scoring, ConsoleFrontEnd frontEnd) {
        this.loop = loop;
        this.feed = feed;
        this.archive = archive;
        this.scoring = scoring;
        this.frontEnd = frontEnd;
        frontEnd.whenStepFound(this::rejoin);
    }

    /** Whether a challenge has the cabin. */
    boolean leading() {
        LedChallenge challenge = led;
        return challenge != null && !challenge.over();
    }

    synchronized void begin(ExaminationLabel typed, Settings subject, String protocol) throws IOException {
        requireFree();
        Instant now = Instant.ofEpochMilli(loop.platform().currentTimeMillis());
        lead(ChallengeFolder.create(
                archive,
                ChallengeLog.begin(
                        typed,
                        loop.client().board().serial(),
                        subject,
                        ChallengeProtocol.named(protocol, archive.root()),
                        now)));
    }

    synchronized void resume(String folder) throws IOException {
        requireFree();
        lead(ChallengeFolder.named(archive, folder));
    }

    /** The operator's answers and actions. None needs the board, so that symptoms are recorded even with the cable out. */
    void execute(JsonNode command) throws IOException {
        LedChallenge challenge = led;
        if (challenge == null) {
            throw new IOException("no challenge is being led; begin or resume one");
        }
        String step = FormFields.text(command, "step");
        if (step.equals("leave")) {
            close();
        } else if (step.equals("answer")) {
            challenge.answer(applying(command.path("answers")));
        } else {
            challenge.act(
                    Keys.parse(ChallengeAction.class, step),
                    FormFields.text(command, "by"),
                    FormFields.text(command, "note"));
        }
    }

    @Override
    public String report(AnalyzedFile analyzed, ExaminationLabel label) {
        return ChallengeReport.ofStep(analyzed, label);
    }

    @Override
    public boolean follow(LiveExamination begun, ExaminationLabel label) {
        frontEnd.follow(begun, label);
        return true;
    }

    /** Leaves the challenge as it stands. */
    @Override
    public synchronized void close() {
        workers.forEach(Platform.Worker::close);
        workers = List.of();
        LedChallenge left = led;
        if (left != null) {
            left.leave();
            feed.put(TOPIC, JsonNodeFactory.instance.nullNode());
        }
        led = null;
    }

    /** A step that an earlier console left on the board must not go on as an ordinary examination. */
    private void rejoin(String folder) {
        loop.platform().start("bodybox-challenge", () -> {
            try {
                if (!leading() && loop.platform().waitUntil(loop::caughtUp, CATCH_UP_WAIT)) {
                    resume(folder);
                }
            } catch (IOException e) {
                frontEnd.warn("This examination's challenge cannot be resumed: " + Errors.describe(e));
            }
        });
    }

    private void requireFree() throws IOException {
        if (leading()) {
            throw new IOException("a challenge is being led; finish or leave it first");
        }
    }

    private void lead(ChallengeFolder folder) throws IOException {
        close();
        LedChallenge challenge = LedChallenge.of(loop, archive, folder, scoring, this);
        led = challenge;
        reported = false;
        unreported = "";
        // Two workers, since a command to a silent board waits for half a minute and the page must not.
        workers = List.of(
                every(TICK, () -> advance(challenge)),
                every(SHOWN_EVERY, () -> feed.put(TOPIC, ChallengePages.view(challenge, unreported))));
    }

    private Platform.Worker every(Duration period, Runnable task) {
        return loop.platform()
                .repeat(
                        "bodybox-challenge",
                        () -> {
                            task.run();
                            return false;
                        },
                        () -> Thread.sleep(period.toMillis()));
    }

    private void advance(LedChallenge challenge) {
        challenge.advance();
        if (challenge.over() && !reported && !loop.saving()) {
            reported = true;
            try {
                challenge.folder().writeReport(ChallengeReport.html(challenge.folder(), scoring));
            } catch (IOException e) {
                unreported = Errors.describe(e);
            }
        }
    }

    /** No question may be left out: silence is not a no. */
    private static List<Contraindication> applying(JsonNode answers) throws Rejection {
        for (Contraindication each : Contraindication.values()) {
            if (!answers.path(each.key()).asText().matches("yes|no")) {
                throw new Rejection(Rejection.BAD_REQUEST, each.key() + " has no answer; give yes or no");
            }
        }
        return Stream.of(Contraindication.values())
                .filter(each -> answers.path(each.key()).asText().equals("yes"))
                .toList();
    }
}
