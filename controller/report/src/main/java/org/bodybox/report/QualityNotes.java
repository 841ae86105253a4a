package org.bodybox.report;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.Breath;
import org.bodybox.dsp.result.BreathSet;
import org.bodybox.dsp.result.Findings;
import org.bodybox.dsp.result.OverRead;
import org.bodybox.dsp.result.Quality;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.result.Result;
import org.bodybox.dsp.result.Trial;
import org.bodybox.report.plot.Element;
import org.bodybox.report.plot.Html;
import org.bodybox.report.plot.HtmlTable;

/** Grades, every trial with its verdict, and the breaths that were rejected. */
final class QualityNotes {
    /** A day's recording can hold thousands; the results document has them all. */
    private static final int MOST_TRIALS = 40;

    private static final int MOST_TIMES = 12;

    private final ReportedExamination visit;
    private final Findings findings;
    private final PressureUnit unit;

    QualityNotes(ReportedExamination visit, PressureUnit unit) {
        this.visit = visit;
        this.findings = visit.findings();
        this.unit = unit;
    }

    List<Element> elements() {
        List<Element> elements = new ArrayList<>();
        List<String> lines = new ArrayList<>(grades());
        lines.addAll(breaths());
        if (lines.isEmpty() && findings.trials().isEmpty()) {
            return elements;
        }
        elements.add(Html.section(visit.says("Quality"), Html.list(lines)));
        if (findings.sets().size() > 1) {
            elements.add(sets());
        }
        findings.overRead().ifPresent(overRead -> elements.add(overRead(overRead)));
        if (!findings.trials().isEmpty()) {
            HtmlTable table = new HtmlTable("rrlll", "Trial", "At (s)", "Values", "Quality", "Reasons");
            for (Phase kind : Phase.values()) {
                addTrials(table, kind);
            }
            elements.add(table.element().styled("dense"));
        }
        return elements;
    }

    private List<String> grades() {
        List<String> grades = new ArrayList<>();
        for (Quantity quantity : List.of(Quantity.FRC_PLETH, Quantity.TLC, Quantity.VC, Quantity.FEV1, Quantity.FVC)) {
            Result result = findings.results().get(quantity);
            if (result != null) {
                result.grade().ifPresent(grade -> grades.add(quantity.printedName() + " " + grade));
            }
        }
        List<String> lines = new ArrayList<>();
        if (!grades.isEmpty()) {
            lines.add("Grades: " + String.join(", ", grades) + ". A is three repeatable trials, B two, C and D a wider "
                    + "spread, E one trial or no agreement, U usable trials only.");
        }
        if (findings.results().containsKey(Quantity.FRC_PLETH)) {
            lines.add("Three FRC trials within 7% (Kraemer 2021): " + (findings.meetsKraemerRule() ? "yes." : "no."));
        }
        return lines;
    }

    private List<String> breaths() {
        List<Breath> quiet = findings.quietBreaths();
        List<String> lines = new ArrayList<>();
        if (!quiet.isEmpty()) {
            lines.add("Quiet breaths: "
                    + quiet.stream().filter(Breath::accepted).count() + " accepted of " + quiet.size() + ".");
        }
        Map<Reason, List<String>> times = new EnumMap<>(Reason.class);
        for (Breath breath : quiet) {
            breath.reasons()
                    .forEach(reason -> times.computeIfAbsent(reason, unused -> new ArrayList<>())
                            .add(Html.number(breath.startS(), 1)));
        }
        times.forEach((reason, at) ->
                lines.add((reason.atBest() == Quality.REJECTED ? "Breath rejected at " : "Breath flagged at ")
                        + at.stream().limit(MOST_TIMES).collect(Collectors.joining(", ")) + " s"
                        + (at.size() > MOST_TIMES ? " and " + (at.size() - MOST_TIMES) + " more" : "") + ". "
                        + reason.text()
                        + "."));
        return lines;
    }

    private Element sets() {
        HtmlTable table = new HtmlTable("rrll", "Set", "Accepted breaths", "Medians", "");
        for (BreathSet set : findings.sets().stream().limit(MOST_TRIALS).toList()) {
            table.row(
                    Integer.toString(set.number()),
                    set.accepted() + " of " + set.breaths(),
                    values(set.medians(), List.of(Quantity.SREFF, Quantity.SRTOT, Quantity.VT, Quantity.BF)),
                    set.reported() ? "reported" : set.acceptable() ? "acceptable" : "too few breaths");
        }
        return table.element().styled("dense");
    }

    private static Element overRead(OverRead overRead) {
        Element list = Element.of("ul").styled("two");
        for (OverRead.Criterion criterion : OverRead.Criterion.values()) {
            boolean met = overRead.met().contains(criterion);
            list.add(Element.of("li", criterion.label() + ": ")
                    .add(Element.of("span", met ? "yes" : "no").styled(met ? "pass" : "fail")));
        }
        return Element.of("section")
                .add(
                        Element.of("p")
                                .add(Element.of("b", "Over-read score (Kirkby 2010): " + overRead.score() + " of 6")),
                        list);
    }

    private void addTrials(HtmlTable table, Phase kind) {
        String heading = kind.title();
        List<Trial> trials = findings.trials(kind);
        int first = Math.max(0, trials.size() - MOST_TRIALS);
        if (!trials.isEmpty()) {
            table.group(first == 0 ? heading : heading + " (the last " + MOST_TRIALS + " of " + trials.size() + ")");
        }
        for (int i = first; i < trials.size(); i++) {
            Trial trial = trials.get(i);
            Element quality = Element.of("span", trial.quality().key());
            Element reasons = Element.of(
                            "span", trial.reasons().stream().map(Reason::cause).collect(Collectors.joining(". ")))
                    .styled("typed");
            visit.result().exclusion(trial).filter(why -> !why.isBlank()).ifPresent(why -> reasons.text(": " + why));
            table.row(List.of(
                    Element.of("span", Integer.toString(trial.index() + 1)),
                    Element.of("span", Html.number(trial.startS(), 1)),
                    Element.of("span", values(trial.values(), kind.trialDetails())),
                    trial.quality() == Quality.REJECTED ? quality.styled("fail") : quality,
                    reasons));
        }
    }

    private String values(Map<Quantity, Double> values, List<Quantity> shown) {
        return shown.stream()
                .filter(values::containsKey)
                .map(quantity -> unit.phrase(quantity, values.getOrDefault(quantity, Double.NaN)))
                .collect(Collectors.joining(", "));
    }
}
