package org.bodybox.calibration.measure;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.Coefficient;
import org.bodybox.calibration.FailureCause;
import org.bodybox.calibration.NumberText;
import org.bodybox.calibration.RawSignals;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.dsp.SampleFlags;

/** Offsets and noise at rest. */
public final class ZeroOffsets {
    private static final double MIN_S = 1.5;
    private static final double BLOCK_S = 0.25;

    /** Limits in the channel's unit. Wander is the range of the means of {@link #BLOCK_S}. */
    private record RestLimits(
            String key, String label, String unit, Coefficient offset, double maxOffset, double noise, double wander) {}

    private static final RestLimits FLOW =
            new RestLimits("flow", "Flow", "L/s", Coefficient.FLOW_OFFSET, 1, 0.02, 0.01);
    private static final RestLimits MOUTH =
            new RestLimits("mouth", "Mouth pressure", "kPa", Coefficient.MOUTH_OFFSET, 0.5, 0.02, 0.01);
    private static final RestLimits BOX =
            new RestLimits("box", "Box", "mL", Coefficient.BOX_OFFSET, Double.NaN, 0.5, 1);

    private ZeroOffsets() {}

    /** {@code boxScaleKnown} is false for a file whose box channel is in raw units with no gain given. */
    public static RoutineOutcome measure(RawSignals rest, Calibration calibration, boolean boxScaleKnown) {
        Worksheet sheet = new Worksheet(Routine.ZERO);
        if (rest.seconds() < MIN_S) {
            return sheet.fail(
                            FailureCause.TOO_SHORT,
                            NumberText.of(rest.seconds(), 2) + " s of the " + MIN_S + " s needed")
                    .outcome();
        }
        if (sheet.isUsable(rest, SampleFlags.FLOW_CLIPPED | SampleFlags.BOX_CLIPPED | SampleFlags.MOUTH_CLIPPED)) {
            channel(sheet, FLOW, rest.flow(), 1, rest);
            channel(sheet, MOUTH, rest.mouth(), 1, rest);
            double mlPerUnit = boxScaleKnown ? calibration.get(Coefficient.BOX_ML_PER_UNIT) : Double.NaN;
            channel(sheet, BOX, rest.box(), mlPerUnit, rest);
        }
        return sheet.outcome();
    }

    private static void channel(Worksheet sheet, RestLimits channel, double[] readings, double scale, RawSignals rest) {
        if (readings.length == 0) {
            return;
        }
        double offset = StatUtils.mean(readings);
        if (Double.isNaN(channel.maxOffset())) {
            sheet.value(channel.offset(), offset).unlimited();
        } else {
            sheet.value(channel.offset(), offset).within(channel.maxOffset(), FailureCause.OUT_OF_RANGE);
        }
        if (SignalMath.range(readings) == 0) {
            sheet.fail(FailureCause.DEAD_SENSOR, channel.label() + " shows no noise at all");
        }
        if (Double.isNaN(scale)) {
            sheet.note("The box channel's noise and steadiness were not judged; set box_mL_per_unit.");
            return;
        }
        int block = rest.samples(BLOCK_S);
        double noise = SignalMath.noise(readings) * scale;
        double wander = SignalMath.range(SignalMath.blockMeans(readings, block)) * scale;
        // Noise alone spreads the block means over about five of their standard errors.
        FailureCause unsteady = noise > channel.noise() && wander < 6 * noise / Math.sqrt(block)
                ? FailureCause.NOISY_SENSOR
                : FailureCause.MOVING_AIR;
        sheet.value(channel.key() + "_noise", channel.label() + " noise", channel.unit(), noise)
                .atMost(channel.noise(), FailureCause.NOISY_SENSOR);
        sheet.value(channel.key() + "_wander", channel.label() + " wander", channel.unit(), wander)
                .atMost(channel.wander(), unsteady);
        if (channel.equals(FLOW)) {
            StatedUncertainty.FLOW_ZERO.enter(sheet, StatedUncertainty.ofMean(SignalMath.blockMeans(readings, block)));
            sheet.curve(
                    "Flow at rest",
                    "Time (s)",
                    "Flow (L/s)",
                    List.of(),
                    Worksheet.trace("reading", readings, rest.rateHz()));
        }
    }
}
