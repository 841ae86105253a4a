package org.bodybox.report.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.bodybox.report.plot.Axis.Scale;
import org.junit.jupiter.api.Test;

class PlotTest {
    @Test
    void typedTextStaysText() {
        String typed = "<b onclick='x'>\"A\" & B\u0000\ud800";
        assertThat(Element.of("p", typed).attribute("title", "\"><i>").toString())
                .isEqualTo("<p title=\"&quot;&gt;&lt;i&gt;\">&lt;b onclick=&#39;x&#39;&gt;&quot;A&quot; &amp; B  </p>");
        assertThat(Html.page("</title><script>", List.of())).doesNotContain("<script");
    }

    @Test
    void anAxisHoldsItsDataAndHasDistinctLabelsAtAnyMagnitude() {
        Random random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            double size = Math.pow(10, random.nextInt(10) - 5);
            double a = size * random.nextGaussian();
            double b = i % 10 == 0 ? a : size * random.nextGaussian();
            Scale scale = new Axis("").include(a, b, Double.NaN).scale(0, 180, 30);
            assertThat(List.of(scale.pixel(a), scale.pixel(b))).allMatch(pixel -> pixel >= 0 && pixel <= 180);
            assertThat(scale.ticks().stream().map(scale::label).toList())
                    .hasSizeBetween(2, 8)
                    .doesNotHaveDuplicates();
        }
    }

    @Test
    void aReversedAxisGrowsTheOtherWay() {
        Scale scale = new Axis("").include(0, 4).reversed().scale(0, 100, 20);
        assertThat(scale.pixel(0)).isEqualTo(100);
        assertThat(scale.pixel(4)).isLessThan(20);
    }

    @Test
    void aCurveBreaksAtAMissingValue() {
        String svg = new Plot(200, 200, "x", "y")
                .line(new double[] {0, 1, 2, 3, 4}, new double[] {0, 1, Double.NaN, 1, 0}, Pen.BLUE)
                .horizontal(Double.NaN, Pen.GREY)
                .svg()
                .toString();
        assertThat(Pattern.compile("M\\d").matcher(svg).results()).hasSize(2);
        assertThat(svg).doesNotContain("NaN", Pen.GREY.colour());
    }

    @Test
    void numbersHaveNoNegativeZero() {
        assertThat(Html.number(-0.001, 2)).isEqualTo("0.00");
        assertThat(Html.number(-1.25, 1)).isEqualTo("−1.3");
        assertThat(Html.number(Double.NaN, 1)).isEqualTo("–");
    }
}
