package org.bodybox.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bodybox.dsp.Quantity;
import org.bodybox.host.compare.ComparedExamination;
import org.bodybox.host.compare.Comparison;
import org.bodybox.host.compare.ResultTrend;
import org.bodybox.host.results.ExaminationResult;
import org.bodybox.host.results.StoredResults;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.reference.Response.Verdict;
import org.bodybox.reference.Score;
import org.bodybox.report.plot.Pen;

/** Two examinations in one report. Scores, verdicts and warnings are those of {@code compare}. */
record Overlay(List<ReportedExamination> visits, Comparison comparison) {
    static Overlay of(ReportedExamination before, ReportedExamination after, Scoring scoring) {
        Comparison comparison = Comparison.of(
                List.of(
                        new ComparedExamination(ReportedExamination.BEFORE, stored(before.result())),
                        new ComparedExamination(ReportedExamination.AFTER, stored(after.result()))),
                scoring);
        return new Overlay(
                List.of(
                        new ReportedExamination(
                                before.result(),
                                before.curves(),
                                scores(before, comparison, 0),
                                ReportedExamination.BEFORE,
                                Pen.ORANGE),
                        new ReportedExamination(
                                after.result(),
                                after.curves(),
                                scores(after, comparison, 1),
                                ReportedExamination.AFTER,
                                Pen.BLUE)),
                comparison);
    }

    List<String> warnings() {
        return comparison.warnings();
    }

    List<String> cautions() {
        return comparison.cautions();
    }

    /** A line for each result that a response rule covers. */
    List<String> verdicts(PressureUnit unit) {
        List<String> lines = new ArrayList<>();
        for (ResultTrend course : comparison.courses()) {
            course.steps().get(1).response().ifPresent(response -> {
                Quantity quantity = Quantity.named(course.name()).orElseThrow();
                double percent = course.change(1).percentPredicted();
                lines.add(quantity.printedName() + " " + words(response.verdict()) + ": "
                        + ResultRows.signed(unit.number(
                                quantity,
                                course.change(1).value(),
                                course.steps().get(0).value()))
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

    /** Both visits are scored by one set, since a change of set would pass for a change in the lung. */
    private static Map<String, Score> scores(ReportedExamination visit, Comparison comparison, int index) {
        Map<String, Score> scores = new HashMap<>(visit.scores());
        for (ResultTrend course : comparison.courses()) {
            scores.remove(course.name());
            course.steps().get(index).score().ifPresent(score -> scores.put(course.name(), score));
        }
        return scores;
    }

    private static StoredResults stored(ExaminationResult result) {
        Map<String, Double> values = new LinkedHashMap<>();
        Map<String, String> grades = new LinkedHashMap<>();
        result.findings().results().forEach((quantity, found) -> {
            values.put(quantity.key(), found.value());
            found.grade().ifPresent(grade -> grades.put(quantity.key(), grade.name()));
        });
        return new StoredResults(
                result.settings(),
                values,
                grades,
                result.calibration().map(standing -> standing.calibration().fingerprint()),
                result.origin(),
                result.warnings());
    }
}
