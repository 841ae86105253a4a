package org.bodybox.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.bodybox.dsp.result.Breath;
import org.bodybox.dsp.result.Findings;

/** Assertions on findings that the tests share. */
final class Expect {
    private Expect() {}

    static void near(Findings findings, Quantity quantity, double expected, double percent) {
        assertThat(findings.value(quantity))
                .as("%s; missing: %s", quantity, findings.missing())
                .isCloseTo(expected, withinPercentage(percent));
    }

    static void withheld(Findings findings, Quantity quantity, String words) {
        assertThat(findings.results()).doesNotContainKey(quantity);
        assertThat(findings.missing().get(quantity)).contains(words);
    }

    static Breath breathAt(Findings findings, double timeS) {
        return findings.breaths().stream()
                .filter(b -> b.startS() <= timeS && timeS < b.endS())
                .findFirst()
                .orElseThrow();
    }

    static List<Breath> rejectedTidal(Findings findings) {
        return findings.breaths().stream()
                .filter(b -> b.phase() == Phase.TIDAL && !b.accepted())
                .toList();
    }

    /** The results of {@link Script#examination}. */
    static void examination(Findings findings, double percent) {
        near(findings, Quantity.VT, 0.6, percent);
        // Smoothing rounds the corner where flow turns, which adds about 5 ms.
        near(findings, Quantity.TI, 1.3, 0.5 + percent);
        near(findings, Quantity.SREFF, 0.7, 2 * percent);
        near(findings, Quantity.FRC_PLETH, 3, percent);
        near(findings, Quantity.TLC, 6, percent);
        near(findings, Quantity.VC, 4.2, percent);
        near(findings, Quantity.P01, 0.15, 4 * percent);
    }
}
