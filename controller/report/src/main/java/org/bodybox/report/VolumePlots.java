package org.bodybox.report;

import static org.bodybox.report.ReportedExamination.each;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.result.Point;
import org.bodybox.dsp.result.Quality;
import org.bodybox.dsp.result.Trial;
import org.bodybox.report.plot.Element;
import org.bodybox.report.plot.Html;
import org.bodybox.report.plot.Pen;
import org.bodybox.report.plot.Plot;
import org.bodybox.report.plot.Svg.Anchor;

/** The occlusion lines, and the spirogram with the lung volumes. */
final class VolumePlots {
    static final int HEIGHT = 200;

    private static final int OCCLUSION_WIDTH = 230;

    private final List<ReportedExamination> visits;
    private final PressureUnit unit;

    VolumePlots(List<ReportedExamination> visits, PressureUnit unit) {
        this.visits = visits;
        this.unit = unit;
    }

    Optional<Element> mainFigure(int width) {
        boolean linked = visits.stream().anyMatch(visit -> vitalCapacity(visit).isPresent());
        return linked ? Optional.of(linkedSpirogram(width)) : VolumeBars.of(visits);
    }

    List<Element> figures() {
        List<Element> figures = new ArrayList<>();
        int width = Html.PAGE_WIDTH;
        if (has(Phase.FRC)) {
            figures.add(occlusions());
            width -= OCCLUSION_WIDTH + 5;
        }
        Optional<Element> bars = VolumeBars.of(visits);
        width -= bars.isPresent() ? VolumeBars.WIDTH + 5 : 0;
        if (visits.stream().anyMatch(visit -> vitalCapacity(visit).isPresent())) {
            figures.add(linkedSpirogram(width));
        } else if (visits.stream().anyMatch(visit -> !visit.curves().spirogram().isEmpty())) {
            figures.add(wholeSpirogram(width));
        }
        bars.ifPresent(figures::add);
        return figures;
    }

    private boolean has(Phase kind) {
        return visits.stream().anyMatch(visit -> !visit.drawn(kind).isEmpty());
    }

    private Element occlusions() {
        Plot plot = new Plot(OCCLUSION_WIDTH, HEIGHT, "Shift volume (mL)", "Mouth pressure (" + unit.symbol() + ")");
        double stepMl = 0.3
                * visits.stream()
                        .flatMap(visit -> visit.drawn(Phase.FRC).stream().flatMap(trial -> visit.curve(trial).stream()))
                        .mapToDouble(point -> Math.abs(point.shiftMl()))
                        .max()
                        .orElse(0);
        int place = 0;
        for (ReportedExamination visit : visits) {
            for (Trial trial : visit.drawn(Phase.FRC).stream()
                    .sorted(Comparator.comparingInt(Trial::index))
                    .toList()) {
                occlusion(plot, visit, trial, stepMl * place++);
            }
            if (!Double.isNaN(visit.value(Quantity.FRC_PLETH))) {
                plot.key(visit.says(unit.phrase(Quantity.FRC_PLETH, visit.value(Quantity.FRC_PLETH))), visit.pen());
            }
        }

        plot.y().centred();
        return Html.figure("Occlusion lines", plot.svg(), "Closures side by side, with their fitted lines.");
    }

    /** Draws one closure and its line, Δs/ΔPm = −1000 · (Vtg + dead space) / Pdry in mL/kPa, through {@code atMl}. */
    private void occlusion(Plot plot, ReportedExamination visit, Trial trial, double atMl) {
        List<Point> curve = visit.curve(trial);
        double gasL = trial.value(Quantity.VTG) + visit.result().settings().number(Setting.DEAD_SPACE_L);
        double mlPerKpa = -1000 * gasL / visit.dryKpa();
        DoubleSummaryStatistics kpa =
                Arrays.stream(each(curve, Point::mouthKpa)).summaryStatistics();
        double zeroMl = Arrays.stream(each(curve, Point::shiftMl)).average().orElse(0)
                - (Double.isNaN(mlPerKpa) ? 0 : mlPerKpa * kpa.getAverage());
        plot.line(
                each(curve, point -> point.shiftMl() - zeroMl + atMl),
                each(curve, point -> unit.of(point.mouthKpa())),
                trial.quality() == Quality.REJECTED
                        ? visit.thin(trial, plot)
                        : visit.pen().wide(1.6).faint(0.7));
        if (trial.quality() != Quality.REJECTED) {
            double reach = 0.12 * (kpa.getMax() - kpa.getMin());
            double low = kpa.getMin() - reach;
            double high = kpa.getMax() + reach;
            Pen pen = (visit.alone() ? Pen.BLACK : visit.pen()).wide(0.7).dashed();
            plot.segment(atMl + mlPerKpa * low, unit.of(low), atMl + mlPerKpa * high, unit.of(high), pen);
        }
    }

    private Element linkedSpirogram(int width) {
        List<ReportedExamination> shown = visits.stream()
                .filter(visit -> vitalCapacity(visit).isPresent())
                .toList();
        boolean absolute = shown.stream().noneMatch(visit -> Double.isNaN(visit.value(Quantity.FRC_PLETH)));
        Plot plot = new Plot(
                width, HEIGHT, "Time (s)", absolute ? "Lung volume (L)" : "Volume above the resting level (L)");
        for (ReportedExamination visit : shown) {
            List<Point> curve = visit.curve(vitalCapacity(visit).orElseThrow());
            double levelL = absolute ? visit.value(Quantity.FRC_PLETH) : 0;
            double startS = curve.get(0).timeS();
            plot.line(
                    each(curve, point -> point.timeS() - startS),
                    each(curve, point -> levelL + point.volumeL()),
                    visit.pen());
            visit.name(plot);
            markClosure(plot, visit, curve, levelL);
            if (absolute) {
                for (Quantity level : List.of(Quantity.TLC, Quantity.FRC_PLETH, Quantity.RV)) {
                    plot.horizontal(
                            visit.value(level),
                            (visit.alone() ? Pen.BLACK : visit.pen()).wide(0.7).dashed());
                }
            }
        }
        if (absolute) {
            ReportedExamination last = shown.get(shown.size() - 1);
            plot.y().include(0, 1.07 * last.value(Quantity.TLC));
            plot.label(0, last.value(Quantity.TLC), "TLC", Anchor.START, Pen.BLACK);
            plot.labelBelow(0, last.value(Quantity.FRC_PLETH), "FRC", Anchor.START, Pen.BLACK);
            plot.labelBelow(0, last.value(Quantity.RV), "RV", Anchor.START, Pen.BLACK);
        }
        return Html.figure("Spirogram", plot.svg(), "The largest slow vital capacity.");
    }

    private static void markClosure(Plot plot, ReportedExamination visit, List<Point> curve, double levelL) {
        Pen pen = Pen.BLACK.wide(4).faint(0.3);
        for (Trial closure : visit.findings().trials(Phase.FRC)) {
            List<Point> closed = curve.stream()
                    .filter(point -> point.timeS() >= closure.startS() && point.timeS() <= closure.endS())
                    .toList();
            if (!closed.isEmpty()) {
                plot.line(
                        each(closed, point -> point.timeS() - curve.get(0).timeS()),
                        each(closed, point -> levelL + point.volumeL()),
                        pen);
                plot.key("Shutter closed", pen);
            }
        }
    }

    private Element wholeSpirogram(int width) {
        Plot plot = new Plot(width, HEIGHT, "Time (s)", "ex ←   Volume (L)   → in");
        for (ReportedExamination visit : visits) {
            List<Point> curve = visit.curves().spirogram();
            plot.line(
                    each(curve, Point::timeS),
                    each(curve, Point::volumeL),
                    visit.pen().wide(0.9));
            visit.name(plot);
        }
        return Html.figure("Spirogram", plot.svg(), "The whole recording, with no drift removed.");
    }

    private static Optional<Trial> vitalCapacity(ReportedExamination visit) {
        return visit.best(Phase.SVC, trial -> trial.value(Quantity.VC));
    }
}
