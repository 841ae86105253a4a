package org.bodybox.dsp.gas;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bodybox.dsp.Analyser;
import org.bodybox.dsp.GasTest;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.Source;
import org.bodybox.dsp.result.GasCurve;
import org.bodybox.dsp.result.Grade;
import org.bodybox.dsp.result.ResultSheet;
import org.bodybox.dsp.signal.Conditions;
import org.bodybox.dsp.signal.CurveBuffer;
import org.bodybox.dsp.signal.Sample;
import org.bodybox.dsp.signal.SignalChain;
import org.bodybox.dsp.trial.TrialAnalysis;
import org.bodybox.dsp.trial.TrialEntry;
import org.bodybox.dsp.trial.TrialLog;
import org.jspecify.annotations.Nullable;

/** What the two gas tests share: from samples to breaths with aligned gases, and the causes for having none. */
abstract class GasAnalysis implements TrialAnalysis {
    /** Only this many of the latest trials keep their curves, and count toward the washout's results. */
    static final int KEPT_TRIALS = 16;

    private static final int TRACE_POINTS = 2048;

    /** A longer gap parts two stretches of breathing. */
    private static final double BREAK_S = 0.5;

    /** What only a source with the analysers needs, so that any other pays neither memory nor time. */
    private record Parts(GasAligner frames, GasBreaths breaths, List<CurveBuffer> traces) {}

    final TrialLog trials;
    final LineFit fit = new LineFit();
    Settings settings = Settings.NONE;
    List<Analyser> analysers = List.of();
    double beforeSamplingL;
    double afterSamplingL;
    boolean syringe;

    private final GasTest test;
    private final SignalChain signals;
    private final int[] trialIndex = new int[KEPT_TRIALS];
    private @Nullable Parts parts;
    private double airFactor;
    private double dryFactor;
    private double expiredFactor;
    private double lostS;
    private int committed;
    private boolean inPhase;

    GasAnalysis(GasTest test, SignalChain signals, TrialLog trials) {
        this.test = test;
        this.signals = signals;
        this.trials = trials;
    }

    /** Takes a frame of this test's phase into {@code breaths}, and tells whether a breath has ended. */
    abstract boolean add(GasAligner frame, GasBreaths breaths);

    /** {@code whole} is false if the samples broke off before the next inspiration. */
    abstract void breathEnded(GasAligner frames, GasBreaths breaths, boolean whole);

    /** The phase or the samples have ended. {@code flags} are those of the first frame that is left out. */
    abstract void brokenOff(int flags);

    /** The breaths of the trial that is kept in this place. */
    abstract List<GasCurve.WashoutBreath> breathsAt(int place);

    /** Why signals that were analysed gave no trial. */
    abstract String whyNoTrial(GasAligner frames);

    abstract void writeResults(ResultSheet sheet);

    abstract List<Quantity> mainResults();

    @Override
    public final Phase kind() {
        return test.phase();
    }

    @Override
    public void reset(Source source, Settings given) {
        settings = given;
        analysers = test.analysers(source.optional());
        beforeSamplingL = numberOr(Setting.DEAD_SPACE_BEFORE_SAMPLING_L, 0);
        afterSamplingL = numberOr(Setting.DEAD_SPACE_AFTER_SAMPLING_L, 0);
        syringe = given.has(Setting.SYRINGE_L);
        lostS = 0;
        committed = 0;
        inPhase = false;
        parts = null;
        if (analysers.isEmpty() || !missingDelays().isEmpty()) {
            return;
        }
        GasAligner frames = new GasAligner(source.rateHz(), analysers, given);
        List<CurveBuffer> traces = Stream.generate(() -> new CurveBuffer(TRACE_POINTS))
                .limit(KEPT_TRIALS + 1)
                .toList();
        parts = new Parts(frames, new GasBreaths(frames.stepS), traces);
        boolean converts = !syringe && (given.has(Setting.TEMPERATURE_C) || given.has(Setting.HUMIDITY_PERCENT));
        airFactor = converts ? Conditions.of(given).inspiredFactor() : 1;
        dryFactor = converts
                ? Conditions.of(given.with(Setting.HUMIDITY_PERCENT, 0)).inspiredFactor()
                : 1;
        expiredFactor = syringe ? 1 : given.number(Setting.EXPIRED_FLOW_FACTOR);
    }

    final boolean active() {
        return parts != null;
    }

    final double numberOr(Setting setting, double otherwise) {
        return settings.has(setting) ? settings.number(setting) : otherwise;
    }

    /** {@code dryShare} of an inspiration comes from a cylinder, and the rest from the room. */
    final double toBtps(double sensorFlowLs, double dryShare) {
        double share = Math.max(0, Math.min(1, dryShare));
        return sensorFlowLs * (sensorFlowLs > 0 ? airFactor + share * (dryFactor - airFactor) : expiredFactor);
    }

    @Override
    public final void accept(Sample sample) {
        Parts now = parts;
        if (now == null || !now.frames.push(sample, signals.conditioner.offsetLs())) {
            return;
        }
        GasAligner frame = now.frames;
        lostS = SampleFlags.has(frame.flags, SampleFlags.GAP) ? lostS + frame.stepS : 0;
        if (SampleFlags.phase(frame.flags) != kind() || lostS > BREAK_S || now.breaths.overlong()) {
            breakOff(now, frame.flags);
            return;
        }
        inPhase = true;
        if (add(frame, now.breaths)) {
            breathEnded(frame, now.breaths, true);
        }
    }

    @Override
    public final void finish() {
        if (parts != null) {
            breakOff(parts, 0);
            review();
        }
    }

    private void breakOff(Parts now, int flags) {
        if (inPhase) {
            inPhase = false;
            if (now.breaths.close()) {
                breathEnded(now.frames, now.breaths, false);
            }
            brokenOff(flags);
        }
    }

    /** Where the trial under way is kept. One place is spare, so that it displaces none before it is committed. */
    final int openPlace() {
        return committed % (KEPT_TRIALS + 1);
    }

    final int keptCount() {
        return Math.min(committed, KEPT_TRIALS);
    }

    /** The place of a kept trial, counted from the oldest. */
    final int place(int kept) {
        return (committed - keptCount() + kept) % (KEPT_TRIALS + 1);
    }

    final TrialEntry keptTrial(int kept) {
        return trials.get(trialIndex[(committed - keptCount() + kept) % KEPT_TRIALS]);
    }

    /** Adds the frames (from, to] to the curve of the trial under way. */
    final void trace(GasBreaths breaths, long from, long to, boolean anew) {
        CurveBuffer trace = Objects.requireNonNull(parts).traces.get(openPlace());
        if (anew) {
            trace.clear();
        }
        for (long frame = from + 1; frame <= to; frame++) {
            trace.add(
                    breaths.timeS.at(frame),
                    0,
                    breaths.volumeL.at(frame),
                    breaths.gas.at(frame),
                    breaths.tracer.at(frame));
        }
    }

    final void commit(TrialEntry trial) {
        trialIndex[committed++ % KEPT_TRIALS] = trial.index();
        trials.commit();
        review();
    }

    @Override
    public final void draw(Map<Integer, GasCurve> into) {
        for (int i = 0; i < keptCount(); i++) {
            // The buffer's two pressure columns hold the gases.
            List<GasCurve.GasPoint> points = Objects.requireNonNull(parts).traces.get(place(i)).toPoints().stream()
                    .map(point ->
                            new GasCurve.GasPoint(point.timeS(), point.volumeL(), point.shiftMl(), point.mouthKpa()))
                    .toList();
            into.put(keptTrial(i).index(), new GasCurve(points, breathsAt(place(i))));
        }
    }

    @Override
    public final void summarize(ResultSheet sheet, boolean asked) {
        if (!asked) {
            return;
        }
        if (grade() == Grade.F) {
            String why = whyNoResult();
            sheet.withhold(why, mainResults());
            sheet.warn(why);
            return;
        }
        writeResults(sheet);
        for (Analyser analyser : analysers) {
            warnIfUnset(sheet, analyser.lag(), "the analyser is taken as having no lag");
        }
        warnIfUnset(sheet, Setting.DEAD_SPACE_BEFORE_SAMPLING_L, "the apparatus counts as part of the subject");
        if (!syringe && !settings.has(Setting.TEMPERATURE_C) && !settings.has(Setting.HUMIDITY_PERCENT)) {
            sheet.warn("temperature_C and humidity_percent are not set: flow is taken as already BTPS");
        }
    }

    final void warnIfUnset(ResultSheet sheet, Setting setting, String effect) {
        if (!settings.has(setting)) {
            sheet.warn(setting.key() + " is not set: " + effect);
        }
    }

    private String whyNoResult() {
        if (analysers.isEmpty()) {
            return test == GasTest.WASHOUT
                    ? "The washout has no gas signal: give a column n2_percent, or o2_percent with co2_percent, in that unit"
                    : "The transfer test has no gas signals: give the columns co_ppm and tracer_ppm, in that unit";
        } else if (parts == null) {
            return "The gas analyser's delay is not known, and is never assumed: set " + missingDelays()
                    + " (0 for a signal that is already aligned), or run calibrate gas-delay";
        }
        return committed == 0 ? whyNoTrial(parts.frames) : trials.whyNone(kind(), test.key() + " trial");
    }

    private String missingDelays() {
        return analysers.stream()
                .map(Analyser::delay)
                .filter(delay -> !settings.has(delay))
                .map(Setting::key)
                .collect(Collectors.joining(" and "));
    }

    /** The range of one analyser's readings, for a message. */
    final String range(GasAligner frames, int gas) {
        Analyser analyser = analysers.get(gas);
        return frames.lowest[gas] > frames.highest[gas]
                ? analyser.gas() + " has no readings"
                : String.format(
                        Locale.ROOT,
                        "%s reads from %.3g to %.3g %s",
                        analyser.gas(),
                        frames.lowest[gas],
                        frames.highest[gas],
                        analyser.channel().unit());
    }
}
