package org.bodybox.report.certificate;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.bodybox.calibration.CalibrationStatus;
import org.bodybox.calibration.NumberText;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.calibration.RoutineOutcome.Value;
import org.bodybox.calibration.store.CalibrationOverview;
import org.bodybox.calibration.store.CalibrationOverview.Due;
import org.bodybox.calibration.store.Logbook;
import org.bodybox.calibration.store.LogbookEntry;
import org.bodybox.host.workshop.ServiceHistory;
import org.bodybox.host.workshop.Trend;
import org.bodybox.host.workshop.Wording;
import org.bodybox.host.workshop.Workshop;
import org.bodybox.report.plot.Element;
import org.bodybox.report.plot.Html;
import org.bodybox.report.plot.HtmlTable;

/** The calibration in force, the latest run of each routine and the trend of each value, as one printable page. */
public final class Certificate {
    /** A routine with more steps than this, such as the pump's cycles, shows only its curve. */
    private static final int MOST_STEPS = 12;

    private final Logbook logbook;
    private final ServiceHistory past;
    private final CalibrationOverview overview;
    private final List<LogbookEntry> history;
    private final List<Trend> trends;

    private Certificate(Logbook logbook, ServiceHistory past) throws IOException {
        this.logbook = logbook;
        this.past = past;
        overview = logbook.overview();
        history = past.entries();
        trends = Trend.of(history);
    }

    public static String html(Workshop workshop) throws IOException {
        Logbook logbook = workshop.logbook();
        String firmware = workshop.client().board().firmware();
        Instant now = Instant.now();
        return new Certificate(logbook, ServiceHistory.of(workshop, false)).page(firmware, now);
    }

    private String page(String firmware, Instant now) throws IOException {
        List<Element> body = new ArrayList<>();
        body.add(Element.of("h1", "Calibration certificate"));
        body.add(Html.note("Cabin " + overview.serialNumber() + " · firmware " + firmware + " · calibration "
                + overview.calibration().fingerprint() + " · issued " + Wording.time(now.getEpochSecond())));
        body.add(verdict());
        past.warnings().forEach(warning -> body.add(Element.of("p", warning + ".")));
        if (!overview.offers(Routine.SWITCHES)) {
            body.add(
                    Html.note(
                            "This board's firmware records neither the check of the stop button and the door, nor which checks a changed value has outdated."));
        }
        body.add(Html.section("Checks", checks()));
        body.add(Html.section("Calibration in force", coefficients()));
        body.add(Html.section(
                "Signature",
                Element.of("p", "Engineer and date: " + "_".repeat(70)),
                Html.note("This records what the cabin's own routines measured against the instruments that the"
                        + " engineer named. Bodybox is not a certified medical device, and this page claims"
                        + " conformance to no standard.")));
        for (Due due : overview.checks()) {
            Optional<LogbookEntry> latest = history.stream()
                    .filter(entry -> entry.kind().equals(due.routine()))
                    .reduce((earlier, later) -> later);
            if (latest.isPresent()) {
                body.add(routine(logbook.entry(latest.get().number())));
            }
        }
        body.add(controlCharts());
        return Html.page("Calibration certificate, cabin " + overview.serialNumber(), body);
    }

    private Element verdict() {
        CalibrationStatus calibrationStatus = overview.calibrationStatus();
        String verdict = calibrationStatus
                .refusal()
                .map(why -> "NOT FIT FOR USE: " + why + ".")
                .orElse(
                        overview.checks().stream().allMatch(due -> due.problem().isEmpty())
                                ? "Every check has passed and is in date."
                                : (overview.failures().isEmpty() ? "" : "A CHECK IS FAILING. ")
                                        + "INCOMPLETE: not every check has passed and is in date ("
                                        + overview.checks().stream()
                                                .filter(due -> due.problem().isPresent())
                                                .map(Due::routine)
                                                .collect(Collectors.joining(", "))
                                        + ").");
        return Element.of("p").add(Element.of("strong", verdict));
    }

    private Element controlCharts() {
        List<Element> parts = new ArrayList<>(List.of(Html.note(past.closures())));
        parts.addAll(inPairs(past.charts().stream()
                .filter(chart -> chart.runs().size() > 1)
                .map(chart -> CertificatePlots.figure(chart.curve()))
                .toList()));
        parts.add(Html.note("A value has a chart from its second measurement on."));
        return Html.section("Control charts", parts.toArray(Element[]::new));
    }

    private static List<Element> inPairs(List<Element> figures) {
        List<Element> rows = new ArrayList<>();
        for (int i = 0; i < figures.size(); i += 2) {
            rows.add(Html.columns(
                    figures.subList(i, Math.min(i + 2, figures.size())).toArray(Element[]::new)));
        }
        return rows;
    }

    private Element checks() {
        HtmlTable table = new HtmlTable("lllll", "Routine", "Last passed", "Holds for", "Due", "State");
        for (Due due : overview.checks()) {
            Long passed = due.check().passedEpochS();
            table.row(
                    Wording.title(due.routine()),
                    passed == null ? "never" : Wording.time(passed),
                    NumberText.span(due.intervalS()),
                    Wording.due(due),
                    due.problem().orElse("pass"));
        }
        return table.element();
    }

    private Element coefficients() {
        HtmlTable table = new HtmlTable("llrl", "", "Key", "Value", "Unit");
        overview.calibration()
                .measured()
                .forEach((coefficient, value) ->
                        table.row(coefficient.label(), coefficient.key(), Wording.number(value), coefficient.unit()));
        return table.element();
    }

    private Element routine(LogbookEntry entry) {
        RoutineOutcome outcome = Optional.ofNullable(entry.outcome()).orElseThrow();
        List<Element> parts = new ArrayList<>();
        parts.add(Html.note(Wording.circumstances(entry)));
        if (!overview.calibration().with(outcome.changes()).equals(overview.calibration())) {
            parts.add(Element.of("p").add(Element.of("strong", "An import or rollback has replaced these values.")));
        }
        overview.checks().stream()
                .filter(due -> due.routine().equals(entry.kind()) && due.outdatedBy() != null)
                .forEach(due -> parts.add(Element.of("p")
                        .add(Element.of(
                                "strong", "Outdated: " + due.outdatedBy() + " has changed since this check passed."))));
        outcome.failures().forEach(failure -> parts.add(Element.of("p").add(Element.of("strong", failure.sentence()))));
        if (!outcome.values().isEmpty()) {
            parts.add(values(entry, outcome.values()));
        }
        List<Element> figures = new ArrayList<>(
                outcome.curves().stream().map(CertificatePlots::figure).toList());
        if (!outcome.steps().isEmpty() && outcome.steps().size() <= MOST_STEPS) {
            HtmlTable steps = new HtmlTable("lll");
            outcome.steps().forEach(step -> steps.row(step.name(), step.found(), Wording.verdict(step.passed())));
            figures.add(Element.of("div").add(steps.element()));
        }
        parts.addAll(inPairs(figures));
        outcome.notes().forEach(note -> parts.add(Html.note(note)));
        return Html.section(
                Wording.title(entry.kind()) + " (" + Wording.verdict(outcome.passed()) + ")",
                parts.toArray(Element[]::new));
    }

    private Element values(LogbookEntry entry, List<Value> values) {
        List<String> headings = new ArrayList<>(Wording.HEADINGS);
        headings.add("Trend, oldest first");
        HtmlTable table = new HtmlTable(Wording.ALIGNMENT + "l", headings.toArray(String[]::new));
        for (Value value : values) {
            List<Trend.Point> points = trends.stream()
                    .filter(trend -> trend.routine().equals(entry.kind())
                            && trend.key().equals(value.key())
                            && trend.person().equals(entry.visit().person()))
                    .flatMap(trend -> trend.points().stream())
                    .toList();
            Map<String, Double> before = new HashMap<>();
            points.stream()
                    .filter(point -> point.passed() && point.entry() < entry.number())
                    .forEach(point -> before.put(value.key(), point.value().value()));
            List<Element> cells = new ArrayList<>(Arrays.stream(Wording.row(value, before))
                    .map(text -> Element.of("span", text))
                    .toList());
            cells.add(CertificatePlots.trend(points));
            table.row(cells);
        }
        return table.element();
    }
}
