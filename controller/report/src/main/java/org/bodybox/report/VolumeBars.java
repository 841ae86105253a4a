package org.bodybox.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bodybox.dsp.Quantity;
import org.bodybox.report.plot.Element;
import org.bodybox.report.plot.Html;
import org.bodybox.report.plot.Pen;
import org.bodybox.report.plot.Svg;
import org.bodybox.report.plot.Svg.Anchor;

/** The total lung capacity and its parts as stacked bars, measured beside predicted. */
final class VolumeBars {
    static final int WIDTH = 130;

    private static final double TOP = 26;
    private static final double BOTTOM = VolumePlots.HEIGHT - 30;

    /** A predicted bar may lack FRC. */
    private record Bar(String label, Pen pen, double rvL, double frcL, double tlcL) {}

    private VolumeBars() {}

    static Optional<Element> of(List<ReportedExamination> visits) {
        List<Bar> bars = new ArrayList<>();
        for (ReportedExamination visit : visits) {
            bars.add(new Bar(
                    visit.alone() ? "Measured" : visit.label(),
                    visit.pen(),
                    visit.value(Quantity.RV),
                    visit.value(Quantity.FRC_PLETH),
                    visit.value(Quantity.TLC)));
        }
        ReportedExamination now = visits.get(visits.size() - 1);
        bars.add(new Bar(
                "Pred.",
                Pen.GREY,
                now.predicted(Quantity.RV),
                now.predicted(Quantity.FRC_PLETH),
                now.predicted(Quantity.TLC)));
        bars.removeIf(bar -> !(bar.rvL() > 0 && bar.tlcL() > bar.rvL()));
        if (bars.isEmpty()) {
            return Optional.empty();
        }
        double pixelsPerL =
                (BOTTOM - TOP) / bars.stream().mapToDouble(Bar::tlcL).max().orElseThrow();
        Element svg = Svg.canvas(WIDTH, VolumePlots.HEIGHT, "Lung volumes as stacked bars");
        for (int i = 0; i < bars.size(); i++) {
            draw(svg, bars.get(i), (i + 0.5) * WIDTH / bars.size(), pixelsPerL);
        }
        return Optional.of(Html.figure("Volumes (L)", svg, ""));
    }

    private static void draw(Element svg, Bar bar, double x, double pixelsPerL) {
        double rv = BOTTOM - bar.rvL() * pixelsPerL;
        double frc = BOTTOM - bar.frcL() * pixelsPerL;
        double tlc = BOTTOM - bar.tlcL() * pixelsPerL;
        part(svg, "RV", x, BOTTOM, rv, bar.pen().faint(0.5));
        if (frc < rv && frc > tlc) {
            part(svg, "ERV", x, rv, frc, bar.pen().faint(0.32));
            part(svg, "IC", x, frc, tlc, bar.pen().faint(0.16));
        } else {
            part(svg, "VC", x, rv, tlc, bar.pen().faint(0.2));
        }
        svg.add(
                Svg.text(x, tlc - 14, "TLC", Anchor.MIDDLE),
                Svg.text(x, tlc - 4, Html.number(bar.tlcL(), 2), Anchor.MIDDLE),
                Svg.text(x, BOTTOM + 12, bar.label(), Anchor.MIDDLE));
    }

    /** The parts are named without numbers: the reported ERV and IC come from other trials, and need not add up. */
    private static void part(Element svg, String name, double x, double bottom, double top, Pen pen) {
        svg.add(pen.fill(Svg.box(x - 18, bottom, x + 18, top)));
        if (bottom - top >= 10) {
            svg.add(Svg.text(x, (bottom + top) / 2 + 3, name, Anchor.MIDDLE));
        }
    }
}
