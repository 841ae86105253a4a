package org.bodybox.report;

import static org.bodybox.report.ReportedExamination.each;

import java.util.List;
import java.util.Optional;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.Point;
import org.bodybox.dsp.result.Quality;
import org.bodybox.dsp.result.Trial;
import org.bodybox.report.plot.Element;
import org.bodybox.report.plot.Html;
import org.bodybox.report.plot.Pen;
import org.bodybox.report.plot.Plot;

/** Mouth pressure in the P0.1 closures, lined up at the onset of the effort. */
final class DrivePlot {
    static final int WIDTH = 230;

    private static final double BEFORE_MS = 60;
    private static final double AFTER_MS = 190;
    private static final double READ_MS = 100;

    private DrivePlot() {}

    static Optional<Element> of(List<ReportedExamination> visits, PressureUnit unit) {
        Plot plot =
                new Plot(WIDTH, ForcedPlots.HEIGHT, "Time from onset (ms)", "Mouth pressure (" + unit.symbol() + ")");
        plot.vertical(READ_MS, Pen.GREY.wide(0.8).dashed());
        boolean any = false;
        for (ReportedExamination visit : visits) {
            for (Trial trial : visit.drawn(Phase.P01)) {
                double onsetS = trial.startS() + trial.value(Quantity.ONSET);
                List<Point> curve = visit.curve(trial).stream()
                        .filter(point ->
                                point.timeS() > onsetS - BEFORE_MS / 1000 && point.timeS() < onsetS + AFTER_MS / 1000)
                        .toList();
                if (!curve.isEmpty()) {
                    any = true;
                    plot.line(
                            each(curve, point -> 1000 * (point.timeS() - onsetS)),
                            each(curve, point -> unit.of(point.mouthKpa())),
                            trial.quality() == Quality.REJECTED
                                    ? visit.thin(trial, plot)
                                    : visit.thin().faint(0.7));
                }
            }
            double p01Kpa = visit.value(Quantity.P01);
            if (!Double.isNaN(p01Kpa)) {
                plot.point(READ_MS, -unit.of(p01Kpa), (visit.alone() ? Pen.BLACK : visit.pen()).wide(1.7));
                plot.key(visit.says(unit.phrase(Quantity.P01, p01Kpa)), visit.pen());
            }
        }
        return any
                ? Optional.of(Html.figure("Occlusion pressure", plot.svg(), "The dot is the median fall in 100 ms."))
                : Optional.empty();
    }
}
