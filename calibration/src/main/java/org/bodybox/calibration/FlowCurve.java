package org.bodybox.calibration;

/**
 * One direction of a flow sensor. The pressure across a screen has a laminar and a turbulent part, so the reading is
 * proportional to {@code q + c·q²} (Rohrer's equation); this solves it for the flow {@code q}.
 *
 * @param gain the true flow at a reading of 1 L/s
 * @param curvature {@code c}, in s/L
 */
public record FlowCurve(double gain, double curvature) {
    /** The flow for a reading without offset, with the reading's sign. Allocates nothing. */
    public double flowLs(double reading) {
        double x = reading * gain * (1 + curvature * gain);
        // With a negative curvature the square root is held at zero beyond the vertex, so that flow keeps rising.
        return 2 * x / (1 + Math.sqrt(Math.max(0, 1 + 4 * curvature * Math.abs(x))));
    }
}
