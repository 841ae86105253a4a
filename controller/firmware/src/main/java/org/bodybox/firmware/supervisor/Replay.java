package org.bodybox.firmware.supervisor;

import java.util.List;
import java.util.Set;
import org.bodybox.calibration.CalibrationStatus;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.result.Curves;
import org.bodybox.dsp.ring.SampleRing;
import org.bodybox.firmware.board.Board;
import org.bodybox.firmware.loop.SampleLoop;
import org.bodybox.shutter.Fault;

/** A recording on its way through the sample loop and the analysis, on the caller's thread. */
public final class Replay {
    private final SampleLoop loop;
    private final Listeners listeners = new Listeners();
    private final Measurement measurement;
    private final SampleRing.Reader reader;

    /** The board must end with {@link org.bodybox.firmware.board.Inputs.Status#END}. */
    public Replay(
            Board recording, Settings settings, CalibrationStatus calibrationStatus, FirmwareListener... heardBy) {
        loop = SampleLoop.observing(recording);
        reader = loop.ring().reader();
        for (FirmwareListener listener : heardBy) {
            listeners.add(listener);
        }
        measurement = new Measurement(recording.sensors(), listeners);
        measurement.begin(new ExaminationSetup(recording.sensors(), settings, calibrationStatus));
    }

    private void exclude(Exclusion exclusion) {
        runTo(exclusion.afterSamples());
        measurement.exclude(exclusion.trial(), exclusion.excluded(), exclusion.reason());
    }

    /** Replays every sample of a file that tells nothing else of its examination. */
    public ExaminationOutcome run() {
        return run(List.of(), Set.of(), false);
    }

    /** Replays every sample, with each exclusion at the sample where the operator made it. */
    public ExaminationOutcome run(List<Exclusion> exclusions, Set<Fault> faults, boolean aborted) {
        exclusions.forEach(this::exclude);
        runTo(Long.MAX_VALUE);
        return measurement.end(faults, aborted);
    }

    public Curves curves() {
        return measurement.analysis().curves();
    }

    private void runTo(long samples) {
        while (measurement.samples() < samples) {
            if (reader.advance()) {
                measurement.accept(reader.sample());
            } else if (!loop.step()) {
                return;
            }
        }
    }
}
