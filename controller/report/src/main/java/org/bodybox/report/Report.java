package org.bodybox.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bodybox.dsp.result.Curves;
import org.bodybox.files.WholeFile;
import org.bodybox.host.results.ExaminationResult;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.report.plot.Element;
import org.bodybox.report.plot.Html;

/**
 * The report of an examination, as a self-contained HTML page that prints on A4. Immutable, and the same input gives
 * the same bytes: {@code new Report(result, curves).about(name, comment).html()}.
 */
public final class Report {
    private final ReportedExamination now;
    private final Optional<Overlay> overlay;
    private final PressureUnit unit;
    private final String name;
    private final String comment;

    public Report(ExaminationResult result, Curves curves) {
        this(ReportedExamination.alone(result, curves), Optional.empty(), PressureUnit.KPA, "", "");
    }

    private Report(ReportedExamination now, Optional<Overlay> overlay, PressureUnit unit, String name, String comment) {
        this.now = now;
        this.overlay = overlay;
        this.unit = unit;
        this.name = name;
        this.comment = comment;
    }

    /** Laid over an earlier examination, and compared with it by these reference sets. */
    public Report over(ExaminationResult before, Curves curves, Scoring scoring) {
        return new Report(
                now,
                Optional.of(Overlay.of(ReportedExamination.alone(before, curves), now, scoring)),
                unit,
                name,
                comment);
    }

    public Report in(PressureUnit pressureUnit) {
        return new Report(now, overlay, pressureUnit, name, comment);
    }

    /** With what a user typed, which exists only in the report. Either may be empty. */
    public Report about(String subjectName, String typedComment) {
        return new Report(now, overlay, unit, subjectName, typedComment);
    }

    public String html() {
        List<ReportedExamination> visits = overlay.map(Overlay::visits).orElse(List.of(now));
        List<Element> body = new ArrayList<>(FirstPage.of(visits, overlay, unit, name, comment));
        body.addAll(new ResultRows(visits, unit).all());
        List<String> cautions = overlay.map(Overlay::cautions)
                .orElseGet(() -> now.result().scores().cautions());
        if (!cautions.isEmpty()) {
            body.add(Html.list(cautions).styled("note"));
        }
        body.addAll(curves(visits));
        ProfileChart.of(visits).ifPresent(body::add);
        visits.forEach(visit -> body.addAll(new QualityNotes(visit, unit).elements()));
        body.addAll(Provenance.of(visits, cautions));
        return Html.page(name.isBlank() ? Heading.TITLE : Heading.TITLE + ": " + name, body);
    }

    /** Replaces the file only once the whole report is written. */
    public void write(Path file) throws IOException {
        WholeFile.write(file, html().getBytes(UTF_8));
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
        return sections;
    }

    private static void addRow(List<Element> sections, String heading, List<Element> figures) {
        if (!figures.isEmpty()) {
            sections.add(Html.section(heading, Html.columns(figures.toArray(Element[]::new))));
        }
    }
}
