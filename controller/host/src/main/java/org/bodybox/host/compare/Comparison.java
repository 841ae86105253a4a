package org.bodybox.host.compare;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.bodybox.dsp.Quantity;
import org.bodybox.host.results.StoredResults;
import org.bodybox.host.scoring.Scores;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.reference.Response.Verdict;
import org.bodybox.reference.ResultScores;
import org.bodybox.reference.Score;

/**
 * Two or more examinations, each set against the first. All are scored afresh, so files that were scored with
 * different tables still compare.
 *
 * @param trends the results that at least two visits have
 * @param warnings why the visits may not be comparable
 * @param unscored why results have no z-score
 * @param cautions what must be shown with the z-scores
 */
public record Comparison(
        List<ComparedExamination> visits,
        List<ResultTrend> trends,
        List<String> warnings,
        List<String> unscored,
        List<String> cautions) {

    private static final double NOTABLE_SHIFT = 0.02;

    /** What the response rules say of one visit, taken together. */
    public enum Outcome {
        RESPONSE("a response"),
        NO_RESPONSE("no response"),
        WORSENED("a worsening"),
        MIXED("an improvement in one result and a worsening in another"),
        UNDECIDED("no verdict");

        private final String text;

        Outcome(String text) {
            this.text = text;
        }

        public static Outcome of(Set<Verdict> verdicts) {
            if (verdicts.contains(Verdict.IMPROVED)) {
                return verdicts.contains(Verdict.WORSENED) ? MIXED : RESPONSE;
            }
            if (verdicts.contains(Verdict.WORSENED)) {
                return WORSENED;
            }
            return verdicts.equals(EnumSet.of(Verdict.UNCHANGED)) ? NO_RESPONSE : UNDECIDED;
        }

        /** The name in JSON. */
        public String key() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        public String text() {
            return text;
        }
    }

    /** The first of the visits is the baseline. */
    public static Comparison of(List<ComparedExamination> visits, Scoring scoring) {
        if (visits.size() < 2) {
            throw new IllegalArgumentException("a comparison needs two visits, not " + visits.size());
        }
        List<StoredResults> stored =
                visits.stream().map(ComparedExamination::results).toList();
        List<Scores> scores = stored.stream()
                .map(visit -> scoring.score(visit.settings(), visit.values()))
                .toList();
        Set<String> names = new LinkedHashSet<>();
        stored.forEach(visit -> names.addAll(visit.values().keySet()));
        Quantity.Group.METHOD.members().forEach(quantity -> names.remove(quantity.key()));
        boolean onePerson = differentPeople(visits).isEmpty();
        List<ResultTrend> trends = new ArrayList<>();
        List<String> single = new ArrayList<>();
        for (String name : names) {
            if (stored.stream()
                            .filter(visit -> visit.values().containsKey(name))
                            .count()
                    > 1) {
                trends.add(ResultTrend.of(name, stored, scores, onePerson));
            } else {
                single.add(name);
            }
        }
        List<String> warnings = Comparability.warnings(visits, trends, single);
        return new Comparison(
                List.copyOf(visits), List.copyOf(trends), warnings, unscored(trends, scores), cautions(trends));
    }

    /** What shows that the examinations are not all of one person. There is then no verdict. */
    public Optional<String> differentPeople() {
        return differentPeople(visits);
    }

    static Optional<String> differentPeople(List<ComparedExamination> visits) {
        return visits.stream()
                .flatMap(one -> visits.stream().flatMap(other -> one.differenceFrom(other).stream()))
                .findFirst();
    }

    /** For the visit at this index, from 1. */
    public Outcome outcome(int visit) {
        Set<Verdict> verdicts = EnumSet.noneOf(Verdict.class);
        trends.forEach(
                trend -> trend.steps().get(visit).response().ifPresent(response -> verdicts.add(response.verdict())));
        return Outcome.of(verdicts);
    }

    /** Sentences that say which changes at this visit exceed what the two measurements can resolve. */
    public List<String> resolved(int visit) {
        List<String> sentences = new ArrayList<>();
        for (Optional<Boolean> verdict : List.of(Optional.of(true), Optional.of(false), Optional.<Boolean>empty())) {
            List<String> names = trends.stream()
                    .filter(trend -> Double.isFinite(trend.change(visit).value())
                            && trend.change(visit).resolved().equals(verdict))
                    .map(ResultTrend::name)
                    .toList();
            String lead = verdict.map(
                            beyond -> beyond ? "The change exceeds it in " : "The change is too small to resolve in ")
                    .orElse("A file states no uncertainty for ");
            if (!names.isEmpty()) {
                sentences.add(
                        lead + (names.size() == trends.size() ? "the results above" : String.join(", ", names)) + ".");
            }
        }
        return sentences;
    }

    /** What {@code compare --json} prints. */
    public ObjectNode toJson() {
        return ComparisonJson.of(this);
    }

    private static List<String> unscored(List<ResultTrend> trends, List<Scores> scores) {
        Set<String> sentences = new LinkedHashSet<>();
        for (Scores visit : scores) {
            Map<Quantity, ResultScores> inCommonSet = new EnumMap<>(Quantity.class);
            for (ResultTrend trend : trends) {
                List<Score> own = visit.of(trend.name()).all().stream()
                        .filter(score ->
                                trend.set().map(score.set().name()::equals).orElse(true))
                        .toList();
                own.forEach(score -> inCommonSet.put(score.quantity(), new ResultScores(own)));
            }
            sentences.addAll(Scores.unscored(inCommonSet));
        }
        return List.copyOf(sentences);
    }

    private static List<String> cautions(List<ResultTrend> trends) {
        List<String> cautions = new ArrayList<>(Scores.cautions(trends.stream()
                .flatMap(trend -> trend.steps().stream())
                .flatMap(step -> step.score().stream())
                .toList()));
        List<String> moved = trends.stream()
                .filter(Comparison::predictionMoves)
                .map(ResultTrend::name)
                .toList();
        if (!moved.isEmpty()) {
            cautions.add(
                    "The predicted value of " + String.join(", ", moved) + " differs between the examinations, as it "
                            + "follows each one's own age, size or breathing. Part of the change in z comes from that.");
        }
        return List.copyOf(cautions);
    }

    private static boolean predictionMoves(ResultTrend trend) {
        double first = trend.steps().get(0).predicted();
        return trend.steps().stream()
                .anyMatch(step -> !Double.isNaN(step.z()) && Math.abs(step.predicted() / first - 1) > NOTABLE_SHIFT);
    }
}
