package org.bodybox.service.predict;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.bodybox.dsp.Quantity;
import org.bodybox.host.compare.Comparison;
import org.bodybox.host.scoring.ScoreCells;
import org.bodybox.host.scoring.ScoreJson;
import org.bodybox.reference.ReferenceSubject;
import org.bodybox.reference.Response;
import org.bodybox.reference.Score;

/** One row's values after a bronchodilator, judged against those before it by the rules of {@code compare}. */
record PrePost(List<Change> changes, Comparison.Outcome outcome) {
    /** What is not known is NaN. The z-score after and the predicted value are by the set that scored the value before. */
    record Change(
            Quantity quantity,
            double before,
            double after,
            double predicted,
            double zAfter,
            Optional<Response> response) {
        double change() {
            return after - before;
        }

        double percentPredicted() {
            return 100 * change() / predicted;
        }

        String verdict() {
            return response.map(found -> found.verdict().name().toLowerCase(Locale.ROOT))
                    .orElse("");
        }
    }

    static PrePost of(
            ReferenceSubject before, Map<Quantity, Double> valuesAfter, Set<Quantity> repeated, Predictor predictor) {
        ReferenceSubject after = before.with(valuesAfter);
        List<Change> changes = new ArrayList<>();
        Set<Response.Verdict> verdicts = EnumSet.noneOf(Response.Verdict.class);
        for (Quantity quantity : repeated) {
            Optional<Score> score = predictor.scoreToDefault(quantity, before).preferred();
            double predicted = score.map(Score::predicted).orElse(Double.NaN);
            double zAfter =
                    score.map(found -> found.set().score(quantity, after).z()).orElse(Double.NaN);
            double was = before.value(quantity);
            double is = after.value(quantity);
            Optional<Response> response = Double.isNaN(is - was)
                    ? Optional.empty()
                    : Response.judge(quantity, was, is, predicted, before.ageYears());
            response.ifPresent(found -> verdicts.add(found.verdict()));
            changes.add(new Change(quantity, was, is, predicted, zAfter, response));
        }
        return new PrePost(changes, Comparison.Outcome.of(verdicts));
    }

    void addTo(ObjectNode row) {
        ObjectNode results =
                row.putObject("response").put("outcome", outcome.key()).putObject("results");
        for (Change change : changes) {
            ObjectNode node = results.putObject(change.quantity().key());
            ScoreJson.putIfKnown(node, "before", change.before());
            ScoreJson.putIfKnown(node, "after", change.after());
            ScoreJson.putIfKnown(node, "zAfter", change.zAfter());
            ScoreJson.putIfKnown(node, "change", change.change());
            ScoreJson.putIfKnown(node, "changePercentPredicted", change.percentPredicted());
            change.response()
                    .ifPresent(response -> node.put("verdict", change.verdict()).put("rule", response.rule()));
        }
    }

    List<String> sentences() {
        List<String> sentences = new ArrayList<>(List.of("The rules find " + outcome.text() + "."));
        for (Change change : changes) {
            if (!Double.isNaN(change.change())) {
                String share = ScoreCells.signed(change.percentPredicted(), 1);
                sentences.add(change.quantity().key() + " " + ScoreCells.number(change.before()) + " to "
                        + ScoreCells.number(change.after())
                        + (share.isEmpty() ? "" : ", " + share + "% of predicted")
                        + change.response()
                                .map(response -> ": " + change.verdict() + ". The rule is " + response.rule())
                                .orElse("")
                        + ".");
            }
        }
        return sentences;
    }
}
