package org.bodybox.report.certificate;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.bodybox.calibration.RoutineOutcome.Curve;
import org.bodybox.calibration.RoutineOutcome.Series;
import org.bodybox.host.workshop.Trend;
import org.bodybox.host.workshop.Wording;
import org.bodybox.report.plot.Element;
import org.bodybox.report.plot.Html;
import org.bodybox.report.plot.Pen;
import org.bodybox.report.plot.Plot;
import org.bodybox.report.plot.Svg;

/** A routine's curves and a value's trend, drawn. */
public final class CertificatePlots {
    private static final List<Pen> PENS = List.of(Pen.BLUE, Pen.ORANGE, Pen.GREEN);
    private static final int TREND_WIDTH = 210;
    private static final int TREND_HEIGHT = 16;
    private static final double LINE_WIDTH = 90;
    private static final double MARGIN = 3;

    /**
     * The least height of a trend, as a fraction of the value. Without it, scatter in the last digit would look like
     * drift.
     */
    private static final double LEAST_SPAN = 0.05;

    private CertificatePlots() {}

    public static Element figure(Curve curve) {
        Plot plot = new Plot(Html.PAGE_WIDTH / 2, 170, curve.xLabel(), curve.yLabel());
        for (double limit : curve.limits()) {
            plot.y().include(limit);
            plot.horizontal(limit, Pen.GREY.dashed());
        }
        for (int i = 0; i < curve.series().size(); i++) {
            Series series = curve.series().get(i);
            Pen pen = PENS.get(i % PENS.size());
            double[] x = series.x().stream().mapToDouble(value -> value).toArray();
            double[] y = series.y().stream().mapToDouble(value -> value).toArray();
            if (series.joined()) {
                plot.line(x, y, pen);
            } else {
                plot.points(x, y, pen);
            }
            if (curve.series().size() > 1) {
                plot.key(series.name(), pen);
            }
        }
        return Html.figure(curve.title(), plot.svg(), curve.limits().isEmpty() ? "" : "Dashed: the limits.");
    }

    /** A sparkline with its range beside it. Failed runs are orange. */
    static Element trend(List<Trend.Point> points) {
        if (points.size() < 2) {
            return Element.of("span", "first run");
        }
        DoubleSummaryStatistics range =
                points.stream().mapToDouble(point -> point.value().value()).summaryStatistics();
        String label = Wording.number(range.getMin()) + " to " + Wording.number(range.getMax());
        Element svg = Svg.canvas(TREND_WIDTH, TREND_HEIGHT, points.size() + " runs, from " + label);
        double middle = (range.getMin() + range.getMax()) / 2;
        double span = Math.max(range.getMax() - range.getMin(), LEAST_SPAN * Math.abs(middle));
        double lastX = 0;
        double lastY = 0;
        for (int i = 0; i < points.size(); i++) {
            double height = span > 0 ? 0.5 + (points.get(i).value().value() - middle) / span : 0.5;
            double x = MARGIN + i * (LINE_WIDTH - 2 * MARGIN) / (points.size() - 1);
            double y = TREND_HEIGHT - MARGIN - height * (TREND_HEIGHT - 2 * MARGIN);
            if (i > 0) {
                svg.add(Pen.GREY.wide(0.8).stroke(Svg.line(lastX, lastY, x, y)));
            }
            svg.add(points.get(i).passed() ? Pen.BLUE.fill(Svg.dot(x, y, 1.3)) : Pen.ORANGE.fill(Svg.dot(x, y, 2.4)));
            lastX = x;
            lastY = y;
        }
        return svg.add(Svg.text(LINE_WIDTH + MARGIN, TREND_HEIGHT / 2.0 + 4, label, Svg.Anchor.START));
    }
}
