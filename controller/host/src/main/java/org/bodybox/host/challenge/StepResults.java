package org.bodybox.host.challenge;

import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.Budget;
import org.bodybox.dsp.result.Grade;
import org.bodybox.dsp.result.Result;
import org.bodybox.host.results.ExaminationResult;
import org.bodybox.reference.Score;

/**
 * What one step measured, as it stood when the next was decided.
 *
 * @param examined when its examination began
 * @param values FEV1 is among them only if a blow was acceptable
 * @param percentPredicted of FEV1; NaN if no equation fits
 */
public record StepResults(
        Instant examined,
        Map<Quantity, Double> values,
        Map<Quantity, Budget> budgets,
        Grade grade,
        double percentPredicted,
        List<String> warnings) {
    private static final Set<Quantity> KEPT =
            Set.of(Quantity.FEV1, Quantity.FVC, Quantity.FEF50, Quantity.SGEFF, Quantity.SREFF, Quantity.SWOB);

    /** {@code alsoKept} names results beyond the usual ones. */
    static StepResults of(Instant examined, ExaminationResult examination, Set<Quantity> alsoKept) {
        Map<Quantity, Result> results = examination.findings().results();
        Grade grade = Optional.ofNullable(results.get(Quantity.FEV1))
                .flatMap(Result::grade)
                .orElse(Grade.F);
        Map<Quantity, Double> values = new EnumMap<>(Quantity.class);
        Map<Quantity, Budget> budgets = new EnumMap<>(Quantity.class);
        results.forEach((quantity, result) -> {
            boolean wanted = KEPT.contains(quantity) || alsoKept.contains(quantity);
            if (wanted && (quantity != Quantity.FEV1 || grade.atLeast(Grade.E))) {
                values.put(quantity, result.value());
                budgets.put(quantity, result.budget());
            }
        });
        double percent = examination
                .scores()
                .of(Quantity.FEV1.key())
                .preferred()
                .map(Score::percentPredicted)
                .orElse(Double.NaN);
        return new StepResults(examined, values, budgets, grade, percent, examination.warnings());
    }

    /** NaN without an acceptable blow. */
    public double fev1L() {
        return values.getOrDefault(Quantity.FEV1, Double.NaN);
    }
}
