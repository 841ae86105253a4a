package org.bodybox.calibration.store;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a board has noted outside the routines, oldest first. The components' names are stored and sent. */
public record ServiceLog(List<LoggedFault> faults, ShutterUse shutter) {
    /** The name of the link's service. It answers with gzipped JSON, and with the signals unless the request is empty. */
    public static final String SERVICE = "service-log";

    /**
     * One occurrence of a fault.
     *
     * @param epochS null if no host had told the time since the board started
     * @param afterEntry the newest entry of the calibration history at that moment
     * @param stage the examination's, or {@code idle}
     */
    public record LoggedFault(
            int number, @Nullable Long epochS, int afterEntry, String code, String stage, LastSecond signals) {}

    /** Calibrated means that end at the fault, each with the flags of all its samples. */
    public record LastSecond(
            double rateHz, List<Double> flowLs, List<Double> boxMl, List<Double> mouthKpa, List<Integer> flags) {
        public static final LastSecond NONE = new LastSecond(0, List.of(), List.of(), List.of(), List.of());
    }

    /** {@code closures} counts those of the routines and the self-test too. */
    public record ShutterUse(long closures, List<Travel> examinations) {}

    /** The shutter's mean times in one examination, by its switch: to reach its seat, and to leave it. */
    public record Travel(long epochS, double closeMs, double releaseMs) {}

    /** For a list, which a slow line should bring at once. */
    public ServiceLog withoutSignals() {
        return new ServiceLog(
                faults.stream()
                        .map(fault -> new LoggedFault(
                                fault.number(),
                                fault.epochS(),
                                fault.afterEntry(),
                                fault.code(),
                                fault.stage(),
                                LastSecond.NONE))
                        .toList(),
                shutter);
    }
}
