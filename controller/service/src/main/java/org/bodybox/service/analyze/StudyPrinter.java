package org.bodybox.service.analyze;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.bodybox.host.results.ResultsJson;
import org.bodybox.host.results.ResultsTable;
import org.bodybox.host.study.InOrder;
import org.bodybox.host.study.StudyEntry;
import org.bodybox.host.study.StudyOverview;
import org.bodybox.host.study.StudyTable;
import org.bodybox.host.text.Errors;
import org.bodybox.host.text.Json;
import org.bodybox.host.text.Table;
import org.bodybox.recording.text.FilledColumns;
import org.bodybox.service.cli.CheckedWriter;
import org.bodybox.service.cli.Study;
import org.bodybox.service.cli.TableFile;
import org.jspecify.annotations.Nullable;

/** The forms in which {@code analyze} prints many recordings. Each method runs the study and returns its exit status. */
record StudyPrinter(Study study, Run run, PrintWriter out, PrintWriter err) {
    /** Analyses the recordings, and returns the exit status. */
    interface Run {
        int into(InOrder.Sink<StudyEntry> sink) throws IOException;
    }

    int table(@Nullable Path target, boolean units) throws IOException {
        try (TableFile file = new TableFile(target, out);
                FilledColumns columns = new FilledColumns(file.writer())) {
            StudyTable table = new StudyTable(columns, study.copiedNames(), units);
            Set<String> cautions = new LinkedHashSet<>();
            int status = run.into(entry -> {
                table.add(entry);
                entry.result()
                        .ifPresent(result -> result.scores()
                                .defaults()
                                .forEach(score -> cautions.addAll(score.set().cautions())));
            });
            columns.finish();
            file.commit();
            cautions.forEach(caution -> Errors.print("note: " + caution, err));
            if (target != null) {
                out.println(Table.printable("Wrote " + columns.rows() + " rows to " + target));
            }
            return status;
        }
    }

    int json() throws IOException {
        try (JsonGenerator generator = Json.generator(new CheckedWriter(out))) {
            generator.writeStartArray();
            int status = run.into(entry -> Json.write(document(entry), generator));
            generator.writeEndArray();
            generator.writeRaw('\n');
            return status;
        }
    }

    private ObjectNode document(StudyEntry entry) {
        ObjectNode document =
                JsonNodeFactory.instance.objectNode().put("file", entry.file().toString());
        if (!entry.subject().isEmpty()) {
            document.withObjectProperty("columns").put("subject", entry.subject());
        }
        for (int i = 0; i < entry.row().copied().size(); i++) {
            document.withObjectProperty("columns")
                    .put(study.copiedNames().get(i), entry.row().copied().get(i));
        }
        entry.result()
                .ifPresentOrElse(
                        result -> document.setAll(ResultsJson.of(result)), () -> document.put("error", entry.error()));
        return document;
    }

    int overview() throws IOException {
        StudyOverview overview = new StudyOverview();
        int status = run.into(overview::add);
        overview.print(out);
        return status;
    }

    int inFull() throws IOException {
        return run.into(entry -> {
            out.println("File: " + Table.printable(entry.file().toString()));
            entry.result()
                    .ifPresentOrElse(
                            result -> ResultsTable.print(result, Map.of(), true, out),
                            () -> out.println("Not analysed: " + Table.printable(entry.error())));
            out.println();
        });
    }
}
