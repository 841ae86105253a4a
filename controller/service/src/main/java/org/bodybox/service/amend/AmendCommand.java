package org.bodybox.service.amend;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.bodybox.dsp.Phase;
import org.bodybox.host.archive.Amender;
import org.bodybox.host.archive.Amendment;
import org.bodybox.host.archive.ExaminationFolder;
import org.bodybox.host.archive.ExaminationLabel;
import org.bodybox.host.archive.SubjectQuestions;
import org.bodybox.host.results.ExaminationResult;
import org.bodybox.host.results.Identity;
import org.bodybox.host.results.ResultsTable;
import org.bodybox.host.scoring.ScoreCells;
import org.bodybox.host.text.CommandException;
import org.bodybox.host.text.Errors;
import org.bodybox.host.text.Json;
import org.bodybox.host.text.Table;
import org.bodybox.report.PressureUnit;
import org.bodybox.report.Report;
import org.bodybox.service.cli.ArchiveOptions;
import org.bodybox.service.cli.ReferenceOptions;
import org.bodybox.service.cli.Subcommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bodybox amend}. */
@Command(
        name = "amend",
        description = {
            "Correct a finished examination, and rewrite its results and report. The recording is never changed.",
            "With no change, it lists the trials and the amendments."
        },
        footer = {
            "  bodybox amend visit --set height_cm=172 --why 'typing error'",
            "  bodybox amend visit --exclude 9 --why 'leak at the lips'"
        })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
public final class AmendCommand extends Subcommand {
    @Parameters(paramLabel = "FOLDER", description = "The examination's folder, or its name in the archive.")
    private Path examination;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description =
                    "A setting, or number, name, birth_date, operator, referrer, comment, timing, drug, dose or given_at.")
    private Map<String, String> values = new LinkedHashMap<>();

    @Option(names = "--exclude", paramLabel = "N", split = ",", description = "Take these trials out of the results.")
    private List<Integer> excluded = new ArrayList<>();

    @Option(names = "--include", paramLabel = "N", split = ",", description = "Put these trials back.")
    private List<Integer> included = new ArrayList<>();

    @Option(names = "--undo", description = "Take back the newest amendment that still stands. The trail keeps both.")
    private boolean undo;

    @Option(names = "--reanalyse", description = "Change nothing, and store what this version makes of the recording.")
    private boolean reanalyse;

    @Option(names = "--why", paramLabel = "TEXT", description = "The reason. It is required.")
    private String why = "";

    @Option(names = "--by", paramLabel = "TEXT", description = "Who amends. Default: your login name.")
    private String by = System.getProperty("user.name", "");

    @Option(
            names = {"--cmH2O", "--cmh2o"},
            description = "Show the report's pressures and resistances in cmH2O.")
    private boolean cmH2O;

    @Mixin
    private ArchiveOptions archiveOptions = new ArchiveOptions();

    @Mixin
    private ReferenceOptions referenceOptions = new ReferenceOptions();

    @Override
    public Integer call() throws IOException {
        ExaminationFolder folder = archiveOptions.open(examination);
        Map<Integer, Boolean> trials = new HashMap<>();
        excluded.forEach(number -> trials.put(number, true));
        included.forEach(number -> trials.put(number, false));
        boolean changes = !values.isEmpty() || !trials.isEmpty();
        if ((undo && changes) || !Collections.disjoint(excluded, included)) {
            throw CommandException.badInput("these options contradict each other; make one amendment at a time");
        }
        if (!changes && !undo && !reanalyse) {
            list(folder);
            return 0;
        }
        if (why.isBlank()) {
            throw CommandException.badInput("an amendment needs its reason; add --why TEXT");
        }
        PressureUnit unit = cmH2O ? PressureUnit.CM_H2O : PressureUnit.KPA;
        Amender amender = new Amender(
                folder,
                referenceOptions.scoring(),
                (analyzed, label) -> new Report(analyzed.result(), analyzed.curves())
                        .in(unit)
                        .about(label)
                        .html());
        ExaminationResult result = amender.amend(new Amender.Request(by, why, values, trials, undo))
                .result();
        if (json()) {
            list(folder);
        } else {
            ResultsTable.print(result, Map.of(), false, out());
            printTrail(folder.label());
        }
        SubjectQuestions.about(Identity.NONE, result.settings(), List.of())
                .forEach(question -> Errors.print("check: " + question + " If not, --undo takes it back.", err()));
        return 0;
    }

    private void list(ExaminationFolder folder) throws IOException {
        ExaminationLabel label = folder.label();
        JsonNode results = folder.document();
        if (json()) {
            ObjectNode document =
                    label.addTo(JsonNodeFactory.instance.objectNode().put("folder", folder.name()));
            Json.print(document.set("document", results), out());
            return;
        }
        out().println(Table.printable(label.identity().words() + ", examined on " + label.day() + "."));
        Table table = new Table("rllll");
        table.row("Trial", "Kind", "Values", "Quality", "");
        int number = 0;
        for (JsonNode trial : results.path("trials")) {
            String kind = trial.path("kind").asText();
            String shown = Phase.named(kind).map(Phase::trialSummary).orElse(List.of()).stream()
                    .filter(quantity -> trial.path("values").has(quantity.key()))
                    .map(quantity -> quantity.printedName() + " "
                            + ScoreCells.printed(
                                    quantity,
                                    trial.path("values").path(quantity.key()).asDouble()) + " "
                            + quantity.printedUnit())
                    .collect(Collectors.joining(", "));
            boolean out = trial.has("excludedBecause");
            String reasons =
                    trial.path("reasons").valueStream().map(JsonNode::asText).collect(Collectors.joining(", "));
            table.row(
                    Integer.toString(++number),
                    kind,
                    shown,
                    out ? "excluded" : trial.path("quality").asText(),
                    trial.path("excludedBecause").asText(reasons));
        }
        table.print(out());
        printTrail(label);
    }

    private void printTrail(ExaminationLabel label) {
        List<String> lines = new ArrayList<>();
        for (Amendment amendment : label.amendments()) {
            lines.add(lines.size() + 1 + ". " + LocalDate.ofInstant(amendment.when(), ZoneId.systemDefault()) + ", "
                    + amendment.by() + ": " + amendment.words() + ". Why: " + amendment.why());
        }
        ScoreCells.printNotes("Amendments", lines, out());
    }
}
