package org.bodybox.dsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import org.bodybox.dsp.result.Reason;
import org.junit.jupiter.api.Test;

/** What a new result, kind of test or rejection reason must keep to. */
class DescriptorTest {
    @Test
    void noTwoResultsShareAKeyInAnyCase() {
        assertThat(Quantity.ALL)
                .map(quantity -> quantity.key().toLowerCase(Locale.ROOT))
                .doesNotHaveDuplicates();
    }

    @Test
    void everyPhaseSurvivesTheSampleFlags() {
        for (Phase phase : Phase.values()) {
            assertThat(SampleFlags.phase(SampleFlags.of(phase) | ~SampleFlags.PHASE))
                    .isEqualTo(phase);
        }
    }

    @Test
    void theValuesThatSumUpATrialShareOneUnit() {
        for (Phase phase : Phase.values()) {
            assertThat(phase.trialSummary().stream().map(Quantity::unit).distinct())
                    .hasSizeLessThan(2);
        }
    }

    /** A breath keys its values by a byte, and its reasons are the bits of a long. */
    @Test
    void theResultsAndReasonsFitTheirStorage() {
        assertThat(Quantity.ALL).hasSizeLessThanOrEqualTo(Byte.MAX_VALUE + 1);
        assertThat(Reason.values()).hasSizeLessThanOrEqualTo(Long.SIZE);
    }
}
