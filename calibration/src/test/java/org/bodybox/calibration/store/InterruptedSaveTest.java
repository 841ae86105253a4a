package org.bodybox.calibration.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bodybox.calibration.store.Stores.NOON;
import static org.bodybox.calibration.store.Stores.SIGNALS;
import static org.bodybox.calibration.store.Stores.VISIT;
import static org.bodybox.calibration.store.Stores.gain;
import static org.bodybox.calibration.store.Stores.open;
import static org.bodybox.calibration.store.Stores.passed;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.bodybox.calibration.Routine;
import org.bodybox.files.WholeFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InterruptedSaveTest {
    private static final int SAVES = 200;

    /** Each costs a Java start-up; {@code -Dkills=200} kills every save. */
    private static final int KILLS = Integer.getInteger("kills", 8);

    @TempDir
    Path folder;

    /** Saves without end. Entry {@code n} sets every value to {@link #valueOf}, and is announced once it is saved. */
    static final class Saver {
        private Saver() {}

        public static void main(String[] args) throws IOException {
            CalibrationStore store = open(Path.of(args[0]), NOON);
            while (!System.out.checkError()) {
                int next = store.overview().entry() + 1;
                store.record(passed(Routine.FLOW, valueOf(next)), VISIT, new byte[20_000]);
                System.out.println(next);
            }
        }
    }

    private static double valueOf(int entry) {
        return 1 + entry / 1024.0;
    }

    @Test
    void aKilledProcessLeavesTheOldOrTheNewCalibrationWhole() throws IOException, InterruptedException {
        Random random = new Random(5);
        for (int kill = 0; kill < KILLS; kill++) {
            int announced = saveAndKill(1 + SAVES / KILLS, random);
            CalibrationStore store = new CalibrationStore(folder, "A1", CalibrationPolicy.DEFAULT);
            int entry = store.overview().entry();
            assertThat(store.overview().damage()).isNull();
            assertThat(entry).isBetween(announced, announced + 1);
            assertThat(store.overview().calibration().measured().values()).containsOnly(valueOf(entry));
            assertThat(store.signals(entry)).hasSize(20_000);
        }
        CalibrationStore store = open(folder, NOON);
        assertThat(store.history("", Integer.MAX_VALUE))
                .hasSize(store.overview().entry())
                .hasSizeGreaterThan(SAVES);
    }

    private int saveAndKill(int saves, Random random) throws IOException, InterruptedException {
        Process saver = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Saver.class.getName(),
                        folder.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (BufferedReader lines = saver.inputReader(StandardCharsets.UTF_8)) {
            String last = "";
            for (int i = 0; i < saves; i++) {
                last = lines.readLine();
            }
            LockSupport.parkNanos(random.nextInt(20_000_000));
            saver.toHandle().destroyForcibly();
            saver.waitFor();
            return Integer.parseInt(lines.lines().reduce(last, (earlier, later) -> later));
        } finally {
            saver.destroyForcibly();
        }
    }

    /** Takes what fits and then fails, as a full disk does. */
    private static final class SmallDisk implements AtomicWriter {
        int freeBytes = Integer.MAX_VALUE;

        @Override
        public void writeAtomically(Path file, byte[] bytes) throws IOException {
            try (WholeFile whole = WholeFile.open(file)) {
                int fitting = Math.min(freeBytes, bytes.length);
                whole.write(bytes, 0, fitting);
                freeBytes -= fitting;
                if (fitting < bytes.length) {
                    throw new IOException("No space left on device");
                }
                whole.commit();
            }
        }
    }

    @Test
    void aFullDiskLeavesTheOldOrTheNewCalibrationWhole() throws IOException {
        SmallDisk disk = new SmallDisk();
        CalibrationStore store = new CalibrationStore(folder, "A1", CalibrationPolicy.DEFAULT, () -> 0, disk);
        store.tellTime(NOON);
        store.record(passed(Routine.FLOW, valueOf(1)), VISIT, SIGNALS);
        int saved = 1;
        for (int i = 0; i < SAVES; i++) {
            disk.freeBytes = 12 * i;
            try {
                store.record(passed(Routine.FLOW, valueOf(saved + 1)), VISIT, new byte[500]);
                saved++;
            } catch (IOException e) {
                assertThat(e).hasMessageContainingAll("No space left", "previous calibration stays in force");
            }
            assertThat(gain(store)).isEqualTo(valueOf(saved));
            assertThat(gain(new CalibrationStore(folder, "A1", CalibrationPolicy.DEFAULT)))
                    .isEqualTo(valueOf(saved));
        }
        assertThat(saved).isBetween(10, SAVES - 50);
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files).hasSize(2 * saved + 1);
        }
    }
}
