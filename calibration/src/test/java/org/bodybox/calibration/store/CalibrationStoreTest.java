package org.bodybox.calibration.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.bodybox.calibration.store.Stores.HOUR;
import static org.bodybox.calibration.store.Stores.NOON;
import static org.bodybox.calibration.store.Stores.SIGNALS;
import static org.bodybox.calibration.store.Stores.VISIT;
import static org.bodybox.calibration.store.Stores.commission;
import static org.bodybox.calibration.store.Stores.failed;
import static org.bodybox.calibration.store.Stores.gain;
import static org.bodybox.calibration.store.Stores.open;
import static org.bodybox.calibration.store.Stores.passed;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.CalibrationStatus;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class CalibrationStoreTest {
    @TempDir
    Path folder;

    @Test
    void anEmptyStoreRefusesExaminations() {
        CalibrationStatus calibrationStatus =
                open(folder.resolve("new"), NOON).overview().calibrationStatus();
        assertThat(calibrationStatus.calibration()).isEqualTo(Calibration.IDENTITY);
        assertThat(calibrationStatus.refusal().orElseThrow()).contains("uncalibrated", "calibrate all");
    }

    @Test
    void keepsWhoWhenAndTheSignalsAcrossARestartAndTheLink() throws IOException {
        CalibrationStore first = open(folder, NOON);
        new LogbookCalls(request -> LogbookCalls.serve(first, request))
                .record(passed(Routine.FLOW, 1.1), VISIT, SIGNALS);
        CalibrationStore second = open(folder, NOON + HOUR);
        Logbook remote = new LogbookCalls(request -> LogbookCalls.serve(second, request));
        assertThat(remote.overview()).isEqualTo(second.overview());
        assertThat(gain(remote)).isEqualTo(1.1);
        assertThat(remote.entry(1).visit()).isEqualTo(VISIT);
        assertThat(remote.entry(1).epochS()).isEqualTo(NOON);
        assertThat(remote.entry(1).outcome()).isEqualTo(passed(Routine.FLOW, 1.1));
        assertThat(remote.signals(1)).isEqualTo(SIGNALS);
        assertThat(remote.history("flow", 5)).hasSize(1);
        assertThat(remote.history("leak", 5)).isEmpty();
    }

    @Test
    void aFailedRoutineIsKeptAndWarnedOfButChangesNothing() throws IOException {
        CalibrationStore store = open(folder, NOON);
        commission(store, 1);
        store.record(failed(Routine.LEAK, 2), VISIT, SIGNALS);
        assertThat(gain(store)).isEqualTo(1);
        assertThat(store.overview().calibrationStatus().warnings())
                .singleElement()
                .asString()
                .contains("leak", "door-seal");
        store.rollBack(11, VISIT);
        assertThat(store.overview().calibrationStatus().warnings())
                .singleElement()
                .asString()
                .contains("door-seal");
        store.record(passed(Routine.LEAK, 1), VISIT, SIGNALS);
        assertThat(store.overview().calibrationStatus().warnings()).isEmpty();
    }

    @Test
    void noDamagedByteOfTheNewestEntryIsEverBelieved() throws IOException {
        open(folder, NOON).record(passed(Routine.FLOW, 1.25), VISIT, SIGNALS);
        open(folder, NOON).record(passed(Routine.FLOW, 1.5), VISIT, SIGNALS);
        Path newest = folder.resolve("000002-flow.json");
        byte[] whole = Files.readAllBytes(newest);
        Random random = new Random(1);
        int refused = 0;
        for (int i = 0; i < 200; i++) {
            byte[] damaged = i % 4 == 0 ? Arrays.copyOf(whole, random.nextInt(whole.length - 1)) : whole.clone();
            if (i % 4 != 0) {
                damaged[random.nextInt(whole.length)] ^= (byte) (1 << random.nextInt(8));
            }
            Files.write(newest, damaged);
            CalibrationOverview overview = new CalibrationStore(folder, "A1", CalibrationPolicy.DEFAULT).overview();
            if (overview.damage() == null) {
                assertThat(overview.calibration().measured().values()).containsOnly(1.5);
            } else {
                refused++;
                assertThat(overview.calibration()).isEqualTo(Calibration.IDENTITY);
                assertThat(overview.calibrationStatus().refusal().orElseThrow())
                        .contains("uncalibrated", "rollback 1'");
            }
        }
        assertThat(refused).isGreaterThan(190);
    }

    @Test
    void aLostNewestEntryIsNoticedAndARollbackKeepsTheOldAge() throws IOException {
        commission(open(folder, NOON), 1);
        open(folder, NOON + 2 * HOUR).record(passed(Routine.FLOW, 2), VISIT, SIGNALS);
        Files.delete(folder.resolve("000012-flow.json"));
        CalibrationStore store = open(folder, NOON + 3 * HOUR);
        assertThat(store.overview().calibrationStatus().refusal().orElseThrow()).contains("rollback 11'");
        assertThat(store.rollBack(11, VISIT).number()).isEqualTo(13);
        assertThat(gain(store)).isEqualTo(1);
        assertThat(store.overview().calibrationStatus().ageS()).hasValue(3 * HOUR);
    }

    @Test
    void damagedSignalsAreRefused() throws IOException {
        CalibrationStore store = open(folder, NOON);
        store.record(passed(Routine.FLOW, 1), VISIT, SIGNALS);
        Files.write(folder.resolve("000001.csv.gz"), new byte[] {1, 2, 4});
        assertThatIOException().isThrownBy(() -> store.signals(1)).withMessageContaining("damaged");
    }

    @Test
    void checksMadeOnAnotherCabinDoNotCount() throws IOException {
        CalibrationStore source = open(folder.resolve("a"), NOON);
        commission(source, 1.2);
        LogbookEntry exported = StoreJson.readEntry(StoreJson.write(source.entry(10)));
        CalibrationStore newCard = open(folder.resolve("b"), NOON + HOUR);
        newCard.adopt(exported, VISIT);
        assertThat(newCard.overview().calibrationStatus().ageS()).hasValue(HOUR);
        CalibrationStore other = new CalibrationStore(folder.resolve("c"), "B2", CalibrationPolicy.DEFAULT);
        other.tellTime(NOON + HOUR);
        other.adopt(exported, VISIT);
        assertThat(gain(other)).isEqualTo(1.2);
        assertThat(other.overview().calibrationStatus().ageS()).isEmpty();
        assertThat(other.overview().calibrationStatus().warnings()).hasSize(Routine.STANDARD.size() - 1);
    }

    @Test
    void anotherCabinsStoreOpensButAllowsNoExaminationUntilItIsAdopted() throws IOException {
        commission(open(folder, NOON), 1.2);
        CalibrationStore moved = new CalibrationStore(folder, "B2", CalibrationPolicy.DEFAULT);
        moved.tellTime(NOON + HOUR);
        assertThat(moved.overview().calibrationStatus().refusal().orElseThrow())
                .contains("cabin A1", "serial_number is B2");
        assertThat(moved.history("", 5)).hasSize(Routine.STANDARD.size());
        assertThat(moved.entry(3).serialNumber()).isEqualTo("A1");

        assertThat(moved.record(failed(Routine.LEAK, 1), VISIT, SIGNALS).calibration())
                .isEqualTo(Calibration.IDENTITY);
        assertThat(moved.overview().calibrationStatus().refusal()).isPresent();

        moved.rollBack(Routine.STANDARD.size(), VISIT);
        assertThat(gain(moved)).isEqualTo(1.2);
        assertThat(moved.overview().calibrationStatus().refusal()).isEmpty();
        assertThat(moved.overview().calibrationStatus().warnings()).hasSize(Routine.STANDARD.size() - 1);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void onlyTheOwnerCanReadTheStore() throws IOException {
        commission(open(folder.resolve("new"), NOON), 1.2);
        try (Stream<Path> all = Files.walk(folder.resolve("new"))) {
            for (Path path : all.toList()) {
                assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(path)))
                        .endsWith("------");
            }
        }
    }

    @Test
    void theFirstFormatStillReadsAndANewerOneIsRefused() throws IOException {
        String frozen;
        try (InputStream in = getClass().getResourceAsStream("entry-1.json")) {
            frozen = new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
        assertThat(StoreJson.readEntry(frozen).outcome()).isEqualTo(passed(Routine.FLOW, 1.1));
        assertThat(StoreJson.readEntry(frozen.replace(",\"", ",\r\n  \"")).visit())
                .isEqualTo(VISIT);
        assertThatIOException()
                .isThrownBy(() -> StoreJson.readEntry(frozen.replace("\"version\":1", "\"version\":2")))
                .withMessageContaining("update Bodybox");
    }

    @Test
    void anImpersonalEntryHoldsNoPersonsCodeOrVolumes() throws IOException {
        var volume = new RoutineOutcome.Value("control_TLC", "TLC", "L", 6.789, null, null);
        var control = new RoutineOutcome("control", List.of(volume), List.of(), List.of(), List.of(), List.of());
        LogbookEntry entry =
                open(folder, NOON).record(control, new ServiceVisit("", "", "P-42", Map.of()), new byte[0]);
        assertThat(StoreJson.write(entry)).contains("P-42", "6.789");
        assertThat(StoreJson.write(entry.impersonal())).doesNotContain("P-42", "6.789");
    }
}
