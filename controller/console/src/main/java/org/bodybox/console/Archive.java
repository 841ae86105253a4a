package org.bodybox.console;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.bodybox.dsp.Settings;
import org.bodybox.files.PrivateFiles;
import org.bodybox.host.compare.ComparedExamination;
import org.bodybox.host.compare.Comparison;
import org.bodybox.host.replay.AnalyzedFile;
import org.bodybox.host.results.OutputFolder;
import org.bodybox.host.results.StoredResults;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.report.Report;

/** The folder of examinations. Each has a folder of its own in it, as {@code measure --out} makes one. */
final class Archive {
    private static final String RESULTS = OutputFolder.RESULTS;
    private static final String RECORDING = OutputFolder.RECORDING;
    private static final String UNFINISHED =
            "It was not saved to the end. A console that is started on its board finishes it, if that has the recording";
    private static final List<String> FILES = List.of(OutputFolder.REPORT, RESULTS, RECORDING);
    private static final DateTimeFormatter FOLDER = DateTimeFormatter.ofPattern("uuuu-MM-dd_HHmmss", Locale.ROOT);

    private final Path root;
    private final Scoring scoring;

    /** The folders that this console is filling. */
    private final Set<Path> claimed = ConcurrentHashMap.newKeySet();

    Archive(Path root, Scoring scoring) {
        this.root = root.toAbsolutePath().normalize();
        this.scoring = scoring;
    }

    Path root() {
        return root;
    }

    void requireWritable() throws IOException {
        try {
            OutputFolder.create(root);
        } catch (IOException e) {
            throw new IOException(
                    "examinations cannot be kept in " + root + "; give --folder one that you may write in", e);
        }
    }

    /** A new folder with this label, or the one that an earlier console began for the same examination. */
    Path begin(SubjectLabel label) throws IOException {
        String stem = FOLDER.format(label.started().atZone(ZoneId.systemDefault()));
        PrivateFiles.createDirectories(root);
        for (int copy = 1; ; copy++) {
            Path folder = root.resolve(copy == 1 ? stem : stem + "_" + copy);
            if (!Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
                label.write(PrivateFiles.createDirectory(folder).resolve(SubjectLabel.FILE));
            } else if (!isUnfinished(folder) || !isLabelled(folder, label)) {
                continue;
            }
            claimed.add(folder);
            return folder;
        }
    }

    /** The folders that have a label and no results, and that nobody is filling. They count as being filled from now on. */
    List<Path> claimUnfinished() throws IOException {
        try (Stream<Path> folders = Files.list(root)) {
            List<Path> found = folders.filter(folder -> isUnfinished(folder) && !claimed.contains(folder))
                    .filter(folder -> !row(folder).has("problem"))
                    .sorted()
                    .toList();
            claimed.addAll(found);
            return found;
        }
    }

    /** This console has written all that it can in the folder. */
    void release(Path folder) {
        claimed.remove(folder);
    }

    private static boolean isUnfinished(Path folder) {
        return Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
                && Files.isRegularFile(folder.resolve(SubjectLabel.FILE), LinkOption.NOFOLLOW_LINKS)
                && !Files.exists(folder.resolve(RESULTS), LinkOption.NOFOLLOW_LINKS);
    }

    /** All examinations but those being saved, newest first. A damaged or unfinished one is listed with its problem. */
    ArrayNode list() throws IOException {
        List<ObjectNode> rows = new ArrayList<>();
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(root)) {
            for (Path folder : folders) {
                if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
                        && files(folder).contains(RESULTS)) {
                    rows.add(row(folder));
                } else if (isUnfinished(folder) && !claimed.contains(folder)) {
                    rows.add(row(folder).put("problem", UNFINISHED));
                }
            }
        }
        rows.sort(Comparator.comparing((ObjectNode row) ->
                        row.path("started").asText() + row.path("folder").asText())
                .reversed());
        return JsonNodeFactory.instance.arrayNode().addAll(rows);
    }

    /** The stored results as they are, with the curves of a replay if that still gives them. */
    ObjectNode reopen(String name) throws IOException {
        Path folder = folder(name);
        Path results = file(name, RESULTS);
        StoredResults stored = StoredResults.read(results);
        ObjectNode document = (ObjectNode) StoredResults.withoutBreaths(results);
        ObjectNode view = label(folder).view(document).put("folder", name);
        files(folder).forEach(view.putArray("files")::add);
        try {
            view.set("traces", Traces.of(replay(name, stored)));
        } catch (IOException e) {
            view.putArray("traces");
            view.withObjectProperty("document")
                    .withArrayProperty("warnings")
                    .insert(0, "There are no curves: " + e.getMessage());
        }
        return view;
    }

    /** Compares each of these examinations with the oldest of them. */
    ObjectNode compare(List<String> names) throws IOException {
        List<ComparedExamination> visits = new ArrayList<>();
        for (String name : inOrder(names)) {
            visits.add(new ComparedExamination(name, StoredResults.read(file(name, RESULTS))));
        }
        Comparison comparison = Comparison.of(visits, scoring);
        ObjectNode document = comparison.toJson();
        Set<String> people = new HashSet<>();
        for (String name : names) {
            people.add(label(folder(name)).name().toLowerCase(Locale.ROOT));
        }
        if (people.size() > 1) {
            document.withArrayProperty("warnings").insert(0, "The names differ. Check that this is one subject.");
        }
        return document.put("verdict", comparison.outcome(visits.size() - 1).text());
    }

    /** The report of the newest, laid over the oldest. */
    String overlay(List<String> names) throws IOException {
        List<String> ordered = inOrder(names);
        String first = ordered.get(0);
        String last = ordered.get(ordered.size() - 1);
        AnalyzedFile before = replay(first, StoredResults.read(file(first, RESULTS)));
        AnalyzedFile after = replay(last, StoredResults.read(file(last, RESULTS)));
        SubjectLabel label = label(folder(last));
        return new Report(after.result().with(label.bronchodilator()), after.curves())
                .about(label.name(), label.comment())
                .over(before.result().with(label(folder(first)).bronchodilator()), before.curves(), scoring)
                .html();
    }

    /** One of an examination's three files. Any other name, and any link, is refused. */
    Path file(String name, String file) throws IOException {
        if (!files(folder(name)).contains(file)) {
            throw new Rejection(Rejection.NOT_FOUND, "the examination " + name + " has no " + file);
        }
        return folder(name).resolve(file);
    }

    static List<String> files(Path folder) {
        return FILES.stream()
                .filter(file -> Files.isRegularFile(folder.resolve(file), LinkOption.NOFOLLOW_LINKS))
                .toList();
    }

    private Path folder(String name) throws IOException {
        try (Stream<Path> folders = Files.list(root)) {
            return folders.filter(each -> String.valueOf(each.getFileName()).equals(name))
                    .filter(each -> Files.isDirectory(each, LinkOption.NOFOLLOW_LINKS))
                    .findAny()
                    .orElseThrow(() -> new Rejection(Rejection.NOT_FOUND, "there is no examination " + name));
        }
    }

    private AnalyzedFile replay(String name, StoredResults stored) throws IOException {
        AnalyzedFile replayed = AnalyzedFile.ofRecording(file(name, RECORDING), Settings.NONE, scoring);
        Map<String, Double> values = new HashMap<>();
        replayed.result()
                .findings()
                .results()
                .forEach((quantity, result) -> values.put(quantity.key(), result.value()));
        if (!values.entrySet().containsAll(stored.values().entrySet())) {
            throw new IOException("a replay of " + name + " does not give its stored results; see 'bodybox analyze'");
        }
        return replayed;
    }

    private List<String> inOrder(List<String> names) throws IOException {
        Map<String, Instant> started = new HashMap<>();
        for (String name : names) {
            started.put(name, label(folder(name)).started());
        }
        if (started.size() < 2) {
            throw new IOException("a comparison needs two examinations; choose another");
        }
        return started.entrySet().stream()
                .sorted(Map.Entry.<String, Instant>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static ObjectNode row(Path folder) {
        ObjectNode row = JsonNodeFactory.instance.objectNode().put("folder", String.valueOf(folder.getFileName()));
        try {
            SubjectLabel label = label(folder);
            return row.put("name", label.name())
                    .put("comment", label.comment())
                    .put("started", label.started().toString());
        } catch (IOException e) {
            return row.put("problem", e.getMessage());
        }
    }

    private static boolean isLabelled(Path folder, SubjectLabel label) {
        try {
            return label(folder).id().equals(label.id());
        } catch (IOException somethingElse) {
            return false;
        }
    }

    /** An examination that another command made has no label, and so no name. */
    static SubjectLabel label(Path folder) throws IOException {
        if (Files.isRegularFile(folder.resolve(SubjectLabel.FILE), LinkOption.NOFOLLOW_LINKS)) {
            return SubjectLabel.read(folder.resolve(SubjectLabel.FILE));
        }
        Path results = folder.resolve(RESULTS);
        Instant written = Files.getLastModifiedTime(results).toInstant();
        return new SubjectLabel(
                "", "", StoredResults.read(results).origin().started().orElse(written), "", Optional.empty());
    }
}
