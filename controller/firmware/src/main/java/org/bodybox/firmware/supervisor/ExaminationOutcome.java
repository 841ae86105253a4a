package org.bodybox.firmware.supervisor;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.bodybox.dsp.result.Findings;
import org.bodybox.shutter.Fault;

/**
 * An examination that is over, live or replayed.
 *
 * @param faults those that latched while it ran, cleared since or not
 * @param aborted whether it was cut short; what was measured until then still stands
 * @param gaps samples that were lost or corrupt
 * @param overruns samples on which the loop missed its deadline
 */
public record ExaminationOutcome(
        ExaminationSetup setup,
        Findings findings,
        List<Exclusion> exclusions,
        Set<Fault> faults,
        boolean aborted,
        long samples,
        long gaps,
        long overruns) {
    public ExaminationOutcome {
        exclusions = List.copyOf(exclusions);
        faults = Collections.unmodifiableSet(new TreeSet<>(faults));
    }

    public ExaminationOutcome with(Findings others) {
        return new ExaminationOutcome(setup, others, exclusions, faults, aborted, samples, gaps, overruns);
    }
}
