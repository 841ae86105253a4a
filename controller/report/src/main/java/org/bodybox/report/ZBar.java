package org.bodybox.report;

import java.util.List;
import org.bodybox.dsp.Quantity;
import org.bodybox.reference.Band;
import org.bodybox.reference.Score;
import org.bodybox.report.plot.Element;
import org.bodybox.report.plot.Html;
import org.bodybox.report.plot.Pen;
import org.bodybox.report.plot.Svg;
import org.bodybox.report.plot.Svg.Anchor;

/** A z-score on its severity bands, one table row high. */
final class ZBar {
    static final String KEY = "Bars: green is normal (z within ±1.645); yellow to red are the outer 5%, 2.5%, 1.5% and "
            + "0.5% on the side of disease; grey is not graded; an arrow is beyond ±4.";

    private static final int WIDTH = 120;
    private static final int HEIGHT = 11;
    private static final double REACH = 4;
    private static final double MARGIN = 6;
    private static final List<String> COLOURS = List.of("#bfe3cf", "#f7e8a4", "#f5cf8c", "#f0b083", "#e9a09a");
    private static final String UNGRADED = "#e6e9ed";

    private ZBar() {}

    /** The numbers above a column of bars. */
    static Element ruler() {
        Element svg = Svg.canvas(WIDTH, HEIGHT, "z from −4 to 4");
        for (int z = -4; z <= 4; z += 2) {
            svg.add(Svg.text(pixel(z), HEIGHT - 2, Html.number(z, 0), Anchor.MIDDLE));
        }
        return svg;
    }

    /** Empty space where no visit has a z-score that may flag a value. */
    static Element of(Quantity quantity, List<ReportedExamination> visits) {
        List<ReportedExamination> scored = visits.stream()
                .filter(visit -> visit.score(quantity).filter(Score::clinical).isPresent())
                .toList();
        if (scored.isEmpty()) {
            return Element.of("span");
        }
        Score last = scored.get(scored.size() - 1).score(quantity).orElseThrow();
        Element svg = Svg.canvas(WIDTH, HEIGHT, "z " + Html.number(last.z(), 1) + ", " + last.shownBand());
        double inner = 0;
        for (Band band : Band.values()) {
            double outer = Math.min(REACH, band.outerEdge());
            svg.add(stretch(last.quantity(), inner, outer), stretch(last.quantity(), -inner, -outer));
            inner = outer;
        }
        svg.add(Pen.GREY.wide(0.6).stroke(Svg.line(pixel(0), 1, pixel(0), HEIGHT)));
        for (ReportedExamination visit : scored) {
            double z = visit.score(quantity).orElseThrow().z();
            Element mark = Math.abs(z) > REACH ? arrow(Math.signum(z)) : Svg.dot(pixel(z), 6, 3.2);
            svg.add(visit.isEarlier() ? visit.pen().stroke(mark) : visit.pen().fill(mark));
        }
        return svg;
    }

    private static Element stretch(Quantity quantity, double fromZ, double toZ) {
        double middle = (fromZ + toZ) / 2;
        Band band = Band.of(quantity, middle).orElse(Band.NORMAL);
        boolean ungraded = band == Band.NORMAL && Math.abs(middle) > Score.LIMIT_Z;
        return Svg.box(pixel(fromZ), 2, pixel(toZ), HEIGHT - 1)
                .attribute("fill", ungraded ? UNGRADED : COLOURS.get(band.ordinal()));
    }

    private static Element arrow(double side) {
        return Element.of("path").attribute("d", "M" + pixel(side * REACH) + ",2v8l" + 5.5 * side + ",-4z");
    }

    private static double pixel(double z) {
        return WIDTH / 2.0 + z / REACH * (WIDTH / 2.0 - MARGIN);
    }
}
