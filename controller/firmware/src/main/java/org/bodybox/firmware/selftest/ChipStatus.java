package org.bodybox.firmware.selftest;

import java.util.Optional;
import org.bodybox.dsp.Settings;

/** What only the drivers know. A problem is a cause and its remedy. Any thread may ask, and none waits for a bus. */
public interface ChipStatus {
    Optional<String> adcSetupProblem();

    /** Meaningful once 128 samples have come. */
    Optional<String> adcRateProblem();

    Optional<String> ambientProblem();

    /** Pressure, temperature and humidity; none while there is a problem. */
    Settings ambient();
}
