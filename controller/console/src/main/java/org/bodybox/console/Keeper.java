package org.bodybox.console;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.bodybox.client.Client;
import org.bodybox.client.Event;
import org.bodybox.dsp.Settings;
import org.bodybox.host.replay.Analyzed;
import org.bodybox.host.results.ExaminationResult;
import org.bodybox.host.results.OutputFolder;
import org.bodybox.host.results.ResultsJson;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.host.text.Errors;
import org.bodybox.report.Report;
import org.bodybox.shutter.Fault;

/** Puts one examination on the disk, on a thread of its own: the recording while it grows, then results and report. */
final class Keeper {
    /** How it ended. There is no result if the board restarted or was left. */
    record Ending(Optional<ExaminationResult> result, Optional<Event.Fault> fault) {}

    private final Client client;
    private final Feed feed;
    private final Scoring scoring;
    private final Label label;
    private final CompletableFuture<Ending> ending = new CompletableFuture<>();
    private final Thread thread = new Thread(this::run, "bodybox-keeper");
    private final Path folder;

    Keeper(Client client, Feed feed, Scoring scoring, Label label, Path folder) {
        this.client = client;
        this.feed = feed;
        this.scoring = scoring;
        this.label = label;
        this.folder = folder;
        thread.setDaemon(true);
        thread.start();
    }

    void end(Ending how) {
        ending.complete(how);
    }

    boolean busy() {
        return thread.isAlive();
    }

    /** Leaves no half of a file behind; the board keeps the recording. */
    void cancel() throws InterruptedException {
        ending.cancel(false);
        thread.interrupt();
        thread.join();
    }

    private void run() {
        ObjectNode view = JsonNodeFactory.instance.objectNode().put("id", label.id());
        try {
            OutputFolder output = OutputFolder.prepare(folder);
            boolean fetched = fetch(output).isEmpty();
            Ending end = ending.get();
            Analyzed analyzed = analyze(end, output, fetched ? List.of() : fetch(output));
            ObjectNode document = ResultsJson.of(analyzed.result());
            end.fault()
                    .flatMap(fault -> Fault.coded(fault.code()))
                    .ifPresent(fault -> ResultsJson.putFault(document, fault));
            view = label.view(document);
            view.set("traces", Traces.of(analyzed));
            output.writeResults(document);
            output.writeReport(new Report(analyzed.result(), analyzed.curves())
                    .about(label.name(), label.comment())
                    .html());
        } catch (InterruptedException closing) {
            return;
        } catch (IOException | ExecutionException | RuntimeException e) {
            view.put("problem", Errors.describe(e));
        }
        view.put("folder", String.valueOf(folder.getFileName()));
        Archive.files(folder).forEach(view.putArray("files")::add);
        feed.put("kept", view);
    }

    /** Gives a warning if the copy could not be made. */
    private List<String> fetch(OutputFolder output) {
        try {
            client.fetch(label.recording(), output.recording(), bytes -> {});
            return List.of();
        } catch (IOException e) {
            return List.of("The recording " + label.recording() + " was not collected (" + e.getMessage()
                    + "). The board keeps what it has: see 'bodybox recordings'");
        }
    }

    private Analyzed analyze(Ending end, OutputFolder output, List<String> notes) throws IOException {
        if (end.result().isPresent()) {
            return Analyzed.checked(end.result().get().withNotes(notes), output.recording(), scoring);
        }
        if (!notes.isEmpty()) {
            throw new IOException(notes.get(0));
        }
        Analyzed salvaged = Analyzed.ofRecording(output.recording(), Settings.NONE, scoring);
        String note = "The board restarted during the examination; these results come from its recording";
        return new Analyzed(salvaged.result().withNotes(List.of(note)), salvaged.curves());
    }
}
