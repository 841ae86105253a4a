package org.bodybox.service.trend;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bodybox.dsp.Quantity;
import org.bodybox.host.archive.Archive;
import org.bodybox.host.archive.ExaminationFolder;
import org.bodybox.host.archive.PatientTrend;
import org.bodybox.host.results.Identity;
import org.bodybox.host.scoring.ScoreCells;
import org.bodybox.host.text.CommandException;
import org.bodybox.host.text.Json;
import org.bodybox.host.text.Table;
import org.bodybox.recording.Text;
import org.bodybox.report.TrendReport;
import org.bodybox.report.print.Printed;
import org.bodybox.service.cli.ArchiveOptions;
import org.bodybox.service.cli.NewFile;
import org.bodybox.service.cli.ReferenceOptions;
import org.bodybox.service.cli.Subcommand;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bodybox trend}. */
@Command(
        name = "trend",
        description = "Follow one patient's main results over the dates of their examinations.",
        footer = {"  bodybox trend --number 4711 --report trend.pdf", "  bodybox trend spring autumn --same-person"})
public final class TrendCommand extends Subcommand {
    @Parameters(paramLabel = "FOLDER", description = "The examinations, if no --number or --name finds them.")
    private List<Path> examinations = new ArrayList<>();

    @Option(names = "--number", paramLabel = "TEXT", description = "The patient's number.")
    private String number = "";

    @Option(names = "--name", paramLabel = "TEXT", description = "The patient's name, or a part of it.")
    private String name = "";

    @Option(
            names = "--same-person",
            description = "Join examinations that no number or birth date shows to be one person's.")
    private boolean samePerson;

    @Option(
            names = "--report",
            paramLabel = "FILE",
            description = "Write the plots, as .html or .pdf. No file is replaced.")
    private @Nullable Path report;

    @Mixin
    private ArchiveOptions archiveOptions = new ArchiveOptions();

    @Mixin
    private ReferenceOptions referenceOptions = new ReferenceOptions();

    @Override
    public Integer call() throws IOException {
        if (examinations.isEmpty() == (number + name).isBlank()) {
            throw CommandException.badInput(
                    "give either the patient's --number or --name, or the examinations' folders");
        }
        List<ExaminationFolder> folders = new ArrayList<>();
        List<Identity> identities = new ArrayList<>();
        for (Path path : examinations.isEmpty() ? search() : examinations) {
            ExaminationFolder folder = archiveOptions.open(path);
            folders.add(folder);
            identities.add(folder.label().identity());
        }
        Optional<String> question = PatientTrend.question(identities);
        if (question.isPresent() && !samePerson) {
            throw CommandException.badInput(question.get() + "; if they are, add --same-person");
        }
        PatientTrend trend = PatientTrend.of(folders, referenceOptions.scoring());
        if (report != null) {
            NewFile.write(report, Printed.bytes(TrendReport.html(trend), report));
        }
        if (json()) {
            Json.print(trend.toJson(), out());
        } else {
            print(trend);
        }
        return 0;
    }

    private List<Path> search() throws IOException {
        Archive archive = new Archive(archiveOptions.root(false));
        return archive.list().stream()
                .filter(entry -> entry.problem().isEmpty())
                .filter(entry -> number.isBlank() || entry.identity().number().equals(number.strip()))
                .filter(entry -> Text.key(entry.identity().name()).contains(Text.key(name)))
                .map(entry -> archive.root().resolve(entry.folder()))
                .toList();
    }

    private void print(PatientTrend trend) {
        out().println(Table.printable(trend.patient().words()));
        Table table = new Table("llrlrl");
        for (PatientTrend.Course course : trend.courses()) {
            Quantity quantity = course.quantity();
            table.row();
            String lead = quantity.printedName() + " (" + quantity.printedUnit() + ")";
            for (PatientTrend.Reading reading : course.readings()) {
                String value = ScoreCells.printed(quantity, reading.value());
                table.row(
                        lead,
                        LocalDate.ofInstant(reading.started(), ZoneId.systemDefault())
                                .toString(),
                        value,
                        Double.isNaN(reading.uncertainty())
                                ? ""
                                : ScoreCells.uncertainty(reading.uncertainty() * quantity.printedFactor(), value),
                        Double.isNaN(reading.z()) ? "" : "z " + ScoreCells.signed(reading.z(), 2),
                        (reading.extrapolated() ? "extrapolated " : "")
                                + (reading.notCounted().isEmpty() ? "" : "not counted: " + reading.notCounted()));
                lead = "";
            }
            if (!Double.isNaN(course.change())) {
                table.row("", "change", "", "", "", course.words());
            }
        }
        table.print(out());
        ScoreCells.printNotes("Warnings", trend.warnings(), out());
    }
}
