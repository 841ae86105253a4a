package org.bodybox.dsp.signal;

import java.util.Locale;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.SettingException;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.Source;

/** The first steps of the analysis: aligns and corrects each sample, and stores the frames that later steps read. */
public final class SignalChain {
    public final Sample sample = new Sample();
    public final FrameHistory history = new FrameHistory();
    public final Conditioner conditioner = new Conditioner();
    public final NoiseEstimator flowNoise = new NoiseEstimator();
    public final NoiseEstimator mouthNoise = new NoiseEstimator();
    public final MouthPressureFit mouthLine = new MouthPressureFit();

    public final SkewEstimator skew = new SkewEstimator(history);

    private final Aligner aligner = new Aligner();
    private Source source = Source.cabin(Source.MIN_RATE_HZ);
    private Conditions conditions = Conditions.of(Settings.NONE);
    private Uncertainties uncertainties = new Uncertainties(Settings.NONE);

    /** Throws a {@link SettingException}, and changes nothing, if the rate or the settings are impossible. */
    public void reset(Source source, Settings settings) {
        // A rate worked out from rounded time stamps may miss a limit slightly.
        if (!(source.rateHz() >= 0.99 * Source.MIN_RATE_HZ && source.rateHz() <= 1.01 * Source.MAX_RATE_HZ)) {
            throw new SettingException(String.format(
                    Locale.ROOT,
                    "a rate of %.1f Hz cannot be analysed; record at %d to %d Hz",
                    source.rateHz(),
                    Source.MIN_RATE_HZ,
                    Source.MAX_RATE_HZ));
        }
        conditions = Conditions.of(settings);
        this.source = source;
        uncertainties = new Uncertainties(settings);
        aligner.reset(source, settings);
        conditioner.reset(source.rateHz(), conditions);
        history.reset(source.rateHz());
        flowNoise.reset(history.stepS());
        mouthNoise.reset(history.stepS());
        mouthLine.reset(history.stepS());
        skew.reset();
    }

    /** Takes a reading, and tells whether {@link #sample} is new. The first come late by the longest channel delay. */
    public boolean accept(double flowLs, double boxMl, double mouthKpa, int flags) {
        if (!aligner.push(flowLs, boxMl, mouthKpa, flags)) {
            return false;
        }
        aligner.next(sample);
        conditioner.apply(sample);
        if (history.add(sample)) {
            long frame = history.count() - 1;
            if (!SampleFlags.has(history.flags(frame), SampleFlags.GAP)) {
                flowNoise.add(history.sensorFlowLs.at(frame));
                mouthNoise.add(history.mouthKpa.at(frame));
            }
        }
        return true;
    }

    public Source source() {
        return source;
    }

    public Uncertainties uncertainties() {
        return uncertainties;
    }

    /** The standard uncertainty of the flow's zero: as given, unless the closures show that it wanders more. */
    public double zeroDoubtLs() {
        return Math.max(uncertainties.flowZeroLs(), conditioner.wanderLs());
    }

    public Conditions conditions() {
        return conditions;
    }
}
