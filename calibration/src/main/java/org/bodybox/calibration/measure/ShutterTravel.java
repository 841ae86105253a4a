package org.bodybox.calibration.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.bodybox.calibration.AcceptanceLimit;
import org.bodybox.calibration.AcceptanceLimits;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.Coefficient;
import org.bodybox.calibration.FailureCause;
import org.bodybox.calibration.NumberText;
import org.bodybox.calibration.RawSignals;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.calibration.measure.SignalMath.Span;
import org.bodybox.dsp.SampleFlags;

/**
 * The shutter's travel times and the flow that pressure forces through it. Its switch tells when it has closed. It cannot
 * tell when the airway is free, as it opens the moment the shutter leaves its seat; the fall of pressure tells that.
 */
public final class ShutterTravel {
    private static final double MIN_SWING_KPA = 0.3;

    /** Longer than any delay between the channels, so that no flow from before or after the closure counts. */
    private static final double EDGE_S = 0.4;

    /** Of the held pressure: a fall this small is the end of the travel, once the pressure is under {@link #RELEASED}. */
    private static final double FALL_ENDED = 0.004;

    private static final double RELEASED = 0.7;
    private static final double HELD_S = 0.05;

    private ShutterTravel() {}

    public static RoutineOutcome measure(RawSignals readings, Calibration calibration, AcceptanceLimits limits) {
        Worksheet sheet = new Worksheet(Routine.SHUTTER);
        List<Span> closures = spans(readings, SampleFlags.SHUTTER_CLOSED);
        List<Double> closing = new ArrayList<>();
        List<Double> opening = new ArrayList<>();
        double[] mouthKpa = SignalMath.smooth(readings.calibrated(calibration).mouth(), readings.samples(0.001));
        double msPerSample = 1000 / readings.rateHz();
        for (Span drive : spans(readings, SampleFlags.SHUTTER_DRIVEN)) {
            String name = "Closure " + (closing.size() + 1);
            Span closure = closures.stream()
                    .filter(c -> c.to() > drive.from() && c.from() < drive.to())
                    .findFirst()
                    .orElse(null);
            if (closure == null || closure.from() < drive.from() || closure.to() == readings.size()) {
                return sheet.fail(
                                FailureCause.SHUTTER_STUCK,
                                name + (closure == null ? " never closed" : " never opened"))
                        .outcome();
            }
            double closeMs = (closure.from() - drive.from()) * msPerSample;
            double heldKpa = StatUtils.mean(
                    mouthKpa,
                    Math.max(drive.from(), drive.to() - readings.samples(HELD_S)),
                    Math.min(drive.to() - drive.from(), readings.samples(HELD_S)));
            if (!(Math.abs(heldKpa) >= MIN_SWING_KPA)) {
                return sheet.fail(FailureCause.NO_CLOSURE, name + " ended with under " + MIN_SWING_KPA + " kPa held")
                        .outcome();
            }
            int free = airwayFree(mouthKpa, heldKpa, drive.to(), closure.to(), readings.samples(EDGE_S));
            if (free < 0) {
                return sheet.fail(FailureCause.SHUTTER_STUCK, name + " never opened, by the pressure")
                        .outcome();
            }
            double openMs = Math.max(0, free - drive.to()) * msPerSample;
            closing.add(closeMs);
            opening.add(openMs);
            sheet.step(
                    name,
                    "closed in " + NumberText.of(closeMs) + " ms, opened in " + NumberText.of(openMs) + " ms",
                    closeMs <= limits.get(AcceptanceLimit.SHUTTER_CLOSE_MAX_MS)
                            && openMs <= limits.get(AcceptanceLimit.SHUTTER_OPEN_MAX_MS));
        }
        if (closing.isEmpty()) {
            return sheet.fail(FailureCause.SHUTTER_STUCK, "it was never driven").outcome();
        }
        travel(sheet, Coefficient.SHUTTER_CLOSE_MS, closing, limits.get(AcceptanceLimit.SHUTTER_CLOSE_MAX_MS));
        travel(sheet, Coefficient.SHUTTER_OPEN_MS, opening, limits.get(AcceptanceLimit.SHUTTER_OPEN_MAX_MS));
        tightness(sheet, readings.calibrated(calibration), closures, calibration, limits);
        return sheet.outcome();
    }

    /**
     * The sample at which the pressure, with the hand still pushing, has stopped falling; −1 if it stays up. Each sample is
     * compared with one a quarter of the travel later, so that a slow change in the hand's push does not count.
     */
    private static int airwayFree(double[] kpa, double held, int released, int offSeat, int longest) {
        for (int i = offSeat; i < offSeat + longest; i++) {
            int later = Math.min(kpa.length - 1, i + Math.max(2, (i - released) / 4));
            if (i < later && kpa[i] / held < RELEASED && (kpa[i] - kpa[later]) / held < FALL_ENDED) {
                return i;
            }
        }
        return -1;
    }

    /** A switch bounces, so openings of a few milliseconds do not end a closure. */
    private static List<Span> spans(RawSignals signals, int flag) {
        return SignalMath.spans(signals.size(), signals.samples(0.02), i -> SampleFlags.has(signals.flags()[i], flag));
    }

    private static void travel(Worksheet sheet, Coefficient time, List<Double> timesMs, double maxMs) {
        double[] all = timesMs.stream().mapToDouble(ms -> ms).toArray();
        sheet.value(time, SignalMath.median(all)).atMost(maxMs, FailureCause.SHUTTER_SLOW);
        timesMs.stream()
                .filter(ms -> ms > maxMs)
                .forEach(ms ->
                        sheet.fail(FailureCause.SHUTTER_SLOW, time.label() + ": once " + NumberText.of(ms) + " ms"));
    }

    private static void tightness(
            Worksheet sheet,
            RawSignals signals,
            List<Span> closures,
            Calibration calibration,
            AcceptanceLimits limits) {
        int edge = signals.samples(EDGE_S);
        int late = signals.samples(calibration.get(Coefficient.FLOW_DELAY_S));
        int[] held = closures.stream()
                .flatMapToInt(closure -> IntStream.range(closure.from() + edge, closure.to() - edge))
                .filter(i -> i + late >= 0 && i + late < signals.size())
                .toArray();
        double[] kpa = IntStream.of(held).mapToDouble(i -> signals.mouth()[i]).toArray();
        double[] mlS = IntStream.of(held)
                .mapToDouble(i -> -1000 * signals.flow()[i + late])
                .toArray();
        if (held.length == 0 || SignalMath.range(SignalMath.smooth(kpa, edge / 8)) < MIN_SWING_KPA) {
            sheet.fail(FailureCause.NO_CLOSURE, "mouth pressure swung by under " + MIN_SWING_KPA + " kPa");
            return;
        }
        SimpleRegression leak = new SimpleRegression();
        IntStream.range(0, held.length).forEach(i -> leak.addData(kpa[i], mlS[i]));
        sheet.value("shutter_leak_mL_s_kPa", "Shutter leak", "mL/s/kPa", Math.abs(leak.getSlope()))
                .atMost(limits.get(AcceptanceLimit.SHUTTER_LEAK_MAX), FailureCause.SHUTTER_LEAKS);
        sheet.curve(
                "Flow through the closed shutter",
                "Mouth pressure (kPa)",
                "Flow (mL/s)",
                List.of(),
                Worksheet.points("samples", kpa, mlS));
    }
}
