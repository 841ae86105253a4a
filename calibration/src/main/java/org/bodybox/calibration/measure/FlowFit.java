package org.bodybox.calibration.measure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.bodybox.calibration.FlowCurve;

/** Fits the {@link FlowCurve} that brings the strokes of one direction closest to the syringe's volume. */
final class FlowFit {
    /** The curve has two parameters and so fits any two strokes. It takes three to show an error. */
    static final int MIN_STROKES = 3;

    private FlowFit() {}

    /**
     * Leaves out strokes that the others contradict. A plain fit would bend the curve to meet a short stroke at the
     * highest flow, and then pass it.
     */
    static FlowCurve robust(List<SyringeStroke> strokes, double syringeL, double tolerance) {
        List<SyringeStroke> kept = new ArrayList<>(strokes);
        while (kept.size() > Math.max(MIN_STROKES, (strokes.size() + 1) / 2)) {
            Without best = kept.stream()
                    .map(stroke -> Without.of(stroke, kept, syringeL))
                    .min(Comparator.comparingDouble(Without::misfit))
                    .orElseThrow();
            if (Math.abs(best.stroke().volumeL(best.curve()) / syringeL - 1) <= tolerance) {
                break;
            }
            kept.remove(best.stroke());
        }
        return plain(kept, syringeL);
    }

    private record Without(SyringeStroke stroke, FlowCurve curve, double misfit) {
        static Without of(SyringeStroke stroke, List<SyringeStroke> all, double syringeL) {
            List<SyringeStroke> others = new ArrayList<>(all);
            others.remove(stroke);
            FlowCurve curve = plain(others, syringeL);
            return new Without(stroke, curve, FlowFit.misfit(others, curve, syringeL));
        }
    }

    private static FlowCurve plain(List<SyringeStroke> strokes, double syringeL) {
        double peak = strokes.stream()
                .mapToDouble(s -> s.peakLs(FlowGain.NOMINAL))
                .max()
                .orElseThrow();
        double bend = SignalMath.minimum(
                b -> misfit(strokes, scaled(strokes, b, syringeL), syringeL), -0.24 / peak, 3 / peak, 1e-6 / peak);
        return scaled(strokes, bend, syringeL);
    }

    /** With {@code b} fixed, the flow {@code k·2r/(1 + √(1 + 4br))} is linear in {@code k}, which has a closed form. */
    private static FlowCurve scaled(List<SyringeStroke> strokes, double b, double syringeL) {
        double atOne = 2 / (1 + Math.sqrt(Math.max(0, 1 + 4 * b)));
        FlowCurve shape = new FlowCurve(atOne, b);
        double sum = 0;
        double squares = 0;
        for (SyringeStroke stroke : strokes) {
            double volume = stroke.volumeL(shape);
            sum += volume;
            squares += volume * volume;
        }
        double k = syringeL * sum / squares;
        return new FlowCurve(k * atOne, b / k);
    }

    private static double misfit(List<SyringeStroke> strokes, FlowCurve curve, double syringeL) {
        return strokes.stream()
                .mapToDouble(stroke -> stroke.volumeL(curve) - syringeL)
                .map(error -> error * error)
                .sum();
    }
}
