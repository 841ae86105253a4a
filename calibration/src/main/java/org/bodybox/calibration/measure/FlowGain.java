package org.bodybox.calibration.measure;

import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.bodybox.calibration.AcceptanceLimit;
import org.bodybox.calibration.AcceptanceLimits;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.Coefficient;
import org.bodybox.calibration.FailureCause;
import org.bodybox.calibration.FlowCurve;
import org.bodybox.calibration.NumberText;
import org.bodybox.calibration.RawSignals;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.calibration.RoutineOutcome.Series;
import org.bodybox.calibration.Tolerances;
import org.bodybox.calibration.Verification;
import org.bodybox.dsp.SampleFlags;

/** Measures the flow sensor's gain and curvature each way, and the apparatus resistance, from syringe strokes. */
public final class FlowGain {
    /** The key of a verification's value that tells a sensor which saturates from one which reads low throughout. */
    public static final String SLOW_STROKE_ERROR = "slowest_stroke_percent";

    static final FlowCurve NOMINAL = new FlowCurve(1, 0);

    private static final double TOLERANCE_PERCENT = 3;
    private static final double MIN_GAIN = 0.67;
    private static final double MAX_GAIN = 1.5;
    private static final double MIN_RESISTANCE = 0.005;

    // Peak flows in syringe volumes a second, so that they also suit an infant's syringe: 2, 5 and 0.5 L/s with 3 L.
    private static final double SLOWEST_AT_MOST = 2 / 3.0;
    private static final double FASTEST_AT_LEAST = 5 / 3.0;
    private static final double QUIET_BREATHING = 0.5 / 3;

    private final Worksheet sheet = new Worksheet(Routine.FLOW);
    private final RawSignals signals;
    private final double syringeL;
    private final StrokeFinder found;
    private FlowCurve inspiration = NOMINAL;
    private FlowCurve expiration = NOMINAL;

    private FlowGain(RawSignals signals, double syringeL) {
        this.signals = signals;
        this.syringeL = syringeL;
        found = new StrokeFinder(signals, syringeL);
    }

    /** Of the calibration in force, only the mouth pressure's gain is used. */
    public static RoutineOutcome measure(
            RawSignals signals, double syringeL, Calibration calibration, AcceptanceLimits limits) {
        FlowGain flow = new FlowGain(signals, syringeL);
        if (flow.hasEnoughStrokes()) {
            flow.fit();
            flow.judgeStrokes(FailureCause.SHORT_STROKE, FailureCause.UNEVEN_STROKES);
            flow.judgeRange();
            flow.resistance(calibration.get(Coefficient.MOUTH_GAIN), limits);
            StatedUncertainty.FLOW_GAIN.enter(
                    flow.sheet, Math.max(flow.scatterPercent(true), flow.scatterPercent(false)));
        }
        return flow.sheet.outcome();
    }

    /** Judges the calibration in force, and yields no coefficient. */
    public static RoutineOutcome verify(
            RawSignals signals, double syringeL, Calibration calibration, AcceptanceLimits limits) {
        FlowGain flow = new FlowGain(signals, syringeL);
        if (flow.hasEnoughStrokes()) {
            flow.inspiration = calibration.inspiration();
            flow.expiration = calibration.expiration();
            boolean drifted = flow.hasDrifted(true) || flow.hasDrifted(false);
            flow.judgeStrokes(
                    drifted ? FailureCause.FLOW_DRIFTED : FailureCause.SHORT_STROKE,
                    drifted ? FailureCause.FLOW_DRIFTED : FailureCause.UNEVEN_STROKES);
            flow.judgeRange();
            flow.judgeZero(calibration);
            flow.sheet
                    .value(SLOW_STROKE_ERROR, "Error of the slowest stroke", "%", flow.errorPercent(flow.slowest()))
                    .unlimited();
            if (calibration.has(Coefficient.FLOW_GAIN_IN)) {
                flow.fit();
                flow.resistance(calibration.get(Coefficient.MOUTH_GAIN), limits);
            }
        }
        return Verification.of(flow.sheet.outcome(), calibration, syringeL);
    }

    private List<SyringeStroke> usable(boolean inspiratory) {
        return found.all().stream()
                .filter(stroke -> stroke.inspiratory() == inspiratory)
                .filter(stroke -> !SampleFlags.has(stroke.flags(), SampleFlags.GAP | SampleFlags.FLOW_CLIPPED))
                .toList();
    }

    private SyringeStroke slowest() {
        return Collections.min(usable(true), Comparator.comparingDouble(stroke -> stroke.peakLs(inspiration)));
    }

    private FlowCurve curve(SyringeStroke stroke) {
        return stroke.inspiratory() ? inspiration : expiration;
    }

    private double errorPercent(SyringeStroke stroke) {
        return 100 * (stroke.volumeL(curve(stroke)) / syringeL - 1);
    }

    private double scatterPercent(boolean inspiratory) {
        return StatedUncertainty.ofMean(
                usable(inspiratory).stream().mapToDouble(this::errorPercent).toArray());
    }

    private boolean hasEnoughStrokes() {
        int in = usable(true).size();
        int out = usable(false).size();
        if (!found.hasRest()) {
            sheet.fail(FailureCause.NO_REST, "the flow is never still");
        } else if (Math.min(in, out) < FlowFit.MIN_STROKES) {
            sheet.isUsable(signals, SampleFlags.FLOW_CLIPPED);
            sheet.fail(
                    FailureCause.TOO_FEW_STROKES, in + " in and " + out + " out, of " + FlowFit.MIN_STROKES + " each");
        }
        return !sheet.failed();
    }

    private void fit() {
        inspiration = FlowFit.robust(usable(true), syringeL, TOLERANCE_PERCENT / 100);
        expiration = FlowFit.robust(usable(false), syringeL, TOLERANCE_PERCENT / 100);
        // A blocked screen drops more pressure, so it reads high and needs a low gain.
        sheet.value(Coefficient.FLOW_GAIN_IN, inspiration.gain())
                .between(MIN_GAIN, FailureCause.BLOCKED_SCREEN, MAX_GAIN, FailureCause.KINKED_TUBE);
        sheet.value(Coefficient.FLOW_GAIN_EX, expiration.gain())
                .between(MIN_GAIN, FailureCause.BLOCKED_SCREEN, MAX_GAIN, FailureCause.KINKED_TUBE);
        double most = 0.3 / syringeL;
        sheet.value(Coefficient.FLOW_CURVATURE_IN, inspiration.curvature())
                .between(-most / 5, most, FailureCause.NONLINEAR_SENSOR);
        sheet.value(Coefficient.FLOW_CURVATURE_EX, expiration.curvature())
                .between(-most / 5, most, FailureCause.NONLINEAR_SENSOR);
    }

    /** Whether several strokes are off, which points to the sensor. A single one is more likely a poor stroke. */
    private boolean hasDrifted(boolean inspiratory) {
        return usable(inspiratory).stream()
                        .filter(stroke -> Math.abs(errorPercent(stroke)) > TOLERANCE_PERCENT)
                        .count()
                > 1;
    }

    private void judgeStrokes(FailureCause under, FailureCause over) {
        double worst = 0;
        int number = 0;
        for (SyringeStroke stroke : found.all()) {
            String name = "Stroke " + ++number + (stroke.inspiratory() ? ", in" : ", out");
            double error = errorPercent(stroke);
            String seen = NumberText.of(stroke.volumeL(curve(stroke))) + " L at up to "
                    + NumberText.of(stroke.peakLs(curve(stroke)), 2) + " L/s";
            boolean lost = SampleFlags.has(stroke.flags(), SampleFlags.GAP);
            boolean clipped = SampleFlags.has(stroke.flags(), SampleFlags.FLOW_CLIPPED);
            boolean passed = !lost && !clipped && Math.abs(error) <= TOLERANCE_PERCENT;
            sheet.step(name, seen, passed);
            if (!passed) {
                FailureCause off = error < 0 ? under : over;
                sheet.fail(
                        lost ? FailureCause.LOST_SAMPLES : clipped ? FailureCause.OUT_OF_RANGE : off,
                        name + ": " + seen);
            }
            worst = !lost && !clipped && Math.abs(error) > Math.abs(worst) ? error : worst;
        }
        sheet.value("worst_stroke_percent", "Worst stroke", "%", worst)
                .between(-TOLERANCE_PERCENT, under, TOLERANCE_PERCENT, over);
        sheet.curve(
                "Stroke volume against flow",
                "Peak flow (L/s)",
                "Error (%)",
                List.of(-TOLERANCE_PERCENT, TOLERANCE_PERCENT),
                errors("inspiration", usable(true)),
                errors("expiration", usable(false)));
    }

    private Series errors(String name, List<SyringeStroke> strokes) {
        return Worksheet.points(
                name,
                strokes.stream().mapToDouble(s -> s.peakLs(curve(s))).toArray(),
                strokes.stream().mapToDouble(this::errorPercent).toArray());
    }

    private void judgeRange() {
        DoubleSummaryStatistics in =
                usable(true).stream().mapToDouble(s -> s.peakLs(inspiration)).summaryStatistics();
        DoubleSummaryStatistics out =
                usable(false).stream().mapToDouble(s -> s.peakLs(expiration)).summaryStatistics();
        sheet.value("slowest_stroke_L_s", "Slowest stroke", "L/s", Math.max(in.getMin(), out.getMin()))
                .atMost(SLOWEST_AT_MOST * syringeL, FailureCause.NARROW_FLOW_RANGE);
        sheet.value("fastest_stroke_L_s", "Fastest stroke", "L/s", Math.min(in.getMax(), out.getMax()))
                .atLeast(FASTEST_AT_LEAST * syringeL, FailureCause.NARROW_FLOW_RANGE);
    }

    /**
     * Checks the stored zero, which examinations use. The strokes do not test it, as they are zeroed on their rests.
     */
    private void judgeZero(Calibration calibration) {
        if (calibration.has(Coefficient.FLOW_OFFSET)) {
            sheet.value("flow_at_rest_L_s", "Flow at rest", "L/s", calibration.flowLs(found.restReading()))
                    .within(Tolerances.ofFlowOffset(syringeL), FailureCause.ZERO_DRIFTED);
        }
    }

    /**
     * Fits −∫Pm dt = K1 · ∫q dt + K2 · ∫q² dt over the strokes, and gives R = K1 + K2 · q, in kPa·s/L, at the flow q of
     * quiet breathing. A delay between the channels does not change these integrals.
     */
    private void resistance(double mouthGain, AcceptanceLimits limits) {
        List<SyringeStroke> strokes = Stream.concat(usable(true).stream(), usable(false).stream())
                .filter(stroke -> !SampleFlags.has(stroke.flags(), SampleFlags.MOUTH_CLIPPED))
                .toList();
        if (signals.mouth().length == 0 || strokes.size() < FlowFit.MIN_STROKES) {
            sheet.note("With no usable mouth pressure, the apparatus resistance was not measured.");
            return;
        }
        double[] rohrer = SignalMath.leastSquares(
                strokes.stream()
                        .map(s -> new double[] {s.volumeL(curve(s)), s.squaredFlow(curve(s))})
                        .toArray(double[][]::new),
                strokes.stream().mapToDouble(s -> -s.mouthKpaS() * mouthGain).toArray());
        double resistance = rohrer[0] + rohrer[1] * QUIET_BREATHING * syringeL;
        sheet.value(Coefficient.APPARATUS_RESISTANCE, resistance)
                .between(
                        MIN_RESISTANCE,
                        resistance < -MIN_RESISTANCE ? FailureCause.REVERSED_TUBE : FailureCause.KINKED_TUBE,
                        limits.get(AcceptanceLimit.RESISTANCE_MAX),
                        FailureCause.BLOCKED_SCREEN);
        double[] misfitPercent = strokes.stream()
                .mapToDouble(s -> 100
                        * s.mouthKpaS()
                        * mouthGain
                        / (rohrer[0] * s.volumeL(curve(s)) + rohrer[1] * s.squaredFlow(curve(s))))
                .toArray();
        StatedUncertainty.APPARATUS.enter(sheet, StatedUncertainty.ofMean(misfitPercent));
    }
}
