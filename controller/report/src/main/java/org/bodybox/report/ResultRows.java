package org.bodybox.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.Result;
import org.bodybox.reference.Score;
import org.bodybox.report.plot.Element;
import org.bodybox.report.plot.Html;
import org.bodybox.report.plot.HtmlTable;

/** The table of results with their reference values. Below it come the response verdicts and the missing results. */
final class ResultRows {

    private final List<ReportedExamination> visits;
    private final ReportedExamination now;
    private final PressureUnit unit;

    ResultRows(List<ReportedExamination> visits, PressureUnit unit) {
        this.visits = visits;
        this.now = visits.get(visits.size() - 1);
        this.unit = unit;
    }

    List<Element> elements(List<String> verdicts) {
        List<Quantity> shown = Quantity.ALL.stream()
                .filter(quantity -> !quantity.group().reportTitle().isEmpty())
                .filter(quantity -> visits.stream().anyMatch(visit -> !Double.isNaN(visit.value(quantity))))
                .toList();
        List<Element> elements = new ArrayList<>(List.of(Element.of("h2", "Results")));
        if (shown.isEmpty()) {
            elements.add(Element.of("p", "There is no result."));
        } else if (now.alone() && now.scores().isEmpty()) {
            elements.add(filled(new HtmlTable("llrll", "", "Unit", "Value", "Grade", ""), shown, this::unscoredRow));
        } else {
            elements.add(table(shown));
            elements.add(Html.note("Volumes and flows are BTPS. LLN and ULN are the limits of normal. " + ZBar.KEY
                    + (now.alone()
                            ? ""
                            : " The open mark is before, the filled one after. Predicted values are those after.")));
        }
        List<String> remarks = new ArrayList<>(verdicts);
        visits.forEach(visit -> remarks.addAll(missing(visit)));
        if (!remarks.isEmpty()) {
            elements.add(Html.list(remarks));
        }
        return elements;
    }

    private Element table(List<Quantity> shown) {
        List<Element> headings = now.alone()
                ? texts("", "Unit", "Value", "Grade", "Pred.", "LLN", "ULN", "% pred.", "z")
                : texts("", "Unit", "Pred.", "LLN", "ULN", "Before", "z", "After", "z", "Change", "%");
        headings.add(ZBar.ruler());
        headings.addAll(now.alone() ? texts("Band", "Reference") : texts("Reference"));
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
        cells.addAll(limits(quantity, score));
        cells.addAll(texts(score.map(s -> Html.number(s.percentPredicted(), 0)).orElse("")));
        cells.add(z(score));
        cells.add(ZBar.of(quantity, visits));
        cells.addAll(texts(score.map(Score::bandLabel).orElse("")));
        cells.add(Element.of("span", score.map(s -> s.set().name()).orElse("")).styled("note"));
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
                .map(s -> s.set().name())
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
        return score.flatMap(Score::band).filter(band -> band.number() > 1).isPresent() ? cell.styled("fail") : cell;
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
