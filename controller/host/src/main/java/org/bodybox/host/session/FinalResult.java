package org.bodybox.host.session;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import org.bodybox.client.Event;
import org.bodybox.host.replay.AnalyzedFile;
import org.bodybox.host.results.Bronchodilator;
import org.bodybox.host.results.ResultsJson;

/**
 * What an examination on a board came to.
 *
 * @param fault the one that stood at its end
 */
public record FinalResult(AnalyzedFile analyzed, Optional<Event.Fault> fault) {
    public FinalResult with(Optional<Bronchodilator> given) {
        return new FinalResult(analyzed.with(given), fault);
    }

    /** As in {@code results.json}. The fault is given in the board's words, since this version may not know it. */
    public ObjectNode document() {
        ObjectNode document = ResultsJson.of(analyzed.result());
        fault.ifPresent(latched -> document.putObject("fault")
                .put("code", latched.code())
                .put("cause", latched.cause())
                .put("remedy", latched.remedy()));
        return document;
    }
}
