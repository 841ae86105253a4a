package org.bodybox.calibration.measure;

import java.util.Arrays;
import org.bodybox.calibration.FlowCurve;

/** One stroke of the syringe, as the sensors read it. */
public final class SyringeStroke {

    private final int sign;
    private final double[] readings;
    private final double mouthKpaS;
    private final int flags;
    private final double rateHz;

    SyringeStroke(int sign, double[] zeroed, double mouthKpaS, int flags, double rateHz) {

        this.sign = sign;
        this.readings = Arrays.stream(zeroed).map(reading -> sign * reading).toArray();
        this.mouthKpaS = sign * mouthKpaS;
        this.flags = flags;
        this.rateHz = rateHz;
    }

    public boolean inspiratory() {
        return sign > 0;
    }

    public double volumeL(FlowCurve curve) {
        double sum = 0;
        for (double reading : readings) {
            sum += curve.flowLs(reading);
        }
        return sum / rateHz;
    }

    public double peakLs(FlowCurve curve) {
        return curve.flowLs(Arrays.stream(readings).max().orElse(0));
    }

    /** The integral of flow squared, to which a turbulent pressure drop is proportional. */
    double squaredFlow(FlowCurve curve) {
        return Arrays.stream(readings).map(curve::flowLs).map(q -> q * q).sum() / rateHz;
    }

    /** The integral of mouth pressure as if the stroke were an inspiration, so negative on a sound cabin. */
    double mouthKpaS() {
        return mouthKpaS;
    }

    /** Every flag that any of its samples carries. */
    int flags() {
        return flags;
    }
}
