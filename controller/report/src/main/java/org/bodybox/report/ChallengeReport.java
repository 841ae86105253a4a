package org.bodybox.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.bodybox.dsp.Impairment;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.result.Point;
import org.bodybox.dsp.result.Reason;
import org.bodybox.host.archive.Archive;
import org.bodybox.host.archive.ExaminationFolder;
import org.bodybox.host.archive.ExaminationLabel;
import org.bodybox.host.challenge.Challenge;
import org.bodybox.host.challenge.ChallengeFolder;
import org.bodybox.host.challenge.ChallengeLog;
import org.bodybox.host.challenge.ChallengeStep;
import org.bodybox.host.challenge.ChallengeWords;
import org.bodybox.host.challenge.DoseUnit;
import org.bodybox.host.challenge.LedStep;
import org.bodybox.host.challenge.ProvocativeDose;
import org.bodybox.host.replay.AnalyzedFile;
import org.bodybox.host.results.Origin;
import org.bodybox.host.scoring.ScoreCells;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.host.text.Errors;
import org.bodybox.report.plot.Element;
import org.bodybox.report.plot.Html;
import org.bodybox.report.plot.HtmlTable;
import org.bodybox.report.plot.Pen;
import org.bodybox.report.plot.Plot;
import org.bodybox.report.plot.Svg.Anchor;

/** A led methacholine challenge as a page: the provocative doses, the curves, each step's loops and the recovery. */
public final class ChallengeReport {
    private static final String TITLE = "Methacholine challenge";
    private static final int CURVE_WIDTH = 230;
    private static final int CURVE_HEIGHT = 185;
    private static final int LOOP_WIDTH = 345;
    private static final int LOOP_HEIGHT = 300;

    /** A blow begins a little before its time zero. */
    private static final double LEAD_IN_S = 0.05;

    /** From the lowest dose to the highest. They darken, so that their order survives a grey print. */
    private static final List<String> DOSE_COLOURS = List.of("#e9c46a", "#f0a030", "#e2711d", "#c43c1c", "#7a1230");

    private final ChallengeLog log;
    private final Challenge challenge;
    private final DoseUnit unit;
    private final List<String> warnings;
    private final List<ReportedExamination> examinations = new ArrayList<>();

    private ChallengeReport(ChallengeLog log) {
        this.log = log;
        challenge = log.challenge();
        unit = log.protocol().unit();
        warnings = new ArrayList<>(ChallengeWords.warnings(log));
    }

    /** The loops come from a replay of each step's recording. A step that lacks it is named, and drawn without. */
    public static String html(ChallengeFolder folder, Scoring scoring) {
        ChallengeReport report = new ChallengeReport(folder.log());
        for (LedStep step : folder.log().steps()) {
            if (step.results().isPresent()) {
                report.replay(step, folder.archive(), scoring);
            }
        }
        return report.page();
    }

    /** The usual report of one step's examination. */
    public static String ofStep(AnalyzedFile analyzed, ExaminationLabel label) {
        return new Report(analyzed.result(), analyzed.curves()).about(label).html();
    }

    private void replay(LedStep step, Archive archive, Scoring scoring) {
        String name = step.examination().orElse("");
        try {
            ExaminationFolder folder =
                    archive.find(name).orElseThrow(() -> new IOException("its folder " + name + " is missing"));
            if (!folder.label().amendments().isEmpty()) {
                warnings.add(step.title(unit) + ": " + name
                        + " was amended afterwards. This report shows it as it was measured.");
            }
            AnalyzedFile replayed = folder.replay(ExaminationLabel.NONE, Settings.NONE, scoring);
            examinations.add(new ReportedExamination(
                    replayed.result(), replayed.curves(), Map.of(), step.title(unit), pen(step)));
        } catch (IOException e) {
            warnings.add(step.title(unit) + ": its loops are not drawn, since " + Errors.describe(e) + ".");
        }
    }

    private Pen pen(LedStep step) {
        List<LedStep> doses = log.steps(LedStep.Kind.METHACHOLINE);
        int shade = (doses.indexOf(step) + 1) * DOSE_COLOURS.size() / Math.max(1, doses.size()) - 1;
        return switch (step.kind()) {
            case BASELINE -> Pen.BLUE;
            case DILUENT -> Pen.BLUE.dotted();
            case METHACHOLINE -> new Pen(DOSE_COLOURS.get(Math.max(0, shade)), 1.3, "", 1);
            case RECOVERY -> Pen.GREEN.dashed();
        };
    }

    private String page() {
        List<Element> body = new ArrayList<>(heading());
        List<String> endpoints = challenge.words();
        body.add(Html.section(
                "Provocative doses",
                endpoints.isEmpty()
                        ? Element.of("p", "None: no dose of methacholine was measured.")
                        : Html.list(endpoints).styled("reading"),
                Html.note(
                        "An interval covers the measurements' own error. It leaves out the nebuliser's output, the curve's shape between two doses,"
                                + " and a person's variation from day to day.")));
        List<Element> curves = ChallengeWords.FOLLOWED.stream()
                .flatMap(quantity -> doseResponse(quantity).stream())
                .toList();
        if (!curves.isEmpty()) {
            body.add(Html.section("Dose and response", Html.columns(curves.toArray(Element[]::new))));
        }
        HtmlTable steps = new HtmlTable(ChallengeWords.ALIGNMENT, ChallengeWords.HEADINGS.toArray(String[]::new));
        ChallengeWords.rows(log)
                .forEach(row -> steps.row(
                        row.stream().map(cell -> cell.replaceFirst("^-", "−")).toArray(String[]::new)));
        body.add(Html.section(
                "Steps",
                steps.element(),
                Html.note("sGeff is in " + Quantity.SGEFF.unit() + " and sWOB in " + Quantity.SWOB.unit()
                        + ". Changes are from the last step before methacholine. The grade is that of FEV1.")));
        body.add(Html.section("Course and recovery", Html.list(ChallengeWords.course(log))));
        if (!examinations.isEmpty()) {
            body.add(Html.section("Loops of each step", Html.columns(resistanceLoops(), blows())));
        }
        body.add(Html.note("Examinations: "
                + log.steps().stream()
                        .flatMap(step -> step.examinations().stream())
                        .collect(Collectors.joining(", "))));
        body.add(new HtmlTable("lll")
                .row("Doctor", "Date", "Signature")
                .element()
                .styled("signature"));
        return Html.page(TITLE + ": " + log.identity().words(), body);
    }

    private List<Element> heading() {
        HtmlTable facts = new HtmlTable("ll");
        Heading.addPatient(facts, log.identity());
        Heading.addTyped(
                facts,
                "Subject",
                Heading.subject(log.subject())
                        + Heading.origin(
                                new Origin(Optional.of(log.cabin()), Optional.empty(), Optional.of(log.started()))));
        Heading.addStaff(facts, log.identity());
        Heading.addTyped(facts, "Protocol", log.protocol().words());
        Heading.addTyped(facts, "Comment", log.comment());
        List<Element> heading =
                new ArrayList<>(List.of(Heading.title(TITLE), facts.element().styled("facts")));
        heading.add(Element.of("p", ChallengeWords.status(log) + ".")
                .styled(log.status() == ChallengeLog.Status.OPEN ? "fail reading" : "reading"));
        if (!warnings.isEmpty()) {
            heading.add(Element.of("div").styled("caution").add(Html.list(warnings)));
        }
        return heading;
    }

    private Optional<Element> doseResponse(Quantity quantity) {
        ChallengeStep baseline = challenge.baseline();
        List<ChallengeStep> doses = challenge.steps().stream()
                .filter(step -> step.dose() > 0 && Double.isFinite(step.worseningPercent(quantity, baseline)))
                .toList();
        if (doses.isEmpty()) {
            return Optional.empty();
        }
        double sign = quantity.impairment() == Impairment.ABOVE ? 1 : -1;
        double[] x = doses.stream().mapToDouble(step -> Math.log10(step.dose())).toArray();
        double[] y = doses.stream()
                .mapToDouble(step -> sign * step.worseningPercent(quantity, baseline))
                .toArray();
        String axis = unit == DoseUnit.CONCENTRATION
                ? "Concentration"
                : unit == DoseUnit.CUMULATIVE ? "Cumulative dose" : "Dose";
        Plot plot =
                new Plot(CURVE_WIDTH, CURVE_HEIGHT, axis + " (" + unit.symbol() + ")", "Change from the baseline (%)");
        plot.x().logarithmic().include(x[0] - 0.2, x[x.length - 1] + 0.2);
        plot.y().include(0);
        for (int i = 0; i < x.length; i++) {
            double half = doses.get(i).uncertaintyPercent(quantity, baseline);
            plot.segment(x[i], y[i] - half, x[i], y[i] + half, Pen.BLUE.wide(0.9));
        }
        plot.line(x, y, Pen.BLUE).points(x, y, Pen.BLUE);
        Optional<ProvocativeDose> endpoint = challenge.endpoints().stream()
                .filter(each -> each.quantity() == quantity)
                .findAny();
        endpoint.ifPresent(found -> mark(plot, found, sign * found.thresholdPercent()));
        if (log.last().kind() == LedStep.Kind.RECOVERY && log.last().results().isPresent()) {
            plot.horizontal(sign * log.last().measured().worseningPercent(quantity, baseline), Pen.GREEN.dotted())
                    .key("Recovery", Pen.GREEN.dotted());
        }
        return Optional.of(Html.figure(
                quantity.printedName(),
                plot.svg(),
                endpoint.isPresent() ? "" : "The protocol sets no threshold for it."));
    }

    private void mark(Plot plot, ProvocativeDose endpoint, double level) {
        plot.horizontal(level, Pen.ORANGE.dashed()).key("Threshold", Pen.ORANGE.dashed());
        if (endpoint.relation() == ProvocativeDose.Relation.EQUAL) {
            double at = Math.log10(endpoint.provocative());
            String text = ScoreCells.number(endpoint.provocative()) + " " + unit.symbol();
            plot.point(at, level, Pen.ORANGE.wide(1.8));
            if (level < 0) {
                plot.labelBelow(at, level, text, Anchor.END, Pen.ORANGE);
            } else {
                plot.label(at, level, text, Anchor.END, Pen.ORANGE);
            }
        }
    }

    private Element resistanceLoops() {
        Plot plot = new Plot(LOOP_WIDTH, LOOP_HEIGHT, "Shift volume (mL)", "ex ←   Flow (L/s)   → in");
        for (ReportedExamination step : examinations) {
            LoopPlots.typicalOf(step).ifPresent(loop -> draw(plot, step, loop, Point::shiftMl, Point::flowLs));
        }
        plot.x().centred();
        plot.y().centred();
        return Html.figure(
                "Resistance loops",
                plot.svg(),
                "A typical breath of each step. The flatter, the higher the resistance.");
    }

    private Element blows() {
        Plot plot = new Plot(LOOP_WIDTH, LOOP_HEIGHT, "Expired volume (L)", "Flow (L/s)");
        for (ReportedExamination step : examinations) {
            step.best(
                            Phase.FVC,
                            trial -> trial.reasons().contains(Reason.COUGH_IN_FIRST_SECOND)
                                    ? 0
                                    : trial.value(Quantity.FEV1))
                    .ifPresent(best -> draw(
                            plot,
                            step,
                            step.curve(best).stream()
                                    .filter(point -> point.timeS() >= best.startS() - LEAD_IN_S)
                                    .toList(),
                            point -> -point.volumeL(),
                            point -> -point.flowLs()));
        }
        return Html.figure("Forced expirations", plot.svg(), "The best blow of each step.");
    }

    private static void draw(
            Plot plot,
            ReportedExamination step,
            List<Point> curve,
            ToDoubleFunction<Point> x,
            ToDoubleFunction<Point> y) {
        plot.line(ReportedExamination.each(curve, x), ReportedExamination.each(curve, y), step.pen());
        step.name(plot);
    }
}
