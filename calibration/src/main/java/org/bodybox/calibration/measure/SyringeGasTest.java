package org.bodybox.calibration.measure;

import java.util.Map;
import org.bodybox.calibration.FailureCause;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.dsp.GasTest;
import org.bodybox.dsp.Quantity;

/** Judges a gas test that was made on the syringe, whose volume is known and which takes up no CO. */
public final class SyringeGasTest {
    /** Robinson 2013. It also serves for VA, where Graham 2017 allows twice as much. */
    private static final double VOLUME_SHARE = 0.05;

    /** In mmol/(min·kPa), by Graham 2017. */
    private static final double MOST_TLCO = 0.166;

    private SyringeGasTest() {}

    /** {@code results} are the examination's, by name. */
    public static RoutineOutcome judge(GasTest test, Map<String, Double> results, double volumeL) {
        boolean washout = test == GasTest.WASHOUT;
        Worksheet sheet = new Worksheet(washout ? Routine.WASHOUT : Routine.TRANSFER);
        Quantity volume = washout ? Quantity.FRC_MBW : Quantity.VA;
        if (!results.containsKey(volume.key())) {
            return sheet.fail(FailureCause.WRONG_GAS_VOLUME, "no trial gave " + volume.key())
                    .outcome();
        }
        line(sheet, volume, results)
                .between((1 - VOLUME_SHARE) * volumeL, (1 + VOLUME_SHARE) * volumeL, FailureCause.WRONG_GAS_VOLUME);
        if (washout) {
            line(sheet, Quantity.LCI, results).unlimited();
        } else {
            line(sheet, Quantity.TLCO, results).within(MOST_TLCO, FailureCause.ANALYSERS_DISAGREE);
        }
        return sheet.outcome();
    }

    private static Worksheet.Line line(Worksheet sheet, Quantity quantity, Map<String, Double> results) {
        return sheet.value(
                "syringe_" + quantity.key(),
                "Syringe " + quantity.key(),
                quantity.unit(),
                results.getOrDefault(quantity.key(), Double.NaN));
    }
}
