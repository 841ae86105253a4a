package org.bodybox.virtual.bench;

import java.util.ArrayList;
import java.util.List;
import org.bodybox.firmware.timing.Durations.Percentiles;
import org.bodybox.shutter.Fault;

/**
 * What one run of {@code bench} found.
 *
 * @param lostSamples samples that the loop or the supervisor came too late for
 * @param faults every fault that latched, by {@link Fault#bit}
 */
public record BenchFigures(
        long samples, long lostSamples, long overruns, int faults, Times times, Memory memory, Load load, Setup setup) {
    /** The firmware's times, and that of the virtual cabin's own step. */
    public record Times(Percentiles work, Percentiles lateness, Percentiles breathToLink, Percentiles cabin) {}

    /**
     * The steady, edge and summary bytes are those of all the other firmware threads; see {@link AllocationCounter}.
     *
     * @param idleCollections those of the collections that the firmware made on purpose, between two examinations
     */
    public record Memory(
            long samplerBytes,
            long steadyBytes,
            long edgeBytes,
            long summaryBytes,
            long collections,
            long idleCollections) {}

    /** What the firmware had to do meanwhile. */
    public record Load(
            int examinations, int closures, long linkBytes, long recordedBytes, int summaries, int summariesRefused) {}

    /** How the process ran. */
    public record Setup(String scheduling, List<String> refusals, List<String> javaOptions, long warmUpMs) {}

    /** Why this machine is not fit to run a cabin, each with what to do; empty if it is. */
    public List<String> reasons() {
        List<String> reasons = new ArrayList<>();
        if (lostSamples > 0 || overruns > 0) {
            reasons.add(lostSamples + " samples were lost and " + overruns + " passes ended late, and each would"
                    + " reject a breath or trial; "
                    + (setup.scheduling().startsWith("real-time")
                            ? "stop other programs, keep the loop's processor free of them, or use a real-time kernel"
                            : "run it at real-time priority"));
        }
        if (faults != 0) {
            Fault fault = Fault.mostUrgent(faults);
            reasons.add(fault.code() + " latched. " + fault.cause() + "; stop other programs and try again");
        }
        if (memory.collections() > memory.idleCollections()) {
            reasons.add("a garbage collection stopped the loop; start it with the bodybox"
                    + " launcher, which sizes the heap");
        }
        if (memory.samplerBytes() > 0) {
            reasons.add("the sample thread allocated " + memory.samplerBytes()
                    + " B; start it with the bodybox launcher, and report it if that does not help");
        }
        return reasons;
    }
}
