package org.bodybox.calibration.measure;

import org.apache.commons.math3.stat.StatUtils;
import org.bodybox.dsp.Setting;

/**
 * What a routine adds to the scatter of its own readings: the standard uncertainty of its reference instrument, and of
 * the drift until it is run again. An instrument that is good to ±a has a/√3.
 */
enum StatedUncertainty {
    FLOW_ZERO(Setting.U_FLOW_ZERO, "flow offset", "L/s", 0, 0.001),
    /** A syringe of ±0.5%. */
    FLOW_GAIN(Setting.U_FLOW_GAIN, "flow gain", "%", 0.29, 0.5),
    /** The mouth sensor's gain is the reference, and filters differ. */
    APPARATUS(Setting.U_APPARATUS, "apparatus resistance", "%", 0.3, 2.5),
    /** A manometer of ±0.25%. */
    MOUTH_GAIN(Setting.U_MOUTH_GAIN, "mouth pressure gain", "%", 0.15, 0.2),
    /** A pump of ±0.5%. */
    BOX_GAIN(Setting.U_BOX_GAIN, "box gain", "%", 0.29, 0.5),
    /** The door seals a little differently each time. */
    LEAK(Setting.U_LEAK_TAU, "leak time constant", "%", 0, 4),
    /** The person is the reference, whose airways and cheeks shift the phase a little. */
    BOX_DELAY(Setting.U_BOX_DELAY, "box delay", "s", 0.001, 0),
    FLOW_DELAY(Setting.U_FLOW_DELAY, "flow delay", "s", 0.001, 0),
    /** One person stands for all. */
    THERMAL_LAG(Setting.U_THERMAL_TAU, "thermal lag", "s", 0.003, 0);

    private final Setting setting;
    private final String of;
    private final String unit;
    private final double reference;
    private final double drift;

    StatedUncertainty(Setting setting, String of, String unit, double reference, double drift) {
        this.setting = setting;
        this.of = of;
        this.unit = unit;
        this.reference = reference;
        this.drift = drift;
    }

    /** {@code scatter} is the standard error of the routine's own result, in the setting's unit. */
    void enter(Worksheet sheet, double scatter) {
        double standard = Math.sqrt(scatter * scatter + reference * reference + drift * drift);
        if (!sheet.failed() && Double.isFinite(standard)) {
            sheet.value(setting.key(), "Standard uncertainty of the " + of, unit, Math.min(setting.max(), standard))
                    .unlimited();
        }
    }

    static double ofMean(double[] readings) {
        return Math.sqrt(StatUtils.variance(readings) / readings.length);
    }
}
