package org.bodybox.report;

import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.result.GasCurve;
import org.bodybox.dsp.result.GasCurve.GasPoint;
import org.bodybox.dsp.result.GasCurve.WashoutBreath;
import org.bodybox.dsp.result.Quality;
import org.bodybox.dsp.result.Trial;
import org.bodybox.report.plot.Element;
import org.bodybox.report.plot.Html;
import org.bodybox.report.plot.Pen;
import org.bodybox.report.plot.Plot;
import org.bodybox.report.plot.Svg.Anchor;

/** The figures of the washout and of the transfer test. Traces are those of the latest trial that counts. */
final class GasPlots {
    private static final int HEIGHT = 210;
    private static final int THIRD = (Html.PAGE_WIDTH - 10) / 3;
    private static final int HALF = (Html.PAGE_WIDTH - 5) / 2;
    private static final Pen MARK = Pen.GREY.wide(0.8).dashed();

    private final List<ReportedExamination> visits;
    private final Phase kind;

    private GasPlots(List<ReportedExamination> visits, Phase kind) {
        this.kind = kind;
        this.visits = visits.stream().filter(visit -> !drawn(visit).isEmpty()).toList();
    }

    static List<Element> washout(List<ReportedExamination> visits) {
        GasPlots plots = new GasPlots(visits, Phase.WASHOUT);
        return plots.visits.isEmpty() ? List.of() : List.of(plots.decay(), plots.nitrogen(), plots.slopes());
    }

    static List<Element> transfer(List<ReportedExamination> visits) {
        GasPlots plots = new GasPlots(visits, Phase.TRANSFER);
        return plots.visits.isEmpty() ? List.of() : List.of(plots.volume(), plots.gases());
    }

    /** Rejected trials first, so that they lie beneath. An overlay leaves them out. */
    private List<Trial> drawn(ReportedExamination visit) {
        return visit.findings().trials(kind).stream()
                .filter(trial -> visit.curves().gases().containsKey(trial.index()))
                .filter(trial -> visit.alone() || trial.quality() != Quality.REJECTED)
                .sorted((a, b) -> b.quality().compareTo(a.quality()))
                .toList();
    }

    private static GasCurve curve(ReportedExamination visit, Trial trial) {
        return Objects.requireNonNull(visit.curves().gases().get(trial.index()));
    }

    private ReportedExamination now() {
        return visits.get(visits.size() - 1);
    }

    private Trial shown(ReportedExamination visit) {
        List<Trial> trials = drawn(visit);
        return trials.get(trials.size() - 1);
    }

    private Element decay() {
        boolean verbanck = now().result().settings().is(Setting.WASHOUT_METHOD, "verbanck");
        Plot plot =
                new Plot(THIRD, HEIGHT, "Turnover", (verbanck ? "Mean expired" : "End-tidal") + " N₂ (% of the start)");
        plot.y().logarithmic().include(2);
        plot.x().include(0);
        plot.horizontal(Math.log10(2.5), MARK).label(0, Math.log10(2.5), "1/40", Anchor.START, Pen.GREY);
        for (ReportedExamination visit : visits) {
            for (Trial trial : drawn(visit)) {
                List<WashoutBreath> breaths = curve(visit, trial).breaths();
                plot.line(
                        all(breaths, WashoutBreath::turnover),
                        all(breaths, breath -> Math.log10(100 * breath.remaining())),
                        trial.quality() == Quality.REJECTED
                                ? visit.thin(trial, plot)
                                : visit.pen().wide(1));
            }
            plot.vertical(visit.value(Quantity.LCI), visit.pen().wide(0.8).dashed());
            visit.name(plot);
        }
        return Html.figure(
                "Washout curve",
                plot.svg(),
                "By " + (verbanck ? "Verbanck's method" : "the consensus") + ". The upright line is LCI.");
    }

    private Element nitrogen() {
        Plot plot = new Plot(THIRD, HEIGHT, "Time on oxygen (s)", "N₂ (%)");
        Trial trial = shown(now());
        against(plot, now(), trial, GasPoint::gas, now().pen().wide(0.7));
        return Html.figure("N₂ at the mouth", plot.svg(), caption(trial));
    }

    private Element slopes() {
        Plot plot = new Plot(THIRD, HEIGHT, "Turnover", "Normalised slope (1/L)");
        plot.x().include(0, 6);
        plot.y().include(0);
        for (ReportedExamination visit : visits) {
            for (Trial trial : drawn(visit)) {
                if (trial.quality() != Quality.REJECTED) {
                    List<WashoutBreath> breaths = curve(visit, trial).breaths().stream()
                            .filter(breath -> breath.turnover() <= trial.value(Quantity.LCI))
                            .toList();
                    plot.points(
                            all(breaths, WashoutBreath::turnover),
                            all(breaths, WashoutBreath::normalisedSlope),
                            visit.pen().wide(0.8).faint(0.7));
                }
            }
            visit.name(plot);
        }
        plot.vertical(1.5, MARK).vertical(6, MARK);
        return Html.figure("Slopes of phase III", plot.svg(), "Scond is their rise between the lines.");
    }

    private Element volume() {
        Plot plot = new Plot(HALF, HEIGHT, "Time from time zero (s)", "Volume (L)");
        for (ReportedExamination visit : visits) {
            Trial trial = shown(visit);
            double emptyL = curve(visit, trial).points().stream()
                    .filter(point -> point.timeS() <= trial.startS())
                    .mapToDouble(GasPoint::volumeL)
                    .min()
                    .orElse(0);
            against(plot, visit, trial, point -> point.volumeL() - emptyL, visit.pen());
            visit.name(plot);
        }
        shadeSample(plot, shown(now()).value(Quantity.VI));
        return Html.figure("Breath-hold", plot.svg(), caption(shown(now())));
    }

    private Element gases() {
        Plot plot = new Plot(HALF, HEIGHT, "Time from time zero (s)", "% of the test gas");
        Trial trial = shown(now());
        List<GasPoint> points = curve(now(), trial).points();
        double coPpm = GasCurve.inspired(points, GasPoint::gas);
        double tracerPpm = GasCurve.inspired(points, GasPoint::tracerPpm);
        shadeSample(plot, 100);
        against(plot, now(), trial, point -> 100 * point.tracerPpm() / tracerPpm, Pen.GREEN.dashed());
        against(plot, now(), trial, point -> 100 * point.gas() / coPpm, Pen.PURPLE);
        plot.key("CO", Pen.PURPLE).key("Tracer", Pen.GREEN.dashed());
        return Html.figure("CO and tracer at the mouth", plot.svg(), "The alveolar sample is shaded.");
    }

    private void shadeSample(Plot plot, double top) {
        double fromS = shown(now()).value(Quantity.SAMPLE_FROM);
        double toS = shown(now()).value(Quantity.SAMPLE_TO);
        if (Double.isFinite(fromS + toS)) {
            plot.area(new double[] {fromS, fromS, toS, toS}, new double[] {0, top, top, 0}, Pen.GREY.faint(0.3));
        }
    }

    private static void against(
            Plot plot, ReportedExamination visit, Trial trial, ToDoubleFunction<GasPoint> y, Pen pen) {
        List<GasPoint> points = curve(visit, trial).points();
        plot.line(all(points, point -> point.timeS() - trial.startS()), all(points, y), pen);
    }

    private static String caption(Trial trial) {
        return "Trial " + (trial.index() + 1) + ", " + trial.quality().key()
                + trial.grade().map(grade -> ", grade " + grade).orElse("") + ".";
    }

    private static <T> double[] all(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).toArray();
    }
}
