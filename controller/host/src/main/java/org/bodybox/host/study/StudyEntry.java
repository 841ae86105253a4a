package org.bodybox.host.study;

import java.nio.file.Path;
import java.util.Optional;
import org.bodybox.host.archive.ExaminationLabel;
import org.bodybox.host.results.ExaminationResult;

/** One recording of a study: its result, or else the line that says why it has none. */
public record StudyEntry(
        Path file, SubjectTable.Row row, ExaminationLabel label, Optional<ExaminationResult> result, String error) {
    /** By the study's table, else the patient's number. A name is left out, since a study's table is passed around. */
    public String subject() {
        return row.subject().isEmpty() ? label.identity().number() : row.subject();
    }
}
