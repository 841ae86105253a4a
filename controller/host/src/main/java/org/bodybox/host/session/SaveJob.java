package org.bodybox.host.session;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.bodybox.client.Client;
import org.bodybox.dsp.Settings;
import org.bodybox.host.replay.AnalyzedFile;
import org.bodybox.host.results.Bronchodilator;
import org.bodybox.host.results.ExaminationResult;
import org.bodybox.host.results.OutputFolder;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.host.text.Errors;
import org.bodybox.protocol.HostConnection;
import org.bodybox.protocol.port.ConnectionException;
import org.jspecify.annotations.Nullable;

/**
 * Puts one examination on the disk: its recording, which is fetched while it grows, then the report, then the results.
 * Each file appears whole, so a folder without results can be finished later. The board is told last that the recording
 * has been collected. The {@link HostLoop} runs the job; any thread may ask how it stands.
 */
public final class SaveJob {
    private static final String END_NOT_SEEN = "The board restarted during the examination, or ended it while the line"
            + " was cut; these results come from its recording";
    private static final String LEFT_UNSAVED =
            "The host was stopped before it had saved this examination; these results come from its recording";

    /**
     * Where an examination goes.
     *
     * @param report makes the report's page
     */
    public record Destination(
            OutputFolder folder,
            Scoring scoring,
            Optional<Bronchodilator> bronchodilator,
            Function<AnalyzedFile, String> report) {}

    private final String recording;
    private final @Nullable LiveExamination examination;
    private final Destination destination;
    private volatile HostConnection.@Nullable Transfer download;
    private @Nullable CompletableFuture<byte[]> collected;
    private boolean fetched;
    private boolean lastTry;
    private String fetchFailure = "";
    private volatile @Nullable FinalResult result;
    private volatile String problem = "";
    private volatile long bytes;
    private volatile boolean written;
    private volatile boolean givenUp;

    /** For an examination under way. */
    public SaveJob(LiveExamination examination, Destination destination) {
        this(examination.recording(), examination, destination);
    }

    /** For one that an earlier host left unsaved. */
    public SaveJob(String recording, Destination destination) {
        this(recording, null, destination);
    }

    private SaveJob(String recording, @Nullable LiveExamination examination, Destination destination) {
        this.recording = recording;
        this.examination = examination;
        this.destination = destination;
    }

    /** Whether it has written all that it will. */
    public boolean written() {
        return written;
    }

    /** Once {@link #written}: the result, even if it could not be stored. */
    public Optional<FinalResult> result() {
        return Optional.ofNullable(result);
    }

    /** Once {@link #written}: why there is no result or a file is missing, or empty. */
    public String problem() {
        return problem;
    }

    /** The recording as far as it has been fetched. The file may go at any moment. */
    public Optional<Path> partialRecording() {
        return Optional.ofNullable(download).map(HostConnection.Transfer::partial);
    }

    public long bytesFetched() {
        return bytes;
    }

    /** Stops waiting for the board, and stores the results without the recording if that has not come. */
    public void giveUp() {
        givenUp = true;
    }

    /** Does what can be done without waiting. Returns true once nothing is left to do. */
    boolean advance(Client client) {
        if (!written) {
            boolean over = examination == null || examination.over();
            if (over && !lastTry) {
                // A disk that was full at the beginning may have room by now.
                lastTry = true;
                fetchFailure = "";
            }
            if (!fetched && fetchFailure.isEmpty()) {
                fetch(client);
            }
            if (!over || (!fetched && fetchFailure.isEmpty())) {
                return false;
            }
            write();
            written = true;
        }
        return !fetched || givenUp || confirm(client);
    }

    @SuppressWarnings("EmptyCatch") // the next download into this folder deletes what is left
    void dropDownload() {
        try {
            if (download != null) {
                download.close();
            }
        } catch (IOException leftBehind) {
        }
        download = null;
    }

    private void fetch(Client client) {
        try {
            if (download == null && Files.exists(destination.folder().recording())) {
                fetched = true;
            } else if (givenUp) {
                throw new IOException("the transfer was interrupted");
            } else if (download == null && client.connected()) {
                download = HostConnection.of(client)
                        .fetch(recording, destination.folder().recording());
            }
            if (download != null) {
                fetched = download.advance();
                bytes = download.bytes();
            }
        } catch (ConnectionException beginAgain) {
            dropDownload();
        } catch (IOException | RuntimeException e) {
            fetchFailure = "The recording " + recording + " was not collected (" + e.getMessage()
                    + "). The board keeps what it has: see 'bodybox recordings'";
        }
        if (fetched || !fetchFailure.isEmpty()) {
            dropDownload();
        }
    }

    private void write() {
        try {
            AnalyzedFile analyzed = analyze().with(destination.bronchodilator());
            FinalResult whole = new FinalResult(analyzed, examination == null ? Optional.empty() : examination.fault());
            result = whole;
            try {
                destination.folder().writeReport(destination.report().apply(analyzed));
            } finally {
                destination.folder().writeResults(whole.document());
            }
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            problem = Errors.describe(e);
        }
    }

    private AnalyzedFile analyze() throws IOException {
        if (examination != null && examination.transcript().ended()) {
            ExaminationResult fromBoard = examination
                    .transcript()
                    .result(destination.scoring())
                    .orElseThrow(() -> new IOException("the board sent no findings; analyze the recording"))
                    .withNotes(fetched ? List.of() : List.of(fetchFailure));
            return examination.beginningLost() && fetched
                    ? identify(fromBoard)
                    : AnalyzedFile.checked(fromBoard, destination.folder().recording(), destination.scoring());
        }
        if (!fetched) {
            throw new IOException(fetchFailure);
        }
        AnalyzedFile replayed = replay();
        String note = examination == null ? LEFT_UNSAVED : END_NOT_SEEN;
        return new AnalyzedFile(replayed.result().withNotes(List.of(note)), replayed.curves());
    }

    /** The recording was a guess. If it gives the board's findings it is the right one, and knows the subject. */
    private AnalyzedFile identify(ExaminationResult fromBoard) throws IOException {
        AnalyzedFile replayed = replay();
        if (replayed.result().findings().confirms(fromBoard.findings())) {
            return replayed;
        }
        Files.delete(destination.folder().recording());
        fetched = false;
        return AnalyzedFile.checked(fromBoard, destination.folder().recording(), destination.scoring());
    }

    private AnalyzedFile replay() throws IOException {
        return AnalyzedFile.ofRecording(destination.folder().recording(), Settings.NONE, destination.scoring());
    }

    /** A refusal ends the job too: the board then has no such recording any more. */
    private boolean confirm(Client client) {
        if (collected == null && client.connected()) {
            collected = HostConnection.of(client).markCollected(recording);
        }
        if (collected == null || !collected.isDone()) {
            return false;
        }
        boolean lost = collected
                .handle((reply, failure) -> failure instanceof ConnectionException)
                .join();
        collected = null;
        return !lost;
    }
}
