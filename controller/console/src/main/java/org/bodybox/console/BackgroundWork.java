package org.bodybox.console;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.bodybox.dsp.Settings;
import org.bodybox.exchange.GdtFolder;
import org.bodybox.firmware.supervisor.ExaminationOutcome;
import org.bodybox.host.archive.ExaminationFolder;
import org.bodybox.host.archive.ExaminationLabel;
import org.bodybox.host.replay.AnalyzedFile;
import org.bodybox.host.results.Identity;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.host.session.SaveJob;

/** The console's {@link Background}, on one thread of its own. */
final class BackgroundWork implements Background, AutoCloseable {
    private static final int POLL_MS = 500;
    private static final int CURVES_MS = 2000;
    private static final int FAREWELL_S = 30;

    private final ScheduledThreadPoolExecutor thread =
            new ScheduledThreadPoolExecutor(1, Console::daemon, new ThreadPoolExecutor.DiscardPolicy());
    private final PageFeed feed;
    private final Scoring scoring;
    private final Optional<GdtDesk> gdt;

    @SuppressWarnings("FutureReturnValueIgnored") // a poll reports its own failures
    BackgroundWork(PageFeed feed, Scoring scoring, Optional<GdtFolder> gdtFolder) {
        this.feed = feed;
        this.scoring = scoring;
        gdt = gdtFolder.map(folder -> new GdtDesk(folder, feed));
        thread.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
        gdt.ifPresent(desk -> thread.scheduleWithFixedDelay(desk::poll, 0, POLL_MS, TimeUnit.MILLISECONDS));
    }

    @Override
    public String requester(Identity identity) {
        return gdt.flatMap(desk -> desk.requestFor(identity))
                .map(GdtFolder.Request::requester)
                .orElse("");
    }

    @Override
    public void begun(ExaminationLabel label) {
        gdt.ifPresent(desk ->
                desk.requestFor(label.identity()).ifPresent(request -> thread.execute(() -> desk.take(request))));
    }

    @Override
    public void saved(ExaminationFolder folder) {
        gdt.ifPresent(desk -> thread.execute(() -> desk.answer(folder)));
    }

    @Override
    public void joined(ExaminationLabel label, SaveJob job) {
        thread.execute(() -> showEarlierCurves(label, job, 0));
    }

    /** Replays as much of the recording as has been fetched, again and again while that reaches further into the past. */
    @SuppressWarnings("FutureReturnValueIgnored") // curves that fail now come with the results
    private void showEarlierCurves(ExaminationLabel label, SaveJob job, long bytesShown) {
        long bytes = job.bytesFetched();
        Optional<Path> partial = job.partialRecording();
        boolean complete = false;
        if (bytes > bytesShown && partial.isPresent()) {
            try {
                AnalyzedFile sofar = AnalyzedFile.ofRecording(partial.get(), Settings.NONE, scoring);
                for (JsonNode trace : Traces.of(sofar)) {
                    String slot = "earlier-" + trace.path("kind").asText()
                            + trace.path("index").asInt();
                    feed.put(
                            "trace",
                            slot,
                            ((ObjectNode) trace).put("of", label.id()).put("slot", slot));
                }
                ExaminationOutcome outcome = sofar.result().outcome();
                complete =
                        outcome.samples() / outcome.setup().sensors().source().rateHz() >= feed.firstPointS();
            } catch (IOException | UncheckedIOException expected) {
                // Too little has come so far, or the download has begun again.
            }
        }
        if (!complete && !job.written()) {
            thread.schedule(() -> showEarlierCurves(label, job, bytes), CURVES_MS, TimeUnit.MILLISECONDS);
        }
    }

    /** Waits for an answer to the practice system that is being written. */
    @Override
    public void close() {
        thread.shutdown();
        try {
            thread.awaitTermination(FAREWELL_S, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
