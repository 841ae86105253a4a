package org.bodybox.shutter;

import org.bodybox.dsp.Phase;
import org.bodybox.dsp.SampleFlags;

/** Times how long the cabin has been sealed, and how long whoever is in it has gone without a breath. */
final class CabinWatch {
    /** A shorter opening of the vent does not restart the sealed time. Every examination begins with a longer one. */
    private static final long AIRING_MICROS = 20_000_000;

    /** A third of a newborn's breath, and more than a sensor's noise adds up to. */
    private static final double LEAST_BREATH_ML = 5;

    /** The heartbeat moves air too, so a breath must be a tenth of the last one, or reach {@link #SURE_BREATH_ML}. */
    private static final double BREATH_SHARE = 0.1;

    private static final double SURE_BREATH_ML = 50;

    private final ShutterLimits limits;
    private long sealedMicros;
    private long airedMicros;
    private long breathlessMicros;

    /** Zero until somebody has breathed with the vent shut. */
    private double lastBreathMl;

    CabinWatch(ShutterLimits limits) {
        this.limits = limits;
    }

    /** Air has moved in and out through the mouthpiece, by at least this much each way. */
    void airMoved(double ml) {
        if (ml >= Math.max(LEAST_BREATH_ML, Math.min(BREATH_SHARE * lastBreathMl, SURE_BREATH_ML))) {
            lastBreathMl = ml;
            breathlessMicros = 0;
        }
    }

    void advance(long micros, int flags, CabinUse use) {
        if (SampleFlags.has(flags, SampleFlags.VENT_OPEN)) {
            airedMicros += micros;
            sealedMicros = airedMicros >= AIRING_MICROS ? 0 : sealedMicros;
            breathlessMicros = 0;
            lastBreathMl = 0;
        } else {
            airedMicros = 0;
            sealedMicros += micros;
            breathlessMicros += breathExpected(flags, use) ? micros : 0;
        }
    }

    /** True until the cabin has been aired. */
    boolean sealedTooLong() {
        return sealedMicros >= limits.sealedMinutes() * 60_000_000L;
    }

    boolean noBreath() {
        return breathlessMicros >= limits.noBreathS() * 1_000_000L;
    }

    private boolean breathExpected(int flags, CabinUse use) {
        return switch (use) {
            // Between phases, and while the cabin settles, the subject may be off the mouthpiece.
            case EXAMINATION -> SampleFlags.phase(flags) != Phase.IDLE;
            case SERVICE_WITH_PERSON -> true;
            // A host need not say that somebody is inside; their first breath does.
            case SERVICE -> lastBreathMl > 0;
        };
    }
}
