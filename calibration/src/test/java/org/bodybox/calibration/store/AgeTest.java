package org.bodybox.calibration.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bodybox.calibration.store.Stores.HOUR;
import static org.bodybox.calibration.store.Stores.NOON;
import static org.bodybox.calibration.store.Stores.SIGNALS;
import static org.bodybox.calibration.store.Stores.VISIT;
import static org.bodybox.calibration.store.Stores.commission;
import static org.bodybox.calibration.store.Stores.open;
import static org.bodybox.calibration.store.Stores.passed;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.bodybox.calibration.AcceptanceLimits;
import org.bodybox.calibration.CalibrationStatus;
import org.bodybox.calibration.Routine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AgeTest {
    private static final CalibrationPolicy STRICT =
            new CalibrationPolicy(AcceptanceLimits.DEFAULT, 6 * HOUR, 9000 * HOUR, 24 * HOUR, true);

    @TempDir
    Path folder;

    @Test
    void anOverdueCheckWarnsOrRefuses() throws IOException {
        commission(open(folder, NOON), 1);
        assertThat(open(folder, STRICT, NOON + 5 * HOUR)
                        .overview()
                        .calibrationStatus()
                        .refusal())
                .isEmpty();
        CalibrationStatus lenient = open(folder, NOON + 7 * HOUR).overview().calibrationStatus();
        assertThat(lenient.ageS()).hasValue(7 * HOUR);
        assertThat(lenient.warnings()).hasSize(4).allMatch(warning -> warning.contains("overdue, 7 h old"));
        assertThat(lenient.refusal()).isEmpty();
        assertThat(open(folder, STRICT, NOON + 7 * HOUR)
                        .overview()
                        .calibrationStatus()
                        .refusal()
                        .orElseThrow())
                .contains("zero, flow, leak, box");
    }

    @Test
    void anOverdueControlDoesNotBlockItsOwnExamination() throws IOException {
        commission(open(folder, NOON), 1);
        CalibrationStore store = open(folder, STRICT, NOON + 48 * HOUR);
        for (Routine routine : Routine.DAILY) {
            store.record(passed(routine, 1), VISIT, SIGNALS);
        }
        assertThat(store.overview().calibrationStatus().warnings())
                .singleElement()
                .asString()
                .contains("control");
        assertThat(store.overview().calibrationStatus().refusal()).isEmpty();
    }

    @Test
    void theAgeIsUnknownUntilAHostTellsTheTimeAndThenRunsOn() throws IOException {
        commission(open(folder, NOON), 1);
        AtomicLong nanos = new AtomicLong();
        CalibrationStore rebooted = new CalibrationStore(folder, "A1", STRICT, nanos::get, AtomicWriter.REAL);
        assertThat(rebooted.overview().calibrationStatus().ageS()).isEmpty();
        assertThat(rebooted.overview().calibrationStatus().refusal()).isPresent();
        rebooted.tellTime(NOON + HOUR);
        nanos.addAndGet(TimeUnit.HOURS.toNanos(2));
        assertThat(rebooted.overview().calibrationStatus().ageS()).hasValue(3 * HOUR);
    }

    @Test
    void aClockSetBackNeverMakesAnOldCheckFresh() throws IOException {
        commission(open(folder, NOON), 1);
        open(folder, NOON + 100 * HOUR);
        for (int restart = 0; restart < 2; restart++) {
            CalibrationStatus calibrationStatus =
                    open(folder, STRICT, NOON + HOUR).overview().calibrationStatus();
            assertThat(calibrationStatus.ageS()).isEmpty();
            assertThat(calibrationStatus.refusal()).isPresent();
        }
        assertThat(open(folder, NOON + 101 * HOUR)
                        .overview()
                        .calibrationStatus()
                        .ageS())
                .hasValue(101 * HOUR);
    }

    @Test
    void manySmallStepsBackGainNothing() throws IOException {
        commission(open(folder, NOON), 1);
        CalibrationStore store = open(folder, NOON + 7 * HOUR);
        for (int step = 1; step <= 40; step++) {
            store.tellTime(NOON + 7 * HOUR - 300L * step);
            assertThat(store.overview().calibrationStatus().ageS().orElse(Long.MAX_VALUE))
                    .isGreaterThanOrEqualTo(7 * HOUR);
        }
    }

    @Test
    void newChecksCountAfterAClockThatWasFarAhead() throws IOException {
        commission(open(folder, NOON + 100_000 * HOUR), 1);
        CalibrationStore store = open(folder, NOON);
        assertThat(store.overview().calibrationStatus().ageS()).isEmpty();
        commission(store, 1);
        assertThat(open(folder, NOON + HOUR).overview().calibrationStatus().ageS())
                .hasValue(HOUR);
    }

    @Test
    void theFirstFormatOfTheClockStillReads() throws IOException {
        try (InputStream in = getClass().getResourceAsStream("clock-1.json")) {
            Files.copy(in, folder.resolve("clock.json"));
        }
        assertThat(open(folder, NOON).overview().calibrationStatus().refusal().orElseThrow())
                .contains("no entry 1");
    }
}
