package org.bodybox.report;

import static org.bodybox.report.ReportedExamination.each;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.Breath;
import org.bodybox.dsp.result.BreathSet;
import org.bodybox.dsp.result.Point;
import org.bodybox.report.plot.Element;
import org.bodybox.report.plot.Html;
import org.bodybox.report.plot.Pen;
import org.bodybox.report.plot.Plot;

/** The three loops of quiet breathing, as in Figure 1 of Kraemer 2021. */
final class LoopPlots {
    private static final int WIDTH = 230;
    private static final int HEIGHT = 195;

    /** The resistance loop's axes keep about this ratio, so that a steep loop is healthy in every report. */
    private static final double ML_PER_LS = 20;

    /** The accepted breaths behind a visit's results, and the most typical of them. */
    private record Loops(ReportedExamination visit, List<List<Point>> all, List<Point> typical) {}

    private final List<Loops> loops = new ArrayList<>();
    private final PressureUnit unit;

    LoopPlots(List<ReportedExamination> visits, PressureUnit unit) {
        this.unit = unit;
        for (ReportedExamination visit : visits) {
            List<Integer> unreported = visit.findings().sets().stream()
                    .filter(set -> !set.reported())
                    .map(BreathSet::number)
                    .toList();
            List<Breath> accepted = visit.findings().breaths().stream()
                    .filter(breath -> breath.accepted() && !loop(visit, breath).isEmpty())
                    .toList();
            List<Breath> reported = accepted.stream()
                    .filter(breath -> !unreported.contains(breath.set()))
                    .toList();
            List<Breath> shown = ReportedExamination.latest(reported.isEmpty() ? accepted : reported);
            shown.stream()
                    .min(Comparator.comparingDouble(breath -> distance(visit, breath, Quantity.SREFF_GROSS)
                            + distance(visit, breath, Quantity.VT)
                            + opening(loop(visit, breath))))
                    .ifPresent(typical -> loops.add(new Loops(
                            visit,
                            shown.stream().map(breath -> loop(visit, breath)).toList(),
                            loop(visit, typical))));
        }
    }

    static Optional<List<Point>> typicalOf(ReportedExamination visit) {
        return new LoopPlots(List.of(visit), PressureUnit.KPA)
                .loops.stream().map(Loops::typical).findAny();
    }

    List<Element> figures() {
        if (loops.isEmpty()) {
            return List.of();
        }
        List<Loops> withBox = loops.stream()
                .filter(each -> each.typical().stream().anyMatch(point -> point.shiftMl() != 0))
                .toList();
        return withBox.isEmpty() ? List.of(flowVolume()) : List.of(flowVolume(), work(withBox), resistance(withBox));
    }

    /** The resistance loop, or without a box channel the flow-volume loop. */
    Optional<Element> mainFigure() {
        return figures().stream().reduce((earlier, later) -> later);
    }

    private Element flowVolume() {
        Plot plot = new Plot(WIDTH, HEIGHT, "Volume (L)", "in ←   Flow (L/s)   → ex");
        for (Loops each : loops) {
            draw(plot, each, Point::volumeL, point -> -point.flowLs());
            each.visit().name(plot);
        }
        plot.x().reversed();
        plot.y().centred();
        return Html.figure("Tidal flow–volume loop", plot.svg(), "Accepted breaths, a typical one in bold.");
    }

    private Element work(List<Loops> withBox) {
        Plot plot = new Plot(WIDTH, HEIGHT, "Volume (L)", "ex ←   Shift volume (mL)   → in");
        for (Loops each : withBox) {
            Pen shade = each.visit().pen().faint(0.18);
            plot.area(each(each.typical(), Point::volumeL), each(each.typical(), Point::shiftMl), shade);
            draw(plot, each, Point::volumeL, Point::shiftMl);
            keyValue(plot, each.visit(), Quantity.SWOB, shade.wide(8));
        }
        plot.y().centred();
        return Html.figure("Work of breathing", plot.svg(), "sWOB is this area times the dry gas pressure.");
    }

    private Element resistance(List<Loops> withBox) {
        Plot plot = new Plot(WIDTH, HEIGHT, "Shift volume (mL)", "ex ←   Flow (L/s)   → in");
        double reachLs = 0;
        for (Loops each : withBox) {
            draw(plot, each, Point::shiftMl, Point::flowLs);
            for (List<Point> loop : each.all()) {
                for (Point point : loop) {
                    reachLs = Math.max(
                            reachLs, Math.max(Math.abs(point.flowLs()), Math.abs(point.shiftMl()) / ML_PER_LS));
                }
            }
        }
        reachLs *= 1.1;
        for (Loops each : withBox) {
            ReportedExamination visit = each.visit();
            Pen pen = (visit.alone() ? Pen.BLACK : visit.pen()).wide(1);
            Point origin = new Point(0, 0, 0, 0, 0);
            slope(plot, visit, Quantity.SREFF, origin, reachLs, pen.dashed());
            slope(plot, visit, Quantity.SRTOT, betweenExtremes(each.typical()), reachLs, pen.dotted());
        }
        plot.x().include(ML_PER_LS * reachLs).centred();
        plot.y().include(reachLs).centred();
        return Html.figure("Resistance loop", plot.svg(), "The flatter the loop, the higher the resistance.");
    }

    /** The line of a specific resistance through a point, as far as the plot reaches. */
    private void slope(
            Plot plot, ReportedExamination visit, Quantity resistance, Point through, double reachLs, Pen pen) {
        double mlPerLs = 1000 * visit.value(resistance) / visit.dryKpa();
        if (mlPerLs > 0) {
            double atZeroFlowMl = through.shiftMl() - mlPerLs * through.flowLs();
            double lowLs = Math.max(-reachLs, (-ML_PER_LS * reachLs - atZeroFlowMl) / mlPerLs);
            double highLs = Math.min(reachLs, (ML_PER_LS * reachLs - atZeroFlowMl) / mlPerLs);
            plot.segment(atZeroFlowMl + mlPerLs * lowLs, lowLs, atZeroFlowMl + mlPerLs * highLs, highLs, pen);
            keyValue(plot, visit, resistance, pen);
        }
    }

    private void keyValue(Plot plot, ReportedExamination visit, Quantity quantity, Pen pen) {
        if (!Double.isNaN(visit.value(quantity))) {
            plot.key(visit.says(unit.phrase(quantity, visit.value(quantity))), pen);
        }
    }

    private static Point betweenExtremes(List<Point> loop) {
        Point low = Collections.min(loop, Comparator.comparingDouble(Point::shiftMl));
        Point high = Collections.max(loop, Comparator.comparingDouble(Point::shiftMl));
        return new Point(0, (low.flowLs() + high.flowLs()) / 2, 0, (low.shiftMl() + high.shiftMl()) / 2, 0);
    }

    private static void draw(Plot plot, Loops loops, ToDoubleFunction<Point> x, ToDoubleFunction<Point> y) {
        loops.all()
                .forEach(loop -> plot.line(
                        each(loop, x), each(loop, y), loops.visit().thin().faint(0.25)));
        plot.line(
                each(loops.typical(), x),
                each(loops.typical(), y),
                loops.visit().pen());
    }

    private static List<Point> loop(ReportedExamination visit, Breath breath) {
        return visit.curves().loops().getOrDefault(breath.index(), List.of());
    }

    /** A breath that ends above or below its start draws an open loop, which would look like a fault. */
    private static double opening(List<Point> loop) {
        double depthL = loop.stream().mapToDouble(Point::volumeL).max().orElse(0);
        return Math.abs(loop.get(loop.size() - 1).volumeL()) / depthL;
    }

    private static double distance(ReportedExamination visit, Breath breath, Quantity quantity) {
        double relative = Math.abs(breath.value(quantity) / visit.value(quantity) - 1);
        return Double.isNaN(relative) ? 1 : relative;
    }
}
