package org.bodybox.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.Curves;
import org.bodybox.dsp.result.Findings;
import org.bodybox.dsp.result.Point;
import org.bodybox.dsp.result.Quality;
import org.bodybox.dsp.result.Trial;
import org.bodybox.dsp.signal.Conditions;
import org.bodybox.host.results.ExaminationResult;
import org.bodybox.host.scoring.Interpretation;
import org.bodybox.host.scoring.Interpreter;
import org.bodybox.reference.ResultScores;
import org.bodybox.reference.Score;
import org.bodybox.report.plot.Pen;
import org.bodybox.report.plot.Plot;

/**
 * One examination with its curves, scores and colour. A report shows one, or two as visits before and after.
 *
 * @param scores the one shown for each result, by its name
 * @param label "Before" or "After"; empty where it stands alone
 */
record ReportedExamination(ExaminationResult result, Curves curves, Map<String, Score> scores, String label, Pen pen) {
    static final String BEFORE = "Before";
    static final String AFTER = "After";

    /** More curves than this hide each other. */
    private static final int MOST_CURVES = 10;

    private static final Pen REJECTED = Pen.GREY.wide(0.9).dotted();

    static ReportedExamination alone(ExaminationResult result, Curves curves) {
        Map<String, Score> scores = new HashMap<>();
        result.scores().defaults().forEach(score -> scores.put(score.quantity().key(), score));
        return new ReportedExamination(result, curves, scores, "", Pen.BLUE);
    }

    boolean isEarlier() {
        return label.equals(BEFORE);
    }

    boolean alone() {
        return label.isEmpty();
    }

    /** The text, after "Before: " or "After: " in a report of two examinations. */
    String says(String text) {
        return alone() ? text : label + ": " + text;
    }

    Findings findings() {
        return result.findings();
    }

    /** By the scores that this report shows. */
    Interpretation interpretation() {
        return Interpreter.read(
                result.scores().subject(),
                quantity -> new ResultScores(score(quantity).stream().toList()),
                findings().results());
    }

    double value(Quantity quantity) {
        return findings().value(quantity);
    }

    Optional<Score> score(Quantity quantity) {
        return Optional.ofNullable(scores.get(quantity.key()));
    }

    double predicted(Quantity quantity) {
        return score(quantity).map(Score::predicted).orElse(Double.NaN);
    }

    double dryKpa() {
        return Conditions.of(result.settings()).dryKpa();
    }

    /** The latest trials that have a curve, rejected ones first so that they lie beneath. An overlay leaves those out. */
    List<Trial> drawn(Phase kind) {
        return latest(findings().trials(kind).stream()
                .filter(trial -> !curve(trial).isEmpty())
                .filter(trial -> alone() || trial.quality() != Quality.REJECTED)
                .sorted((a, b) -> b.quality().compareTo(a.quality()))
                .toList());
    }

    /** The highest-ranking trial of the best quality present. Never a rejected one. */
    Optional<Trial> best(Phase kind, ToDoubleFunction<Trial> rank) {
        return drawn(kind).stream()
                .filter(trial -> trial.quality() != Quality.REJECTED)
                .min((a, b) -> a.quality() != b.quality()
                        ? a.quality().compareTo(b.quality())
                        : Double.compare(rank.applyAsDouble(b), rank.applyAsDouble(a)));
    }

    List<Point> curve(Trial trial) {
        return curves().trials().getOrDefault(trial.index(), List.of());
    }

    /** The pen for every curve but the best or most typical one. */
    Pen thin() {
        return pen.wide(0.8).faint(0.4);
    }

    /** The thin pen, or for a rejected trial a grey one, which it enters in the plot's key. */
    Pen thin(Trial trial, Plot plot) {
        if (trial.quality() != Quality.REJECTED) {
            return thin();
        }
        plot.key("Rejected", REJECTED);
        return REJECTED;
    }

    /** Adds "Before" or "After" to the plot's key, in a report of two examinations. */
    void name(Plot plot) {
        if (!alone()) {
            plot.key(label, pen);
        }
    }

    static <T> List<T> latest(List<T> all) {
        return all.subList(Math.max(0, all.size() - MOST_CURVES), all.size());
    }

    static double[] each(List<Point> curve, ToDoubleFunction<Point> value) {
        return curve.stream().mapToDouble(value).toArray();
    }
}
