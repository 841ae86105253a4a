package org.bodybox.simulator;

/** The integrals and landmarks of the resistance loop over one direction of flow. Flow is taken as positive. */
final class LoopLimb {
    private static final double LANDMARK_LS = 0.5;

    double seconds;
    double volumeL;
    /** ∫ flow dV. */
    double flowIntegral;
    /** ∫ shift dV. */
    double shiftIntegral;

    double peakFlowLs;
    double shiftAtPeakFlowL;
    double peakShiftL;
    double flowAtPeakShiftLs;

    /** The shift volume where flow first and last stands at 0.5 L/s; not a number if it never does. */
    double firstLandmarkL;

    double lastLandmarkL;

    void clear() {
        seconds = 0;
        volumeL = 0;
        flowIntegral = 0;
        shiftIntegral = 0;
        peakFlowLs = 0;
        peakShiftL = Double.NEGATIVE_INFINITY;
        firstLandmarkL = Double.NaN;
        lastLandmarkL = Double.NaN;
    }

    void add(double flowLs, double shiftL) {
        double stepL = flowLs * TimeStep.SECONDS;
        seconds += TimeStep.SECONDS;
        volumeL += stepL;
        flowIntegral += flowLs * stepL;
        shiftIntegral += shiftL * stepL;
        if (flowLs > peakFlowLs) {
            peakFlowLs = flowLs;
            shiftAtPeakFlowL = shiftL;
        }
        if (shiftL > peakShiftL) {
            peakShiftL = shiftL;
            flowAtPeakShiftLs = flowLs;
        }
        if (flowLs >= LANDMARK_LS) {
            firstLandmarkL = Double.isNaN(firstLandmarkL) ? shiftL : firstLandmarkL;
            lastLandmarkL = shiftL;
        }
    }
}
