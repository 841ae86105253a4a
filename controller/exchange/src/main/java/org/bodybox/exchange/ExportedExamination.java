package org.bodybox.exchange;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.bodybox.host.archive.ExaminationFolder;
import org.bodybox.host.archive.ExaminationLabel;
import org.bodybox.host.results.Identity;
import org.bodybox.host.results.OutputFolder;
import org.bodybox.recording.FileLimits;
import org.bodybox.recording.text.TextFile;
import org.bodybox.report.print.Printed;

/**
 * What every format carries of a stored examination.
 *
 * @param notes the reading, the bronchodilator, the warnings and the technician's comment
 * @param pdf the stored report
 */
@SuppressWarnings("ArrayRecordComponent") // it is only passed on to a writer
public record ExportedExamination(ExaminationLabel label, JsonNode document, List<String> notes, byte[] pdf) {
    public static ExportedExamination of(ExaminationFolder folder) throws IOException {
        ExaminationLabel label = folder.label();
        folder.results();
        JsonNode document = folder.document();
        if (!folder.files().contains(OutputFolder.REPORT)) {
            throw new IOException(
                    folder.path() + " has no " + OutputFolder.REPORT + "; 'bodybox amend --reanalyse' writes it again");
        }
        List<String> notes =
                new ArrayList<>(List.of(document.at("/interpretation/text").asText("")));
        label.bronchodilator().ifPresent(given -> notes.add("Measured " + given.words() + "."));
        document.path("warnings").forEach(warning -> notes.add("Warning: " + warning.asText()));
        notes.add(label.comment());
        notes.add("Bodybox is not a certified medical device.");
        notes.removeIf(String::isBlank);
        StringWriter report = new StringWriter();
        TextFile.open(folder.path().resolve(OutputFolder.REPORT), FileLimits.RESULTS_FILE_BYTES)
                .transferTo(report);
        return new ExportedExamination(label, document, notes, Printed.pdf(report.toString()));
    }

    Identity identity() {
        return label.identity();
    }

    /** All before the name's first comma. */
    String surname() {
        return identity().name().split(",", 2)[0].strip();
    }

    String forename() {
        return identity()
                .name()
                .substring(identity().name().split(",", 2)[0].length())
                .replaceFirst(",", "")
                .strip();
    }

    /** {@code female}, {@code male} or empty. */
    String sex() {
        return document.at("/subject/sex").asText("");
    }

    List<Observation> observations() {
        return Observation.in(document);
    }

    ZonedDateTime started() {
        return label.started().truncatedTo(ChronoUnit.SECONDS).atZone(ZoneId.systemDefault());
    }

    /** The same in every export of this examination, so that a receiver can replace an earlier one. */
    UUID id(String part) {
        return UUID.nameUUIDFromBytes(
                (document.path("device").asText("") + " " + label.id() + " " + part).getBytes(StandardCharsets.UTF_8));
    }
}
