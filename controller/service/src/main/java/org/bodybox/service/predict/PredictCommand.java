package org.bodybox.service.predict;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Settings;
import org.bodybox.host.input.EnteredValue;
import org.bodybox.host.input.TypedSettings;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.host.text.CommandException;
import org.bodybox.host.text.Errors;
import org.bodybox.host.text.RowProblems;
import org.bodybox.recording.text.CsvWriter;
import org.bodybox.recording.text.TableWriter;
import org.bodybox.recording.text.TextTable;
import org.bodybox.reference.ReferenceSet;
import org.bodybox.service.cli.CodesOption;
import org.bodybox.service.cli.ReferenceOptions;
import org.bodybox.service.cli.SettingOptions;
import org.bodybox.service.cli.SheetOption;
import org.bodybox.service.cli.Subcommand;
import org.bodybox.service.cli.TableFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Predicted values, limits of normal and z-scores, without an examination. */
@Command(
        name = "predict",
        description = {
            "Give predicted values, limits of normal and z-scores for a subject or a cohort.",
            "Enter measured values by their result names, with --set or as columns. With --equations, only those sets "
                    + "are used."
        },
        footer = {
            "  bodybox predict --set sex=F --set age_years=52 --set height_cm=163 --set FEV1=2.2",
            "  bodybox predict --equations gli2022 --tables gli --batch cohort.csv --csv > scored.csv"
        })
public final class PredictCommand extends Subcommand {
    @Mixin
    private SettingOptions typed = new SettingOptions();

    @Mixin
    private ReferenceOptions references = new ReferenceOptions();

    @Option(
            names = "--batch",
            paramLabel = "FILE",
            description = "A table with one subject a row. --set fills in what a row leaves empty. A bad row is "
                    + "reported, the others are scored, and the exit status is 2.")
    private @Nullable Path batch;

    @Mixin
    private SheetOption sheet = new SheetOption();

    @Mixin
    private CodesOption codes = new CodesOption();

    @Option(
            names = "--results",
            paramLabel = "NAME",
            split = ",",
            description =
                    "Only these results, such as FEV1,FVC. By default all of the chosen sets; for a cohort without "
                            + "--equations, those that it has values for.")
    private List<String> results = new ArrayList<>();

    @Option(names = "--list", description = "List the sets, whom they hold for and what they predict.")
    private boolean list;

    @Option(names = "--csv", order = 999, description = "Print CSV, one row a subject, in place of the table.")
    private boolean csv;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            order = 997,
            description = "Write the table of --csv to a file; a workbook if the name ends in .xlsx.")
    private @Nullable Path target;

    @Option(names = "--force", order = 998, description = "Replace the output file if it exists.")
    private boolean force;

    @Override
    public Integer call() throws IOException {
        if ((csv || target != null) && (json() || list)) {
            throw CommandException.badInput(
                    (csv ? "--csv" : "--out") + " does not go with --json or --list; give one of them");
        }
        if (batch == null && (codes.given() || !sheet.name().isEmpty())) {
            throw CommandException.badInput("--codes and --sheet say how to read a table; add --batch FILE");
        }
        if (target != null) {
            TableFile.check(target, force, batch == null ? List.of() : List.of(batch), "the cohort");
        }
        Scoring scoring = references.scoring();
        if (list) {
            SetList.print(scoring.sets(), json(), out());
            return 0;
        }
        TypedSettings settings = typed.typed(EnteredValue.NAMES);
        Map<Quantity, Double> measured = new EnumMap<>(Quantity.class);
        typed.others(EnteredValue.NAMES).forEach((name, text) -> {
            EnteredValue.named(name).orElseThrow().put(text, measured);
        });
        int status;
        try (TableFile file = target == null ? null : new TableFile(target, out())) {
            TableWriter rows = file == null ? new CsvWriter(new BufferedWriter(out(), 1 << 16)) : file.writer();
            status = batch == null
                    ? one(scoring, settings.settings(), measured, rows)
                    : many(scoring, batch, settings, measured, rows);
            if (file != null) {
                file.commit();
            }
        }
        if (out().checkError()) {
            throw CommandException.failed("the output is incomplete; check the disk, or the program that reads it");
        }
        return status;
    }

    private int one(Scoring scoring, Settings settings, Map<Quantity, Double> measured, TableWriter rows)
            throws IOException {
        if (settings.equals(Settings.NONE)) {
            throw CommandException.badInput(
                    "no subject was given; add --set sex=F --set age_years=52 --set height_cm=163, or --batch FILE");
        }
        List<String> names = new ArrayList<>(settings.toMap().keySet());
        List<String> cells = new ArrayList<>(settings.toMap().values());
        measured.forEach((quantity, value) -> {
            names.add(quantity.key());
            cells.add(value.toString());
        });
        PredictionOutput output = output(
                new Predictor(scoring, results, Set.of()),
                new PredictionOutput.Layout(false, names, List.of(), measured.keySet(), Set.of()),
                rows);
        output.write(new SubjectRow(0, cells, Scoring.subject(settings, measured), Map.of(), Map.of(), null));
        output.finish();
        return 0;
    }

    private int many(
            Scoring scoring, Path file, TypedSettings settings, Map<Quantity, Double> measured, TableWriter rows)
            throws IOException {
        boolean needsEthnicity =
                scoring.chosen().isEmpty() || scoring.chosen().stream().anyMatch(ReferenceSet::needsEthnicity);
        RowProblems errors = new RowProblems("row");
        try (TextTable table = TextTable.open(file, sheet.name(), Cohort::isKnownName)) {
            Cohort cohort = new Cohort(file, table, codes.codes(), settings, measured, needsEthnicity);
            Predictor predictor =
                    new Predictor(scoring, results, cohort.layout().valued());
            PredictionOutput output = output(predictor, cohort.layout(), rows);
            cohort.remarks().forEach(remark -> Errors.print(remark, err()));
            try {
                for (SubjectRow read = cohort.next(); read != null; read = cohort.next()) {
                    SubjectRow entry = read.checkedFor(predictor);
                    if (entry.error() != null) {
                        errors.add(file + ", line " + entry.line() + ": ", entry.error());
                    }
                    output.write(entry);
                }
            } finally {
                output.finish(); // what was scored before a file turned unreadable stays a whole document
                errors.lines().forEach(line -> Errors.print(line, err()));
            }
            table.leftOut().ifPresent(note -> Errors.print("note: " + note, err()));
        }
        return errors.isEmpty() ? 0 : CommandException.BAD_INPUT;
    }

    private PredictionOutput output(Predictor predictor, PredictionOutput.Layout layout, TableWriter rows)
            throws IOException {
        if (json()) {
            return new JsonOutput(predictor, layout, out());
        }
        return csv || target != null
                ? new CsvOutput(predictor, layout, rows, err())
                : new TableOutput(predictor, layout, out());
    }
}
