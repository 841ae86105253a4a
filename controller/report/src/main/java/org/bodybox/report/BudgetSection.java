package org.bodybox.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.Budget;
import org.bodybox.dsp.result.Influence;
import org.bodybox.dsp.result.Result;
import org.bodybox.report.plot.Element;
import org.bodybox.report.plot.Html;
import org.bodybox.report.plot.HtmlTable;

/** Where the uncertainty of each main result comes from, so that an engineer knows what to improve. */
final class BudgetSection {
    private static final int SOURCES = 3;

    private BudgetSection() {}

    /** Empty if no main result states an uncertainty. {@code changes} say what a comparison can resolve. */
    static Optional<Element> of(ReportedExamination visit, PressureUnit unit, List<String> changes) {
        List<Quantity> stated = Quantity.MAIN.stream()
                .filter(main -> !budget(visit, main).isEmpty())
                .toList();
        if (stated.isEmpty()) {
            return Optional.empty();
        }
        HtmlTable table = new HtmlTable("lrlll", "Result", "±", "Unit", "Largest shares", "To reduce the largest");
        for (Quantity main : stated) {
            Budget budget = budget(visit, main);
            table.row(
                    main.printedName(),
                    unit.number(main, budget.halfWidth(), visit.value(main)),
                    unit.unit(main),
                    shares(budget),
                    budget.largest()
                            .flatMap(Influence::named)
                            .map(Influence::remedy)
                            .orElse(""));
        }
        List<Element> parts = new ArrayList<>(List.of(
                table.element().styled("dense"),
                Html.note(visit.says(
                        "± is half the 95% interval of this measurement, without the subject's change from day"
                                + " to day. A share is that of the variance."))));
        if (!changes.isEmpty()) {
            parts.add(Html.note("Against the uncertainty of both measurements: " + String.join(" ", changes)));
        }
        return Optional.of(Html.section("Uncertainty", parts.toArray(Element[]::new)));
    }

    private static Budget budget(ReportedExamination visit, Quantity quantity) {
        Result result = visit.findings().results().get(quantity);
        return result == null ? Budget.NONE : result.budget();
    }

    private static String shares(Budget budget) {
        double variance = budget.halfWidth() * budget.halfWidth();
        return budget.shares().entrySet().stream()
                .sorted(Map.Entry.comparingByValue((a, b) -> Double.compare(Math.abs(b), Math.abs(a))))
                .limit(SOURCES)
                .filter(share -> share.getValue() * share.getValue() >= variance / 20)
                .map(share ->
                        Influence.named(share.getKey()).map(Influence::label).orElse(share.getKey()) + " "
                                + Html.number(100 * share.getValue() * share.getValue() / variance, 0) + "%")
                .collect(Collectors.joining("; "));
    }
}
