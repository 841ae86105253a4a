package org.bodybox.dsp.forced;

import java.util.Locale;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.Source;
import org.bodybox.dsp.result.Grade;
import org.bodybox.dsp.result.Reason;
import org.bodybox.dsp.result.ResultSheet;
import org.bodybox.dsp.signal.Sample;
import org.bodybox.dsp.signal.SignalChain;
import org.bodybox.dsp.trial.TrialAnalysis;
import org.bodybox.dsp.trial.TrialEntry;
import org.bodybox.dsp.trial.TrialLog;
import org.jspecify.annotations.Nullable;

/**
 * Makes a trial of every blow in the forced phase. The trial runs from time zero to the emptiest moment, and arrives
 * when the subject breathes in or has come to rest for five seconds or more. Its curve begins with the inspiration before the blow,
 * and has volume 0 at the full lung.
 */
@SuppressWarnings("LongDoubleConversion") // sample numbers stay far below 2^53
public final class Spirometer implements TrialAnalysis {
    private static final double KEPT_S = Expiration.LONGEST_INSPIRATION_S + Expiration.LONGEST_S + 2;
    /** An error of the zero matters to a blow once it has moved this much. */
    private static final double ZERO_ERROR_L = 0.05;

    private static final double SNATCH_S = 1.5;
    private static final int STEPS_A_BLOCK = (int) Math.round(FlowZero.BLOCK_S / BlowDirection.STEP_S);

    private final SignalChain signals;
    private final TrialLog trials;
    private final VolumeTrace trace = new VolumeTrace(KEPT_S);
    private final Expiration expiration = new Expiration(trace);
    private final Blow blow = new Blow(trace, expiration);
    private final BlowDetector blowDetector = new BlowDetector();
    private final FlowZero zero = new FlowZero(trace);
    private final BlowDirection direction = new BlowDirection();
    private final BlowSet blows;

    private double firstSampleS;
    private int untilStep;
    private long steps;
    private double closureOffsetLs;
    /** The largest correction of the zero under which a blow was measured. */
    private double correctedLs;

    /** The blow from which the inspiration now under way began. */
    private @Nullable TrialEntry lastBlow;

    public Spirometer(TrialLog trials, SignalChain signals) {
        this.signals = signals;
        this.trials = trials;
        blows = new BlowSet(trials);
    }

    @Override
    public Phase kind() {
        return Phase.FVC;
    }

    @Override
    public void reset(Source source, Settings settings) {
        trace.reset(source.rateHz());
        expiration.reset();
        blowDetector.reset();
        zero.reset(false);
        direction.reset();
        untilStep = trace.samples(BlowDirection.STEP_S);
        steps = 0;
        closureOffsetLs = 0;
        correctedLs = 0;
        blows.reset(settings.number(Setting.AGE_YEARS));

        lastBlow = null;
    }

    @Override
    public void accept(Sample sample) {
        if (trace.now() == 0) {
            firstSampleS = sample.timeS - trace.seconds(0.5);
        }

        boolean asRead = zero.zeroLs() == 0 || SampleFlags.has(sample.flags, SampleFlags.SHUTTER_CLOSED);
        trace.add(
                -(asRead ? sample.flowLs : signals.conditioner.flowLs(sample.sensorFlowLs + zero.zeroLs())),
                sample.flags);
        if (expiration.advance()) {
            expired();
        }
        if (--untilStep == 0) {
            untilStep = trace.samples(BlowDirection.STEP_S);
            step(SampleFlags.phase(sample.flags));
        }
    }

    private void step(Phase phase) {
        if (signals.conditioner.offsetLs() != closureOffsetLs) {
            closureOffsetLs = signals.conditioner.offsetLs();
            zero.reset(true);
        }
        if (phase == Phase.FVC) {
            boolean wasReversed = direction.reversed();
            direction.add(trace.flowLs(trace.now() - untilStep / 2.0, trace.seconds(untilStep)));
            if (direction.reversed() != wasReversed) {
                reviewDirection();
            }
        }
        double errorLs =
                ++steps % STEPS_A_BLOCK == 0 && (phase == Phase.FVC || phase == Phase.IDLE) ? zero.errorLs() : 0;
        if (errorLs != 0) {
            correctZero(-signals.conditions().toReading(-errorLs));
        }
    }

    /** The blow under way is measured again. Earlier ones have left the trace, and can only be flagged. */
    private void correctZero(double errorLs) {
        for (int i = trials.firstConsidered(); i < trials.size() && !zero.seen(); i++) {
            TrialEntry earlier = trials.get(i);
            if (earlier.kind() == Phase.FVC && Math.abs(errorLs) * earlier.value(Quantity.FET) > ZERO_ERROR_L) {
                trials.revise(earlier, Reason.ZERO_OFF, true);
            }
        }
        zero.move(errorLs);
        trace.rezero(errorLs, KEPT_S, signals.conditions());
        expiration.rewind();
        while (expiration.behind()) {
            if (expiration.advance()) {
                expired();
            }
        }
    }

    private void reviewDirection() {
        for (int i = trials.firstConsidered(); i < trials.size(); i++) {
            if (trials.get(i).kind() == Phase.FVC) {
                trials.revise(trials.get(i), Reason.REVERSED, direction.reversed());
            }
        }
        blows.review();
    }

    @Override
    public void finish() {
        if (expiration.close()) {
            expired();
        }
        direction.endLimb();
        reviewDirection();
    }

    @Override
    public void review() {
        blows.review();
    }

    /** The worse of the grades of FEV1 and FVC. */
    @Override
    public Grade grade() {
        return Grade.worse(blows.grade(Quantity.FEV1), blows.grade(Quantity.FVC));
    }

    @Override
    public void summarize(ResultSheet sheet, boolean asked) {
        if (!asked && trials.count(Phase.FVC) == 0) {
            return;
        }
        blows.summarize(sheet);
        double zeroLs = Math.max(signals.zeroDoubtLs(), Math.abs(zero.suspectedLs()) / 2);
        new BlowBudgets(blows, signals.uncertainties(), zeroLs, sheet).write();
        if (direction.reversed()) {
            sheet.overrule(
                    "The blows are in the direction of inspiration, so flow has the wrong sign: "
                            + Reason.REVERSED.advice(),
                    Quantity.ALL);
        } else if (correctedLs != 0) {
            sheet.warn(String.format(
                    Locale.ROOT,
                    "The flow's zero was off by %.0f mL/s, as the rests showed. The blows were corrected for it; calibrate the zero.",
                    1000 * Math.abs(correctedLs)));
        } else if (zero.suspectedLs() != 0 && sheet.has(Quantity.FVC)) {
            sheet.warn(String.format(
                    Locale.ROOT,
                    "The flow's zero may be off by %.0f mL/s, as the breaths do not balance, and FVC with it. Record 2 s with no flow.",
                    1000 * Math.abs(zero.suspectedLs())));
        }
    }

    private void expired() {
        if (lastBlow != null && continues(lastBlow)) {
            trials.revise(lastBlow, Reason.EXTRA_BREATH, true);
            blows.review();
            lastBlow = null;
            return;
        }
        if (lastBlow != null) {
            double fvcL = lastBlow.value(Quantity.FVC);
            trials.revise(lastBlow, Reason.NOT_FULL, expiration.inspiredL() > fvcL + Blow.toleranceL(fvcL));
            lastBlow = null;
        }
        Phase phase = SampleFlags.phase(trace.flagsAt(expiration.peak() + expiration.peakWindow()));
        if (phase != Phase.FVC) {
            if (phase != Phase.SVC) {
                blowDetector.learn(expiration);
                zero.addBreath(expiration);
            }
        } else if (blowDetector.isBlow(expiration)) {
            blow.locate();
            TrialEntry trial = trials.begin(Phase.FVC, timeS(blow.timeZero()), timeS(expiration.end()));
            blow.measure(trial);
            blow.judge(trial);
            trial.mark(Reason.REVERSED, direction.reversed());
            if (zero.corrected() && Math.abs(zero.zeroLs()) > Math.abs(correctedLs)) {
                correctedLs = zero.zeroLs();
            }
            blow.draw(trials.trace(), firstSampleS);
            blows.commit(trial);
            lastBlow = expiration.endedByInspiration() ? trial : null;
        } else {
            zero.addBreath(expiration);
        }
    }

    /** Whether the subject only snatched a breath after this blow, and then emptied the lung further. */
    private boolean continues(TrialEntry last) {
        return timeS(expiration.start()) - last.endS() < SNATCH_S
                && expiration.inspiredL() < last.value(Quantity.FVC) / 3
                && expiration.volumeL() > expiration.inspiredL() + Blow.toleranceL(last.value(Quantity.FVC));
    }

    private double timeS(double sample) {
        return firstSampleS + trace.seconds(sample);
    }
}
