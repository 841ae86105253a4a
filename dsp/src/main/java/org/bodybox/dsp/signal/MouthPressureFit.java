package org.bodybox.dsp.signal;

/**
 * A running fit of Pm = offset − R · flow while the shutter is open, where R is the apparatus's resistance. It gives
 * the zero of mouth pressure, helps to find closures, and reveals a reversed channel.
 */
public final class MouthPressureFit {
    private static final double MEMORY_S = 60;
    private static final double LEARNING_S = 0.5;
    private static final double CLEAR_CORRELATION = 0.6;
    private static final double SUPPORT_KPA = 0.08;

    private double stepS;
    private double count;
    private double restingCount;
    private double meanFlow;
    private double meanMouth;
    private double flowFlow;
    private double flowMouth;
    private double mouthMouth;
    private double offsetKpa;
    private long votes;

    public void reset(double stepS) {
        this.stepS = stepS;
        count = 0;
        restingCount = 0;
        meanFlow = 0;
        meanMouth = 0;
        flowFlow = 0;
        flowMouth = 0;
        mouthMouth = 0;
        offsetKpa = 0;
        votes = 0;
    }

    /** Adds a frame with the shutter open. The offset uses only low flows, where turbulence does not bend the line. */
    public void add(double flowLs, double mouthKpa, double usualPeakLs) {
        count = Math.min(count + 1, MEMORY_S / stepS);
        double share = 1 / count;
        double flow = flowLs - meanFlow;
        double mouth = mouthKpa - meanMouth;
        meanFlow += share * flow;
        meanMouth += share * mouth;
        // The tiny constants keep the sums of a flat channel from becoming subnormal numbers, which are slow.
        flowFlow = (1 - share) * (flowFlow + share * flow * flow) + 1e-30;
        flowMouth = (1 - share) * (flowMouth + share * flow * mouth) + 1e-60;
        mouthMouth = (1 - share) * (mouthMouth + share * mouth * mouth) + 1e-30;
        if (restingCount == 0 || Math.abs(flowLs) <= 0.3 * usualPeakLs || usualPeakLs == 0) {
            restingCount = Math.min(restingCount + 1, MEMORY_S / 8 / stepS);
            offsetKpa += (mouthKpa - slope() * flowLs - offsetKpa) / restingCount;
        }
        if (usualPeakLs > 0 && flowMouth * flowMouth > CLEAR_CORRELATION * CLEAR_CORRELATION * flowFlow * mouthMouth) {
            votes += flowMouth < 0 ? 1 : -1;
        }
    }

    public boolean learned() {
        return count * stepS >= LEARNING_S;
    }

    public double offsetKpa() {
        return offsetKpa;
    }

    /** In kPa·s/L: minus the resistance of the apparatus. */
    public double slope() {
        return flowFlow > 1e-12 ? flowMouth / flowFlow : 0;
    }

    /** The standard deviation about the line, from noise, curvature and any delay between the channels. */
    public double scatterKpa() {
        return Math.sqrt(Math.max(0, mouthMouth - slope() * flowMouth));
    }

    /** Whether a ventilator pushes the air in: pressure is raised, and rises in inspiration as no resistor's would. */
    public boolean supported() {
        return learned() && meanMouth > SUPPORT_KPA && flowMouth > 0 && scatterKpa() > SUPPORT_KPA / 2;
    }

    /** 1 if pressure falls in inspiration, as it must; -1 if it rises; 0 if the signals do not tell. */
    public int sign() {
        return Math.abs(votes) * stepS < 2 ? 0 : Long.signum(votes);
    }
}
