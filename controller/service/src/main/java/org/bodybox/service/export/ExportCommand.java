package org.bodybox.service.export;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bodybox.files.WholeFile;
import org.bodybox.firmware.recorder.Recording;
import org.bodybox.host.input.SignalInput;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.host.text.CommandException;
import org.bodybox.host.text.Json;
import org.bodybox.host.text.Table;
import org.bodybox.recording.text.CsvWriter;
import org.bodybox.service.cli.FileOptions;
import org.bodybox.service.cli.NewFile;
import org.bodybox.service.cli.SettingOptions;
import org.bodybox.service.cli.Subcommand;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bodybox export}. */
@Command(
        description =
                "Write a recording as calibrated CSV, or its breaths as a table, or an examination for another system.",
        footer = {
            "  bodybox export visit/recording.bdf --out signals.csv",
            "  bodybox export visit/recording.bdf --breaths --out breaths.csv",
            "  bodybox export visit --to fhir --out visit.json"
        })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
public final class ExportCommand extends Subcommand {
    @Parameters(
            paramLabel = "FILE",
            description = "Any recording that analyze or inspect reads; with --to, an examination's folder.")
    private Path file;

    @Option(names = "--out", paramLabel = "FILE.csv", description = "Where to write (default: standard output).")
    private @Nullable Path target;

    @Option(names = "--force", description = "Replace the output file if it exists.")
    private boolean force;

    @Option(names = "--breaths", description = "One row a breath, rejected ones too.")
    private boolean breaths;

    @Option(names = "--all", description = "Every channel with numbers, under the file's own names and units.")
    private boolean all;

    @Mixin
    private FileOptions fileOptions;

    @Mixin
    private SettingOptions settingOptions;

    @Mixin
    private ExchangeOptions exchange = new ExchangeOptions();

    @Override
    public Integer call() throws IOException {
        if (exchange.format != null) {
            exportExamination();
            return 0;
        }
        if (breaths && all) {
            throw CommandException.badInput("--breaths and --all write different tables; give one of them");
        }
        if (target == null) {
            if (json()) {
                throw CommandException.badInput("--json needs standard output to itself; add --out FILE.csv");
            }
            Writer out = new BufferedWriter(new CheckedWriter(out()), 1 << 16);
            ExportSummary exported = write(new CsvWriter(out));
            out.flush();
            warn(exported);
            return 0;
        }
        check(target);
        try (WholeFile output = WholeFile.open(target)) {
            Writer out = new BufferedWriter(new OutputStreamWriter(output, StandardCharsets.UTF_8));
            ExportSummary exported = write(new CsvWriter(out));
            out.flush();
            output.commit();
            summarise(exported, target);
        }
        return 0;
    }

    private void exportExamination() throws IOException {
        if (breaths
                || all
                || !(fileOptions.words().isEmpty() && settingOptions.words().isEmpty())) {
            throw CommandException.badInput(
                    "--to writes the record as it stands; leave out the other options, or change it with 'bodybox amend'");
        }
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
            check(written);
            WholeFile.write(written, exchange.message(file));
        }
        if (json()) {
            Json.print(JsonNodeFactory.instance.objectNode().put("file", written.toString()), out());
        } else {
            out().println(Table.printable("Wrote " + written));
        }
    }

    private void check(Path output) throws IOException {
        if (Files.exists(output)) {
            if (!Files.isRegularFile(output) || (Files.exists(file) && Files.isSameFile(output, file))) {
                String what = Files.isRegularFile(output) ? "the recording itself" : "not a plain file";
                throw CommandException.badInput(output + " is " + what + "; give --out another name");
            }
            if (!force) {
                throw CommandException.badInput(output + " exists; give --out another name, or add --force");
            }
        }
        NewFile.requireFolder(output);
    }

    private ExportSummary write(CsvWriter csv) throws IOException {
        if (breaths) {
            return BreathCsv.write(
                    fileOptions.analyze(file, settingOptions, Scoring.builtIn()).result(), csv);
        }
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
