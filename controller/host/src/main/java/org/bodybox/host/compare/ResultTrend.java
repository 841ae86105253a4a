package org.bodybox.host.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.result.Budget;
import org.bodybox.dsp.result.Influence;
import org.bodybox.host.results.StoredResults;
import org.bodybox.host.scoring.Scores;
import org.bodybox.reference.Response;
import org.bodybox.reference.Score;

/**
 * One result over all visits. Every z-score is by one set, since a change of set would pass for a change in the lung.
 */
public record ResultTrend(String name, String unit, Optional<String> set, List<ComparedValue> steps) {
    static ResultTrend of(String name, List<StoredResults> visits, List<Scores> scores, boolean onePerson) {
        Optional<String> set = commonSet(name, scores);
        List<ComparedValue> steps = new ArrayList<>();
        for (int i = 0; i < visits.size(); i++) {
            StoredResults visit = visits.get(i);
            double value = visit.values().getOrDefault(name, Double.NaN);
            Optional<Score> score = set.flatMap(scores.get(i).of(name)::by);
            Optional<Response> response =
                    i == 0 || !onePerson ? Optional.empty() : judge(name, steps.get(0), value, visits.get(0));
            Budget budget = visit.budgets().getOrDefault(name, Budget.NONE);
            steps.add(new ComparedValue(
                    value,
                    Optional.ofNullable(visit.grades().get(name)),
                    score,
                    response,
                    budget.isEmpty() ? Double.NaN : budget.halfWidth(),
                    resolution(name, visits.get(0), visit)));
        }
        String unit = Quantity.named(name).map(Quantity::unit).orElse("");
        return new ResultTrend(name, unit, set, List.copyOf(steps));
    }

    /** Half the 95% interval of the difference. An error of a calibration that both visits share cancels in it. */
    private static double resolution(String name, StoredResults first, StoredResults later) {
        Budget was = first.budgets().get(name);
        Budget is = later.budgets().get(name);
        if (was == null || is == null) {
            return Double.NaN;
        }
        boolean shared = first.calibration().isPresent() && first.calibration().equals(later.calibration());
        Predicate<Influence> common = source -> shared && source.kind() == Influence.Kind.CALIBRATION;
        double wasOwn = was.plus(was.only(common), -1).halfWidth();
        double isOwn = is.plus(is.only(common), -1).halfWidth();
        double left = is.only(common).plus(was.only(common), -1).halfWidth();
        return Math.sqrt(wasOwn * wasOwn + isOwn * isOwn + left * left);
    }

    /** The set that fits the most visits. In a tie, the one earlier in the order of preference. */
    private static Optional<String> commonSet(String name, List<Scores> scores) {
        List<Score> candidates =
                scores.stream().flatMap(visit -> visit.of(name).all().stream()).toList();
        Optional<String> best = Optional.empty();
        long most = 0;
        for (Score candidate : candidates) {
            long fits = candidates.stream()
                    .filter(score -> score.fits() && score.set().equals(candidate.set()))
                    .count();
            if (fits > most) {
                best = Optional.of(candidate.set().name());
                most = fits;
            }
        }
        return best;
    }

    private static Optional<Response> judge(String name, ComparedValue first, double value, StoredResults firstVisit) {
        double ageYears = firstVisit.settings().number(Setting.AGE_YEARS);
        return Quantity.scoredNamed(name)
                .filter(quantity -> !Double.isNaN(value - first.value()))
                .flatMap(quantity -> Response.judge(quantity, first.value(), value, first.predicted(), ageYears));
    }

    /** The change from the first visit to the one at this index. */
    public ComparedValue.Change change(int visit) {
        return steps.get(visit).since(steps.get(0));
    }
}
