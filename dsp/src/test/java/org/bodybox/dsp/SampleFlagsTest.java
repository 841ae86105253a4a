package org.bodybox.dsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SampleFlagsTest {
    @Test
    void everyPhaseNumberComesBackAndTheFirstReleaseTakesANewOneForIdle() {
        for (int number = 0; number <= SampleFlags.HIGHEST_PHASE_NUMBER; number++) {
            int bits = SampleFlags.ofPhaseNumber(number);
            assertThat(bits & ~SampleFlags.PHASE).isZero();
            assertThat(SampleFlags.phaseNumber(bits | ~SampleFlags.PHASE)).isEqualTo(number);
            assertThat(bits & 0b111).isIn(number <= 5 ? List.of(number) : List.of(6, 7));
        }
    }

    @Test
    void everyChannelHasASlotAndANameOfItsOwn() {
        List<Channel> all = Source.cabin(1000).with(Channel.OPTIONAL).channels();
        assertThat(all).map(Channel::slot).doesNotHaveDuplicates().allMatch(slot -> slot < Channel.SLOTS);
        assertThat(all).map(Channel::key).doesNotHaveDuplicates().doesNotContain("flags", "crc32");
    }
}
