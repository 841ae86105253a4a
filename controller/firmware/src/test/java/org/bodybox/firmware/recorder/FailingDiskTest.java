package org.bodybox.firmware.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.SensorSample;
import org.bodybox.recording.edf.Storage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class FailingDiskTest {
    private final BlockingQueue<byte[]> synced = new LinkedBlockingQueue<>();
    private final Semaphore mayWrite = new Semaphore(1);
    private volatile long capacity = Long.MAX_VALUE;

    @TempDir
    Path folder;

    @Test
    void everyHalfSecondReachesTheDiskWithNoMoreSamplesComingAndAPowerLossKeepsIt() throws Exception {
        try (Recorder recorder = start()) {
            recorder.onBegin(Sine.SETUP);
            for (int half = 1; half <= 3; half++) {
                Sine.feed(recorder, 50 * (half - 1), 50 * half);
                byte[] onDisk = synced.poll(60, TimeUnit.SECONDS);
                // The next record may be there in part, or as a length without its data.
                for (int torn : new int[] {0, 1, 700, 5000}) {
                    Recording survivor = Recording.read(
                            Files.write(folder.resolve("cut"), Arrays.copyOf(onDisk, onDisk.length + torn)));
                    assertThat(RecordingTest.samples(survivor)).isEqualTo(50 * half);
                    assertThat(survivor.setup()).isEqualTo(Sine.SETUP);
                    assertThat(survivor.aborted()).isTrue();
                    assertThat(survivor.warnings()).singleElement().asString().contains("cut off");
                }
            }
        }
    }

    @Test
    void aFullDiskIsOneWarningKeepsWhatFitsAndSparesTheNextExamination() throws Exception {
        capacity = 20_000;
        Recorder recorder = start();
        try (recorder) {
            Sine.examine(recorder, 3000);
            Sine.examine(recorder, 100);
        }
        assertThat(recorder.takeWarning()).contains("No space left", "not affected");
        assertThat(recorder.takeWarning()).isNull();
        assertThat(RecordingTest.samples(Recording.read(folder.resolve("1")))).isBetween(50, 2999);
        assertThat(Recording.read(folder.resolve("2")).aborted()).isFalse();
    }

    @Test
    void aDiskThatHangsNeverHoldsUpTheSupervisor() throws Exception {
        mayWrite.acquire();
        try (Recorder recorder = start()) {
            Sine.examine(recorder, 100_000);
            assertThat(recorder.takeWarning()).contains("does not keep up");
            Sine.examine(recorder, 10);
            assertThat(recorder.takeWarning()).isNotNull();
            mayWrite.release();
        }
        Recording kept = Recording.read(folder.resolve("1"));
        assertThat(RecordingTest.samples(kept)).isBetween(40_000, 50_000);
        assertThat(kept.aborted()).isTrue();
    }

    @Test
    void aReadingThatWouldNotReplayToTheSameBitsStopsTheRecording() {
        try (Recorder recorder = start()) {
            recorder.onBegin(Sine.SETUP);
            SensorSample half = new SensorSample();
            half.set(Channel.FLOW, 0.5);
            recorder.onRawSample(half);
            assertThat(recorder.takeWarning()).contains("24-bit count");
        }
    }

    private Recorder start() {
        RecordingTarget target = new RecordingTarget() {
            private int count;

            @Override
            public String reserve(Instant start) {
                return Integer.toString(++count);
            }

            @Override
            public Storage create(String name) throws IOException {
                return disk(folder.resolve(name));
            }
        };
        return Recorder.start(target, "S1", Sine.CLOCK);
    }

    private Storage disk(Path file) throws IOException {
        Storage real = Storage.create(file);
        return new Storage() {
            @Override
            public void write(long position, byte[] bytes, int length) throws IOException {
                mayWrite.acquireUninterruptibly();
                mayWrite.release();
                real.write(position, bytes, (int) Math.min(length, capacity - position));
                if (position + length > capacity) {
                    throw new IOException("No space left on device");
                }
            }

            @Override
            public void sync() throws IOException {
                synced.add(Files.readAllBytes(file));
            }

            @Override
            public void close() throws IOException {
                real.close();
            }
        };
    }
}
