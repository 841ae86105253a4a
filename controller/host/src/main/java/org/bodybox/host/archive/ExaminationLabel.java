package org.bodybox.host.archive;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bodybox.files.WholeFile;
import org.bodybox.host.results.Bronchodilator;
import org.bodybox.host.results.Identity;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.text.TextFile;

/**
 * What the host knows of an examination and the board does not. It is kept beside the results as {@code subject.json}.
 *
 * @param recording its name on the board
 * @param requester the short name of the practice system that asked for it by GDT; else empty
 * @param challenge the folder of the methacholine challenge that it is a step of; else empty
 * @param amendments oldest first. The other parts already hold their outcome
 */
public record ExaminationLabel(
        Identity identity,
        String comment,
        Optional<Bronchodilator> bronchodilator,
        String requester,
        String challenge,
        Instant started,
        String recording,
        List<Amendment> amendments) {
    public static final String FILE = "subject.json";
    public static final ExaminationLabel NONE = of(Identity.NONE, "", Optional.empty(), "");

    /** The parts that an amendment may change, in the order of {@link #texts}. */
    static final List<String> KEYS = List.of(
            "number", "name", "birth_date", "operator", "referrer", "comment", "timing", "drug", "dose", "given_at");

    private static final String FORMAT = "bodybox-subject";
    private static final int VERSION = 1;

    /** A class of its own, since making a mapper takes a tenth of a second and most commands read no label. */
    private static final class Mapper {
        static final ObjectMapper JSON = new ObjectMapper();
    }

    public ExaminationLabel {
        amendments = List.copyOf(amendments);
    }

    /** What was typed before an examination. */
    public static ExaminationLabel of(
            Identity identity, String comment, Optional<Bronchodilator> given, String requester) {
        return new ExaminationLabel(identity, comment, given, requester, "", Instant.EPOCH, "", List.of());
    }

    /** For the examination that began then, and has this recording. */
    public ExaminationLabel begun(Instant when, String recordingName) {
        return new ExaminationLabel(
                identity, comment, bronchodilator, requester, challenge, when, recordingName, amendments);
    }

    public ExaminationLabel with(Identity other) {
        return new ExaminationLabel(
                other, comment, bronchodilator, requester, challenge, started, recording, amendments);
    }

    public ExaminationLabel asStepOf(String challengeFolder) {
        return new ExaminationLabel(
                identity, comment, bronchodilator, requester, challengeFolder, started, recording, amendments);
    }

    /** With each text that was typed in {@code stronger} in place of its own. */
    public ExaminationLabel overriddenBy(ExaminationLabel stronger) {
        Map<String, String> texts = texts();
        stronger.texts().forEach((key, text) -> texts.put(key, text.isEmpty() ? texts.get(key) : text));
        return with(texts, amendments);
    }

    Map<String, String> texts() {
        List<String> values = List.of(
                identity.number(),
                identity.name(),
                identity.birthDate(),
                identity.operator(),
                identity.referrer(),
                comment,
                bronchodilator.map(given -> given.after() ? "after" : "before").orElse(""),
                bronchodilator.map(Bronchodilator::drug).orElse(""),
                bronchodilator.map(Bronchodilator::dose).orElse(""),
                bronchodilator.map(Bronchodilator::givenAt).orElse(""));
        Map<String, String> texts = new LinkedHashMap<>();
        IntStream.range(0, KEYS.size()).forEach(i -> texts.put(KEYS.get(i), values.get(i)));
        return texts;
    }

    ExaminationLabel with(Map<String, String> texts, List<Amendment> trail) {
        List<String> typed =
                KEYS.stream().map(key -> texts.getOrDefault(key, "")).toList();
        return new ExaminationLabel(
                Identity.typed(typed.get(0), typed.get(1), typed.get(2), typed.get(3), typed.get(4)),
                typed.get(5),
                Bronchodilator.typed(typed.get(6), typed.get(7), typed.get(8), typed.get(9)),
                requester,
                challenge,
                started,
                recording,
                trail);
    }

    static ExaminationLabel read(Path file) throws IOException {
        try {
            JsonNode document = Mapper.JSON.readTree(TextFile.read(file));
            if (document.path("version").asInt() > VERSION) {
                throw new FormatException(file, "it is in a newer format than this version reads; update Bodybox");
            }
            return new ExaminationLabel(
                    Identity.in(document),
                    document.path("comment").asText(""),
                    Bronchodilator.in(document),
                    document.path("requester").asText(""),
                    document.path("challenge").asText(""),
                    Instant.parse(document.path("started").asText()),
                    document.path("recording").asText(""),
                    document.path("amendments").valueStream().map(Amendment::in).toList());
        } catch (JacksonException | DateTimeParseException e) {
            throw new FormatException(file, "it is damaged; restore it from a backup, or remove it");
        }
    }

    void write(Path file) throws IOException {
        ObjectNode document =
                JsonNodeFactory.instance.objectNode().put("format", FORMAT).put("version", VERSION);
        addTo(document)
                .put("started", started.toString())
                .put("recording", recording)
                .put("requester", requester);
        if (!challenge.isEmpty()) {
            document.put("challenge", challenge);
        }
        WholeFile.write(file, (document.toPrettyString() + "\n").getBytes(StandardCharsets.UTF_8));
    }

    /** Adds the identity, the comment, the bronchodilator and the amendments. */
    public ObjectNode addTo(ObjectNode document) {
        identity.addTo(document).put("comment", comment);
        bronchodilator.ifPresent(given -> given.addTo(document));
        ArrayNode trail = document.putArray("amendments");
        amendments.forEach(amendment -> amendment.addTo(trail.addObject()));
        return document;
    }

    /** Tells one examination from any other. */
    public String id() {
        return started + " " + recording;
    }

    /** The day of the examination, in local time. */
    public LocalDate day() {
        return LocalDate.ofInstant(started, ZoneId.systemDefault());
    }
}
