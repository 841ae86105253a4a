package org.bodybox.firmware.supervisor;

import org.bodybox.calibration.CalibrationStatus;
import org.bodybox.dsp.Settings;
import org.bodybox.firmware.board.Sensors;

/**
 * All that the results depend on, beside the samples and the exclusions. It is fixed when an examination begins.
 *
 * @param settings the cabin's, the calibration's and the subject's, already merged
 */
public record ExaminationSetup(Sensors sensors, Settings settings, CalibrationStatus calibrationStatus) {}
