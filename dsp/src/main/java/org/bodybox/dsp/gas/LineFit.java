package org.bodybox.dsp.gas;

/** A straight line by weighted least squares. With too few points its answers are NaN. */
final class LineFit {
    private double weights;
    private double sumX;
    private double sumY;
    private double sumXX;
    private double sumXY;
    private int count;

    LineFit clear() {
        weights = 0;
        sumX = 0;
        sumY = 0;
        sumXX = 0;
        sumXY = 0;
        count = 0;
        return this;
    }

    void add(double x, double y, double weight) {
        if (Double.isFinite(x + y)) {
            weights += weight;
            sumX += weight * x;
            sumY += weight * y;
            sumXX += weight * x * x;
            sumXY += weight * x * y;
            count++;
        }
    }

    double meanY() {
        return sumY / weights;
    }

    double slope() {
        return count < 2 ? Double.NaN : (sumXY - sumX * meanY()) / (sumXX - sumX * sumX / weights);
    }

    double at(double x) {
        return meanY() + slope() * (x - sumX / weights);
    }
}
