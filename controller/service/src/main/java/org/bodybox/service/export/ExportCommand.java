package org.bodybox.service.export;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bodybox.files.WholeFile;
import org.bodybox.firmware.recorder.Recording;
import org.bodybox.host.input.SignalInput;
import org.bodybox.host.results.ExaminationResult;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.host.text.CommandException;
import org.bodybox.host.text.Json;
import org.bodybox.host.text.RowProblems;
import org.bodybox.host.text.Table;
import org.bodybox.recording.text.FilledColumns;
import org.bodybox.recording.text.TableWriter;
import org.bodybox.service.cli.CheckedWriter;
import org.bodybox.service.cli.FileOptions;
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

/** {@code bodybox export}. */
@Command(
        description =
                "Write a recording as a table of calibrated samples, or the breaths or trials of many, or an examination for another system.",
        footer = {
            "  bodybox export visit/recording.bdf --out signals.csv",
            "  bodybox export visit/recording.bdf --breaths --out breaths.csv",
            "  bodybox export study --trials --units --out trials.xlsx",
            "  bodybox export visit --to fhir --out visit.json"
        })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
public final class ExportCommand extends Subcommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description =
                    "Any recording that analyze or inspect reads; with --breaths or --trials also many, or folders; with --to, an examination's folder.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Where to write (default: standard output); a workbook if the name ends in .xlsx.")
    private @Nullable Path target;

    @Option(names = "--force", description = "Replace the output file if it exists.")
    private boolean force;

    @Option(names = "--breaths", description = "One row a breath, rejected ones too.")
    private boolean breaths;

    @Option(names = "--trials", description = "One row a trial, rejected ones too.")
    private boolean trials;

    @Option(names = "--all", description = "Every channel with numbers, under the file's own names and units.")
    private boolean all;

    @Mixin
    private StudyOptions studyOptions = new StudyOptions();

    @Mixin
    private FileOptions fileOptions;

    @Mixin
    private SettingOptions settingOptions;

    @Mixin
    private ExchangeOptions exchange = new ExchangeOptions();

    @Override
    public Integer call() throws IOException {
        if (files.size() > 1 && !breaths && !trials) {
            throw CommandException.badInput(
                    "only --breaths and --trials take many files; add one, or export each by itself");
        }
        if (exchange.format != null) {
            exportExamination();
            return 0;
        }
        if (Stream.of(breaths, trials, all).filter(given -> given).count() > 1) {
            throw CommandException.badInput("--breaths, --trials and --all write different tables; give one of them");
        }
        if (studyOptions.hasSubjects() && !breaths && !trials) {
            throw CommandException.badInput(
                    "--subjects goes with --breaths or --trials; give one file's settings with --set");
        }
        if (target == null && json()) {
            throw CommandException.badInput("--json needs standard output to itself; add --out FILE.csv");
        }
        Study study = breaths || trials
                ? new Study(files, Stream.ofNullable(target).toList(), studyOptions, fileOptions, settingOptions, err())
                : null;
        if (target != null) {
            TableFile.check(target, force, study == null ? files : study.inputs(), "the recording");
        }
        try (TableFile output = new TableFile(target, out())) {
            ExportSummary exported =
                    study == null ? writeSamples(files.get(0), output.writer()) : writeDetails(study, output.writer());
            if (study == null) {
                output.writer().finish();
            }
            output.commit();
            if (target == null) {
                warn(exported);
            } else {
                summarise(exported, target);
            }
            return exported.status();
        }
    }

    private void exportExamination() throws IOException {
        if (breaths
                || trials
                || all
                || studyOptions.hasSubjects()
                || !(fileOptions.words().isEmpty() && settingOptions.words().isEmpty())) {
            throw CommandException.badInput(
                    "--to writes the record as it stands; leave out the other options, or change it with 'bodybox amend'");
        }
        Path file = files.get(0);
        boolean gdt = exchange.format == ExchangeOptions.Format.GDT;
        Path written = target;
        if (written == null) {
            if (gdt || json()) {
                throw CommandException.badInput(
                        "this needs a place to write; add --out, with " + (gdt ? "the GDT folder" : "a file"));
            }
            try (Writer out = new CheckedWriter(out())) {
                out.write(new String(exchange.message(file), StandardCharsets.UTF_8));
                out.flush();
            }
            return;
        }
        if (gdt) {
            written = exchange.answer(file, written);
        } else {
            TableFile.check(written, force, files, "the recording");
            WholeFile.write(written, exchange.message(file));
        }
        if (json()) {
            Json.print(JsonNodeFactory.instance.objectNode().put("file", written.toString()), out());
        } else {
            out().println(Table.printable("Wrote " + written));
        }
    }

    private ExportSummary writeDetails(Study study, TableWriter writer) throws IOException {
        try (FilledColumns columns = new FilledColumns(writer)) {
            DetailTable table = new DetailTable(columns, trials, study.isMany(), studyOptions.units());
            if (!study.isMany()) {
                ExaminationResult result =
                        study.analyze(study.files().get(0), Scoring.builtIn()).result();
                table.add("", result);
                columns.finish();
                return new ExportSummary(columns.rows(), result.warnings());
            }
            RowProblems warnings = new RowProblems("file");
            int status = study.forEach(Scoring.builtIn(), Optional.empty(), (file, analyzed) -> {}, entry -> {
                String file = entry.file().toString();
                if (entry.result().isEmpty()) {
                    table.addFailed(file, entry.error());
                } else {
                    table.add(file, entry.result().get());
                    entry.result().get().warnings().forEach(warning -> warnings.add(file + ": ", warning));
                }
            });
            columns.finish();
            return new ExportSummary(columns.rows(), warnings.lines(), status);
        }
    }

    private ExportSummary writeSamples(Path file, TableWriter csv) throws IOException {
        if (!all && Recording.isOurs(file)) {
            fileOptions.refuseForOwnRecording(file);
            return SignalCsv.write(Recording.read(file), settingOptions.settings(), csv);
        }
        if (all || ChannelCsv.isAllThereIs(file, fileOptions)) {
            return ChannelCsv.write(file, fileOptions, csv);
        }
        try (SignalInput input = fileOptions.openAtAnyRate(file, settingOptions)) {
            return SignalCsv.write(input, csv);
        }
    }

    private void summarise(ExportSummary exported, Path written) throws IOException {
        if (json()) {
            ObjectNode document = JsonNodeFactory.instance.objectNode();
            document.put("file", written.toString()).put("rows", exported.rows());
            exported.warnings().forEach(document.putArray("warnings")::add);
            Json.print(document, out());
        } else {
            warn(exported);
            out().println(Table.printable("Wrote " + exported.rows() + " rows to " + written));
        }
    }

    private void warn(ExportSummary exported) {
        exported.warnings().forEach(warning -> err().println("Warning: " + Table.printable(warning)));
    }
}
