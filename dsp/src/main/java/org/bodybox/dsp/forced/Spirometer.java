package org.bodybox.dsp.forced;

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
    private final TrialLog trials;
    private final VolumeTrace trace = new VolumeTrace(Expiration.LONGEST_INSPIRATION_S + Expiration.LONGEST_S + 2);
    private final Expiration expiration = new Expiration(trace);
    private final Blow blow = new Blow(trace, expiration);
    private final BlowDetector blowDetector = new BlowDetector();
    private final BlowSet blows;

    private double firstSampleS;

    /** The blow from which the inspiration now under way began. */
    private @Nullable TrialEntry lastBlow;

    public Spirometer(TrialLog trials) {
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
        blows.reset(settings.number(Setting.AGE_YEARS));

        lastBlow = null;
    }

    @Override
    public void accept(Sample sample) {
        if (trace.now() == 0) {
            firstSampleS = sample.timeS - trace.seconds(0.5);
        }

        trace.add(-sample.flowLs, sample.flags);
        if (expiration.advance()) {
            expired();
        }
    }

    @Override
    public void finish() {
        if (expiration.close()) {
            expired();
        }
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
        if (asked || trials.count(Phase.FVC) > 0) {
            blows.summarize(sheet);
        }
    }

    private void expired() {
        if (lastBlow != null) {
            double fvcL = lastBlow.value(Quantity.FVC);
            trials.revise(lastBlow, Reason.NOT_FULL, expiration.inspiredL() > fvcL + Blow.toleranceL(fvcL));
            lastBlow = null;
        }
        Phase phase = SampleFlags.phase(trace.flagsAt(expiration.peak() + expiration.peakWindow()));
        if (phase != Phase.FVC) {
            if (phase != Phase.SVC) {
                blowDetector.learn(expiration);
            }
        } else if (blowDetector.isBlow(expiration)) {
            blow.locate();
            TrialEntry trial = trials.begin(Phase.FVC, timeS(blow.timeZero()), timeS(expiration.end()));
            blow.measure(trial);
            blow.judge(trial);
            blow.draw(trials.trace(), firstSampleS);
            blows.commit(trial);
            lastBlow = expiration.endedByInspiration() ? trial : null;
        }
    }

    private double timeS(double sample) {
        return firstSampleS + trace.seconds(sample);
    }
}
