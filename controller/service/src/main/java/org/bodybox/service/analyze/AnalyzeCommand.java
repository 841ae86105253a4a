package org.bodybox.service.analyze;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bodybox.files.WholeFile;
import org.bodybox.firmware.recorder.Recording;
import org.bodybox.host.archive.ExaminationFolder;
import org.bodybox.host.archive.ExaminationLabel;
import org.bodybox.host.replay.AnalyzedFile;
import org.bodybox.host.results.Identity;
import org.bodybox.host.results.OutputFolder;
import org.bodybox.host.results.ResultsJson;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.host.study.StudyFiles;
import org.bodybox.host.text.CommandException;
import org.bodybox.host.text.Json;
import org.bodybox.report.Report;
import org.bodybox.service.cli.BronchodilatorOptions;
import org.bodybox.service.cli.FileOptions;
import org.bodybox.service.cli.ReferenceOptions;
import org.bodybox.service.cli.ReportOptions;
import org.bodybox.service.cli.SettingOptions;
import org.bodybox.service.cli.Study;
import org.bodybox.service.cli.StudyOptions;
import org.bodybox.service.cli.Subcommand;
import org.bodybox.service.cli.TableFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bodybox analyze}. */
@Command(
        name = "analyze",
        description =
                "Replay recordings through the firmware: our own, delimited text, workbooks, EDF, BDF or LabChart text.",
        footer = {
            "  bodybox analyze visit/recording.bdf",
            "  bodybox analyze after/recording.bdf --before before/recording.bdf --report response.html",
            "  bodybox analyze breaths.csv --rate 200 --channel flow=Flow:L/s --set weight_kg=78",
            "  bodybox analyze study --subjects subjects.csv --csv --out study.xlsx"
        })
public final class AnalyzeCommand extends Subcommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description =
                    "A recording, or a folder of them. Of many, a bad one is reported, the others are analysed, and the exit status is 2.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--csv", description = "Print CSV, one row an examination, in place of the table.")
    private boolean csv;

    @Option(
            names = "--out",
            paramLabel = "DIR|FILE",
            description =
                    "Keep results.json and report.html here, for many files in a folder each. A name that ends in .csv or .xlsx takes the table of --csv. Give it twice for both.")
    private List<Path> outputs = new ArrayList<>();

    @Option(names = "--force", description = "Replace the table's file if it exists.")
    private boolean force;

    @Mixin
    private StudyOptions studyOptions = new StudyOptions();

    @Mixin
    private FileOptions fileOptions = new FileOptions();

    @Mixin
    private SettingOptions settingOptions = new SettingOptions();

    @Mixin
    private ReferenceOptions referenceOptions = new ReferenceOptions();

    @Mixin
    private BronchodilatorOptions bronchodilatorOptions = new BronchodilatorOptions();

    @Mixin
    private ReportOptions reportOptions = new ReportOptions();

    @Option(
            names = "--before",
            paramLabel = "FILE",
            order = 604,
            description = "An earlier recording to overlay in the report. It is read with the same options.")
    private @Nullable Path before;

    @Override
    public Integer call() throws IOException {
        Path table = output(true);
        Path folder = output(false);
        check(table, folder);
        ExaminationLabel typed = reportOptions.label(Identity.NONE, bronchodilatorOptions.given());
        Scoring scoring = referenceOptions.scoring();
        Study study = new Study(files, outputs, studyOptions, fileOptions, settingOptions, err());
        if (study.isMany() && (reportOptions.wanted() || !typed.identity().equals(Identity.NONE))) {
            throw CommandException.badInput(
                    "--report and --name are for one recording; --out DIR writes a report for each of many");
        }
        if (table != null) {
            TableFile.check(table, force, study.inputs(), "an input");
        }
        Map<Path, Path> folders = folder == null
                ? Map.of()
                : study.isMany()
                        ? StudyFiles.foldersIn(folder, study.files())
                        : Map.of(study.files().get(0), folder);
        folders.values().stream().sorted().forEach(OutputFolder::requireFree);
        if (folder != null) {
            OutputFolder.create(folder);
        }
        Study.Sequel keep = (file, analyzed) -> {
            if (folder != null || reportOptions.wanted()) {
                Report report = report(study, analyzed, Study.labelOf(file).overriddenBy(typed), scoring);
                reportOptions.write(report);
                if (folder != null) {
                    keep(file, analyzed, report, Objects.requireNonNull(folders.get(file)));
                }
            }
        };

        if (csv || table != null || study.isMany()) {
            StudyPrinter printer = new StudyPrinter(
                    study, sink -> study.forEach(scoring, typed.bronchodilator(), keep, sink), out(), err());
            if (csv || table != null) {
                return printer.table(table, studyOptions.units());
            }
            return json() ? printer.json() : reportOptions.all() ? printer.inFull() : printer.overview();
        }
        Path file = study.files().get(0);
        AnalyzedFile analyzed = study.analyze(file, scoring)
                .with(Study.labelOf(file).overriddenBy(typed).bronchodilator());
        if (json()) {
            Json.print(ResultsJson.of(analyzed.result()), out());
        } else {
            reportOptions.print(analyzed.result(), Map.of(), out());
        }
        keep.accept(file, analyzed);
        return 0;
    }

    /** The table's file or the folder, if {@code --out} names it. */
    private @Nullable Path output(boolean table) {
        List<Path> named = outputs.stream()
                .filter(path -> TableFile.isNamed(path) == table)
                .toList();
        if (named.size() > 1) {
            throw CommandException.badInput("--out names two " + (table ? "tables" : "folders") + "; keep one");
        }
        return named.isEmpty() ? null : named.get(0);
    }

    private void check(@Nullable Path table, @Nullable Path folder) {
        reportOptions.check(folder != null);
        if (before != null && !reportOptions.wanted()) {
            throw CommandException.badInput("--before overlays a report; add --report FILE.html, or use compare");
        }
        if (json() && (csv || table != null)) {
            throw CommandException.badInput("--json does not go with a table; give it or --csv");
        }
        Path last = files.get(files.size() - 1);
        if (csv
                && table == null
                && files.size() > 1
                && !Files.exists(last)
                && last.toString().endsWith(".xlsx")) {
            throw CommandException.badInput(last + ": no such file; to write the table there, put --out before it");
        }
    }

    private Report report(Study study, AnalyzedFile analyzed, ExaminationLabel label, Scoring scoring)
            throws IOException {
        Report report = reportOptions.report(analyzed.result(), analyzed.curves(), label);
        if (before == null) {
            return report;
        }
        AnalyzedFile earlier = study.analyze(before, scoring);
        return report.over(
                earlier.result(), earlier.curves(), Study.labelOf(before).identity(), scoring);
    }

    /** One of our own recordings is copied too, with its amendments, so that the folder replays to the same results. */
    private static void keep(Path file, AnalyzedFile analyzed, Report report, Path folder) throws IOException {
        OutputFolder output = OutputFolder.prepare(folder);
        if (Recording.isOurs(file)) {
            copy(file, output.recording());
            if (ExaminationFolder.holding(file).isPresent()) {
                copy(file.resolveSibling(ExaminationLabel.FILE), folder.resolve(ExaminationLabel.FILE));
            }
        }
        output.writeReport(report.html());
        output.writeResults(ResultsJson.of(analyzed.result()));
    }

    private static void copy(Path from, Path to) throws IOException {
        try (WholeFile copy = WholeFile.open(to)) {
            Files.copy(from, copy);
            copy.commit();
        }
    }
}
