package org.bodybox.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.Result;
import org.bodybox.host.scoring.ScoreCells;
import org.bodybox.reference.Score;
import org.bodybox.report.plot.Element;
import org.bodybox.report.plot.Html;
import org.bodybox.report.plot.HtmlTable;

/** The tables of results with their reference values: the main ones, and all. */
final class ResultRows {

    private final List<ReportedExamination> visits;
    private final ReportedExamination now;
    private final PressureUnit unit;

    ResultRows(List<ReportedExamination> visits, PressureUnit unit) {
        this.visits = visits;
        this.now = visits.get(visits.size() - 1);
        this.unit = unit;
    }

    /** For the first page. Below the table stands why any result is missing. */
    List<Element> main() {
        List<Quantity> shown = visits.stream()
                .flatMap(visit -> visit.result().mainResults().stream())
                .distinct()
                .sorted(Comparator.comparingInt(Quantity.MAIN::indexOf))
                .toList();
        List<Element> elements = new ArrayList<>(List.of(Element.of("h2", "Main results")));
        if (shown.isEmpty()) {
            elements.add(Element.of("p", "There is no result."));
        } else {
            List<Element> headings = texts("", "Unit");
            visits.forEach(visit -> headings.addAll(texts(visit.alone() ? "Value" : visit.label(), "", "Grade")));
            headings.addAll(texts("Pred.", "LLN", "ULN", "% pred.", "z"));
            headings.addAll(List.of(ZBar.ruler(), Element.of("span")));
            HtmlTable table = new HtmlTable("ll" + "rll".repeat(visits.size()) + "rrrrrll", headings);
            shown.forEach(quantity -> table.row(mainRow(quantity)));
            elements.add(table.element().styled("main"));
            elements.add(Html.note(
                    "± is half the 95% interval. Green is normal: z within ±1.645. The following pages have all"
                            + " results, their reference sets and those sets' caveats."));
        }
        List<String> missing =
                visits.stream().flatMap(visit -> missing(visit).stream()).toList();
        if (!missing.isEmpty()) {
            elements.add(Html.list(missing));
        }
        return elements;
    }

    private List<Element> mainRow(Quantity quantity) {
        Optional<Score> score = now.score(quantity);
        List<Element> cells = name(quantity);
        for (ReportedExamination visit : visits) {
            cells.add(Element.of("strong", unit.number(quantity, visit.value(quantity))));
            cells.add(uncertainty(visit, quantity));
            cells.addAll(texts(grade(visit, quantity)));
        }
        cells.addAll(scoreCells(quantity, score));
        cells.addAll(texts(score.map(ScoreCells::remark).orElse("")));
        return cells;
    }

    private Element uncertainty(ReportedExamination visit, Quantity quantity) {
        Result result = visit.findings().results().get(quantity);
        String text = result == null || result.uncertainty().isEmpty()
                ? ""
                : ScoreCells.uncertainty(
                        result.uncertainty().getAsDouble() * unit.factor(quantity),
                        unit.number(quantity, result.value()));
        return Element.of("span", text).styled("note");
    }

    private List<Element> scoreCells(Quantity quantity, Optional<Score> score) {
        List<Element> cells = limits(quantity, score);
        cells.addAll(texts(score.map(s -> Html.number(s.percentPredicted(), 0)).orElse("")));
        cells.add(z(score));
        cells.add(ZBar.of(quantity, visits));
        return cells;
    }

    /** Begins the second page. */
    List<Element> all() {
        List<Quantity> shown = Quantity.ALL.stream()
                .filter(quantity -> !quantity.group().reportTitle().isEmpty())
                .filter(quantity -> visits.stream().anyMatch(visit -> !Double.isNaN(visit.value(quantity))))
                .toList();
        if (shown.isEmpty()) {
            return List.of();
        }
        List<Element> elements =
                new ArrayList<>(List.of(Element.of("h2", "All results").styled("sheet")));
        if (now.alone() && now.scores().isEmpty()) {
            elements.add(filled(new HtmlTable("llrll", "", "Unit", "Value", "Grade", ""), shown, this::unscoredRow));
        } else {
            elements.add(table(shown));
            elements.add(Html.note("Volumes and flows are BTPS. LLN and ULN are the limits of normal. " + ZBar.KEY
                    + (now.alone()
                            ? ""
                            : " The open mark is before, the filled one after. Predicted values are those after.")));
        }
        visits.stream()
                .flatMap(visit -> visit.scores().values().stream())
                .filter(score -> score.researchOnly() != null)
                .sorted(Comparator.comparing(Score::quantity))
                .collect(Collectors.groupingBy(
                        score -> String.valueOf(score.researchOnly()),
                        LinkedHashMap::new,
                        Collectors.mapping(
                                score -> score.quantity().printedName(), Collectors.toCollection(LinkedHashSet::new))))
                .forEach((why, names) -> elements.add(
                        Html.note("For research only, because " + why + ": " + String.join(", ", names) + ".")));
        return elements;
    }

    private Element table(List<Quantity> shown) {
        List<Element> headings = now.alone()
                ? texts("", "Unit", "Value", "Grade", "Pred.", "LLN", "ULN", "% pred.", "z")
                : texts("", "Unit", "Pred.", "LLN", "ULN", "Before", "z", "After", "z", "Change", "%");
        headings.add(ZBar.ruler());
        headings.addAll(now.alone() ? texts("Kraemer band", "Reference") : texts("Reference"));
        return now.alone()
                ? filled(new HtmlTable("llrlrrrrrlll", headings), shown, this::row)
                : filled(new HtmlTable("llrrrrrrrrrll", headings), shown, this::comparedRow);
    }

    private static Element filled(HtmlTable table, List<Quantity> shown, Function<Quantity, List<Element>> row) {
        for (Quantity.Group group : Quantity.Group.values()) {
            List<Quantity> members =
                    group.members().stream().filter(shown::contains).toList();
            if (!members.isEmpty()) {
                table.group(group.reportTitle());
                members.forEach(quantity -> table.row(row.apply(quantity)));
            }
        }
        return table.element().styled("dense");
    }

    private List<Element> measured(Quantity quantity) {
        List<Element> cells = name(quantity);
        cells.add(Element.of("b", unit.number(quantity, now.value(quantity))));
        cells.addAll(texts(grade(now, quantity)));
        return cells;
    }

    private List<Element> unscoredRow(Quantity quantity) {
        List<Element> cells = measured(quantity);
        cells.add(Element.of("span", quantity.label()).styled("note"));
        return cells;
    }

    private List<Element> row(Quantity quantity) {
        Optional<Score> score = now.score(quantity);
        List<Element> cells = measured(quantity);
        cells.addAll(scoreCells(quantity, score));
        cells.addAll(texts(score.map(Score::shownBand).orElse("")));
        cells.add(Element.of("span", score.map(Score::setLabel).orElse("")).styled("note"));
        return cells;
    }

    private List<Element> comparedRow(Quantity quantity) {
        Optional<Score> score = now.score(quantity).or(() -> visits.get(0).score(quantity));
        double before = visits.get(0).value(quantity);
        double change = now.value(quantity) - before;
        List<Element> cells = name(quantity);
        cells.addAll(limits(quantity, score));
        for (ReportedExamination visit : visits) {
            cells.add(Element.of("b", unit.number(quantity, visit.value(quantity))));
            cells.add(z(visit.score(quantity)));
        }
        cells.addAll(texts(
                signed(unit.number(quantity, change, before)),
                before > 0 && !quantity.normallyZero() ? signed(100 * change / before, 0) : ""));
        cells.add(ZBar.of(quantity, visits));
        String sets = visits.stream()
                .flatMap(visit -> visit.score(quantity).stream())
                .map(Score::setLabel)
                .distinct()
                .collect(Collectors.joining(", "));
        cells.add(Element.of("span", sets).styled("note"));
        return cells;
    }

    private List<Element> name(Quantity quantity) {
        return new ArrayList<>(List.of(
                Element.of("span", quantity.printedName()).attribute("title", quantity.label()),
                Element.of("span", unit.unit(quantity)).styled("note")));
    }

    private List<Element> limits(Quantity quantity, Optional<Score> score) {
        return texts(
                limit(quantity, score, Score::predicted),
                limit(quantity, score, Score::lln),
                limit(quantity, score, Score::uln));
    }

    private String limit(Quantity quantity, Optional<Score> score, ToDoubleFunction<Score> which) {
        return score.filter(s -> Double.isFinite(which.applyAsDouble(s)))
                .map(s -> unit.number(quantity, which.applyAsDouble(s), s.value()))
                .orElse("");
    }

    private static Element z(Optional<Score> score) {
        Element cell = Element.of(
                "span", score.filter(Score::hasZ).map(s -> signed(s.z(), 2)).orElse(""));
        return score.filter(s -> !s.flag().isEmpty()).isPresent() ? cell.styled("fail") : cell;
    }

    private static String grade(ReportedExamination visit, Quantity quantity) {
        return Optional.ofNullable(visit.findings().results().get(quantity))
                .flatMap(Result::grade)
                .map(Enum::name)
                .orElse("");
    }

    private static List<String> missing(ReportedExamination visit) {
        return visit.findings().missing().entrySet().stream()
                .collect(Collectors.groupingBy(
                        Map.Entry::getValue,
                        LinkedHashMap::new,
                        Collectors.mapping(entry -> entry.getKey().printedName(), Collectors.joining(", "))))
                .entrySet()
                .stream()
                .map(entry -> visit.says("No " + entry.getValue() + ": " + entry.getKey()))
                .toList();
    }

    static String signed(double value, int decimals) {
        return signed(Html.number(value, decimals));
    }

    static String signed(String number) {
        return number.matches("[0-9.]*[1-9][0-9.]*") ? "+" + number : number;
    }

    private static List<Element> texts(String... texts) {
        return new ArrayList<>(
                Arrays.stream(texts).map(text -> Element.of("span", text)).toList());
    }
}
