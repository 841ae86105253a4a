package org.bodybox.host.challenge;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.bodybox.client.Event;
import org.bodybox.dsp.Settings;
import org.bodybox.host.archive.Archive;
import org.bodybox.host.archive.ExaminationFolder;
import org.bodybox.host.archive.ExaminationLabel;
import org.bodybox.host.challenge.StepSequence.Move;
import org.bodybox.host.results.ExaminationResult;
import org.bodybox.host.results.OutputFolder;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.host.session.FaultList;
import org.bodybox.host.session.HostLoop;
import org.bodybox.host.session.LiveExamination;
import org.bodybox.host.session.SaveJob;
import org.jspecify.annotations.Nullable;

/** Takes one step's examination from its beginning to its results. One thread calls it, and may wait for the board. */
final class StepExaminer {
    private final HostLoop loop;
    private final Archive archive;
    private final Scoring scoring;
    private final StepKeeper keeper;
    private volatile @Nullable LiveExamination live;
    private volatile @Nullable ExaminationFolder folder;

    /** The last command and the phase that it answered, so that it is given once. */
    private String answered = "";

    StepExaminer(HostLoop loop, Archive archive, Scoring scoring, StepKeeper keeper) {
        this.loop = loop;
        this.archive = archive;
        this.scoring = scoring;
        this.keeper = keeper;
    }

    /** {@code onBegin} gets the name of the examination's folder, on the loop's thread. */
    void begin(Settings subject, ExaminationLabel typed, Consumer<String> onBegin) throws IOException {
        live = null;
        folder = null;
        answered = "";
        loop.clear(FaultList.NOTHING_SEEN);
        loop.begin(subject, true, begun -> {
            live = begun;
            ExaminationLabel label = typed.begun(begun.started(), begun.recording());
            String name = "";
            try {
                ExaminationFolder opened = archive.begin(label);
                folder = opened;
                name = opened.name();
                if (!keeper.follow(begun, label)) {
                    loop.save(new SaveJob(begun, destination(opened, label)));
                }
            } catch (IOException e) {
                // A recovery must be measured even with a full disk, and the board keeps the recording.
                keeper.follow(begun, label);
            }
            onBegin.accept(name);
        });
    }

    /** Takes up the examinations of an earlier host: it saves those that are unsaved, and follows the last. */
    void rejoin(List<String> names) throws IOException {
        boolean savedByFrontEnd = loop.saving();
        for (String name : names) {
            ExaminationFolder found = archive.find(name).orElse(null);
            folder = found;
            live = null;
            if (found != null && !found.files().contains(OutputFolder.RESULTS)) {
                ExaminationLabel label = found.label();
                LiveExamination held = loop.examination()
                        .filter(now -> now.recording().equals(label.recording()))
                        .orElse(null);
                live = held;
                if (!savedByFrontEnd) {
                    loop.save(
                            held == null
                                    ? new SaveJob(label.recording(), destination(found, label))
                                    : new SaveJob(held, destination(found, label)));
                }
            }
        }
    }

    /** Whether the board holds this step's examination. */
    boolean onBoard() {
        LiveExamination examination = live;
        return examination != null && !examination.over();
    }

    /** Gives the board the command that is due, if any. {@code cutShort} ends the examination with what it has. */
    void steer(StepSequence sequence, boolean cutShort) throws IOException {
        Event.Prompt prompt =
                loop.prompt().filter(now -> !now.state().equals("idle")).orElse(null);
        if (prompt == null || !onBoard() || !loop.caughtUp() || !loop.client().connected()) {
            return;
        }
        Move move =
                cutShort ? Move.FINISH : sequence.next(prompt.state(), prompt.phase(), prompt.good(), prompt.tries());
        String answer = move + " " + prompt.state() + " " + prompt.phase();
        if (answer.equals(answered)) {
            return;
        }
        if (move == Move.FINISH) {
            loop.client().finish();
        } else if (move != Move.NONE) {
            loop.client().startPhase(move == Move.BREATHE ? "tidal" : "fvc");
        }
        answered = answer;
    }

    /** Whether {@link #result} is final. */
    boolean over() {
        boolean beginning = loop.beginning();
        LiveExamination examination = live;
        if (examination == null && folder == null) {
            return !beginning;
        }
        return examination == null
                ? !loop.saving()
                : examination.over() && (examination.transcript().ended() || !loop.saving());
    }

    /**
     * The board's own findings, which come before the recording has been fetched; failing those, a replay. Empty if
     * neither is there.
     */
    Optional<ExaminationResult> result() {
        LiveExamination examination = live;
        ExaminationFolder kept = folder;
        if (examination != null && examination.transcript().ended()) {
            return examination.transcript().result(scoring);
        }
        try {
            return kept == null
                    ? Optional.empty()
                    : Optional.of(
                            kept.replay(kept.label(), Settings.NONE, scoring).result());
        } catch (IOException lost) {
            return Optional.empty();
        }
    }

    private SaveJob.Destination destination(ExaminationFolder into, ExaminationLabel label) throws IOException {
        return new SaveJob.Destination(
                OutputFolder.unfinished(into.path()),
                scoring,
                label.bronchodilator(),
                analyzed -> keeper.report(analyzed, label));
    }
}
