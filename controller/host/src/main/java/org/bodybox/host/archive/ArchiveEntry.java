package org.bodybox.host.archive;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.bodybox.dsp.Setting;
import org.bodybox.host.results.Identity;
import org.bodybox.host.results.OutputFolder;
import org.bodybox.host.text.Errors;
import org.bodybox.recording.Text;

/**
 * One examination in a list.
 *
 * @param subject the settings that describe the patient, by key, to fill in the form when they return
 * @param problem why it cannot be opened; else empty
 */
public record ArchiveEntry(
        String folder,
        Identity identity,
        String comment,
        Instant started,
        boolean aborted,
        Map<String, String> subject,
        String problem) {
    private static final List<Setting> OF_THE_PATIENT =
            List.of(Setting.SEX, Setting.HEIGHT_CM, Setting.WEIGHT_KG, Setting.ETHNICITY);

    static ArchiveEntry read(Path path) {
        String name = String.valueOf(path.getFileName());
        ExaminationLabel label = ExaminationLabel.NONE;
        try {
            ExaminationFolder folder = ExaminationFolder.open(path);
            label = folder.label();
            if (!ExaminationFolder.has(path, OutputFolder.RESULTS)) {
                throw new IOException(
                        "It was not saved to the end. A console that is started on its board finishes it, if that has the recording");
            }
            JsonNode document = folder.document();
            Map<String, String> subject = new LinkedHashMap<>();
            for (Setting setting : OF_THE_PATIENT) {
                Optional.ofNullable(document.path("settings").get(setting.key()))
                        .ifPresent(value -> subject.put(
                                setting.key(), value.isNumber() ? Text.number(value.asDouble()) : value.asText()));
            }
            return new ArchiveEntry(
                    name,
                    label.identity(),
                    label.comment(),
                    label.started(),
                    document.at("/quality/aborted").asBoolean(),
                    subject,
                    "");
        } catch (IOException e) {
            return new ArchiveEntry(
                    name, label.identity(), label.comment(), label.started(), false, Map.of(), Errors.describe(e));
        }
    }

    /** The day of the examination in local time, as 2026-03-01. */
    public String day() {
        return LocalDate.ofInstant(started, ZoneId.systemDefault()).toString();
    }

    /** Whether each word is in its number, name, birth date, day, comment or folder. Case and accents do not count. */
    public boolean matches(List<String> words) {
        String all = plain(
                String.join(" ", identity.number(), identity.name(), identity.birthDate(), day(), comment, folder));
        return words.stream().allMatch(word -> all.contains(plain(word)));
    }

    public ObjectNode toJson() {
        ObjectNode row = identity.addTo(JsonNodeFactory.instance.objectNode().put("folder", folder));
        row.put("comment", comment).put("aborted", aborted);
        subject.forEach(row.putObject("subject")::put);
        if (!started.equals(Instant.EPOCH)) {
            row.put("started", started.toString());
        }
        return problem.isEmpty() ? row : row.put("problem", problem);
    }

    private static String plain(String text) {
        StringBuilder plain = new StringBuilder();
        Normalizer.normalize(text.toLowerCase(Locale.ROOT), Normalizer.Form.NFD)
                .chars()
                .filter(c -> Character.getType(c) != Character.NON_SPACING_MARK)
                .forEach(plain::appendCodePoint);
        return plain.toString();
    }
}
