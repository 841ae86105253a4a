package org.bodybox.console;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Optional;
import org.bodybox.exchange.ExportedExamination;
import org.bodybox.exchange.GdtFolder;
import org.bodybox.host.archive.ExaminationFolder;
import org.bodybox.host.archive.ExaminationLabel;
import org.bodybox.host.results.Identity;
import org.bodybox.host.text.Errors;

/** Shows a practice system's request on the page, and answers it once its examination has been saved. */
final class GdtDesk {
    private final GdtFolder folder;
    private final PageFeed feed;
    private volatile Optional<GdtFolder.Request> waiting = Optional.empty();
    private volatile String answered = "";

    GdtDesk(GdtFolder folder, PageFeed feed) {
        this.folder = folder;
        this.feed = feed;
    }

    /** Looks into the folder. It may wait for a network drive, so the host loop must not call it. */
    void poll() {
        ObjectNode shown = JsonNodeFactory.instance.objectNode().put("answered", answered);
        try {
            waiting = folder.newestRequest();
        } catch (IOException | UncheckedIOException e) {
            waiting = Optional.empty();
            shown.put("problem", Errors.describe(e));
        }
        waiting.ifPresent(request -> request.subject()
                .forEach(request.identity().addTo(shown.putObject("request")).putObject("subject")::put));
        feed.put("gdt", shown);
    }

    /** The request for this very patient. An examination of anyone else must not answer it. */
    Optional<GdtFolder.Request> requestFor(Identity identity) {
        return waiting.filter(request -> request.identity().number().equals(identity.number())
                && !request.identity().contradicts(identity));
    }

    /** Deletes the request, unless the practice system has put another in its place. */
    void take(GdtFolder.Request request) {
        try {
            if (folder.newestRequest().equals(Optional.of(request))) {
                Files.delete(request.file());
            }
        } catch (IOException e) {
            answered = "The request could not be removed: " + Errors.describe(e);
        }
        poll();
    }

    void answer(ExaminationFolder saved) {
        try {
            ExaminationLabel label = saved.label();
            if (!label.requester().isEmpty()) {
                folder.answer(ExportedExamination.of(saved), label.requester());
                answered = "The results of " + label.identity().words() + " went to the practice system.";
            }
        } catch (IOException | RuntimeException e) {
            answered = "The practice system has NOT got the results of " + saved.name() + " (" + Errors.describe(e)
                    + "). Use 'bodybox export --to gdt'.";
        }
        poll();
    }
}
