package org.bodybox.firmware.examination;

import org.bodybox.dsp.Phase;

/**
 * Waits for body heat to stop warming the air. The vent stays open while the air warms fastest; then it shuts, and the stage
 * ends when the cabin's mean pressure stands still.
 */
final class SettleStep implements Step {
    private static final double VENTED_S = 30;

    /** After a pause with the door shut, the cabin is still warm. */
    private static final double WARM_VENTED_S = 2;

    /** Two breaths or more, so that a tapered mean is nearly free of the breathing itself. */
    private static final double WINDOW_S = 8;

    /** The most drift in one window, about 1 Pa. The analysis removes so slow a drift breath by breath. */
    private static final double STILL_ML_PER_L = 0.01;

    /** A restless subject never gives a still cabin; the quality rules then judge each breath. */
    private static final double LONGEST_S = 120;

    private final Cabin cabin;

    private double stillMl;
    private boolean warm;
    private boolean vented;
    private double sinceS;
    private double windowFromS;
    private double sumMl;
    private double weights;
    private double lastMeanMl;

    SettleStep(Cabin cabin) {
        this.cabin = cabin;
    }

    void newSubject(double cabinL) {
        stillMl = STILL_ML_PER_L * cabinL;
        warm = false;
    }

    void doorOpened() {
        warm = false;
    }

    @Override
    public void start(Procedure procedure) {
        cabin.seal(false);
        cabin.ask(Phase.IDLE, cabin.doorOpen() ? Cue.CLOSE_DOOR : Cue.SETTLE);
        vented = true;
        sinceS = cabin.seconds();
    }

    @Override
    public boolean advance() {
        if (vented) {
            vent();
            return false;
        }
        return isStill() || cabin.seconds() - sinceS >= LONGEST_S;
    }

    private void vent() {
        cabin.ask(Phase.IDLE, cabin.doorOpen() ? Cue.CLOSE_DOOR : Cue.SETTLE);
        if (cabin.doorOpen()) {
            sinceS = cabin.seconds();
        } else if (cabin.seconds() - sinceS >= (warm ? WARM_VENTED_S : VENTED_S)) {
            cabin.seal(true);
            vented = false;
            warm = true;
            lastMeanMl = Double.NaN;
            newWindow();
        }
    }

    private boolean isStill() {
        double along = (cabin.seconds() - windowFromS) / WINDOW_S;
        if (along < 1) {
            double weight = Math.min(along, 1 - along);
            sumMl += weight * cabin.boxMl();
            weights += weight;
            return false;
        }
        double changeMl = sumMl / weights - lastMeanMl;
        lastMeanMl = sumMl / weights;
        newWindow();
        return Math.abs(changeMl) <= stillMl;
    }

    private void newWindow() {
        windowFromS = cabin.seconds();
        sumMl = 0;
        weights = 0;
    }
}
