package org.bodybox.report;

import static org.bodybox.report.ReportedExamination.AFTER;
import static org.bodybox.report.ReportedExamination.BEFORE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.Budget;
import org.bodybox.host.compare.ComparedExamination;
import org.bodybox.host.compare.Comparison;
import org.bodybox.host.compare.ResultTrend;
import org.bodybox.host.results.ExaminationResult;
import org.bodybox.host.results.Identity;
import org.bodybox.host.results.StoredResults;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.reference.Response.Verdict;
import org.bodybox.reference.Score;
import org.bodybox.report.plot.Pen;

/** Two examinations in one report. Scores, verdicts and warnings are those of {@code compare}. */
record Overlay(List<ReportedExamination> visits, Comparison comparison) {
    static Overlay of(
            ReportedExamination before, Identity earlier, ReportedExamination after, Identity later, Scoring scoring) {
        Comparison comparison = Comparison.of(
                List.of(
                        new ComparedExamination(BEFORE, stored(before.result()), earlier),
                        new ComparedExamination(AFTER, stored(after.result()), later)),
                scoring);
        return new Overlay(List.of(compared(before, comparison, 0), compared(after, comparison, 1)), comparison);
    }

    List<String> warnings() {
        return comparison.warnings();
    }

    List<String> cautions() {
        return comparison.cautions();
    }

    /** The verdict of all response rules together. */
    String verdict() {
        return switch (comparison.outcome(1)) {
            case RESPONSE -> "There is a significant response.";
            case NO_RESPONSE -> "There is no significant response.";
            case WORSENED -> "The results are significantly worse than before.";
            case MIXED -> "One result improved significantly, and another worsened.";
            case UNDECIDED ->
                "There is no verdict: it needs one person's FEV1 or FVC in both examinations, with a predicted value.";
        };
    }

    /** A line for each result that a response rule covers. */
    List<String> verdicts(PressureUnit unit) {
        List<String> lines = new ArrayList<>();
        for (ResultTrend trend : comparison.trends()) {
            trend.steps().get(1).response().ifPresent(response -> {
                Quantity quantity = Quantity.named(trend.name()).orElseThrow();
                double percent = trend.change(1).percentPredicted();
                lines.add(quantity.printedName() + " " + words(response.verdict()) + ": "
                        + ResultRows.signed(unit.number(
                                quantity,
                                trend.change(1).value(),
                                trend.steps().get(0).value()))
                        + " " + unit.unit(quantity)
                        + (Double.isNaN(percent) ? "" : ", " + ResultRows.signed(percent, 1) + "% of predicted")
                        + ". Rule: " + response.rule() + ".");
            });
        }
        return lines;
    }

    private static String words(Verdict verdict) {
        return switch (verdict) {
            case IMPROVED -> "improved";
            case UNCHANGED -> "shows no response";
            case WORSENED -> "worsened";
            case UNDECIDED -> "has no predicted value to judge by";
        };
    }

    /**
     * The visit with the comparison's scores. Both use one reference set, or a change of set would look like a change
     * in the lung.
     */
    private static ReportedExamination compared(ReportedExamination visit, Comparison comparison, int index) {
        Map<String, Score> scores = new HashMap<>(visit.scores());
        for (ResultTrend trend : comparison.trends()) {
            scores.remove(trend.name());
            trend.steps().get(index).score().ifPresent(score -> scores.put(trend.name(), score));
        }
        return index == 0
                ? new ReportedExamination(visit.result(), visit.curves(), scores, BEFORE, Pen.ORANGE)
                : new ReportedExamination(visit.result(), visit.curves(), scores, AFTER, Pen.BLUE);
    }

    private static StoredResults stored(ExaminationResult result) {
        Map<String, Double> values = new LinkedHashMap<>();
        Map<String, String> grades = new LinkedHashMap<>();
        Map<String, Budget> budgets = new LinkedHashMap<>();
        result.findings().results().forEach((quantity, found) -> {
            values.put(quantity.key(), found.value());
            found.uncertainty().ifPresent(stated -> budgets.put(quantity.key(), found.budget()));
            found.grade().ifPresent(grade -> grades.put(quantity.key(), grade.name()));
        });
        return new StoredResults(
                result.settings(),
                values,
                grades,
                budgets,
                result.calibration().map(status -> status.calibration().fingerprint()),
                result.origin(),
                result.warnings());
    }
}
