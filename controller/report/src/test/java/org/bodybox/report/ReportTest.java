package org.bodybox.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Setting;
import org.bodybox.host.archive.ExaminationLabel;
import org.bodybox.host.results.Identity;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.simulator.Subject;
import org.bodybox.testkit.Page;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ReportTest {
    private static final Examined ASTHMA = Examined.of(Subject.ASTHMA, 1, false);
    private static final Page PAGE = Page.of(ASTHMA.report().html());
    private static final double DRY_KPA = ASTHMA.result().settings().number(Setting.AMBIENT_KPA) - 6.28;

    private static Page row(Page page, String name) {
        return page.all("//table[@class='dense']//tr[td[1]='" + name + "']").get(0);
    }

    private static double slope(List<double[]> line) {
        return (line.get(1)[0] - line.get(0)[0]) / (line.get(1)[1] - line.get(0)[1]);
    }

    @Test
    void anAdultsReportHasEveryPart() {
        assertThat(PAGE.texts("//figcaption"))
                .containsExactly(
                        "Flow–volume curve",
                        "Resistance loop",
                        "Spirogram",
                        "Tidal flow–volume loop",
                        "Work of breathing",
                        "Resistance loop",
                        "Occlusion lines",
                        "Spirogram",
                        "Volumes (L)",
                        "Flow–volume curve",
                        "Volume–time curve",
                        "Occlusion pressure");
        assertThat(PAGE.texts("//h2"))
                .contains(
                        "Profile over three disease groups", "Quality", "Reference values", "Calibration and settings");
        assertThat(PAGE.text())
                .contains("not a certified medical device", "Jaeger")
                .contains(ASTHMA.result()
                        .calibration()
                        .orElseThrow()
                        .calibration()
                        .fingerprint());
        ASTHMA.result()
                .findings()
                .trials()
                .forEach(trial -> trial.reasons()
                        .forEach(reason -> assertThat(PAGE.text()).contains(reason.cause())));
    }

    @ParameterizedTest
    @EnumSource
    void nothingIsClippedOrFetched(Subject subject) {
        String html = Examined.of(subject, 2, false).report().html();
        assertThat(html).doesNotContain("NaN", "Infinity", "<script", "href=", "src=", "url(", "http:", "https:");
        List<Page> plots = Page.of(html).all("//figure/svg[path]");
        assertThat(plots).hasSizeGreaterThanOrEqualTo(4);
        for (Page plot : plots) {
            Page frame = plot.all("rect[@class='frame']").get(0);
            double left = frame.number("@x") - 0.11;
            double top = frame.number("@y") - 0.11;
            double right = left + frame.number("@width") + 0.22;
            double bottom = top + frame.number("@height") + 0.22;
            assertThat(plot.all("path").stream().flatMap(path -> path.pixels().stream()))
                    .isNotEmpty()
                    .allMatch(at -> at[0] >= left && at[0] <= right && at[1] >= top && at[1] <= bottom);
        }
    }

    @Test
    void theShadedAreaIsTheWorkOfBreathing() {
        Page plot = PAGE.figure("Work of breathing");
        List<double[]> loop = plot.read(plot.all("path[@fill!='none']").get(0));
        double mlTimesL = 0;
        for (int i = 0; i < loop.size(); i++) {
            double[] next = loop.get((i + 1) % loop.size());
            mlTimesL += (next[0] - loop.get(i)[0]) * (next[1] + loop.get(i)[1]) / 2;
        }
        // One breath is shaded, and the result is the median of all.
        assertThat(DRY_KPA * mlTimesL / 1000).isCloseTo(ASTHMA.truth().get("sWOB"), withinPercentage(20));
    }

    @Test
    void theSlopesReadOffTheAxesAreTheModelsResistanceAndGasVolume() {
        Page loop = PAGE.figure("Resistance loop");
        double mlPerLs = slope(loop.read(loop.all("path[@stroke-dasharray]").get(0)));
        assertThat(DRY_KPA * mlPerLs / 1000).isCloseTo(ASTHMA.truth().get("sReff"), withinPercentage(4));

        Page lines = PAGE.figure("Occlusion lines");
        double mlPerKpa =
                slope(lines.read(lines.all("path[@stroke-dasharray='5 3']").get(0)));
        double gasL =
                ASTHMA.truth().get("FRCpleth") + ASTHMA.result().settings().number(Setting.DEAD_SPACE_L);
        assertThat(-DRY_KPA * mlPerKpa / 1000).isCloseTo(gasL, withinPercentage(6));
    }

    @Test
    void theBlowRisesAndRunsToTheRight() {
        Page plot = PAGE.figure("Flow–volume curve");
        Page best = plot.all("path[@stroke-width='1.4']").get(0);
        List<double[]> curve = plot.read(best);
        assertThat(curve.stream().mapToDouble(at -> at[1]).max().orElseThrow())
                .isCloseTo(ASTHMA.truth().get("PEF"), withinPercentage(6));
        assertThat(curve.get(curve.size() - 1)[0]).isCloseTo(ASTHMA.truth().get("FVC"), withinPercentage(4));
        List<double[]> pixels = best.pixels();
        assertThat(pixels).allMatch(at -> at[0] <= pixels.get(pixels.size() - 1)[0] + 0.2);
    }

    @Test
    void centimetresOfWaterScaleResistanceUpAndConductanceDownAndLeaveTheRest() {
        Page water = Page.of(ASTHMA.report().in(PressureUnit.CM_H2O).html());
        assertThat(row(water, "sReff").texts("td").get(1)).isEqualTo("cmH₂O·s");
        assertThat(row(water, "sReff").number("td[3]")).isCloseTo(ASTHMA.value(Quantity.SREFF) * 10.197, within(0.06));
        assertThat(row(water, "sGeff").number("td[3]")).isCloseTo(ASTHMA.value(Quantity.SGEFF) / 10.197, within(6e-4));
        assertThat(row(water, "sReff").number("td[5]") / row(PAGE, "sReff").number("td[5]"))
                .isCloseTo(10.2, within(0.2));
        assertThat(row(water, "sReff").texts("td[9]"))
                .isEqualTo(row(PAGE, "sReff").texts("td[9]"));
        assertThat(row(water, "FEV1").text()).isEqualTo(row(PAGE, "FEV1").text());
        assertThat(water.texts("//figure")).noneMatch(text -> text.contains("kPa"));
    }

    @Test
    void theFirstPageHasTheReadingTheMainResultsAndALineToSign() {
        assertThat(PAGE.texts("//h2[@class='sheet']/preceding::h2"))
                .containsExactly("Reading (ERS/ATS 2022)", "Main results", "Curves");
        assertThat(PAGE.texts("//p[@class='reading']"))
                .singleElement()
                .asString()
                .startsWith("Obstruction");
        assertThat(PAGE.texts("//table[@class='main']/tbody/tr/td[1]"))
                .hasSize(13)
                .startsWith("FVC", "FEV1", "FEV1/FVC");
        assertThat(PAGE.number("//table[@class='main']//tr[td[1]='FEV1/FVC']/td[3]"))
                .isCloseTo(100 * ASTHMA.value(Quantity.FEV1FVC), within(0.06));
        assertThat(PAGE.texts("//h2[@class='sheet']/preceding::table[1]//td")).contains("Signature");
    }

    @Test
    void typedTextStaysText() {
        String name = "O'Neil \"<b>Zoë</b>\" & </title></style>";
        String comment = "=1+1\n<img alt=x> 咳 \\";
        String html = ASTHMA.report()
                .about(ExaminationLabel.of(Identity.typed("", name, "", "", ""), comment, Optional.empty(), ""))
                .html();
        assertThat(Page.of(html).texts("//h2[@class='sheet']/preceding::*[@class='typed']"))
                .containsExactly(name, comment);
        assertThat(html)
                .containsOnlyOnce("</style>")
                .containsOnlyOnce("</title>")
                .doesNotContain("<img");
    }

    @Test
    void anOverlayDrawsBothAndGivesTheVerdict() {
        Examined after = Examined.of(Subject.ASTHMA, 1, true);
        Page page = Page.of(after.report()
                .over(ASTHMA.result(), ASTHMA.curves(), Identity.NONE, Scoring.builtIn())
                .html());
        assertThat(row(page, "FEV1").number("td[6]")).isCloseTo(ASTHMA.value(Quantity.FEV1), within(0.006));
        assertThat(row(page, "FEV1").number("td[8]")).isCloseTo(after.value(Quantity.FEV1), within(0.006));
        assertThat(page.text())
                .contains("There is a significant response", "FEV1 improved")
                .doesNotContain("differ in subject");
        assertThat(page.all("//figure/svg[path]"))
                .hasSize(11)
                .allSatisfy(plot -> assertThat(plot.texts("path/@stroke")).contains("#d55e00", "#0b5fa5"));
    }

    @Test
    void aChildsReportHasItsSetsAndOverReadScore() {
        Page page = Page.of(Examined.of(Subject.CHILD, 1, false).report().html());
        assertThat(page.text()).containsPattern("Over-read score \\(Kirkby 2010\\): [0-6] of 6");
        assertThat(page.all("//tr[td='reported']")).hasSize(1);
    }
}
