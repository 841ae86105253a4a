package org.bodybox.service.challenge;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bodybox.dsp.Impairment;
import org.bodybox.dsp.Quantity;
import org.bodybox.files.WholeFile;
import org.bodybox.host.challenge.Challenge;
import org.bodybox.host.challenge.ChallengeFolder;
import org.bodybox.host.challenge.ChallengeJson;
import org.bodybox.host.challenge.ChallengeLog;
import org.bodybox.host.challenge.ChallengeStep;
import org.bodybox.host.challenge.ChallengeTable;
import org.bodybox.host.challenge.ChallengeWords;
import org.bodybox.host.challenge.DoseUnit;
import org.bodybox.host.challenge.ProvocativeDose;
import org.bodybox.host.input.EnteredValue;
import org.bodybox.host.input.TypedValues;
import org.bodybox.host.scoring.ScoreCells;
import org.bodybox.host.scoring.ScoreJson;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.host.text.CommandException;
import org.bodybox.host.text.Json;
import org.bodybox.host.text.Table;
import org.bodybox.recording.Text;
import org.bodybox.report.ChallengeReport;
import org.bodybox.report.print.Printed;
import org.bodybox.service.cli.ReferenceOptions;
import org.bodybox.service.cli.ReportOptions;
import org.bodybox.service.cli.SheetOption;
import org.bodybox.service.cli.Subcommand;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code bodybox challenge}. */
@Command(
        name = "challenge",
        description = {
            "Lead a methacholine challenge, or work out the provocative doses from a table of its steps.",
            "The operator gives each dose and confirms it: Bodybox drives no nebuliser.%n"
        },
        footer = {
            "  bodybox challenge --simulated --subject asthma --report challenge.pdf",
            "  bodybox challenge --port /dev/ttyUSB0 --protocol our-lab.toml --number 4711",
            "  bodybox challenge --port /dev/ttyUSB0 --resume",
            "  bodybox challenge --from steps.csv --threshold sGeff=35"
        })
public final class ChallengeCommand extends Subcommand {
    @Option(
            names = "--from",
            paramLabel = "FILE",
            description =
                    "One step a row: dose_ug, cumulative_mg or concentration_mg_mL, and results by name. The last row of dose 0 is the baseline.")
    private @Nullable Path table;

    @Option(
            names = "--show",
            paramLabel = "DIR",
            description = "Print a challenge that was led earlier, by its folder or that folder's name.")
    private @Nullable Path shown;

    @Option(
            names = "--report",
            paramLabel = "FILE",
            description = "Write the report of a led challenge, as .html or .pdf.")
    private @Nullable Path report;

    @Option(
            names = "--threshold",
            paramLabel = "NAME=PERCENT",
            description =
                    "The worsening that counts as a response. Default: FEV1=20, sGeff=40, and sReff doubled and at least 2 kPa·s.")
    private Map<String, String> typed = new LinkedHashMap<>();

    @Mixin
    private SheetOption sheet = new SheetOption();

    @Mixin
    private Leading leading = new Leading();

    @Mixin
    private ReferenceOptions referenceOptions = new ReferenceOptions();

    @Override
    public Integer call() throws IOException {
        check();
        if (table != null) {
            Challenge challenge = ChallengeTable.read(table, sheet.name(), thresholds());
            if (json()) {
                Json.print(challenge.toJson(), out());
            } else {
                print(challenge);
            }
            return 0;
        }
        Scoring scoring = referenceOptions.scoring();
        if (shown != null) {
            present(leading.stored(shown), Double.NaN, scoring);
            return 0;
        }
        return leading.lead(thresholds(), scoring, err(), (folder, trueDose) -> present(folder, trueDose, scoring));
    }

    private void check() {
        if (leading.cabins() + (table == null ? 0 : 1) + (shown == null ? 0 : 1) != 1) {
            throw CommandException.badInput("give one of --port PORT, --simulated, --from FILE and --show DIR");
        } else if (leading.cabins() == 0 && leading.shaped()) {
            throw CommandException.badInput(
                    "the protocol and the subject belong to a challenge that is led; leave them out, or give --port or --simulated");
        } else if (table != null ? report != null : !sheet.name().isEmpty()) {
            throw CommandException.badInput("--sheet goes only with --from, and --report only without; leave it out");
        } else if (shown != null && !typed.isEmpty()) {
            throw CommandException.badInput("a stored challenge keeps its thresholds; leave out --threshold");
        } else if (report != null) {
            ReportOptions.checkName(report);
        }
    }

    /** {@code trueDose} is a virtual subject's provocative dose for FEV1, or NaN. */
    private void present(ChallengeFolder folder, double trueDose, Scoring scoring) throws IOException {
        ChallengeLog log = folder.log();
        if (json()) {
            ObjectNode document = ChallengeJson.of(log);
            if (leading.simulated()) {
                ScoreJson.putIfKnown(document.putObject("truth"), Quantity.FEV1.key(), trueDose);
            }
            Json.print(document, out());
        } else {
            print(log, trueDose);
        }
        out().flush();
        if (leading.keeps() || report != null) {
            String html = ChallengeReport.html(folder, scoring);
            if (leading.keeps()) {
                folder.writeReport(html);
            }
            if (report != null) {
                WholeFile.write(report, Printed.bytes(html, report));
            }
        }
    }

    private void print(ChallengeLog log, double trueDose) {
        out().println(ChallengeWords.status(log) + ".");
        out().println();
        ChallengeWords.table(log).print(out());
        List<String> endpoints = new ArrayList<>(log.challenge().words());
        if (leading.simulated() && !endpoints.isEmpty()) {
            endpoints.add("The model's own dose for FEV1: "
                    + (Double.isNaN(trueDose)
                            ? "no dose reaches the threshold"
                            : ScoreCells.number(trueDose) + " "
                                    + log.protocol().unit().symbol()));
        }
        ScoreCells.printNotes("Endpoints", endpoints, out());
        ScoreCells.printNotes("Course", ChallengeWords.course(log), out());
        ScoreCells.printNotes("Warnings", ChallengeWords.warnings(log), out());
    }

    private Map<Quantity, Double> thresholds() {
        Map<Quantity, Double> thresholds = new HashMap<>();
        typed.forEach((name, text) -> {
            Quantity quantity = EnteredValue.named(name)
                    .map(EnteredValue::quantity)
                    .filter(named -> named.impairment() == Impairment.BELOW || named.impairment() == Impairment.ABOVE)
                    .orElseThrow(() -> CommandException.badInput("'" + name
                            + "' is no result that disease moves one way; give one such as FEV1, sGeff or sWOB"));
            double percent = TypedValues.number("--threshold " + name, text.replaceFirst(" ?%$", ""));
            if (percent <= 0 || (percent >= 100 && quantity.impairment() == Impairment.BELOW)) {
                throw CommandException.badInput("the threshold of " + quantity.key() + " cannot be " + text
                        + "; give a per cent above 0, and for a fall below 100");
            }
            thresholds.put(quantity, percent);
        });
        return thresholds;
    }

    private void print(Challenge challenge) {
        DoseUnit unit = challenge.unit();
        Table steps = new Table("r".repeat(1 + 2 * challenge.endpoints().size()));
        List<String> heading = new ArrayList<>(List.of("Dose, " + unit.symbol()));
        challenge
                .endpoints()
                .forEach(endpoint -> heading.addAll(List.of(endpoint.quantity().key(), "% worse")));
        steps.row(heading.toArray(String[]::new));
        for (ChallengeStep step : challenge.steps()) {
            List<String> row = new ArrayList<>(List.of(Text.number(step.dose())));
            for (ProvocativeDose endpoint : challenge.endpoints()) {
                row.add(ScoreCells.number(step.value(endpoint.quantity())));
                row.add(
                        step.dose() == 0
                                ? ""
                                : ScoreCells.signed(
                                        step.worseningPercent(endpoint.quantity(), challenge.baseline()), 1));
            }
            steps.row(row.toArray(String[]::new));
        }
        steps.print(out());
        ScoreCells.printNotes("Endpoints", challenge.words(), out());
        ScoreCells.printNotes("Warnings", challenge.warnings(), out());
    }
}
