package org.bodybox.service.challenge;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bodybox.dsp.Impairment;
import org.bodybox.dsp.Quantity;
import org.bodybox.host.challenge.Challenge;
import org.bodybox.host.challenge.ChallengeStep;
import org.bodybox.host.challenge.ChallengeTable;
import org.bodybox.host.challenge.DoseUnit;
import org.bodybox.host.challenge.ProvocativeDose;
import org.bodybox.host.input.EnteredValue;
import org.bodybox.host.input.TypedValues;
import org.bodybox.host.scoring.ScoreCells;
import org.bodybox.host.text.CommandException;
import org.bodybox.host.text.Json;
import org.bodybox.host.text.Table;
import org.bodybox.recording.Text;
import org.bodybox.service.cli.SheetOption;
import org.bodybox.service.cli.Subcommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code bodybox challenge}. */
@Command(
        name = "challenge",
        description = "Work out the provocative doses of a methacholine challenge from a table of its steps.",
        footer = "  bodybox challenge --from steps.csv --threshold sGeff=35")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
public final class ChallengeCommand extends Subcommand {
    @Option(
            names = "--from",
            paramLabel = "FILE",
            required = true,
            description =
                    "One step a row: dose_ug, cumulative_mg or concentration_mg_mL, and results by name. The last row of dose 0 is the baseline.")
    private Path table;

    @Option(
            names = "--threshold",
            paramLabel = "NAME=PERCENT",
            description =
                    "The worsening that counts as a response. Default: FEV1=20, sGeff=40, and sReff doubled and at least 2 kPa·s.")
    private Map<String, String> typed = new LinkedHashMap<>();

    @Mixin
    private SheetOption sheet = new SheetOption();

    @Override
    public Integer call() throws IOException {
        Challenge challenge = ChallengeTable.read(table, sheet.name(), thresholds());
        if (json()) {
            Json.print(challenge.toJson(), out());
        } else {
            print(challenge);
        }
        return 0;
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
        List<String> lines = challenge.endpoints().stream()
                .map(endpoint -> unit.abbreviation() + Math.round(endpoint.thresholdPercent()) + " of "
                        + endpoint.quantity().key() + ": "
                        + (endpoint.relation() == ProvocativeDose.Relation.EQUAL
                                ? ""
                                : endpoint.relation().key() + " ")
                        + ScoreCells.number(endpoint.provocative()) + " " + unit.symbol()
                        + endpoint.category().map(category -> ", " + category).orElse(""))
                .toList();
        ScoreCells.printNotes("Endpoints", lines, out());
        ScoreCells.printNotes("Warnings", challenge.warnings(), out());
    }
}
