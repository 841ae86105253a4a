package org.bodybox.report;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.bodybox.dsp.Quantity;
import org.bodybox.host.archive.PatientTrend;
import org.bodybox.host.scoring.ScoreCells;
import org.bodybox.reference.Score;
import org.bodybox.report.plot.Element;
import org.bodybox.report.plot.Html;
import org.bodybox.report.plot.HtmlTable;
import org.bodybox.report.plot.Pen;
import org.bodybox.report.plot.Plot;

/** One patient's main results and their z-scores over the years, as a page. */
public final class TrendReport {
    private static final int WIDTH = 345;
    private static final int HEIGHT = 150;

    private TrendReport() {}

    public static String html(PatientTrend trend) {
        List<Element> body = new ArrayList<>();
        body.add(Element.of("header")
                .add(
                        Element.of("h1", "Trend"),
                        Html.note("Bodybox is not a certified medical device. This report makes no diagnosis.")));
        body.add(Element.of("p", trend.patient().words()).styled("typed"));
        body.add(
                Html.note(
                        "A bar is a value's 95% interval. Grey values do not count in the change or the yearly slope. The dashed"
                                + " lines are the limits of normal. The error is the measurement's own; a person also varies from day to day."));
        if (!trend.warnings().isEmpty()) {
            body.add(Element.of("div").styled("caution").add(Html.list(trend.warnings())));
        }
        for (PatientTrend.Course course : trend.courses()) {
            body.add(Html.section(
                    course.quantity().printedName() + ": " + course.words(),
                    Html.columns(plots(course)),
                    table(course)));
        }
        return Html.page("Trend: " + trend.patient().words(), body);
    }

    private static Element[] plots(PatientTrend.Course course) {
        Quantity quantity = course.quantity();
        double factor = quantity.printedFactor();
        PatientTrend.Reading first = course.readings().get(0);
        String time = "Years since " + LocalDate.ofInstant(first.started(), ZoneId.systemDefault());
        Plot values = new Plot(WIDTH, HEIGHT, time, quantity.printedName() + " (" + quantity.printedUnit() + ")");
        Plot scores = new Plot(WIDTH, HEIGHT, time, "z");
        scores.horizontal(-Score.LIMIT_Z, Pen.GREEN.dashed()).horizontal(Score.LIMIT_Z, Pen.GREEN.dashed());
        for (PatientTrend.Reading reading : course.readings()) {
            Pen pen = reading.notCounted().isEmpty() ? Pen.BLUE : Pen.GREY;
            double years = reading.year() - first.year();
            double value = factor * reading.value();
            double half = factor * reading.uncertainty();
            values.segment(years, value - half, years, value + half, pen.wide(1))
                    .point(years, value, pen);
            scores.point(years, reading.z(), pen);
        }
        values.x().include(1);
        scores.x().include(1);
        Element left = Html.figure("Value", values.svg(), "");
        boolean scored = course.readings().stream().anyMatch(reading -> !Double.isNaN(reading.z()));
        return scored
                ? new Element[] {left, Html.figure("z-score by " + course.set(), scores.svg(), "")}
                : new Element[] {left};
    }

    private static Element table(PatientTrend.Course course) {
        HtmlTable table = new HtmlTable("lrlrl");
        for (PatientTrend.Reading reading : course.readings()) {
            String value = ScoreCells.printed(course.quantity(), reading.value());
            table.row(
                    LocalDate.ofInstant(reading.started(), ZoneId.systemDefault())
                            .toString(),
                    value,
                    Double.isNaN(reading.uncertainty())
                            ? ""
                            : ScoreCells.uncertainty(
                                    reading.uncertainty() * course.quantity().printedFactor(), value),
                    Double.isNaN(reading.z())
                            ? ""
                            : "z " + ResultRows.signed(reading.z(), 2)
                                    + (reading.extrapolated() ? ", extrapolated" : ""),
                    reading.notCounted());
        }
        return table.element().styled("dense");
    }
}
