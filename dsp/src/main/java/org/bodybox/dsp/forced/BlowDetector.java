package org.bodybox.dsp.forced;

import org.bodybox.dsp.signal.RunningMedian;

/**
 * Tells a blow from the breaths around it, by comparing each expiration with the subject's last quiet ones. Fixed
 * limits would fail: a tall man's deep breath is larger and faster than the best blow in severe obstruction.
 */
final class BlowDetector {
    private static final int REMEMBERED = 5;
    private static final double LEAST_BREATH_L = 0.05;
    private static final double LEAST_BLOW_L = 0.1;
    private static final double LEAST_BLOW_LS = 0.15;
    private static final double BEYOND_BREATHING_LS = 3;
    private static final double BEYOND_QUIET_LS = 1.2;
    private static final double BLAST_RISE_S = 0.3;

    private final RunningMedian quietPeaksLs = new RunningMedian(REMEMBERED);
    private final RunningMedian quietVolumesL = new RunningMedian(REMEMBERED);
    private double justBlownLs;

    void reset() {
        quietPeaksLs.clear();
        quietVolumesL.clear();
        justBlownLs = 0;
    }

    /** Learns from an expiration outside the forced phase. */
    void learn(Expiration quiet) {
        justBlownLs = 0;
        if (quiet.volumeL() >= LEAST_BREATH_L) {
            quietPeaksLs.add(quiet.peakLs());
            quietVolumesL.add(quiet.volumeL());
        }
    }

    /** Judges an expiration of the forced phase, and learns from it if it is no blow. */
    boolean isBlow(Expiration expiration) {
        // The first breath after a blow is large too, but much slower than the blow.
        boolean recovery = expiration.inspiredL() > LEAST_BREATH_L && expiration.peakLs() < justBlownLs / 2;
        if (recovery) {
            justBlownLs = 0;
            return false;
        }
        if (isForced(expiration)) {
            justBlownLs = expiration.peakLs();
            return true;
        }
        learn(expiration);
        return false;
    }

    private boolean isForced(Expiration expiration) {
        double peakLs = expiration.peakLs();
        double volumeL = expiration.volumeL();
        if (volumeL < LEAST_BLOW_L || peakLs < LEAST_BLOW_LS) {
            return false;
        }
        // With no inspiration before or after it, the subject filled up off the mouthpiece and then blew.
        if (!expiration.endedByInspiration() && expiration.inspiredL() < volumeL / 4) {
            return true;
        }
        boolean blast = expiration.riseS() <= BLAST_RISE_S;
        if (quietVolumesL.size() == 0) {
            boolean heldOut = !expiration.endedByInspiration() && expiration.reachedPlateau();
            return peakLs >= BEYOND_BREATHING_LS || heldOut || (blast && peakLs >= BEYOND_QUIET_LS);
        }
        double quietL = quietVolumesL.lowerMedian();
        double faster = peakLs / quietPeaksLs.lowerMedian();
        boolean filledUp = expiration.inspiredL() >= 1.5 * quietL;
        if (peakLs >= BEYOND_BREATHING_LS) {
            return faster >= 1.5 && (filledUp || volumeL >= 1.2 * quietL);
        }
        boolean emptied = volumeL >= 1.5 * quietL;
        return blast
                ? (filledUp || emptied) && faster >= (filledUp ? 1.5 : 3)
                : filledUp && faster >= 3 && volumeL >= 1.2 * expiration.inspiredL();
    }
}
