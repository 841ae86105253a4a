package org.bodybox.shutter;

/** Seals just before an inspiration, and opens after its first 100 ms, before the subject can react. */
final class P01Manoeuvre implements Manoeuvre {
    /** Sealing early is harmless, since the onset is read from the pressure. Sealing late misses the onset. */
    private static final double EARLY_MS = 70;

    /** The fit needs 120 ms after the onset, and the subject can react from 150 ms. */
    private static final double OPEN_AFTER_ONSET_MS = 135;

    private static final double NO_EFFORT_MS = 1000;

    /** Noise hides the zero crossing itself, so it is extrapolated back from these two levels. */
    private static final double FIRST_KPA = -0.01;

    private static final double SECOND_KPA = -0.03;

    private double firstAtMs;
    private double onsetMs;

    @Override
    public int limitMs() {
        return ShutterLimits.P01_CLOSURE_MS;
    }

    @Override
    public boolean due(BreathTracker breath, double travelMs) {
        return breath.ending(-1, travelMs + EARLY_MS);
    }

    @Override
    public void begin() {
        firstAtMs = 0;
        onsetMs = Double.NaN;
    }

    @Override
    public boolean done(double closedMs, double mouthKpa, double travelMs) {
        if (mouthKpa > FIRST_KPA) {
            firstAtMs = closedMs;
            onsetMs = Double.NaN;
        } else if (mouthKpa <= SECOND_KPA && Double.isNaN(onsetMs)) {
            onsetMs = Math.max(0, firstAtMs - (closedMs - firstAtMs) * FIRST_KPA / (SECOND_KPA - FIRST_KPA));
        }
        return closedMs + travelMs >= (Double.isNaN(onsetMs) ? NO_EFFORT_MS : onsetMs + OPEN_AFTER_ONSET_MS);
    }
}
