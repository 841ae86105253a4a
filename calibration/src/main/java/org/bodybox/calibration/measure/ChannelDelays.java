package org.bodybox.calibration.measure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.Coefficient;
import org.bodybox.calibration.FailureCause;
import org.bodybox.calibration.NumberText;
import org.bodybox.calibration.RawSignals;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.calibration.RoutineOutcome.Series;
import org.bodybox.calibration.measure.SignalMath.Span;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.signal.Conditions;

/**
 * Measures how late flow and box pressure are against mouth pressure, by cross-correlation. With the shutter open,
 * mouth pressure mirrors flow; with it closed, box pressure mirrors mouth pressure. The signals' slopes are correlated,
 * which removes drift and sharpens the peak.
 */
public final class ChannelDelays {
    private static final double MAX_DELAY_S = 0.4;
    private static final double MIN_CORRELATION = 0.8;
    private static final double MIN_CLOSURE_S = 0.8;
    private static final double MIN_OPEN_S = 1;
    private static final double MAX_ASYMMETRY = 0.5;

    /** The last breath's warming goes on for a few thermal lags after the shutter has closed. */
    private static final double SETTLE_S = 0.4;

    /** Panting repeats, and so does its correlation: of peaks this close in height, the nearest to zero is taken. */
    private static final double TIE = 0.02;

    private static final int MOST_CLOSURES = 6;
    private static final double AROUND_S = 15;
    private static final double ENOUGH_HZ = 125;

    private final Worksheet sheet = new Worksheet(Routine.DELAY);
    private final RawSignals signals;
    private final int reach;
    private final double[] mouth;

    private ChannelDelays(RawSignals signals) {
        this.signals = signals;
        reach = signals.samples(MAX_DELAY_S);
        mouth = slopes(signals.mouth());
    }

    /** {@code conditions} give the person's weight, where known: a body shortens the leak's time constant. */
    public static RoutineOutcome measure(RawSignals readings, Calibration calibration, Settings conditions) {
        ChannelDelays delay = new ChannelDelays(readings.calibrated(calibration));
        if (delay.sheet.isSealed(readings) && delay.sheet.isUsable(readings, SampleFlags.BOX_CLIPPED)) {
            delay.judge(calibration.get(Coefficient.LEAK_TAU_S)
                    * Conditions.of(conditions).free());
        }
        return delay.sheet.outcome();
    }

    /** How late the box and flow are, in seconds. */
    public record Found(double boxS, double flowS) {}

    /** What the routine finds around each of the first closures of an examination, where it passes. */
    public static List<Found> atEachClosure(RawSignals examination, Settings conditions) {
        RawSignals signals = thinned(examination);
        Calibration leak = conditions.has(Setting.LEAK_TAU_S)
                ? Calibration.IDENTITY.with(Coefficient.LEAK_TAU_S, conditions.number(Setting.LEAK_TAU_S))
                : Calibration.IDENTITY;
        return new ChannelDelays(signals)
                .closures().stream()
                        .filter(closure -> closure.to() - closure.from() > signals.samples(MIN_CLOSURE_S + SETTLE_S)
                                && closure.to() - closure.from() < signals.samples(AROUND_S))
                        .limit(MOST_CLOSURES)
                        .map(closure -> signals.slice(
                                Math.max(0, closure.from() - signals.samples(AROUND_S)),
                                Math.min(signals.size(), closure.to() + signals.samples(AROUND_S / 3))))
                        .map(part -> measure(part, leak, conditions).changes())
                        .filter(values -> !values.isEmpty())
                        .map(values -> new Found(
                                values.getOrDefault(Coefficient.BOX_DELAY_S, 0.0),
                                values.getOrDefault(Coefficient.FLOW_DELAY_S, 0.0)))
                        .toList();
    }

    /** The work grows with the square of the rate. */
    private static RawSignals thinned(RawSignals signals) {
        int block = (int) Math.max(1, signals.rateHz() / ENOUGH_HZ);
        return new RawSignals(
                signals.rateHz() / block,
                SignalMath.blockMeans(signals.flow(), block),
                SignalMath.blockMeans(signals.box(), block),
                SignalMath.blockMeans(signals.mouth(), block),
                IntStream.range(0, signals.size() / block)
                        .map(i -> signals.flags()[i * block])
                        .toArray());
    }

    private void judge(double leakTauS) {
        List<Span> closures = closures();
        int settle = signals.samples(SETTLE_S);
        int edge = signals.samples(0.15);
        int[] open = usable().filter(i ->
                        closures.stream().noneMatch(c -> i > c.from() - 2 * reach && i < c.to() + 2 * reach))
                .toArray();
        int[] closed = usable().filter(i ->
                        closures.stream().anyMatch(c -> i >= c.from() + settle && i < c.to() - edge))
                .toArray();
        if (open.length < signals.samples(MIN_OPEN_S)) {
            sheet.fail(
                    FailureCause.TOO_SHORT,
                    "under " + NumberText.of(MIN_OPEN_S) + " s of breathing with the shutter open");
            return;
        }
        Series flow = peak(Coefficient.FLOW_DELAY_S, "flow", flowSlopes(open), open);
        if (closed.length < signals.samples(MIN_CLOSURE_S)) {
            sheet.fail(FailureCause.NO_CLOSURE, "none long enough");
            return;
        }
        // Uncorrected, the leak would make the box look early by 1/(ω²τ): 7 ms at 0.7 Hz.
        if (Double.isNaN(leakTauS)) {
            sheet.note("The leak is not known and was not undone; run the leak routine first, or set leak_tau_s.");
        }
        double[] sealed = SignalMath.withoutLeak(signals.box(), leakTauS, signals.rateHz());
        Series box = peak(Coefficient.BOX_DELAY_S, "box", slopes(sealed), closed);
        sheet.curve("Correlation with mouth pressure", "Delay (s)", "r", List.of(MIN_CORRELATION), flow, box);
    }

    private IntStream usable() {
        int margin = reach + signals.samples(0.1);
        return IntStream.range(margin, signals.size() - margin);
    }

    /** The closures: from the switch if there is one, else where mouth pressure is more than the flow could cause. */
    private List<Span> closures() {
        if (signals.count(SampleFlags.SHUTTER_CLOSED) > 0) {
            return SignalMath.spans(
                    signals.size(), 0, i -> SampleFlags.has(signals.flags()[i], SampleFlags.SHUTTER_CLOSED));
        }
        double[] pressure = SignalMath.minus(signals.mouth(), SignalMath.median(signals.mouth()));
        double[] flow =
                SignalMath.smooth(Arrays.stream(signals.flow()).map(Math::abs).toArray(), signals.samples(MAX_DELAY_S));
        return SignalMath.spans(signals.size(), signals.samples(1), i -> Math.abs(pressure[i]) > 0.2 + 0.6 * flow[i]);
    }

    private double[] slopes(double[] x) {
        int half = signals.samples(0.04);
        double[] smooth = SignalMath.smooth(x, half);
        double[] slopes = new double[x.length];
        for (int i = half; i < x.length - half; i++) {
            slopes[i] = smooth[i + half] - smooth[i - half];
        }
        return slopes;
    }

    /**
     * The slopes of flow, with a fitted weight for each direction. Warm expired air drops a different pressure than
     * cold inspired air, which in an asymmetric breath would look like a delay.
     */
    private double[] flowSlopes(int[] open) {
        double[] both = slopes(signals.flow());
        double[] inspired =
                slopes(Arrays.stream(signals.flow()).map(q -> Math.max(0, q)).toArray());
        double[] r = correlations(both, open);
        int lag = IntStream.range(0, r.length)
                        .reduce((a, b) -> r[b] > r[a] ? b : a)
                        .orElseThrow()
                - reach;
        double[] weights = SignalMath.leastSquares(
                Arrays.stream(open)
                        .mapToObj(i -> new double[] {both[i + lag], inspired[i + lag]})
                        .toArray(double[][]::new),
                Arrays.stream(open).mapToDouble(i -> mouth[i]).toArray());
        double extra = weights[1] / weights[0];
        if (Math.abs(extra) < MAX_ASYMMETRY) {
            Arrays.setAll(both, i -> both[i] + extra * inspired[i]);
        }
        return both;
    }

    /** From a lag of minus {@link #reach} up, and positive where the channel mirrors mouth pressure. */
    private double[] correlations(double[] late, int[] samples) {
        return IntStream.rangeClosed(-reach, reach)
                .mapToDouble(lag -> -correlation(late, lag, samples))
                .toArray();
    }

    private Series peak(Coefficient delay, String channel, double[] late, int[] samples) {
        double[] r = correlations(late, samples);
        double highest = Arrays.stream(r).max().orElseThrow();
        double lowest = Arrays.stream(r).min().orElseThrow();
        int best = -1;
        for (int i = 1; i + 1 < r.length; i++) {
            boolean candidate = r[i] > r[i - 1] && r[i] >= r[i + 1] && r[i] >= highest - TIE;
            best = candidate && (best < 0 || Math.abs(i - reach) < Math.abs(best - reach)) ? i : best;
        }
        if (-lowest >= MIN_CORRELATION && -lowest > highest + TIE) {
            sheet.fail(FailureCause.REVERSED_TUBE, channel + " and mouth pressure move the same way");
        } else if (best < 0) {
            sheet.fail(FailureCause.NO_CORRELATION, channel + " has no peak within " + MAX_DELAY_S + " s");
        } else {
            double between = (r[best - 1] - r[best + 1]) / (2 * (r[best - 1] - 2 * r[best] + r[best + 1]));
            sheet.value(delay, (best - reach + between) / signals.rateHz())
                    .within(MAX_DELAY_S, FailureCause.NO_CORRELATION);
            sheet.value(channel + "_correlation", "Correlation of " + channel, "", r[best])
                    .atLeast(MIN_CORRELATION, FailureCause.NO_CORRELATION);
            // The peak's curvature is ω², and the smoothed slopes give an independent reading every 0.1 s.
            double omegaSquared = (2 - (r[best - 1] + r[best + 1]) / r[best]) * signals.rateHz() * signals.rateHz();
            double readings = (double) samples.length / signals.samples(0.1);
            (delay == Coefficient.BOX_DELAY_S ? StatedUncertainty.BOX_DELAY : StatedUncertainty.FLOW_DELAY)
                    .enter(sheet, Math.sqrt(Math.max(0, 1 - r[best] * r[best]) / omegaSquared / readings));
        }
        return Worksheet.line(
                channel,
                IntStream.rangeClosed(-reach, reach)
                        .mapToDouble(lag -> lag / signals.rateHz())
                        .toArray(),
                r);
    }

    private double correlation(double[] late, int lag, int[] samples) {
        double x = 0;
        double y = 0;
        double xx = 0;
        double yy = 0;
        double xy = 0;
        for (int i : samples) {
            x += mouth[i];
            y += late[i + lag];
            xx += mouth[i] * mouth[i];
            yy += late[i + lag] * late[i + lag];
            xy += mouth[i] * late[i + lag];
        }
        int n = samples.length;
        double spread = (xx - x * x / n) * (yy - y * y / n);
        return spread > 0 ? (xy - x * y / n) / Math.sqrt(spread) : 0;
    }
}
