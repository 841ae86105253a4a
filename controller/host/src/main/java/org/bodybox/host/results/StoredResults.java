package org.bodybox.host.results;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.bodybox.dsp.SettingException;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.result.Budget;
import org.bodybox.recording.FileLimits;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.text.TextFile;

/**
 * A results document read back. Names that a later version added are passed over.
 *
 * @param values by result name, in the file's order
 * @param grades of those results that have one
 * @param budgets of those results that state their uncertainty
 * @param calibration its fingerprint
 */
public record StoredResults(
        Settings settings,
        Map<String, Double> values,
        Map<String, String> grades,
        Map<String, Budget> budgets,
        Optional<String> calibration,
        Origin origin,
        List<String> warnings) {
    private static final String REMEDY = "; give a results.json, or what a command printed with --json";

    /** About what one token takes in a tree, apart from its text. */
    private static final int TOKEN_BYTES = 80;

    /** Room for over 2,000 trials. */
    private static final int KEPT_BYTES = 16 << 20;

    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
                    .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxStringLength(1 << 20)
                            .build())
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    public static StoredResults read(Path file) throws IOException {
        JsonNode document = withoutBreaths(file);
        if (!document.path("results").isObject()) {
            throw new FormatException(file, "it has no results" + REMEDY);
        }
        if (document.path("version").asInt(1) > ResultsJson.VERSION) {
            throw new FormatException(file, "it is in a newer format than this version reads; update Bodybox");
        }
        Map<String, Double> values = new LinkedHashMap<>();
        Map<String, String> grades = new LinkedHashMap<>();
        Map<String, Budget> budgets = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> result : document.path("results").properties()) {
            JsonNode value = result.getValue().path("value");
            if (!value.isNumber() || !Double.isFinite(value.doubleValue())) {
                throw new FormatException(file, FormatException.quote(result.getKey()) + " has no number" + REMEDY);
            }
            values.put(result.getKey(), value.doubleValue());
            text(result.getValue(), "grade").ifPresent(grade -> grades.put(result.getKey(), grade));
            budget(result.getValue()).ifPresent(budget -> budgets.put(result.getKey(), budget));
        }
        try {
            return new StoredResults(
                    settings(document),
                    Collections.unmodifiableMap(values),
                    Collections.unmodifiableMap(grades),
                    Collections.unmodifiableMap(budgets),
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

    /**
     * The document without its breaths, which can be many thousands. What is kept is bounded, so any file fits the
     * heap.
     */
    public static JsonNode withoutBreaths(Path file) throws IOException {
        try (JsonParser in = JSON.createParser(TextFile.open(file, FileLimits.RESULTS_FILE_BYTES));
                TokenBuffer kept = new TokenBuffer(in)) {
            long weight = 0;
            while (in.nextToken() != null) {
                if (in.currentToken() == JsonToken.FIELD_NAME
                        && in.getParsingContext().getNestingDepth() == 1
                        && in.currentName().equals("breaths")) {
                    in.nextToken();
                    in.skipChildren();
                    continue;
                }
                weight += TOKEN_BYTES + 2L * in.getTextLength();
                if (weight > KEPT_BYTES) {
                    throw new FormatException(file, "it holds far more than one examination's results" + REMEDY);
                }
                kept.copyCurrentEvent(in);
            }
            return Objects.requireNonNullElse(JSON.readTree(kept.asParser()), JSON.missingNode());
        } catch (JacksonException e) {
            long line =
                    e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNr());
            throw new FormatException(file, line, "this is not whole JSON" + REMEDY);
        }
    }

    /** An uncertainty that was typed in has no budget, and counts as one source. */
    private static Optional<Budget> budget(JsonNode result) {
        Map<String, Double> shares = new LinkedHashMap<>();
        result.path("budget")
                .properties()
                .forEach(share -> shares.put(share.getKey(), share.getValue().doubleValue()));
        if (shares.isEmpty()) {
            shares.put("stated", result.path("uncertainty").doubleValue());
        }
        return Optional.of(Budget.of(shares)).filter(budget -> !budget.isEmpty());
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
