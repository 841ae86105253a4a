package org.bodybox.service.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bodybox.dsp.Settings;
import org.bodybox.host.archive.ExaminationFolder;
import org.bodybox.host.compare.ComparedExamination;
import org.bodybox.host.compare.Comparison;
import org.bodybox.host.compare.ComparisonTable;
import org.bodybox.host.results.Identity;
import org.bodybox.host.results.OutputFolder;
import org.bodybox.host.results.StoredResults;
import org.bodybox.host.text.CommandException;
import org.bodybox.host.text.Json;
import org.bodybox.service.cli.ReferenceOptions;
import org.bodybox.service.cli.SettingOptions;
import org.bodybox.service.cli.Subcommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bodybox compare}. It exits with 0 whatever the verdict. */
@Command(
        name = "compare",
        description = {
            "Compare examinations: before and after a bronchodilator, or a longer course.",
            "Each is set against the first. --set supplies a subject's details where the files lack them."
        },
        footer = {
            "  bodybox demo --subject asthma --json > before.json",
            "  bodybox demo --subject asthma --bronchodilator --json > after.json",
            "  bodybox compare before.json after.json"
        })
public final class CompareCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "FILE", description = "A results.json or its folder, the earliest first.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--label",
            paramLabel = "TEXT",
            description = "A name in place of a file's, such as a dose. Repeat it, once for each file.")
    private List<String> labels = new ArrayList<>();

    @Mixin
    private SettingOptions typed = new SettingOptions();

    @Mixin
    private ReferenceOptions references = new ReferenceOptions();

    @Override
    public Integer call() throws IOException {
        // Not left to picocli, which would blame the count for an unknown option between the files.
        if (files.size() < 2) {
            throw CommandException.badInput(
                    "a comparison needs two examinations or more; name another after " + files.get(0));
        }
        if (!labels.isEmpty() && labels.size() != files.size()) {
            throw CommandException.badInput("there are " + files.size() + " files and " + labels.size()
                    + " labels; give one --label for each file");
        }
        Settings supplied = typed.settings();
        List<ComparedExamination> visits = new ArrayList<>();
        for (int i = 0; i < files.size(); i++) {
            Identity identity = identity(files.get(i));
            visits.add(new ComparedExamination(
                    labels.isEmpty() ? files.get(i).toString() : labels.get(i),
                    read(files.get(i), supplied),
                    identity));
        }
        Comparison comparison = Comparison.of(visits, references.scoring());
        if (comparison.trends().isEmpty()) {
            throw CommandException.badInput(
                    "the files have no result in common; check that each holds a finished examination");
        }
        if (json()) {
            Json.print(comparison.toJson(), out());
        } else {
            new ComparisonTable(comparison, out()).print();
        }
        return 0;
    }

    private static Path resultsFile(Path path) {
        return Files.isDirectory(path) ? path.resolve(OutputFolder.RESULTS) : path;
    }

    private static Identity identity(Path path) throws IOException {
        Optional<ExaminationFolder> folder = ExaminationFolder.holding(resultsFile(path));
        return folder.isEmpty() ? Identity.NONE : folder.get().label().identity();
    }

    /** A file's own settings win, or {@code --set} could hide that two files are of different people. */
    private static StoredResults read(Path path, Settings supplied) throws IOException {
        StoredResults file = StoredResults.read(resultsFile(path));
        List<String> warnings = new ArrayList<>(file.warnings());
        Map<String, String> own = file.settings().toMap();
        supplied.toMap().forEach((key, value) -> {
            if (!own.getOrDefault(key, value).equals(value)) {
                warnings.add("--set " + key + "=" + value + " was not used, since the file says " + own.get(key)
                        + "; 'bodybox amend' corrects a record.");
            }
        });
        return new StoredResults(
                supplied.overriddenBy(file.settings()),
                file.values(),
                file.grades(),
                file.budgets(),
                file.calibration(),
                file.origin(),
                warnings);
    }
}
