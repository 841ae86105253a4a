package org.bodybox.dsp.breath;

import org.bodybox.dsp.signal.LeastSquares;
import org.bodybox.dsp.signal.SortedValues;

/**
 * The volume at which quiet breaths end. Integrated flow always drifts a little, so the level is a line in time, fitted
 * to the latest breaths without their outliers.
 */
public final class EndExpiratoryLevel {
    private static final int POINTS = 12;

    /** The drift is fitted to all points, and the level is the mean of this many of the latest. */
    private static final int AVERAGED = 6;

    private static final int STEADY_POINTS = 4;

    /** In tidal volumes: how far steady breaths may end from the level, and how far it may drift per breath. */
    private static final double STEADY_SHARE = 0.25;

    /** In tidal volumes: a breath that ends this close to the others is never an outlier. */
    private static final double OUTLIER_SHARE = 0.15;

    private final double[] timesS = new double[POINTS];
    private final double[] volumesL = new double[POINTS];
    private final SortedValues sorted = new SortedValues(POINTS * POINTS / 2);
    private final LeastSquares line = new LeastSquares();
    private int size;
    private double tidalVolumeL;
    private double centreS;
    private double centreL;
    private double driftLs;
    private boolean steady;
    private boolean unsettled;

    void reset() {
        clear();
        centreL = 0;
    }

    /** Forgets the earlier breaths, after something that may have shifted the volume signal. */
    public void clear() {
        size = 0;
        steady = false;
        driftLs = 0;
    }

    /** Marks the level as unsteady until the next ordinary breath, as after a sigh or a cough. */
    void unsettle() {
        unsettled = true;
        steady = false;
    }

    void add(double timeS, double volumeL, double tidalVolumeL) {
        keepLatest(Math.min(size, POINTS - 1));
        timesS[size] = timeS;
        volumesL[size++] = volumeL;
        this.tidalVolumeL = tidalVolumeL;
        unsettled = false;
        if (hasStepped()) {
            keepLatest(2);
        }
        fit(0);
    }

    /** Whether the last two breaths ended at a new level, as after a leak or a change of posture. */
    private boolean hasStepped() {
        if (size < STEADY_POINTS) {
            return false;
        }
        sorted.clear();
        for (int i = 1; i < size; i++) {
            sorted.add((volumesL[i] - volumesL[i - 1]) / (timesS[i] - timesS[i - 1]));
        }
        double slopeLs = sorted.median();
        sorted.clear();
        for (int i = 1; i < size; i++) {
            sorted.add(Math.abs(level(i, slopeLs) - level(i - 1, slopeLs)));
        }
        double limitL = Math.max(OUTLIER_SHARE * tidalVolumeL, 3 * sorted.median());
        double newerA = level(size - 1, slopeLs);
        double newerB = level(size - 2, slopeLs);
        double olderA = level(size - 3, slopeLs);
        double olderB = level(size - 4, slopeLs);
        return Math.min(newerA, newerB) - Math.max(olderA, olderB) > limitL
                || Math.min(olderA, olderB) - Math.max(newerA, newerB) > limitL;
    }

    private void keepLatest(int points) {
        System.arraycopy(timesS, size - points, timesS, 0, points);
        System.arraycopy(volumesL, size - points, volumesL, 0, points);
        size = points;
    }

    /** Fits the line again. {@code knownDriftLs} is the drift caused by a flow offset that has since been measured. */
    public void fit(double knownDriftLs) {
        if (size == 0) {
            return;
        }
        double lastS = timesS[size - 1];
        double roughLs = size < STEADY_POINTS ? knownDriftLs : medianSlope();
        sorted.clear();
        for (int i = 0; i < size; i++) {
            sorted.add(level(i, roughLs));
        }
        double roughL = sorted.median();
        sorted.clear();
        for (int i = 0; i < size; i++) {
            sorted.add(Math.abs(level(i, roughLs) - roughL));
        }
        double limitL = Math.max(5 * sorted.median(), tidalVolumeL > 0 ? OUTLIER_SHARE * tidalVolumeL : 0);

        line.begin(2);
        int kept = 0;
        int averaged = 0;
        double sumS = 0;
        double sumL = 0;
        for (int i = size - 1; i >= 0; i--) {
            if (Math.abs(level(i, roughLs) - roughL) <= limitL) {
                line.add(level(i, knownDriftLs) - roughL, timesS[i] - lastS, 0, 0, 0);
                if (kept++ < AVERAGED) {
                    averaged++;
                    sumS += timesS[i];
                    sumL += volumesL[i];
                }
            }
        }
        line.solve();
        // A trend may be chance, and extrapolating it would add error. The fewer the points, the clearer it must be.
        driftLs = knownDriftLs + (kept < 3 ? 0 : line.significant(1, 2 + 8.0 / ((kept - 2) * (kept - 2))));
        centreS = sumS / averaged;
        centreL = sumL / averaged;
        steady = !unsettled && size >= 3 && isSteady();
    }

    /** How many breaths it rests on; 0 if there is no level. */
    public int breaths() {
        return size;
    }

    /** The level at this time, on the scale of the volume signal. With no breaths it is the last level known. */
    public double atL(double timeS) {
        return centreL + driftLs * (timeS - centreS);
    }

    public double driftLs() {
        return driftLs;
    }

    /** Whether the level is steady enough to measure a trial from. */
    public boolean steady() {
        return steady;
    }

    /** Whether the next closure may be ordered. It needs one breath more than {@link #steady}. */
    public boolean stable() {
        return steady && size >= STEADY_POINTS;
    }

    private boolean isSteady() {
        int first = Math.max(0, size - STEADY_POINTS);
        sorted.clear();
        for (int i = first; i < size; i++) {
            sorted.add(level(i, driftLs));
        }
        double breathS = (timesS[size - 1] - timesS[first]) / (size - 1 - first);
        return sorted.get(sorted.size() - 1) - sorted.get(0) <= 2 * STEADY_SHARE * tidalVolumeL
                && Math.abs(driftLs) * breathS <= STEADY_SHARE * tidalVolumeL;
    }

    private double level(int point, double slopeLs) {
        return volumesL[point] - slopeLs * (timesS[point] - timesS[size - 1]);
    }

    private double medianSlope() {
        sorted.clear();
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                sorted.add((volumesL[i] - volumesL[j]) / (timesS[i] - timesS[j]));
            }
        }
        return sorted.median();
    }
}
