package org.bodybox.host.results;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bodybox.dsp.SettingException;
import org.bodybox.dsp.Settings;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.text.TextFile;

/**
 * A results document read back. Names that a later version added are passed over.
 *
 * @param values by result name, in the file's order
 * @param grades of those results that have one
 * @param calibration its fingerprint
 */
public record StoredResults(
        Settings settings,
        Map<String, Double> values,
        Map<String, String> grades,
        Optional<String> calibration,
        Origin origin,
        List<String> warnings) {
    private static final String REMEDY = "; give a results.json, or what a command printed with --json";

    public static StoredResults read(Path file) throws IOException {
        JsonNode document = parse(file);
        if (!document.path("results").isObject()) {
            throw new FormatException(file, "it has no results" + REMEDY);
        }
        if (document.path("version").asInt(1) > ResultsJson.VERSION) {
            throw new FormatException(file, "it is in a newer format than this version reads; update Bodybox");
        }
        Map<String, Double> values = new LinkedHashMap<>();
        Map<String, String> grades = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> result : document.path("results").properties()) {
            JsonNode value = result.getValue().path("value");
            if (!value.isNumber() || !Double.isFinite(value.doubleValue())) {
                throw new FormatException(file, FormatException.quote(result.getKey()) + " has no number" + REMEDY);
            }
            values.put(result.getKey(), value.doubleValue());
            text(result.getValue(), "grade").ifPresent(grade -> grades.put(result.getKey(), grade));
        }
        try {
            return new StoredResults(
                    settings(document),
                    Collections.unmodifiableMap(values),
                    Collections.unmodifiableMap(grades),
                    text(document.path("calibration"), "fingerprint"),
                    new Origin(
                            text(document, "device"),
                            text(document, "firmware"),
                            text(document, "started").map(Instant::parse)),
                    document.path("warnings")
                            .valueStream()
                            .map(JsonNode::asText)
                            .toList());
        } catch (SettingException e) {
            throw new FormatException(file, String.valueOf(e.getMessage()));
        } catch (DateTimeParseException e) {
            throw new FormatException(file, "'started' is no time; write it as in 2026-03-01T09:30:00Z");
        }
    }

    private static JsonNode parse(Path file) throws IOException {
        try {
            return new ObjectMapper()
                    .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(TextFile.read(file));
        } catch (JacksonException e) {
            long line = e.getLocation() == null ? 1 : e.getLocation().getLineNr();
            throw new FormatException(file, line, "this is not whole JSON" + REMEDY);
        }
    }

    private static Settings settings(JsonNode document) {
        Map<String, String> texts = new LinkedHashMap<>();
        for (String part : new String[] {"settings", "subject"}) {
            document.path(part)
                    .properties()
                    .forEach(entry -> texts.put(entry.getKey(), entry.getValue().asText()));
        }
        return Settings.fromMap(texts);
    }

    private static Optional<String> text(JsonNode node, String name) {
        return Optional.ofNullable(node.path(name).textValue());
    }
}
