package org.bodybox.host.compare;

import static org.bodybox.host.scoring.ScoreCells.number;
import static org.bodybox.host.scoring.ScoreCells.printNotes;
import static org.bodybox.host.scoring.ScoreCells.signed;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.bodybox.host.text.Table;
import org.bodybox.reference.Response;
import org.bodybox.reference.Score;

/** A comparison on a terminal: one table for a pair, and for a longer course one each of values, changes and scores. */
public final class ComparisonTable {
    private final Comparison comparison;
    private final PrintWriter out;

    public ComparisonTable(Comparison comparison, PrintWriter out) {
        this.comparison = comparison;
        this.out = out;
    }

    public void print() {
        List<ComparedExamination> visits = comparison.visits();
        if (visits.size() == 2) {
            out.println(Table.printable("Before: " + visits.get(0).label() + ". After: "
                    + visits.get(1).label() + "."));
            out.println();
            pair();
        } else {
            for (int i = 0; i < visits.size(); i++) {
                out.println(Table.printable("#" + (i + 1) + ": " + visits.get(i).label()));
            }
            trend(
                    "Value",
                    0,
                    trend -> true,
                    (trend, i) -> number(trend.steps().get(i).value()));
            trend("Change", 1, trend -> true, ComparisonTable::change);
            trend(
                    "z (band)",
                    0,
                    trend -> trend.steps().stream().anyMatch(step -> !Double.isNaN(step.z())),
                    ComparisonTable::score);
        }
        out.println();
        out.println("Bands run from 1 (normal) to 5 (the outer 0.5 per cent of healthy people).");
        for (int i = 1; i < visits.size(); i++) {
            String heading =
                    visits.get(i).label() + " shows " + comparison.outcome(i).text() + ":";
            printNotes(Table.printable(heading), verdicts(i), out);
            printNotes("Against the uncertainty of the two measurements (95%):", comparison.resolved(i), out);
        }
        printNotes("Warnings", comparison.warnings(), out);
        printNotes("No z-score", comparison.unscored(), out);
        printNotes("Cautions", comparison.cautions(), out);
    }

    private void pair() {
        Table table = new Table("llrrrrrrrrrl");
        table.row(
                "Result",
                "Unit",
                "Before",
                "After",
                "Change",
                "%",
                "% pred",
                "z before",
                "z after",
                "Δz",
                "Band",
                "Set");
        for (ResultTrend trend : comparison.trends()) {
            ComparedValue before = trend.steps().get(0);
            ComparedValue after = trend.steps().get(1);
            ComparedValue.Change change = trend.change(1);
            table.row(
                    trend.name(),
                    trend.unit(),
                    number(before.value()),
                    number(after.value()),
                    difference(trend, 1),
                    signed(change.percent(), 1),
                    signed(change.percentPredicted(), 1),
                    signed(before.z(), 2),
                    signed(after.z(), 2),
                    signed(change.z(), 2),
                    after.score()
                            .filter(score -> score.researchOnly() != null)
                            .map(Score::shownBand)
                            .orElse(change.bands().isPresent() ? band(before) + " → " + band(after) : ""),
                    set(trend));
        }
        table.print(out);
    }

    private void trend(
            String title, int from, Predicate<ResultTrend> shown, BiFunction<ResultTrend, Integer, String> cell) {
        int count = comparison.visits().size();
        Table table = new Table("l" + "r".repeat(count - from) + "l");
        List<String> heading = new ArrayList<>(List.of(title));
        IntStream.range(from, count).forEach(i -> heading.add("#" + (i + 1)));
        table.row(heading.toArray(String[]::new));
        for (ResultTrend trend : comparison.trends().stream().filter(shown).toList()) {
            List<String> row = new ArrayList<>(List.of(trend.name()));
            IntStream.range(from, count).forEach(i -> row.add(cell.apply(trend, i)));
            row.add(title.startsWith("z") ? set(trend) : trend.unit());
            table.row(row.toArray(String[]::new));
        }
        out.println();
        table.print(out);
    }

    private List<String> verdicts(int visit) {
        List<String> lines = new ArrayList<>();
        for (ResultTrend trend : comparison.trends()) {
            trend.steps().get(visit).response().ifPresent(response -> lines.add(verdict(trend, visit, response)));
        }
        return lines.isEmpty()
                ? List.of("A verdict needs FEV1 or FVC, or a child's sReff or sRtot, in both examinations.")
                : lines;
    }

    private static String verdict(ResultTrend trend, int visit, Response response) {
        String percent = signed(trend.change(visit).percentPredicted(), 1);
        String word = switch (response.verdict()) {
            case IMPROVED -> "improved";
            case UNCHANGED -> "is within the rule's limit";
            case WORSENED -> "worsened";
            case UNDECIDED -> "has no predicted value to judge by";
        };
        return trend.name() + " " + word + ": " + difference(trend, visit) + " " + trend.unit()
                + (percent.isEmpty() ? "" : ", " + percent + "% of predicted") + ". Rule: " + response.rule() + ".";
    }

    private static String change(ResultTrend trend, int visit) {
        String percent = signed(trend.change(visit).percent(), 1);
        return difference(trend, visit) + (percent.isEmpty() ? "" : " (" + percent + "%)");
    }

    private static String score(ResultTrend trend, int visit) {
        ComparedValue step = trend.steps().get(visit);
        return signed(step.z(), 2) + (step.band().isPresent() ? " (" + band(step) + ")" : "");
    }

    /** With as many decimals as the first value is shown with. */
    private static String difference(ResultTrend trend, int visit) {
        String first = number(trend.steps().get(0).value());
        return signed(trend.change(visit).value(), first.length() - first.indexOf('.') - 1);
    }

    private static String set(ResultTrend trend) {
        boolean extrapolated =
                trend.steps().stream().flatMap(step -> step.score().stream()).anyMatch(Score::extrapolated);
        return trend.set().orElse("") + (extrapolated ? ", extrapolated" : "");
    }

    private static String band(ComparedValue step) {
        return step.band().map(band -> Integer.toString(band.number())).orElse("");
    }
}
