package org.bodybox.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bodybox.host.archive.ExaminationLabel;
import org.bodybox.report.plot.Element;
import org.bodybox.report.plot.Html;
import org.bodybox.report.plot.HtmlTable;

/** The page for the doctor: who and when, the reading, the main results and curves, the comment and a line to sign. */
final class FirstPage {
    private static final int CURVE_WIDTH = 230;

    private FirstPage() {}

    static List<Element> of(
            List<ReportedExamination> visits, Optional<Overlay> overlay, PressureUnit unit, ExaminationLabel label) {
        List<Element> page = new ArrayList<>(
                Heading.of(visits, label, overlay.map(Overlay::warnings).orElse(List.of())));
        page.add(Element.of("h2", "Reading (ERS/ATS 2022)"));
        visits.forEach(visit -> page.add(
                Element.of("p", visit.says(visit.interpretation().text())).styled("reading")));
        overlay.ifPresent(both -> page.add(Html.section(
                "Bronchodilator response",
                Element.of("p", both.verdict()).styled("reading"),
                Html.list(both.verdicts(unit)))));
        page.addAll(new ResultRows(visits, unit).main());

        List<Element> curves = new ArrayList<>();
        new ForcedPlots(visits, unit).mainFigure().ifPresent(curves::add);
        new LoopPlots(visits, unit).mainFigure().ifPresent(curves::add);
        new VolumePlots(visits, unit).mainFigure(CURVE_WIDTH).ifPresent(curves::add);
        if (!curves.isEmpty()) {
            page.add(Html.section("Curves", Html.columns(curves.toArray(Element[]::new))));
        }
        if (!label.comment().isBlank()) {
            page.add(Element.of("p")
                    .add(
                            Element.of("b", "Technician's comment: "),
                            Element.of("span", label.comment()).styled("typed")));
        }
        page.add(new HtmlTable("lll")
                .row("Doctor", "Date", "Signature")
                .element()
                .styled("signature"));
        return page;
    }
}
