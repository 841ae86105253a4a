package org.bodybox.recording.edf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bodybox.recording.Allocation;
import org.bodybox.recording.Annotation;
import org.bodybox.recording.FormatException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BdfWriterTest {
    private static final int HEADER_BYTES = 3 * 256;
    private static final int RECORD_BYTES = 3 * 3 + 72;

    @TempDir
    Path folder;

    private static BdfWriter writer(Path file) throws IOException {
        EdfSignal flow = new EdfSignal("flow", "screen", "L/s", -20, 20, -8_000_000, 8_000_000, "", 3);
        return new BdfWriter(
                Storage.create(file), LocalDateTime.of(2024, 3, 9, 8, 5, 7), "Test", 250_000, List.of(flow), 48);
    }

    private static int recordsRead(Path file) throws IOException {
        try (EdfReader reader = EdfReader.open(file)) {
            int count = 0;
            while (reader.next()) {
                assertThat(reader.digital(0, 2)).isEqualTo(++count);
            }
            return count;
        }
    }

    @Test
    void theBytesAreThoseThatTheFormatPrescribes() throws IOException {
        Path file = folder.resolve("a.bdf");
        try (BdfWriter writer = writer(file)) {
            writer.writeRecord();
            writer.put(0, 0, 0x123456);
            writer.put(0, 1, -2);
            writer.annotate(1_000_050, "a\24b");
            writer.writeRecord();
        }
        String bytes = Files.readString(file, ISO_8859_1);
        assertThat(bytes).hasSize(HEADER_BYTES + 2 * RECORD_BYTES).startsWith("\u00FFBIOSEMIX X X X ");
        assertThat(bytes.substring(88, 168).strip()).isEqualTo("Startdate 09-MAR-2024 X X Test");
        assertThat(bytes.substring(168, 197)).isEqualTo("09.03.2408.05.07768     BDF+C");
        assertThat(bytes.substring(236, 288)).isEqualTo("2       0.25    2   flow            BDF Annotations ");
        assertThat(bytes.substring(HEADER_BYTES + RECORD_BYTES))
                .startsWith("V4\22\u00FE\u00FF\u00FF\0\0\0+0.25\24\24\0+1.00005\24a b\24\0\0");
    }

    @Test
    void samplesAndAnnotationsComeBackAndOneThatDoesNotFitLeavesNoTrace() throws IOException {
        Path file = folder.resolve("a.bdf");
        try (BdfWriter writer = writer(file)) {
            writer.put(0, 0, EdfSignal.MIN_24_BIT);
            writer.put(0, 1, EdfSignal.MAX_24_BIT);
            writer.put(0, 2, 400_000);
            assertThat(writer.annotate(0, "x".repeat(100))).isFalse();
            assertThat(writer.annotate(-1_500_000, "é咳𝄞")).isTrue();
            assertThatThrownBy(() -> writer.put(0, 3, 0)).isInstanceOf(IndexOutOfBoundsException.class);
            writer.writeRecord();
        }
        try (EdfReader reader = EdfReader.open(file)) {
            List<Annotation> found = new ArrayList<>();
            assertThat(reader.next()).isTrue();
            reader.annotations(found::add);
            assertThat(found).containsExactly(new Annotation(-1.5, 0, "é咳𝄞"));
            assertThat(List.of(reader.digital(0, 0), reader.digital(0, 1))).containsExactly(-8_388_608, 8_388_607);
            assertThat(reader.signals().get(0).physical(reader.digital(0, 2))).isEqualTo(1);
            assertThat(reader.finished()).isTrue();
        }
        assertThatThrownBy(() -> writer(file)).isInstanceOf(FileAlreadyExistsException.class);
    }

    @Test
    void aPowerLossAtAnyByteAfterTheLastSyncLeavesEveryWholeRecord() throws IOException {
        for (int synced : new int[] {0, 2}) {
            Path file = folder.resolve(synced + ".bdf");
            byte[] bytes;
            try (BdfWriter writer = writer(file)) {
                for (int record = 1; record <= 4; record++) {
                    writer.put(0, 2, record);
                    writer.writeRecord();
                    if (record == synced) {
                        writer.sync();
                    }
                }
                bytes = Files.readAllBytes(file);
            }
            for (int length = HEADER_BYTES + synced * RECORD_BYTES; length <= bytes.length; length++) {
                assertThat(recordsRead(Files.write(file, Arrays.copyOf(bytes, length))))
                        .isEqualTo((length - HEADER_BYTES) / RECORD_BYTES);
            }
            // A file system may have grown the file without writing the data.
            assertThat(recordsRead(Files.write(file, Arrays.copyOf(bytes, bytes.length + 4096))))
                    .isEqualTo(4);
        }
    }

    @Test
    void aFinishedFileCutAtAnyByteGivesItsWholeRecordsAndSaysSo() throws IOException {
        Path file = folder.resolve("a.bdf");
        try (BdfWriter writer = writer(file)) {
            for (int record = 1; record <= 3; record++) {
                writer.put(0, 2, record);
                writer.writeRecord();
            }
        }
        byte[] bytes = Files.readAllBytes(file);
        for (int length = HEADER_BYTES + RECORD_BYTES; length < bytes.length; length++) {
            int whole = (length - HEADER_BYTES) / RECORD_BYTES;
            assertThat(recordsRead(Files.write(file, Arrays.copyOf(bytes, length))))
                    .isEqualTo(whole);
            try (EdfSignalFile cut = new EdfSignalFile(file)) {
                assertThat(cut.notes()).singleElement().asString().contains("holds " + whole + " of its 3 records");
            }
        }
        assertThatThrownBy(() -> recordsRead(Files.write(file, Arrays.copyOf(bytes, HEADER_BYTES + 5))))
                .hasMessageContaining("holds none");
    }

    @Test
    void aCountedRecordWithoutItsTimeStampIsDamage() throws IOException {
        Path file = folder.resolve("a.bdf");
        try (BdfWriter writer = writer(file)) {
            writer.writeRecord();
        }
        byte[] bytes = Files.readAllBytes(file);
        bytes[HEADER_BYTES + 9] = 'x';
        assertThatThrownBy(() -> recordsRead(Files.write(file, bytes)))
                .isInstanceOf(FormatException.class)
                .hasMessageContaining("record 1 has no time stamp");
    }

    @Test
    void writingAllocatesNothing() throws IOException {
        try (BdfWriter writer = writer(folder.resolve("a.bdf"))) {
            long bytes = Allocation.leastBytes(4, () -> {
                writer.put(0, 1, 7);
                writer.annotate(123_456, "shutter");
                writer.writeRecord();
                writer.sync();
            });
            assertThat(bytes).isZero();
        }
    }
}
