package org.bodybox.dsp.ring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.SensorSample;
import org.junit.jupiter.api.Test;

class SampleRingTest {
    @Property(seed = "7", tries = 200)
    void aReaderGetsEverySampleInOrderAndAGapForEachOneOverwritten(
            @ForAll @IntRange(min = 1, max = 6) int bits, @ForAll long seed) {
        SampleRing ring = new SampleRing(1 << bits, Channel.STANDARD);
        SampleRing.Reader reader = ring.reader();
        Random random = new Random(seed);
        long written = 0;
        long read = 0;
        long overwritten = 0;
        for (int round = 0; round < 20; round++) {
            for (int n = random.nextInt(2 * ring.capacity()); n > 0; n--) {
                write(ring, written++);
            }
            for (int n = random.nextInt(3 * ring.capacity()); n > 0 && read < written; n--, read++) {
                assertThat(reader.advance()).isTrue();
                assertThat(reader.sample().index).isEqualTo(read);
                boolean gone = written - read > ring.capacity();
                overwritten += gone ? 1 : 0;
                assertThat(gone ? isGap(reader) : isWhole(reader)).isTrue();
            }
            if (read == written) {
                assertThat(reader.advance()).isFalse();
            }
        }
        assertThat(reader.lost()).isEqualTo(overwritten);
    }

    @Test
    void aSampleIsNeverTornByAWriterThatLapsTheReader() throws InterruptedException {
        SampleRing ring = new SampleRing(8, Channel.STANDARD);
        SampleRing.Reader reader = ring.reader();
        int total = 3_000_000;
        Thread writer = new Thread(() -> {
            for (int i = 0; i < total; i++) {
                write(ring, i);
            }
        });
        writer.start();
        long whole = 0;
        while (reader.sample().index < total - 1) {
            if (reader.advance() && isWhole(reader)) {
                whole++;
            }
        }
        writer.join();
        assertThat(whole).isGreaterThanOrEqualTo(8);
        assertThat(whole + reader.lost()).isEqualTo(total);
    }

    @Test
    void capacityIsCheckedAtConstruction() {
        assertThatIllegalArgumentException().isThrownBy(() -> new SampleRing(1000, Channel.STANDARD));
    }

    private static void write(SampleRing ring, long i) {
        SensorSample sample = new SensorSample();
        sample.set(Channel.FLOW, (double) i);
        sample.set(Channel.BOX, i + 0.25);
        sample.set(Channel.MOUTH, i + 0.5);
        ring.write(sample, (int) (i & 7));
    }

    private static boolean isGap(SampleRing.Reader reader) {
        return SampleFlags.has(reader.sample().flags, SampleFlags.GAP);
    }

    private static boolean isWhole(SampleRing.Reader reader) {
        long i = reader.sample().index;
        return reader.sample().get(Channel.FLOW) == i
                && reader.sample().get(Channel.BOX) == i + 0.25
                && reader.sample().get(Channel.MOUTH) == i + 0.5
                && reader.sample().flags == (i & 7);
    }
}
