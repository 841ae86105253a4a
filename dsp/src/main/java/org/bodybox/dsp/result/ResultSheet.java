package org.bodybox.dsp.result;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bodybox.dsp.Quantity;

/** Collects the final results, the reasons for missing ones, and the warnings. It ignores NaN and infinity. */
public final class ResultSheet {
    private final Map<Quantity, Result> results = new EnumMap<>(Quantity.class);
    private final Map<Quantity, String> missing = new EnumMap<>(Quantity.class);
    private final List<String> warnings = new ArrayList<>();

    /** To add to findings that are already made. */
    public static ResultSheet of(Findings findings) {
        ResultSheet sheet = new ResultSheet();
        sheet.results.putAll(findings.results());
        sheet.missing.putAll(findings.missing());
        sheet.warnings.addAll(findings.warnings());
        return sheet;
    }

    /** Enters an ungraded result, unless it is not finite. */
    public void put(Quantity quantity, double value, int count) {
        put(quantity, value, Optional.empty(), count);
    }

    /** Enters a graded result, unless it is not finite. */
    public void put(Quantity quantity, double value, Grade grade, int count) {
        put(quantity, value, Optional.of(grade), count);
    }

    /** Enters a value worked out from the result {@code basis}, with that one's grade and count. */
    public void derive(Quantity quantity, double value, Quantity basis) {
        Result from = results.get(basis);
        if (from != null) {
            put(quantity, value, from.grade(), from.count());
        }
    }

    /** Adds to the budget of a result, if it has been entered. */
    public void addBudget(Quantity quantity, Budget more) {
        addBudget(quantity, more, 1);
    }

    /** For a result that depends with this slope on an input that has the budget {@code more}. */
    public void addBudget(Quantity quantity, Budget more, double slope) {
        Result result = results.get(quantity);
        if (result != null && slope != 0) {
            results.put(quantity, result.with(result.budget().plus(more, slope)));
        }
    }

    /** Gives {@code quantity} the uncertainty of a result {@code from} that it depends on with this slope. */
    public void propagate(Quantity quantity, Quantity from, double slope) {
        addBudget(quantity, budget(from), slope);
    }

    /** For a result that is the quotient of two others. */
    public void propagateRatio(Quantity ratio, Quantity above, Quantity below) {
        propagate(ratio, above, value(ratio) / value(above));
        propagate(ratio, below, -value(ratio) / value(below));
    }

    /** Lowers the grade of a result that has one. */
    public void downgrade(Quantity quantity, Grade atBest) {
        results.computeIfPresent(
                quantity,
                (key, was) -> new Result(
                        was.value(), was.grade().map(grade -> Grade.worse(grade, atBest)), was.count(), was.budget()));
    }

    public Budget budget(Quantity quantity) {
        Result result = results.get(quantity);
        return result == null ? Budget.NONE : result.budget();
    }

    /** Removes these results and records why they have no number. An earlier explanation is kept. */
    public void withhold(String why, Iterable<Quantity> quantities) {
        for (Quantity quantity : quantities) {
            results.remove(quantity);
            missing.putIfAbsent(quantity, why);
        }
    }

    /**
     * Like {@link #withhold}, for a fault that explains all others: its text replaces earlier explanations and becomes
     * the first warning. Results that were never attempted stay unmentioned.
     */
    public void overrule(String why, Iterable<Quantity> quantities) {
        warnings.add(0, why);
        for (Quantity quantity : quantities) {
            if (results.remove(quantity) != null || missing.containsKey(quantity)) {
                missing.put(quantity, why);
            }
        }
    }

    public void warn(String warning) {
        if (!warnings.contains(warning)) {
            warnings.add(warning);
        }
    }

    public boolean has(Quantity quantity) {
        return results.containsKey(quantity);
    }

    /** The value entered, or NaN. */
    public double value(Quantity quantity) {
        Result result = results.get(quantity);
        return result == null ? Double.NaN : result.value();
    }

    public Findings toFindings(
            List<Breath> breaths, List<Trial> trials, List<BreathSet> sets, Optional<OverRead> overRead) {
        return new Findings(results, missing, breaths, trials, sets, overRead, warnings);
    }

    private void put(Quantity quantity, double value, Optional<Grade> grade, int count) {
        if (Double.isFinite(value) && !missing.containsKey(quantity)) {
            results.put(quantity, new Result(value, grade, count, Budget.NONE));
        }
    }
}
