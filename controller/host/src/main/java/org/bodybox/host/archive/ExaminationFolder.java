package org.bodybox.host.archive;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bodybox.dsp.Settings;
import org.bodybox.files.PrivateFiles;
import org.bodybox.files.ScratchFolder;
import org.bodybox.files.WholeFile;
import org.bodybox.firmware.supervisor.Exclusion;
import org.bodybox.host.compare.ComparedExamination;
import org.bodybox.host.replay.AnalyzedFile;
import org.bodybox.host.results.Bronchodilator;
import org.bodybox.host.results.Identity;
import org.bodybox.host.results.OutputFolder;
import org.bodybox.host.results.StoredResults;
import org.bodybox.host.scoring.Scoring;

/** One examination on the disk. Its files are the truth: the index and every page are made from them. */
public final class ExaminationFolder {
    /** An amendment's files gather here. Once the folder has been renamed to {@link #COMMITTED}, they are the record. */
    private static final String STAGED = ".amendment-staged";

    private static final String COMMITTED = ".amendment";

    /** The results as they were before the first amendment. */
    private static final String ORIGINAL = "results-original.json";

    private static final List<String> SERVED =
            List.of(OutputFolder.REPORT, OutputFolder.RESULTS, OutputFolder.RECORDING);

    private final Path path;

    private ExaminationFolder(Path path) {
        this.path = path;
    }

    /** Opens it, and first finishes an amendment that a crash cut short. */
    public static ExaminationFolder open(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            throw new IOException(
                    path + " is not a folder; give an examination's folder, as 'bodybox examinations' lists them");
        }
        ExaminationFolder folder = new ExaminationFolder(path);
        folder.finishAmendment();
        return folder;
    }

    /** The labelled examination that this file is a part of, if any. */
    public static Optional<ExaminationFolder> holding(Path file) throws IOException {
        Path folder = file.toAbsolutePath().resolveSibling(".").normalize();
        boolean part = SERVED.contains(String.valueOf(file.getFileName()))
                && (has(folder, ExaminationLabel.FILE) || Files.isDirectory(folder.resolve(COMMITTED)));
        return part ? Optional.of(open(folder)) : Optional.empty();
    }

    /** Labels the folder of an examination that has begun. One that is labelled for it already keeps that, and gives it. */
    public static ExaminationLabel label(Path folder, ExaminationLabel label) throws IOException {
        if (isLabelled(folder, label)) {
            return ExaminationLabel.read(folder.resolve(ExaminationLabel.FILE));
        }
        label.write(folder.resolve(ExaminationLabel.FILE));
        return label;
    }

    static boolean isLabelled(Path folder, ExaminationLabel label) {
        try {
            return ExaminationLabel.read(folder.resolve(ExaminationLabel.FILE))
                    .id()
                    .equals(label.id());
        } catch (IOException somethingElse) {
            return false;
        }
    }

    /** A link does not count, so that none leads out of the archive. */
    static boolean has(Path folder, String file) {
        return Files.isRegularFile(folder.resolve(file), LinkOption.NOFOLLOW_LINKS);
    }

    static boolean isBeingAmended(Path folder) {
        return new File(folder.toFile(), COMMITTED).exists();
    }

    public Path path() {
        return path;
    }

    public String name() {
        return String.valueOf(path.toAbsolutePath().normalize().getFileName());
    }

    /** Those of the report, the results and the recording that it has. */
    public List<String> files() {
        return SERVED.stream().filter(file -> has(path, file)).toList();
    }

    /** An examination that {@code demo} or an earlier {@code measure} made has no label, and so no name. */
    public ExaminationLabel label() throws IOException {
        if (has(path, ExaminationLabel.FILE)) {
            return ExaminationLabel.read(path.resolve(ExaminationLabel.FILE));
        }
        JsonNode document = document();
        Instant started = results()
                .origin()
                .started()
                .orElse(Files.getLastModifiedTime(path.resolve(OutputFolder.RESULTS))
                        .toInstant());
        return ExaminationLabel.of(Identity.NONE, "", Bronchodilator.in(document), "")
                .begun(started, "");
    }

    public StoredResults results() throws IOException {
        return StoredResults.read(resultsFile());
    }

    /** The results document without its breaths. */
    public JsonNode document() throws IOException {
        return StoredResults.withoutBreaths(resultsFile());
    }

    /** For a comparison, under this heading. */
    public ComparedExamination compared(String heading) throws IOException {
        return new ComparedExamination(heading, results(), label().identity());
    }

    /** The recording's results and curves under this label's amendments, and then these changes. */
    public AnalyzedFile replay(ExaminationLabel label, Settings changes, Scoring scoring) throws IOException {
        if (!has(path, OutputFolder.RECORDING)) {
            throw new IOException(path + " has no " + OutputFolder.RECORDING
                    + "; fetch it with 'bodybox recordings', and put it there under that name");
        }
        Map<String, String> settings = new LinkedHashMap<>();
        List<Exclusion> exclusions = new ArrayList<>();
        for (Amendment amendment : label.amendments()) {
            for (Amendment.Change change : amendment.changes()) {
                if (change.key().matches(Amendment.TRIAL + "[1-9][0-9]{0,5}")) {
                    int index = Integer.parseInt(change.key().substring(Amendment.TRIAL.length())) - 1;
                    exclusions.add(new Exclusion(
                            Long.MAX_VALUE, index, change.after().equals(Amendment.EXCLUDED), amendment.why()));
                } else if (!ExaminationLabel.KEYS.contains(change.key())) {
                    settings.put(change.key(), change.after());
                }
            }
        }
        settings.values().removeIf(String::isEmpty);
        return AnalyzedFile.ofRecording(
                        path.resolve(OutputFolder.RECORDING),
                        Settings.fromMap(settings).overriddenBy(changes),
                        exclusions,
                        scoring)
                .with(label.bronchodilator());
    }

    /** A replay that gives the stored results, so that its curves belong to them. */
    public AnalyzedFile confirmedReplay(Scoring scoring) throws IOException {
        AnalyzedFile replayed = replay(label(), Settings.NONE, scoring);
        Map<String, Double> values = new HashMap<>();
        replayed.result()
                .findings()
                .results()
                .forEach((quantity, result) -> values.put(quantity.key(), result.value()));
        if (!values.entrySet().containsAll(results().values().entrySet())) {
            throw new IOException(
                    "a replay of " + name() + " does not give its stored results, as after an update that corrects one;"
                            + " 'bodybox amend --reanalyse' stores today's");
        }
        return replayed;
    }

    /** Replaces the label, the results and the report together: after a crash all three are old, or all are new. */
    void replace(ExaminationLabel label, JsonNode results, String report) throws IOException {
        Path staged = path.resolve(STAGED);
        ScratchFolder.delete(staged);
        PrivateFiles.createDirectory(staged);
        if (!has(path, ORIGINAL)) {
            try (WholeFile original = WholeFile.open(staged.resolve(ORIGINAL))) {
                Files.copy(resultsFile(), original);
                original.commit();
            }
        }
        label.write(staged.resolve(ExaminationLabel.FILE));
        OutputFolder files = OutputFolder.unfinished(staged);
        files.writeReport(report);
        files.writeResults(results);
        Files.move(staged, path.resolve(COMMITTED), StandardCopyOption.ATOMIC_MOVE);
        PrivateFiles.syncFolder(path);
        finishAmendment();
    }

    private void finishAmendment() throws IOException {
        Path committed = path.resolve(COMMITTED);
        if (!Files.isDirectory(committed, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        for (String file : List.of(ORIGINAL, ExaminationLabel.FILE, OutputFolder.REPORT, OutputFolder.RESULTS)) {
            try {
                Files.move(committed.resolve(file), path.resolve(file), StandardCopyOption.ATOMIC_MOVE);
            } catch (NoSuchFileException expected) {
                // It was moved before the crash, or by another program just now.
            }
        }
        PrivateFiles.syncFolder(path);
        Files.deleteIfExists(committed);
    }

    private Path resultsFile() throws IOException {
        if (!has(path, OutputFolder.RESULTS)) {
            throw new IOException(
                    path + " has no " + OutputFolder.RESULTS + "; give the folder of a finished examination");
        }
        return path.resolve(OutputFolder.RESULTS);
    }
}
