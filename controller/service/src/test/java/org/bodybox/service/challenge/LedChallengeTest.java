package org.bodybox.service.challenge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.bodybox.host.challenge.ChallengeAction.BRONCHODILATOR;
import static org.bodybox.host.challenge.ChallengeAction.DOSE;
import static org.bodybox.host.challenge.ChallengeAction.GIVEN;
import static org.bodybox.host.challenge.ChallengeAction.MEASURE;
import static org.bodybox.host.challenge.ChallengeAction.SYMPTOMS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.bodybox.client.Client;
import org.bodybox.client.RefusedException;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Settings;
import org.bodybox.firmware.examination.Prompt;
import org.bodybox.firmware.examination.Stage;
import org.bodybox.host.archive.Archive;
import org.bodybox.host.archive.ExaminationLabel;
import org.bodybox.host.challenge.ChallengeAction;
import org.bodybox.host.challenge.ChallengeFolder;
import org.bodybox.host.challenge.ChallengeLog;
import org.bodybox.host.challenge.ChallengeProtocol;
import org.bodybox.host.challenge.LedChallenge;
import org.bodybox.host.challenge.StopRule;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.host.session.FaultList;
import org.bodybox.host.session.FrontEnd;
import org.bodybox.host.session.HostLoop;
import org.bodybox.simulator.Equipment;
import org.bodybox.simulator.Habit;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.VirtualCabin;
import org.bodybox.virtual.SimulatedBoard;
import org.bodybox.virtual.VirtualSite;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A bad day on a board that the host takes for a real one: it has a door to open, and no wait can be skipped. */
@SuppressWarnings("NullAway.Init") // set before each test
class LedChallengeTest {
    @TempDir
    Path scratch;

    private SimulatedBoard board;
    private Archive archive;
    private Client client;
    private HostLoop loop;
    private LedChallenge challenge;
    private volatile boolean heldInQuietBreathing;
    private volatile boolean heldAfterOneBlow;

    @BeforeEach
    void measureTheBaseline() throws IOException {
        VirtualCabin cabin = new VirtualCabin(Subject.ASTHMA, 1, Equipment.CALIBRATED);
        cabin.giveMethacholine(0);
        board = SimulatedBoard.inMemory(
                cabin,
                SimulatedBoard.knowing(VirtualSite.calibrated(cabin), cabin, Subject.ASTHMA),
                scratch,
                SimulatedBoard.UNTHROTTLED);
        board.holdWhile(() -> holds(board.supervisor().prompt()));
        board.start();
        archive = new Archive(scratch.resolve("archive"));
        archive.requireWritable();
        ChallengeProtocol protocol = ChallengeProtocol.read(Files.writeString(
                scratch.resolve("lab.toml"),
                "dose_ug = [25, 100]\ndiluent = false\n[timing]\ninhale_s = 1\ninterval_s = 0\nrecovery_s = 0\n"));
        connect(ChallengeFolder.create(
                archive, ChallengeLog.begin(ExaminationLabel.NONE, "cabin", Settings.NONE, protocol, Instant.now())));
        challenge.answer(List.of());
        awaitOffer(DOSE);
    }

    @AfterEach
    void close() {
        kill();
        board.close();
    }

    private boolean holds(Prompt prompt) {
        return prompt.state() == Prompt.State.WAITING
                || (heldInQuietBreathing && prompt.good() == 3)
                || (heldAfterOneBlow && prompt.stage() == Stage.FVC && prompt.good() == 1);
    }

    private void connect(ChallengeFolder folder) throws IOException {
        client = board.connect();
        loop = new HostLoop(client);
        loop.start(FrontEnd.NONE);
        loop.await(loop::caughtUp, () -> false);
        challenge = LedChallenge.of(loop, archive, folder, Scoring.builtIn(), (analyzed, label) -> "");
    }

    private void kill() {
        loop.close();
        client.close();
    }

    /** As an operator would after a lapse of the link, which a loaded machine can cause too. */
    @SuppressWarnings("EmptyCatch") // the examination has ended meanwhile
    private void resumeIfPaused() throws IOException {
        try {
            if (loop.stateIs("paused") && client.connected()) {
                loop.clear(FaultList.NOTHING_SEEN);
                client.resume();
            }
        } catch (RefusedException overtaken) {
        }
    }

    private void leadUntil(BooleanSupplier condition) throws IOException {
        for (int turns = 0; !condition.getAsBoolean(); turns++) {
            assertThat(turns).as(challenge.instruction().toString()).isLessThan(12_000);
            challenge.advance();
            resumeIfPaused();
            loop.platform().waitUntil(() -> false, Duration.ofMillis(10));
        }
    }

    private void awaitOffer(ChallengeAction action) throws IOException {
        leadUntil(() -> challenge.instruction().actions().contains(action));
    }

    private void act(ChallengeAction action) throws IOException {
        awaitOffer(action);
        challenge.act(action, "", "");
    }

    private void door(boolean open) throws IOException {
        board.withCabin(cabin -> {
            cabin.setDoorOpen(open);
            return open;
        });
        leadUntil(() -> loop.doorOpen() == open);
    }

    private void giveADoseAndBeginToMeasure() throws IOException {
        door(true);
        act(DOSE);
        door(false);
        heldInQuietBreathing = true;
        act(GIVEN);
        leadUntil(() -> loop.prompt().filter(now -> now.good() == 3).isPresent());
    }

    @Test
    void noDoseIsOfferedIntoAShutCabinOrWithoutItsRecordOnTheDisk() throws IOException {
        assertThatThrownBy(() -> act(DOSE)).hasMessageContaining("door is shut");
        door(true);
        Files.writeString(challenge.folder().path().resolve(ChallengeFolder.DOCUMENT), "{}");
        assertThatThrownBy(() -> act(DOSE)).hasMessageContaining("changed by another program");
        assertThat(challenge.folder().log().steps()).hasSize(1);
        act(SYMPTOMS);
        assertThat(challenge.over()).isTrue();
        assertThat(challenge.problem()).contains("not being stored");
    }

    @Test
    void aNewHostGoesOnWithThePausedExaminationAndAnAbortedOneIsRepeatedWithoutItsDose() throws IOException {
        giveADoseAndBeginToMeasure();
        kill();
        connect(ChallengeFolder.open(challenge.folder().path()));
        assertThat(challenge.instruction().say()).isEqualTo("Measuring: 25 µg");
        assertThat(challenge.obstructed()).isFalse();
        loop.abort();
        act(MEASURE);
        heldInQuietBreathing = false;
        awaitOffer(DOSE);
        assertThat(challenge.instruction().detail()).contains("Next: 100 µg");
        assertThat(challenge.folder().log().last().examinations()).hasSize(2);
        leadUntil(() -> !loop.saving());
        assertThat(archive.list()).hasSize(3).allMatch(entry -> entry.problem().isEmpty());
    }

    @Test
    void symptomsCallForTheBronchodilatorAtOnceEvenWithTheCableOut() throws IOException {
        giveADoseAndBeginToMeasure();
        board.line().cut(true);
        leadUntil(() -> !client.connected());
        challenge.act(SYMPTOMS, "", "wheeze");
        assertThat(challenge.instruction().actions()).containsExactly(BRONCHODILATOR);
        challenge.act(BRONCHODILATOR, "", "");
        assertThat(ChallengeFolder.open(challenge.folder().path()).log().status())
                .isEqualTo(ChallengeLog.Status.OPEN);
        board.line().cut(false);
        leadUntil(() -> challenge.folder().log().steps().get(1).results().isPresent());
        heldInQuietBreathing = false;
        leadUntil(challenge::over);
        assertThat(challenge.folder().log().status()).isEqualTo(ChallengeLog.Status.RECOVERED);
        assertThat(challenge.folder().log().challenge().endpoints())
                .noneMatch(endpoint -> endpoint.quantity() == Quantity.FEV1);
    }

    @Test
    void leavingAfterOneBlowThatHasFallenStillEndsTheDoses() throws IOException {
        giveADoseAndBeginToMeasure();
        board.withCabin(cabin -> {
            cabin.setFlawless(true);
            cabin.giveMethacholine(400);
            return cabin;
        });
        heldAfterOneBlow = true;
        heldInQuietBreathing = false;
        leadUntil(() -> loop.prompt()
                .filter(now -> now.phase().equals("fvc") && now.good() == 1)
                .isPresent());
        challenge.leave();
        assertThat(ChallengeFolder.open(challenge.folder().path())
                        .log()
                        .stop()
                        .orElseThrow()
                        .rule())
                .isEqualTo(StopRule.FEV1_FALL);
    }

    @Test
    void aSubjectWhoGivesNoAcceptableBlowGetsNoFurtherDose() throws IOException {
        giveADoseAndBeginToMeasure();
        board.withCabin(cabin -> {
            cabin.setHabit(Habit.HESITATES);
            return cabin;
        });
        heldInQuietBreathing = false;
        awaitOffer(BRONCHODILATOR);
        assertThat(challenge.folder().log().stop().orElseThrow().rule()).isEqualTo(StopRule.NO_FEV1);
    }
}
