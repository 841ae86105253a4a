package org.bodybox.firmware.supervisor;

import java.util.Set;
import org.bodybox.calibration.CalibrationStatus;
import org.bodybox.dsp.GasTest;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.firmware.board.Sensors;

/**
 * All that the results depend on, beside the samples and the exclusions. It is fixed when an examination begins.
 *
 * @param settings the cabin's, the calibration's and the subject's, already merged
 */
public record ExaminationSetup(Sensors sensors, Settings settings, CalibrationStatus calibrationStatus) {
    /**
     * The subject's settings win over the calibration's, and those over the cabin's. Without a gas test nothing of the
     * gases is kept, so that release 0.1.0 reads the recording and the events of any cabin.
     *
     * @throws Refusal if the cabin is not fit for this examination, or the subject for a gas test
     */
    static ExaminationSetup of(Sensors board, Settings cabin, CalibrationStatus inForce, Settings subject) {
        Set<GasTest> tests = GasTest.askedIn(subject);
        Settings settings = cabin.overriddenBy(inForce.calibration().settings())
                .overriddenBy(subject)
                .only(setting -> !tests.isEmpty() || !(setting.ofGases() || setting.ofBlood()));
        for (GasTest test : tests) {
            if (!board.gasTests().contains(test)) {
                throw new Refusal("this cabin has no parts for the " + test.key()
                        + " test; leave it out, or see [gases] in the configuration");
            }
            test.refusal(settings).ifPresent(ExaminationSetup::refuse);
        }
        CalibrationStatus status =
                inForce.forGasTests(tests, board.source().optional(), settings.has(Setting.SYRINGE_L));
        status.refusal().ifPresent(ExaminationSetup::refuse);
        return new ExaminationSetup(board.forGasTests(tests), settings, status);
    }

    private static void refuse(String why) {
        throw new Refusal(why);
    }

    ExaminationSetup warning(String text) {
        return new ExaminationSetup(sensors, settings, calibrationStatus.warning(text));
    }
}
