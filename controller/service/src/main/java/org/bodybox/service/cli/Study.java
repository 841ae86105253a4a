package org.bodybox.service.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bodybox.host.archive.ExaminationFolder;
import org.bodybox.host.archive.ExaminationLabel;
import org.bodybox.host.input.ProgressLine;
import org.bodybox.host.input.TypedSettings;
import org.bodybox.host.replay.AnalyzedFile;
import org.bodybox.host.results.Bronchodilator;
import org.bodybox.host.results.Identity;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.host.study.InOrder;
import org.bodybox.host.study.StudyEntry;
import org.bodybox.host.study.StudyFiles;
import org.bodybox.host.study.SubjectTable;
import org.bodybox.host.text.CommandException;
import org.bodybox.host.text.Errors;
import org.bodybox.host.text.RowProblems;
import org.bodybox.recording.signal.FileChoices;
import org.bodybox.recording.text.TextTable;
import org.bodybox.recording.text.Workbooks;

/** The recordings that a command line names, each with its settings. */
public final class Study {
    /** More work on a recording's analysis, which is done on the same core. */
    public interface Sequel {
        void accept(Path file, AnalyzedFile analyzed) throws IOException;
    }

    private final FileOptions fileOptions;
    private final FileChoices choices;
    private final TypedSettings common;
    private final SubjectTable subjects;
    private final List<Path> files;
    private final List<Path> inputs = new ArrayList<>();
    private final boolean many;
    private final PrintWriter err;

    /** Checks all options first, so that a wrong one gets one line and not one for each file. */
    public Study(
            List<Path> given,
            List<Path> outputs,
            StudyOptions options,
            FileOptions fileOptions,
            SettingOptions set,
            PrintWriter err)
            throws IOException {
        this.fileOptions = fileOptions;
        this.err = err;
        common = set.typed(List.of());
        fileOptions.phase();
        Path table = options.subjects;
        if (table == null && options.codes.given()) {
            throw CommandException.badInput("--codes says how to read a table; add --subjects TABLE");
        }
        FileChoices all = fileOptions.choices();
        boolean sheetIsTables = table != null && Workbooks.recognises(table);
        choices = sheetIsTables ? all.withoutSheet() : all;
        subjects = table == null
                ? SubjectTable.NONE
                : SubjectTable.read(table, sheetIsTables ? all.sheet() : "", options.codes.codes());

        StudyFiles found = new StudyFiles(
                given,
                Stream.concat(outputs.stream().filter(path -> !isRecording(path)), Stream.ofNullable(table))
                        .toList());
        // A pattern such as *.csv also names the table of subjects.
        files = found.all().stream()
                .filter(file -> table == null || !absolute(file).equals(absolute(table)))
                .toList();
        if (files.isEmpty()) {
            throw CommandException.badInput(
                    given.get(0)
                            + " holds no recording; give files that end in .bdf, .edf, .csv, .txt or .xlsx, or give others by name");
        }
        many = given.size() > 1 || Files.isDirectory(given.get(0));
        inputs.addAll(files);
        Stream.ofNullable(table).forEach(inputs::add);
        Stream.concat(found.notes().stream(), subjects.checkAgainst(files).stream())
                .forEach(note -> Errors.print("note: " + note, err));
    }

    /** An output within a folder of recordings is skipped as an earlier run's, unless that would let it replace a recording. */
    private static boolean isRecording(Path output) {
        if (!Files.isRegularFile(output)) {
            return false;
        }
        try (TextTable table = TextTable.open(output, "", "file"::equals)) {
            return !table.names().get(0).equals("file");
        } catch (IOException e) {
            return true;
        }
    }

    private static Path absolute(Path path) {
        return path.toAbsolutePath().normalize();
    }

    /** Whether several files or a folder were named. A folder with one recording gets the same form as a full one. */
    public boolean isMany() {
        return many;
    }

    public List<Path> files() {
        return files;
    }

    /** The files and the table of subjects. */
    public List<Path> inputs() {
        return List.copyOf(inputs);
    }

    public List<String> copiedNames() {
        return subjects.copiedNames();
    }

    /** What the folder of an examination says of it; nothing for any other file. */
    public static ExaminationLabel labelOf(Path recording) throws IOException {
        Optional<ExaminationFolder> folder = ExaminationFolder.holding(recording);
        return folder.isEmpty() ? ExaminationLabel.NONE : folder.get().label();
    }

    /** One recording, on this thread. */
    public AnalyzedFile analyze(Path file, Scoring scoring) throws IOException {
        return analyze(file, subjects.rowFor(file), scoring, fileOptions.progress());
    }

    private AnalyzedFile analyze(Path file, SubjectTable.Row row, Scoring scoring, ProgressLine progress)
            throws IOException {
        if (!row.error().isEmpty()) {
            throw CommandException.badInput(row.error());
        }
        AnalyzedFile analyzed =
                fileOptions.analyze(file, choices, common.overriddenBy(row.settings()), scoring, progress);
        return new AnalyzedFile(analyzed.result().withNotes(row.warnings()), analyzed.curves());
    }

    /** Analyses all, and returns the exit status. A bad file gets an entry and a line on standard error, and stops nothing. */
    public int forEach(Scoring scoring, Optional<Bronchodilator> given, Sequel sequel, InOrder.Sink<StudyEntry> sink)
            throws IOException {
        RowProblems errors = new RowProblems("file");
        int[] done = {0};
        try (ProgressLine progress = fileOptions.progress()) {
            InOrder.map(files, file -> entry(file, scoring, given, sequel), entry -> {
                progress.wipe();
                sink.accept(entry);
                if (entry.result().isEmpty()) {
                    String name = entry.file().toString();
                    boolean named = entry.error().startsWith(name);
                    errors.add(named ? name : name + ": ", entry.error().substring(named ? name.length() : 0));
                }
                progress.count(++done[0], files.size());
            });
        }
        errors.lines().forEach(line -> Errors.print(line, err));
        return errors.isEmpty() ? 0 : CommandException.BAD_INPUT;
    }

    private StudyEntry entry(Path file, Scoring scoring, Optional<Bronchodilator> given, Sequel sequel) {
        SubjectTable.Row row = subjects.rowFor(file);
        try {
            AnalyzedFile analyzed = analyze(file, row, scoring, many ? ProgressLine.hidden() : fileOptions.progress());
            ExaminationLabel label = labelOf(file).overriddenBy(ExaminationLabel.of(Identity.NONE, "", given, ""));
            analyzed = analyzed.with(label.bronchodilator());
            sequel.accept(file, analyzed);
            // Among the others, nothing else would show it.
            List<String> provoked = label.challenge().isEmpty()
                    ? List.of()
                    : List.of("This is a step of a methacholine challenge, so its values may be provoked.");
            return new StudyEntry(
                    file, row, label, Optional.of(analyzed.result().withNotes(provoked)), "");
        } catch (IOException | RuntimeException e) {
            Throwable cause = e instanceof UncheckedIOException && e.getCause() != null ? e.getCause() : e;
            return new StudyEntry(file, row, ExaminationLabel.NONE, Optional.empty(), Errors.describe(cause));
        }
    }
}
