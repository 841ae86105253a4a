package org.bodybox.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bodybox.dsp.result.Curves;
import org.bodybox.files.WholeFile;
import org.bodybox.host.archive.ExaminationLabel;
import org.bodybox.host.results.ExaminationResult;
import org.bodybox.host.results.Identity;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.report.plot.Element;
import org.bodybox.report.plot.Html;
import org.bodybox.report.print.Printed;

/**
 * The report of an examination, as a self-contained HTML page that prints on A4. Immutable, and the same input gives
 * the same bytes: {@code new Report(result, curves).about(label).html()}.
 */
public final class Report {
    private final ReportedExamination now;
    private final Optional<Overlay> overlay;
    private final PressureUnit unit;
    private final ExaminationLabel label;

    public Report(ExaminationResult result, Curves curves) {
        this(ReportedExamination.alone(result, curves), Optional.empty(), PressureUnit.KPA, ExaminationLabel.NONE);
    }

    private Report(ReportedExamination now, Optional<Overlay> overlay, PressureUnit unit, ExaminationLabel label) {
        this.now = now;
        this.overlay = overlay;
        this.unit = unit;
        this.label = label;
    }

    /** Laid over an earlier examination, and compared with it by these reference sets. Call {@link #about} first. */
    public Report over(ExaminationResult before, Curves curves, Identity whose, Scoring scoring) {
        return new Report(
                now,
                Optional.of(
                        Overlay.of(ReportedExamination.alone(before, curves), whose, now, label.identity(), scoring)),
                unit,
                label);
    }

    public Report in(PressureUnit pressureUnit) {
        return new Report(now, overlay, pressureUnit, label);
    }

    /** With who was examined, the comment and the amendments. */
    public Report about(ExaminationLabel typed) {
        return new Report(now, overlay, unit, typed);
    }

    public String html() {
        List<ReportedExamination> visits = overlay.map(Overlay::visits).orElse(List.of(now));
        List<Element> body = new ArrayList<>(FirstPage.of(visits, overlay, unit, label));
        body.addAll(new ResultRows(visits, unit).all());
        List<String> cautions = overlay.map(Overlay::cautions)
                .orElseGet(() -> now.result().scores().cautions());
        if (!cautions.isEmpty()) {
            body.add(Html.list(cautions).styled("note"));
        }
        body.addAll(curves(visits));
        ProfileChart.of(visits).ifPresent(body::add);
        visits.forEach(visit -> body.addAll(new QualityNotes(visit, unit).elements()));
        body.addAll(Heading.amendments(label));
        List<String> changes =
                overlay.map(both -> both.comparison().resolved(1)).orElse(List.of());
        BudgetSection.of(now, unit, changes).ifPresent(body::add);
        body.addAll(Provenance.of(visits, cautions));
        String name = label.identity().name();
        return Html.page(name.isBlank() ? Heading.TITLE : Heading.TITLE + ": " + name, body);
    }

    /** As HTML or PDF, by the name. It replaces the file only once the whole report is written. */
    public void write(Path file) throws IOException {
        WholeFile.write(file, Printed.bytes(html(), file));
    }

    /** The figures of each kind of test, a row each. P0.1 shares the row of the forced expiration. */
    private List<Element> curves(List<ReportedExamination> visits) {
        List<Element> sections = new ArrayList<>();
        addRow(sections, "Quiet breathing", new LoopPlots(visits, unit).figures());
        addRow(sections, "Lung volumes", new VolumePlots(visits, unit).figures());
        Optional<Element> drive = DrivePlot.of(visits, unit);
        List<Element> forced =
                new ForcedPlots(visits, unit).figures(Html.PAGE_WIDTH - (drive.isPresent() ? DrivePlot.WIDTH + 5 : 0));
        List<Element> row = new ArrayList<>(forced);
        drive.ifPresent(row::add);
        String both = drive.isPresent() ? "Forced expiration and respiratory drive" : "Forced expiration";
        addRow(sections, forced.isEmpty() ? "Respiratory drive" : both, row);
        addRow(sections, "Transfer factor", GasPlots.transfer(visits));
        addRow(sections, "Nitrogen washout", GasPlots.washout(visits));
        return sections;
    }

    private static void addRow(List<Element> sections, String heading, List<Element> figures) {
        if (!figures.isEmpty()) {
            sections.add(Html.section(heading, Html.columns(figures.toArray(Element[]::new))));
        }
    }
}
