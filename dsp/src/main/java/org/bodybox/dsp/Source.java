package org.bodybox.dsp;

import java.util.List;
import java.util.stream.Stream;

/**
 * What a stream of samples carries beside flow.
 *
 * @param rateHz samples a second
 * @param hasShutter whether {@link SampleFlags#SHUTTER_CLOSED} is known; if not, closures are found in the signals
 * @param hasPhases whether the phase was marked sample by sample; if not, a closure's length tells its kind
 * @param optional those of {@link Channel#OPTIONAL} that it has
 */
public record Source(
        double rateHz,
        boolean hasBox,
        boolean hasMouth,
        boolean hasShutter,
        boolean hasPhases,
        List<Channel> optional) {
    /** The range of the analysis itself. A file at another rate is resampled. */
    public static final int MIN_RATE_HZ = 100;

    public static final int MAX_RATE_HZ = 2000;

    public Source(double rateHz, boolean hasBox, boolean hasMouth, boolean hasShutter, boolean hasPhases) {
        this(rateHz, hasBox, hasMouth, hasShutter, hasPhases, List.of());
    }

    /** The channels that travel with each sample. The standard ones always do, even where they mean nothing. */
    public List<Channel> channels() {
        return Stream.concat(Channel.STANDARD.stream(), optional.stream()).toList();
    }

    public Source with(List<Channel> optionalChannels) {
        return new Source(rateHz, hasBox, hasMouth, hasShutter, hasPhases, List.copyOf(optionalChannels));
    }

    public Source at(double otherRateHz) {
        return new Source(otherRateHz, hasBox, hasMouth, hasShutter, hasPhases, optional);
    }

    /** A cabin, real or virtual, with the standard channels. */
    public static Source cabin(double rateHz) {
        return new Source(rateHz, true, true, true, true);
    }
}
