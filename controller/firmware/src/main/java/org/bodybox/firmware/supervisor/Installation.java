package org.bodybox.firmware.supervisor;

import java.util.function.Supplier;
import org.bodybox.calibration.CalibrationStatus;
import org.bodybox.dsp.Settings;

/**
 * What the installation contributes to an examination. Each is asked on the supervisor's thread as one begins, and must
 * not block.
 *
 * @param settings the cabin's own and the ambient conditions
 * @param calibrationStatus the calibration in force; its refusal, which a failed self-test also sets, blocks examinations
 */
public record Installation(Supplier<Settings> settings, Supplier<CalibrationStatus> calibrationStatus) {}
