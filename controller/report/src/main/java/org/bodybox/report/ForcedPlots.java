package org.bodybox.report;

import static org.bodybox.report.ReportedExamination.each;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.Point;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.result.Trial;
import org.bodybox.report.plot.Element;
import org.bodybox.report.plot.Html;
import org.bodybox.report.plot.Pen;
import org.bodybox.report.plot.Plot;
import org.bodybox.report.plot.Svg.Anchor;

/** The flow-volume and volume-time curves of the blows, expiration upward. */
final class ForcedPlots {
    static final int HEIGHT = 275;

    private static final int FIRST_PAGE_HEIGHT = 230;
    private static final int WIDTH = 230;

    /** The flow axis spans this many L/s for each litre across, which draws 2 L/s about as long as 1 L. */
    private static final double FLOW_SPAN_PER_L = 2.8;

    private final List<ReportedExamination> visits;
    private final PressureUnit unit;

    ForcedPlots(List<ReportedExamination> visits, PressureUnit unit) {
        this.visits = visits.stream()
                .filter(visit -> !visit.drawn(Phase.FVC).isEmpty())
                .toList();
        this.unit = unit;
    }

    /** The volume-time curve takes what is left of a row this wide. */
    List<Element> figures(int rowWidth) {
        return visits.isEmpty() ? List.of() : List.of(flowVolume(HEIGHT), volumeTime(rowWidth - WIDTH - 5));
    }

    Optional<Element> mainFigure() {
        return visits.isEmpty() ? Optional.empty() : Optional.of(flowVolume(FIRST_PAGE_HEIGHT));
    }

    private Element flowVolume(int height) {
        Plot plot = new Plot(WIDTH, height, "Expired volume (L)", "in ←   Flow (L/s)   → ex");
        draw(plot, Double.POSITIVE_INFINITY, (trial, point) -> -point.volumeL(), (trial, point) -> -point.flowLs());
        visits.forEach(visit -> visit.name(plot));
        ReportedExamination now = visits.get(visits.size() - 1);
        double fvcL = now.predicted(Quantity.FVC);
        if (!Double.isNaN(fvcL)) {
            double[] volumesL = {0.1 * fvcL, 0.75 * fvcL, fvcL};
            double[] flowsLs = {now.predicted(Quantity.PEF), now.predicted(Quantity.FEF75), 0};
            plot.points(volumesL, flowsLs, Pen.GREEN)
                    .line(volumesL, flowsLs, Pen.GREEN.wide(0.9).dashed());
            plot.segment(0, 0, volumesL[0], flowsLs[0], Pen.GREEN.wide(0.9).dashed());
            plot.key("Predicted", Pen.GREEN.dashed());
        }
        plot.y().include(0).spanAtLeast(FLOW_SPAN_PER_L * plot.x().span());
        plot.x().spanAtLeast(plot.y().span() / FLOW_SPAN_PER_L);
        return Html.figure("Flow–volume curve", plot.svg(), "Best blow in bold, with the inspiration before it.");
    }

    private Element volumeTime(int width) {
        Plot plot = new Plot(width, HEIGHT, "Time from time zero (s)", "Expired volume (L)");
        plot.vertical(1, Pen.GREY.wide(0.8).dashed());
        draw(plot, 0.5, (trial, point) -> point.timeS() - trial.startS(), (trial, point) -> -point.volumeL());
        for (ReportedExamination visit : visits) {
            best(visit).ifPresent(trial -> plot.point(1, trial.value(Quantity.FEV1), visit.pen()));
            if (!Double.isNaN(visit.value(Quantity.FEV1))) {
                plot.key(visit.says(unit.phrase(Quantity.FEV1, visit.value(Quantity.FEV1))), visit.pen());
            }
        }
        double fvcL = visits.get(visits.size() - 1).predicted(Quantity.FVC);
        plot.horizontal(fvcL, Pen.GREEN.wide(0.9).dashed()).label(1, fvcL, "Predicted FVC", Anchor.START, Pen.GREEN);
        plot.x().include(0, 6);
        plot.y().include(0, 1.05 * fvcL);
        return Html.figure("Volume–time curve", plot.svg(), "");
    }

    /** Draws every blow from {@code leadS} before its time zero, and the best one last. */
    private void draw(Plot plot, double leadS, ToDoubleBiFunction<Trial, Point> x, ToDoubleBiFunction<Trial, Point> y) {
        for (ReportedExamination visit : visits) {
            Optional<Trial> best = best(visit);
            for (Trial trial : visit.drawn(Phase.FVC)) {
                List<Point> curve = visit.curve(trial).stream()
                        .filter(point -> point.timeS() >= trial.startS() - leadS)
                        .toList();
                plot.line(
                        each(curve, point -> x.applyAsDouble(trial, point)),
                        each(curve, point -> y.applyAsDouble(trial, point)),
                        best.equals(Optional.of(trial)) ? visit.pen() : visit.thin(trial, plot));
            }
        }
    }

    private static Optional<Trial> best(ReportedExamination visit) {
        return visit.best(
                Phase.FVC,
                trial -> trial.reasons().contains(Reason.COUGH_IN_FIRST_SECOND)
                        ? 0
                        : trial.value(Quantity.FEV1) + trial.value(Quantity.FVC));
    }
}
