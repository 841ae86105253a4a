package org.bodybox.console;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.bodybox.host.archive.Amender;
import org.bodybox.host.archive.Archive;
import org.bodybox.host.archive.ArchiveEntry;
import org.bodybox.host.archive.ExaminationFolder;
import org.bodybox.host.archive.ExaminationLabel;
import org.bodybox.host.archive.PatientTrend;
import org.bodybox.host.archive.SubjectQuestions;
import org.bodybox.host.compare.ComparedExamination;
import org.bodybox.host.compare.Comparison;
import org.bodybox.host.replay.AnalyzedFile;
import org.bodybox.host.results.Identity;
import org.bodybox.host.results.OutputFolder;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.report.Report;
import org.bodybox.report.TrendReport;
import org.bodybox.report.print.Printed;

/** What the page asks of the archive: lists, earlier examinations, comparisons, trends and amendments. */
record ArchivePages(Archive archive, Scoring scoring) {
    private static final int MOST_ROWS = 200;

    /** What the page shows of an examination: its results document without the breaths, under its label. */
    static ObjectNode view(ExaminationLabel label, JsonNode results) {
        ObjectNode view = label.addTo(JsonNodeFactory.instance.objectNode().put("id", label.id()));
        return view.set("document", results.<ObjectNode>deepCopy().without("breaths"));
    }

    /** Every examination, or for a search only the newest that match all its words. */
    ArrayNode list(List<String> searches) throws IOException {
        List<String> words = List.of(String.join(" ", searches).strip().split("\\s+", -1));
        return JsonNodeFactory.instance
                .arrayNode()
                .addAll(archive.list().stream()
                        .filter(entry -> entry.matches(words))
                        .limit(searches.isEmpty() ? Long.MAX_VALUE : MOST_ROWS)
                        .map(ArchiveEntry::toJson)
                        .toList());
    }

    /** The newest examination of the patient with this number, or an empty object. */
    ObjectNode returning(String number) throws IOException {
        return archive.list().stream()
                .filter(entry -> !number.isBlank() && entry.identity().number().equals(number.strip()))
                .findFirst()
                .map(ArchiveEntry::toJson)
                .orElseGet(JsonNodeFactory.instance::objectNode);
    }

    /** What to ask the operator before the form is used. */
    ArrayNode questions(JsonNode form) throws IOException {
        Identity identity = FormFields.identity(form);
        ArrayNode questions = JsonNodeFactory.instance.arrayNode();
        SubjectQuestions.about(identity, FormFields.subject(form), archive.list())
                .forEach(questions::add);
        return questions;
    }

    /** The stored results as they are, with the curves of a replay if that still gives them. */
    ObjectNode reopen(String name) throws IOException {
        ExaminationFolder folder = folder(name);
        folder.results();
        ObjectNode view = view(folder.label(), folder.document()).put("folder", name);
        folder.files().forEach(view.putArray("files")::add);
        try {
            view.set("traces", Traces.of(folder.confirmedReplay(scoring)));
        } catch (IOException e) {
            view.putArray("traces");
            view.withObjectProperty("document")
                    .withArrayProperty("warnings")
                    .insert(0, "There are no curves: " + e.getMessage());
        }
        return view;
    }

    void amend(JsonNode command) throws IOException {
        Map<String, String> values = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> field : command.path("values").properties()) {
            values.put(field.getKey(), FormFields.text(command.path("values"), field.getKey()));
        }
        Map<Integer, Boolean> trials = command.has("trial")
                ? Map.of(
                        command.path("trial").asInt() + 1,
                        command.path("excluded").asBoolean())
                : Map.of();
        String by = FormFields.text(command, "by");
        new Amender(
                        folder(command.path("folder").asText()),
                        scoring,
                        (analyzed, label) -> report(analyzed, label).html())
                .amend(new Amender.Request(
                        by.isEmpty() ? System.getProperty("user.name", "") : by,
                        FormFields.text(command, "why"),
                        values,
                        trials,
                        command.path("undo").asBoolean()));
    }

    static Report report(AnalyzedFile analyzed, ExaminationLabel label) {
        return new Report(analyzed.result(), analyzed.curves()).about(label);
    }

    /** Compares each of these examinations with the oldest of them. */
    ObjectNode compare(List<String> names) throws IOException {
        List<ComparedExamination> visits = new ArrayList<>();
        for (ExaminationFolder folder : inOrder(names)) {
            visits.add(folder.compared(folder.name()));
        }
        Comparison comparison = Comparison.of(visits, scoring);
        ObjectNode document = comparison
                .toJson()
                .put("verdict", comparison.outcome(visits.size() - 1).text());
        PatientTrend.question(visits.stream().map(ComparedExamination::identity).toList())
                .ifPresent(doubt -> document.put("doubt", doubt));
        return document;
    }

    /** The report of the newest, laid over the oldest. */
    String overlay(List<String> names) throws IOException {
        List<ExaminationFolder> ordered = inOrder(names);
        ExaminationFolder first = ordered.get(0);
        ExaminationFolder last = ordered.get(ordered.size() - 1);
        AnalyzedFile before = first.confirmedReplay(scoring);
        return report(last.confirmedReplay(scoring), last.label())
                .over(before.result(), before.curves(), first.label().identity(), scoring)
                .html();
    }

    String trend(List<String> names, boolean samePerson) throws IOException {
        List<ExaminationFolder> folders = inOrder(names);
        List<Identity> identities = new ArrayList<>();
        for (ExaminationFolder folder : folders) {
            identities.add(folder.label().identity());
        }
        Optional<String> doubt = PatientTrend.question(identities);
        if (doubt.isPresent() && !samePerson) {
            throw new IOException(doubt.get() + "; confirm that they are");
        }
        return TrendReport.html(PatientTrend.of(folders, scoring));
    }

    byte[] pdf(String name) throws IOException {
        return Printed.pdf(Files.readString(file(name, OutputFolder.REPORT)));
    }

    /** One of an examination's three files. Any other name, and any link, is refused. */
    Path file(String name, String file) throws IOException {
        ExaminationFolder folder = folder(name);
        if (!folder.files().contains(file)) {
            throw new Rejection(Rejection.NOT_FOUND, "the examination " + name + " has no " + file);
        }
        return folder.path().resolve(file);
    }

    private ExaminationFolder folder(String name) throws IOException {
        return archive.find(name)
                .orElseThrow(() -> new Rejection(Rejection.NOT_FOUND, "there is no examination " + name));
    }

    private List<ExaminationFolder> inOrder(List<String> names) throws IOException {
        Map<String, ExaminationFolder> byTime = new TreeMap<>();
        for (String name : names) {
            ExaminationFolder folder = folder(name);
            byTime.put(
                    String.format(
                            Locale.ROOT, "%019d %s", folder.label().started().toEpochMilli(), name),
                    folder);
        }
        if (byTime.size() < 2) {
            throw new IOException("a comparison needs two examinations; choose another");
        }
        return List.copyOf(byTime.values());
    }
}
