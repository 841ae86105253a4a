package org.bodybox.console;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import org.bodybox.files.WholeFile;
import org.bodybox.host.results.Bronchodilator;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.text.TextFile;

/**
 * Whose examination it is. This exists on the host only, as {@code subject.json} beside the results.
 *
 * @param recording its name on the board
 */
record SubjectLabel(
        String name, String comment, Instant started, String recording, Optional<Bronchodilator> bronchodilator) {
    static final String FILE = "subject.json";

    private static final String FORMAT = "bodybox-subject";
    private static final int VERSION = 1;

    static SubjectLabel read(Path file) throws IOException {
        try {
            JsonNode document = new ObjectMapper().readTree(TextFile.read(file));
            if (document.path("version").asInt() > VERSION) {
                throw new FormatException(file, "it is in a newer format than this version reads; update Bodybox");
            }
            return new SubjectLabel(
                    document.path("name").asText(""),
                    document.path("comment").asText(""),
                    Instant.parse(document.path("started").asText()),
                    document.path("recording").asText(""),
                    Bronchodilator.in(document));
        } catch (JacksonException | DateTimeParseException e) {
            throw new FormatException(file, "it is damaged; restore it from a backup, or remove it");
        }
    }

    void write(Path file) throws IOException {
        ObjectNode document =
                JsonNodeFactory.instance.objectNode().put("format", FORMAT).put("version", VERSION);
        document.put("name", name).put("comment", comment);
        document.put("started", started.toString()).put("recording", recording);
        bronchodilator.ifPresent(given -> given.addTo(document));
        WholeFile.write(file, (document.toPrettyString() + "\n").getBytes(StandardCharsets.UTF_8));
    }

    /** Tells one examination from any other. */
    String id() {
        return started + " " + recording;
    }

    /** What the page shows of an examination: its results document without the breaths, under this label. */
    ObjectNode view(ObjectNode results) {
        ObjectNode view = JsonNodeFactory.instance.objectNode().put("id", id());
        view.put("name", name).put("comment", comment);
        view.set("document", results.deepCopy().without("breaths"));
        return view;
    }
}
