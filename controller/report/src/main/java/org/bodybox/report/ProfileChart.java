package org.bodybox.report;

import java.util.List;
import java.util.Optional;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Setting;
import org.bodybox.reference.DiseaseProfile;
import org.bodybox.reference.DiseaseProfile.Group;
import org.bodybox.reference.DiseaseProfile.Row;
import org.bodybox.reference.DiseaseProfile.Spread;
import org.bodybox.reference.ResultScores;
import org.bodybox.reference.Score;
import org.bodybox.report.plot.Element;
import org.bodybox.report.plot.Html;
import org.bodybox.report.plot.Pen;
import org.bodybox.report.plot.Svg;
import org.bodybox.report.plot.Svg.Anchor;

/** The subject's z-scores over those of three groups of patients. The z axis is compressed: the groups reach 130. */
final class ProfileChart {
    private static final int HEIGHT = 236;
    private static final double LEFT = 40;
    private static final double TOP = 8;
    private static final double BOTTOM = HEIGHT - 36;
    private static final double LOWEST_Z = -20;
    private static final double HIGHEST_Z = 200;
    private static final List<Integer> TICKS = List.of(-20, -10, -5, -2, 0, 2, 5, 10, 20, 50, 100, 200);
    private static final List<Pen> GROUP_PENS = List.of(Pen.GREEN, Pen.GREY, Pen.PURPLE);
    private static final List<Row> ROWS = DiseaseProfile.rows();

    private ProfileChart() {}

    private static List<Score> scores(ReportedExamination visit) {
        return ROWS.stream().flatMap(row -> score(visit, row).stream()).toList();
    }

    static Optional<Element> of(List<ReportedExamination> visits) {
        if (visits.stream().allMatch(visit -> scores(visit).isEmpty())) {
            return Optional.empty();
        }
        boolean child = visits.get(0).result().settings().number(Setting.AGE_YEARS) < 18;
        Element svg = Svg.canvas(Html.PAGE_WIDTH, HEIGHT, "The subject's z-scores over three groups of patients");
        drawAxes(svg);
        double keyX = LEFT;
        for (Group group : Group.values()) {
            Pen pen = GROUP_PENS.get(group.ordinal());
            for (int i = 0; i < ROWS.size(); i++) {
                Spread z = ROWS.get(i).of(group);
                double x = x(i) + 11 * (group.ordinal() - 1);
                svg.add(pen.faint(0.35).fill(Svg.box(x - 4, y(z.mean() - z.sd()), x + 4, y(z.mean() + z.sd()))));
                svg.add(pen.stroke(Svg.line(x - 4, y(z.mean()), x + 4, y(z.mean()))));
            }
            svg.add(pen.faint(0.35).fill(Svg.box(keyX - 4, HEIGHT - 14, keyX + 4, HEIGHT - 2)));
            keyX = addKey(svg, keyX, group.label() + " (n = " + group.patients() + ")");
        }
        for (ReportedExamination visit : visits) {
            drawSubject(svg, visit);
            svg.add(mark(visit, keyX, HEIGHT - 8));
            keyX = addKey(svg, keyX, visit.alone() ? "This subject" : visit.label());
        }
        return Optional.of(Html.section(
                "Profile over three disease groups",
                svg,
                Html.note(
                        "From left to right at each result: asthma, overlap, COPD. The z axis is compressed away from "
                                + "zero, and its green band is normal. " + DiseaseProfile.CAUTION
                                + (child ? " The patients were mostly adults." : ""))));
    }

    private static void drawAxes(Element svg) {
        double right = Html.PAGE_WIDTH - 1;
        svg.add(Pen.GREEN.faint(0.1).fill(Svg.box(LEFT, y(-Score.LIMIT_Z), right, y(Score.LIMIT_Z))));
        for (int z : TICKS) {
            svg.add(Svg.line(LEFT, y(z), right, y(z)).styled(z == 0 ? "zero" : "grid"));
            svg.add(Svg.text(LEFT - 4, y(z) + 3, Html.number(z, 0), Anchor.END));
        }
        for (int i = 0; i < ROWS.size(); i++) {
            svg.add(Svg.text(x(i), BOTTOM + 12, ROWS.get(i).quantity().printedName(), Anchor.MIDDLE));
        }
        svg.add(Svg.box(LEFT, TOP, right, BOTTOM).styled("frame"));
        svg.add(Svg.text(-(TOP + BOTTOM) / 2, 10, "z-score", Anchor.MIDDLE).attribute("transform", "rotate(-90)"));
    }

    private static void drawSubject(Element svg, ReportedExamination visit) {
        double lastZ = Double.NaN;
        for (int i = 0; i < ROWS.size(); i++) {
            double z = score(visit, ROWS.get(i)).map(Score::z).orElse(Double.NaN);
            if (!Double.isNaN(z + lastZ)) {
                svg.add(visit.pen().wide(1).stroke(Svg.line(x(i - 1), y(lastZ), x(i), y(z))));
            }
            if (!Double.isNaN(z)) {
                svg.add(mark(visit, x(i), y(z)));
            }
            if (z < LOWEST_Z || z > HIGHEST_Z) {
                double atY = y(z) + (z > 0 ? 10 : -3);
                svg.add(visit.pen().fill(Svg.text(x(i) + 5, atY, Html.number(z, 0), Anchor.START)));
            }
            lastZ = z;
        }
    }

    private static Element mark(ReportedExamination visit, double x, double y) {
        Element dot = Svg.dot(x, y, 3.2);
        return visit.isEarlier() ? visit.pen().stroke(dot) : visit.pen().fill(dot);
    }

    private static double addKey(Element svg, double x, String text) {
        svg.add(Svg.text(x + 8, HEIGHT - 5, text, Anchor.START));
        return x + 20 + Svg.textWidth(text);
    }

    /** Airway values are comparable with the groups' only by the set that the paper used. */
    private static Optional<Score> score(ReportedExamination visit, Row row) {
        ResultScores scores = visit.result().scores().of(row.quantity().key());
        boolean airway = row.quantity().group() == Quantity.Group.AIRWAYS;
        return (airway ? scores.by(DiseaseProfile.AIRWAY_SET) : scores.preferred()).filter(Score::hasZ);
    }

    private static double x(int column) {
        return LEFT + (column + 0.5) * (Html.PAGE_WIDTH - LEFT) / ROWS.size();
    }

    private static double y(double z) {
        double low = compressed(LOWEST_Z);
        double share = (compressed(Math.max(LOWEST_Z, Math.min(HIGHEST_Z, z))) - low) / (compressed(HIGHEST_Z) - low);
        return BOTTOM - share * (BOTTOM - TOP);
    }

    /** Linear within about ±2, logarithmic beyond. */
    private static double compressed(double z) {
        return StrictMath.log(z / 2 + StrictMath.hypot(z / 2, 1));
    }
}
