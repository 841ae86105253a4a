package org.bodybox.dsp.signal;

/**
 * Estimates the delay between flow and mouth pressure that is left after alignment. The apparatus is nearly a pure
 * resistance, so the two should be in phase: delay = φ / ω, in s, from their phase angle φ at the breathing rate ω.
 */
public final class SkewEstimator {
    private static final double SPAN_S = 0.1;
    private static final double LEAST_S = 4;
    private static final double CLEAR_COHERENCE = 0.7;

    private final FrameHistory history;
    private int span;
    private int run;
    private long count;
    private double flow;
    private double mouth;
    private double flowFlow;
    private double mouthMouth;
    private double flowMouth;
    private double crossed;
    private double changes;

    SkewEstimator(FrameHistory history) {
        this.history = history;
    }

    void reset() {
        span = history.frames(SPAN_S);
        run = 0;
        count = 0;
        flow = 0;
        mouth = 0;
        flowFlow = 0;
        mouthMouth = 0;
        flowMouth = 0;
        crossed = 0;
        changes = 0;
    }

    /** Takes every frame in turn; {@code quiet} if it belongs to quiet breathing with the shutter open. */
    public void step(long frame, boolean quiet) {
        run = quiet ? Math.min(run + 1, span + 1) : 0;
        if (run <= span) {
            return;
        }
        double flowLs = history.flowLs.at(frame);
        double mouthKpa = history.mouthKpa.at(frame);
        double earlierLs = history.flowLs.at(frame - span);
        count++;
        flow += flowLs;
        mouth += mouthKpa;
        flowFlow += flowLs * flowLs;
        mouthMouth += mouthKpa * mouthKpa;
        flowMouth += flowLs * mouthKpa;
        crossed += history.mouthKpa.at(frame - span) * flowLs - mouthKpa * earlierLs;
        changes += (flowLs - earlierLs) * (flowLs - earlierLs);
    }

    /** The swing of mouth pressure over that of flow, in kPa·s/L; NaN where there is no {@link #flowLateS}. */
    public double resistanceKpaSL() {
        return Double.isNaN(flowLateS())
                ? Double.NaN
                : Math.sqrt((mouthMouth - mouth * mouth / count) / (flowFlow - flow * flow / count));
    }

    /** Positive if flow is late; NaN if the two channels do not move together well enough to tell. */
    public double flowLateS() {
        double flowPower = flowFlow - flow * flow / count;
        double mouthPower = mouthMouth - mouth * mouth / count;
        double spanAngle = StrictMath.acos(1 - changes / 2 / flowPower);
        double inPhase = flowMouth - flow * mouth / count;
        double quadrature = crossed / 2 / StrictMath.sin(spanAngle);
        double coherence = Math.sqrt((inPhase * inPhase + quadrature * quadrature) / (flowPower * mouthPower));
        if (count * history.stepS() < LEAST_S || !(coherence > CLEAR_COHERENCE) || Double.isInfinite(coherence)) {
            return Double.NaN;
        }
        return StrictMath.atan(quadrature / inPhase) / spanAngle * span * history.stepS();
    }
}
