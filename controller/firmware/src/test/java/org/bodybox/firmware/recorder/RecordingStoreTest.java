package org.bodybox.firmware.recorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Arrays;
import java.util.stream.Stream;
import org.bodybox.firmware.recorder.RecordingStore.Entry;
import org.bodybox.recording.edf.Storage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingStoreTest {
    private static final int SIZE = 30_000;

    @TempDir
    Path folder;

    @Test
    void onlyCollectedRecordingsMakeRoomAndTheOldestFirst() throws IOException {
        RecordingStore store = new RecordingStore(folder, 3 * SIZE);
        String kept = add(store);
        String older = add(store);
        String newer = add(store);
        store.markCollected(newer);
        store.markCollected(older);
        String fourth = add(store);
        assertThat(store.list()).map(Entry::name).containsExactly(kept, newer, fourth);
        String fifth = add(store);
        assertThatIOException().isThrownBy(() -> add(store)).withMessageContaining("quota");
        assertThat(store.list())
                .containsExactly(
                        new Entry(kept, SIZE, false), new Entry(fourth, SIZE, false), new Entry(fifth, SIZE, false));
    }

    @Test
    void aRecordingCannotGrowPastTheQuota() throws IOException {
        RecordingStore store = new RecordingStore(folder, SIZE - 1);
        assertThatIOException().isThrownBy(() -> add(store)).withMessageContaining("quota");
        assertThat(store.list()).allMatch(entry -> entry.bytes() < SIZE);
    }

    @Test
    void theOrderSurvivesARestartWithTheClockSetBack() throws IOException {
        String first = add(new RecordingStore(folder, 1_000_000));
        RecordingStore restarted = new RecordingStore(folder, 1_000_000);
        assertThat(first).isEqualTo("000001-20270304T050607Z.bdf");
        assertThat(restarted.reserve(Instant.EPOCH)).isEqualTo("000002-19700101T000000Z.bdf");
    }

    @Test
    void neitherAGrowingRecordingNorAnyOtherFileCanBeCollected() throws IOException {
        Files.writeString(folder.resolve("notes.txt"), "mine");
        RecordingStore store = new RecordingStore(folder.resolve("recordings"), 1_000_000);
        String growing = store.reserve(Sine.START);
        store.create(growing).close();
        assertThat(store.open("../notes.txt")).isEmpty();
        for (String name : new String[] {growing, "../notes.txt", "000009-20270304T050607Z.bdf"}) {
            assertThatIOException().isThrownBy(() -> store.markCollected(name));
        }
        store.release(growing);
        store.markCollected(growing);
        store.markCollected(growing);
        assertThat(store.list()).containsExactly(new Entry(growing, 0, true));
    }

    @Test
    void aFullDiskCostsCollectedRecordingsAndNotTheNewOne() throws IOException {
        RecordingStore store = new RecordingStore(folder, Long.MAX_VALUE, file -> diskOf(3 * SIZE, file));
        String kept = add(store);
        String older = add(store);
        String newer = add(store);
        store.markCollected(newer);
        store.markCollected(older);
        String fourth = add(store);
        assertThat(store.list()).map(Entry::name).containsExactly(kept, newer, fourth);
        String fifth = add(store);
        assertThatIOException().isThrownBy(() -> add(store)).withMessageContaining("No space left");
        assertThat(store.list()).map(Entry::name).contains(kept, fourth, fifth);
    }

    @Test
    void aDiskTooFullForANewNameIsGivenRoomToo() throws IOException {
        RecordingStore store = new RecordingStore(folder, Long.MAX_VALUE, file -> {
            requireRoom(SIZE, 1);
            return Storage.create(file);
        });
        store.markCollected(add(store));
        String next = add(store);
        assertThat(store.list()).containsExactly(new Entry(next, SIZE, false));
    }

    /** The header is one record behind, and a further record has reached the disk in part or as zeros. */
    @ParameterizedTest
    @ValueSource(ints = {0, 700, 5000})
    void theNextStartMendsWhatAPowerFailureLeft(int tornBytes) throws IOException {
        Path file = folder.resolve("000001-20270304T050607Z.bdf");
        try (Recorder recorder = Recorder.start(RecordingTarget.file(file), "S1", Sine.CLOCK)) {
            recorder.onBegin(Sine.SETUP);
            Sine.feed(recorder, 0, 150);
        }
        byte[] whole = Files.readAllBytes(file);
        byte[] left = Arrays.copyOf(whole, whole.length + tornBytes);
        assertThat(left[236]--).isEqualTo((byte) '3');
        Files.write(file, left);
        Files.write(folder.resolve("000002-20270304T050607Z.bdf"), new byte[10]);

        assertThat(new RecordingStore(folder, 1_000_000).list()).hasSize(2);
        assertThat(file).hasBinaryContent(whole);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void onlyTheOwnerCanReadRecordings() throws IOException {
        RecordingStore store = new RecordingStore(folder.resolve("new"), 1_000_000);
        store.markCollected(add(store));
        try (Stream<Path> all = Files.walk(folder.resolve("new"))) {
            for (Path path : all.toList()) {
                assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(path)))
                        .endsWith("------");
            }
        }
    }

    private Storage diskOf(long capacityBytes, Path file) throws IOException {
        Storage real = Storage.create(file);
        return new Storage() {
            @Override
            public void write(long position, byte[] bytes, int length) throws IOException {
                requireRoom(capacityBytes, length);
                real.write(position, bytes, length);
            }

            @Override
            public void sync() throws IOException {
                real.sync();
            }

            @Override
            public void close() throws IOException {
                real.close();
            }
        };
    }

    private void requireRoom(long capacityBytes, int wantedBytes) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            long used = all.filter(Files::isRegularFile)
                    .mapToLong(path -> path.toFile().length())
                    .sum();
            if (used + wantedBytes > capacityBytes) {
                throw new IOException("No space left on device");
            }
        }
    }

    private static String add(RecordingStore store) throws IOException {
        String name = store.reserve(Sine.START);
        try (Storage file = store.create(name)) {
            file.write(0, new byte[SIZE], SIZE);
        } finally {
            store.release(name);
        }
        return name;
    }
}
