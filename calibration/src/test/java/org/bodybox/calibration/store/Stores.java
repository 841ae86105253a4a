package org.bodybox.calibration.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bodybox.calibration.Coefficient;
import org.bodybox.calibration.FailureCause;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome;

/** What the store's tests share. */
final class Stores {
    static final long NOON = 1_800_000_000;
    static final long HOUR = 3600;
    static final ServiceVisit VISIT =
            new ServiceVisit("Ä. \"Tester\"", "syringe 17", "", Map.of("ambient_kPa", "99.1"));
    static final byte[] SIGNALS = {1, 2, 3};

    private Stores() {}

    static CalibrationStore open(Path folder, CalibrationPolicy policy, long epochS) {
        CalibrationStore store = new CalibrationStore(folder, "A1", policy, () -> 0, AtomicWriter.REAL);
        store.tellTime(epochS);
        store.saveClock();
        return store;
    }

    static CalibrationStore open(Path folder, long epochS) {
        return open(folder, CalibrationPolicy.DEFAULT, epochS);
    }

    /** Sets every value that an examination needs to {@code value}. */
    static RoutineOutcome passed(Routine routine, double value) {
        List<RoutineOutcome.Value> values = Stream.of(
                        Coefficient.FLOW_OFFSET,
                        Coefficient.MOUTH_GAIN,
                        Coefficient.FLOW_GAIN_IN,
                        Coefficient.FLOW_GAIN_EX,
                        Coefficient.LEAK_TAU_S,
                        Coefficient.BOX_ML_PER_UNIT)
                .map(c -> new RoutineOutcome.Value(c.key(), c.label(), c.unit(), value, 0.0, null))
                .toList();
        return new RoutineOutcome(routine.key(), values, List.of(), List.of(), List.of(), List.of());
    }

    static RoutineOutcome failed(Routine routine, double value) {
        return passed(routine, value).failing(FailureCause.DOOR_SEAL, "2 s");
    }

    static double gain(Logbook logbook) throws IOException {
        return logbook.overview().calibration().get(Coefficient.MOUTH_GAIN);
    }

    static void commission(Logbook logbook, double value) throws IOException {
        for (Routine routine : Routine.STANDARD) {
            logbook.record(passed(routine, value), VISIT, SIGNALS);
        }
    }
}
