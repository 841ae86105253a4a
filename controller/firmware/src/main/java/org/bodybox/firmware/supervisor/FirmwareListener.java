package org.bodybox.firmware.supervisor;

import org.bodybox.dsp.SensorSample;
import org.bodybox.dsp.result.AnalysisListener;
import org.bodybox.firmware.examination.Prompt;
import org.bodybox.shutter.Fault;

/**
 * Hears everything, in order, on the supervisor's thread, which it must not hold up. Outside an examination {@link
 * #onSample} still comes, with the plain calibrated channels.
 */
public interface FirmwareListener extends AnalysisListener {
    /** Raw readings exactly as the analysis is about to get them, also outside an examination. */
    default void onRawSample(SensorSample raw) {}

    /** The next raw sample is the examination's first. */
    default void onBegin(ExaminationSetup setup) {}

    default void onPrompt(Prompt prompt) {}

    /** A fault has latched, has occurred again while latched, or has been cleared. */
    default void onFault(Fault fault, boolean latched) {}

    default void onExclusion(Exclusion exclusion) {}

    /** The last raw sample was the examination's last. */
    default void onEnd(ExaminationOutcome outcome) {}
}
