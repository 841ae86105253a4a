package org.bodybox.simulator;

/** An engineer who works the syringe as the cues would have a person breathe. */
final class SyringeHand {
    private static final double STROKE_S = 1.5;

    private final ServiceTools tools;
    private SubjectCue cue = SubjectCue.BREATHE_QUIETLY;
    private double restL;
    private double strokeL;
    private double fullL;

    SyringeHand(ServiceTools tools) {
        this.tools = tools;
    }

    void take(double atRestL, double quietStrokeL, double whenFullL) {
        restL = atRestL;
        strokeL = quietStrokeL;
        fullL = whenFullL;
        cue = SubjectCue.BREATHE_QUIETLY;
    }

    void rest() {
        strokeL = 0;
    }

    void hear(SubjectCue next) {
        cue = next;
    }

    void step(double nowL) {
        if (strokeL == 0 || tools.busy()) {
            return;
        }
        boolean atRest = nowL < restL + 0.01;
        double toL = restL;
        if (cue == SubjectCue.FILL_LUNGS || cue == SubjectCue.HOLD_BREATH) {
            toL = fullL;
        } else if (atRest && cue != SubjectCue.EMPTY_LUNGS) {
            toL = restL + strokeL;
        }
        if (Math.abs(toL - nowL) > 0.01) {
            tools.stroke(toL - nowL, Math.PI / 2 * Math.abs(toL - nowL) / STROKE_S);
        }
    }
}
