package org.bodybox.firmware.recorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Source;
import org.bodybox.firmware.board.Inputs;
import org.bodybox.firmware.board.Sensors;
import org.bodybox.firmware.loop.BenchBoard;
import org.bodybox.firmware.supervisor.ExaminationOutcome;
import org.bodybox.firmware.supervisor.ExaminationSetup;
import org.bodybox.firmware.supervisor.Exclusion;
import org.bodybox.firmware.supervisor.Replay;
import org.bodybox.recording.FormatException;
import org.bodybox.shutter.Fault;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingTest {
    private static final int SAMPLES = 3017;
    private static final List<Exclusion> EXCLUSIONS =
            List.of(new Exclusion(1234, 2, true, "cheeks not held; ö = 1"), new Exclusion(1234, 2, false, ""));

    @TempDir
    Path folder;

    @Test
    void allThatAReplayNeedsComesBack() throws IOException {
        assertWhole(written());
    }

    /** Written as {@link #written} does, the first by version 0.1.0. Every later version must read them: never regenerate one. */
    @ParameterizedTest
    @ValueSource(strings = {"recording-1.bdf.gz", "recording-1-crc32.bdf.gz"})
    void everyEarlierFileIsStillRead(String name) throws IOException {
        Path file = folder.resolve("frozen.bdf");
        try (InputStream in = new GZIPInputStream(RecordingTest.class.getResourceAsStream(name))) {
            Files.copy(in, file);
        }
        assertWhole(file);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 49, 50, 51, 100})
    void thePaddingOfTheLastRecordIsNoSample(int samples) throws IOException {
        Path file = folder.resolve("short.bdf");
        try (Recorder recorder = Recorder.start(RecordingTarget.file(file), "S1", Sine.CLOCK)) {
            Sine.examine(recorder, samples);
        }
        Recording recording = Recording.read(file);
        assertThat(samples(recording)).isEqualTo(samples);
        assertThat(recording.warnings()).isEmpty();
    }

    @Test
    void moreAnnotationsThanARecordHoldsKeepTheirTimeAndOrder() throws IOException {
        Path file = folder.resolve("busy.bdf");
        List<Exclusion> many = new ArrayList<>();
        try (Recorder recorder = Recorder.start(RecordingTarget.file(file), "S1", Sine.CLOCK)) {
            recorder.onBegin(Sine.SETUP);
            for (int i = 0; i < 20; i++) {
                Sine.feed(recorder, i, i + 1);
                many.add(new Exclusion(i + 1, i, true, "語".repeat(200)));
                recorder.onExclusion(many.get(i));
            }
            Sine.end(recorder);
        }
        Recording recording = Recording.read(file);
        assertThat(recording.exclusions()).isEqualTo(many);
        assertThat(samples(recording)).isEqualTo(20);
        assertThat(recording.aborted()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "recording/1, recording/2, newer format",
        "=calibration/1 , =calibration/7 , newer format",
        "=0.0333, =0.0334, does not match its fingerprint",
        "setting.weight_kg, setting.weight_lb, no setting weight_lb",
        "weight_kg=78.1, weight_kg=7811, impossible",
        "box_mL_per_count, box_mL_per_xxxxx, box_mL_per_count is missing",
        "mouth           , other           , channels have been changed"
    })
    void aChangedOrNewerFileIsRefusedWithItsCause(String old, String changed, String cause) throws IOException {
        Path file = written();
        String bytes = Files.readString(file, StandardCharsets.ISO_8859_1);
        int at = bytes.indexOf(old);
        assertThat(at).isPositive();
        Files.writeString(
                file,
                bytes.substring(0, at) + changed + bytes.substring(at + old.length()),
                StandardCharsets.ISO_8859_1);
        assertThatIOException().isThrownBy(() -> Recording.read(file)).withMessageContainingAll(file.toString(), cause);
    }

    @Test
    void aFlippedBitInASampleIsNoticed() throws IOException {
        Path file = written();
        byte[] bytes = Files.readAllBytes(file);
        bytes[7 * 256 + 30] ^= 1;
        assertThat(Recording.read(Files.write(file, bytes)).warnings())
                .singleElement()
                .asString()
                .contains("checksum");
    }

    /** Every seventh bit of a short file, and so one or two in each byte, is flipped in turn. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void noFlippedBitGoesUnnoticed(boolean finished) throws IOException {
        Path file = folder.resolve("short.bdf");
        try (Recorder recorder = Recorder.start(RecordingTarget.file(file), "S1", Sine.CLOCK)) {
            recorder.onBegin(Sine.SETUP);
            Sine.feed(recorder, 0, 60);
            EXCLUSIONS.forEach(recorder::onExclusion);
            if (finished) {
                Sine.end(recorder);
            }
        }
        Recording sound = Recording.read(file);
        try (RandomAccessFile bytes = new RandomAccessFile(file.toFile(), "rw")) {
            for (long bit = 0; bit < 8 * bytes.length(); bit += 7) {
                flip(bytes, bit);
                boolean inTheCountOfRecords = bit / 8 >= 236 && bit / 8 < 244;
                try {
                    Recording read = Recording.read(file);
                    if (inTheCountOfRecords) {
                        assertThat(read).isEqualTo(sound);
                    } else {
                        assertThat(read.warnings()).as("bit %d", bit).anyMatch(text -> text.contains("Do not trust"));
                    }
                } catch (FormatException refused) {
                    assertThat(refused).hasMessageContaining(file.toString());
                }
                flip(bytes, bit);
            }
        }
    }

    @Test
    void aFinishedFileThatWasCutShortGivesItsWholeRecordsWithAWarning() throws IOException {
        Path file = written();
        byte[] bytes = Files.readAllBytes(file);
        Recording cut = Recording.read(Files.write(file, Arrays.copyOf(bytes, bytes.length / 2 + 1000)));
        assertThat(samples(cut)).isEqualTo(1500);
        assertThat(cut.aborted()).isTrue();
        assertThat(cut.warnings()).singleElement().asString().contains("cut off after 15 s");
    }

    @Test
    void anOptionalChannelComesBackAndAReaderThatLacksItSkipsIt() throws IOException {
        List<Channel> oxygen = List.of(BenchBoard.OXYGEN);
        Sensors sensors = Sensors.ofFullScale(
                Source.cabin(Sine.RATE_HZ).with(oxygen),
                channel -> channel.range().usual());
        ExaminationSetup setup = new ExaminationSetup(sensors, Sine.SETUP.settings(), Sine.SETUP.calibrationStatus());
        Path file = folder.resolve("oxygen.bdf");
        try (Recorder recorder = Recorder.start(RecordingTarget.file(file), "S1", Sine.CLOCK)) {
            recorder.onBegin(setup);
            Sine.feed(recorder, 0, 120);
            Sine.end(recorder);
        }
        Recording recording = Recording.read(file, oxygen);
        assertThat(recording.setup()).isEqualTo(setup);
        assertThat(recording.warnings()).isEmpty();
        assertThat(samples(recording)).isEqualTo(120);
        try (RecordedBoard board = recording.open()) {
            Inputs in = new Inputs();
            for (int i = 0; i < 120; i++) {
                board.read(in);
                assertThat(in.get(BenchBoard.OXYGEN)).isEqualTo(7 * i);
            }
        }
        Recording without = Recording.read(file, List.of());
        assertThat(without.setup()).isEqualTo(Sine.SETUP);
        assertThat(samples(without)).isEqualTo(120);
    }

    private static void flip(RandomAccessFile file, long bit) throws IOException {
        file.seek(bit / 8);
        int value = file.read();
        file.seek(bit / 8);
        file.write(value ^ (1 << (bit % 8)));
    }

    private Path written() {
        Path file = folder.resolve("recording.bdf");
        try (Recorder recorder = Recorder.start(RecordingTarget.file(file), "S1", Sine.CLOCK)) {
            recorder.onBegin(Sine.SETUP);
            recorder.command("begin");
            Sine.feed(recorder, 0, 1234);
            EXCLUSIONS.forEach(recorder::onExclusion);
            recorder.onFault(Fault.HOST_LOST, true);
            recorder.onFault(Fault.HOST_LOST, false);
            Sine.feed(recorder, 1234, SAMPLES);
            Sine.end(recorder);
        }
        return file;
    }

    private static void assertWhole(Path file) throws IOException {
        assertThat(Recording.isOurs(file)).isTrue();
        Recording recording = Recording.read(file);
        assertThat(recording.setup()).isEqualTo(Sine.SETUP);
        assertThat(recording.serial()).isEqualTo("S1");
        assertThat(recording.started()).isEqualTo(Sine.START);
        assertThat(recording.exclusions()).isEqualTo(EXCLUSIONS);
        assertThat(recording.aborted()).isFalse();
        assertThat(recording.warnings()).allMatch(warning -> warning.startsWith("Recorded by firmware"));
        assertThat(samples(recording)).isEqualTo(SAMPLES);
        assertThat(Files.readString(file, StandardCharsets.ISO_8859_1))
                .contains(
                        "command=begin", "phase=tidal", "fault=host-lost", "cleared=host-lost", "default.cabin_L=830");
        try (RecordedBoard board = recording.open()) {
            ExaminationOutcome outcome = new Replay(board, Sine.SETUP.settings(), Sine.SETUP.calibrationStatus()).run();
            assertThat(outcome.findings().value(Quantity.VT)).isCloseTo(Sine.TIDAL_VOLUME_L, withinPercentage(0.5));
        }
    }

    /** Counts the samples, and checks each. */
    static int samples(Recording recording) throws IOException {
        try (RecordedBoard board = recording.open()) {
            Inputs in = new Inputs();
            int count = 0;
            for (board.read(in); in.status != Inputs.Status.END; board.read(in)) {
                assertThat(new int[] {
                            (int) in.get(Channel.FLOW), (int) in.get(Channel.BOX), (int) in.get(Channel.MOUTH), in.flags
                        })
                        .isEqualTo(Sine.sample(count++));
            }
            return count;
        }
    }
}
