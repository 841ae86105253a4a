package org.bodybox.simulator;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A service engineer's tools. The mouthpiece takes one thing at a time: using the syringe, the manometer or a flask
 * sends the subject out and takes the previous tool off.
 */
public final class ServiceTools {
    private static final double HEAT_CAPACITY_RATIO = 1.4;
    private static final double HAND_LAG = TimeStep.lag(0.05);
    private static final double INJECTION_S = 0.2;
    private static final double FLASK_STROKE_L = 0.5;
    private static final double FLASK_BREATH_HZ = 0.5;
    private static final double FLASK_PANT_HZ = 1;
    private static final double FLASK_PANT_KPA = 1;

    /** The friction of a syringe and the give of the arm behind it, in the adult cabin. */
    private static final double HAND_KPA_S_L = 0.5;

    private static final double SLOW_PUSH_LS = 0.15;
    private static final int FOLLOW_THROUGH_STEPS = 500;

    private enum Tool {
        NONE,
        SYRINGE,
        MANOMETER,
        LEANING_HAND,
        FLASK
    }

    private final CabinProperties cabin;
    private final Set<Defect> defects;
    private final Runnable sendSubjectOut;
    private final VolumeMove syringe = new VolumeMove();
    private final VolumeMove injection = new VolumeMove();
    private final Oscillator bellows = new Oscillator();

    private Tool tool = Tool.NONE;
    private @Nullable Flask flask;
    private boolean wasSealed;
    private double heldKpa;
    private int followThrough;

    private double flowLs;
    private double mouthKpa;
    private double shiftL;

    ServiceTools(CabinProperties cabin, Set<Defect> defects, Runnable sendSubjectOut) {
        this.cabin = cabin;
        this.defects = defects;
        this.sendSubjectOut = sendSubjectOut;
    }

    /**
     * Starts one stroke of a syringe of room air, with a flow of half a sine wave. It cannot move air through a sealed
     * shutter.
     *
     * @param litres positive to draw air in, as an inspiration does
     */
    public void stroke(double litres, double peakFlowLs) {
        if (!(peakFlowLs > 0) || !Double.isFinite(litres)) {
            throw new IllegalArgumentException("A stroke needs a finite volume and a peak flow above 0 L/s.");
        }
        use(Tool.SYRINGE);
        double movedL = defects.contains(Defect.SHORT_STROKE) ? 0.85 * litres : litres;
        syringe.start(0, movedL, Math.PI / 2 * Math.abs(movedL) / peakFlowLs, 0, 0);
    }

    /** Whether the syringe or an injection is still moving. */
    public boolean busy() {
        return (tool == Tool.SYRINGE && !syringe.done()) || !injection.done();
    }

    /**
     * Brings the mouth port to this pressure within half a second and holds it there. Flow stays zero, except through a
     * closed shutter that leaks.
     */
    public void holdPressure(double kpa) {
        use(Tool.MANOMETER);
        heldKpa = kpa;
    }

    /**
     * Moves a syringe slowly until the shutter stops it, bears on it with this pressure, and lets go half a second after
     * the shutter has opened.
     */
    public void leanOnSyringe(double kpa) {
        use(Tool.LEANING_HAND);
        heldKpa = kpa;
        wasSealed = false;
    }

    /** What the reference manometer shows. */
    public double manometerKpa() {
        return mouthKpa;
    }

    /** Pushes air into the cabin, or draws it out, in 0.2 s: the step for a leak test. The subject may stay. */
    public void inject(double millilitres) {
        injection.start(injection.volumeL(), injection.volumeL() + millilitres / 1000, INJECTION_S, 0, 0);
    }

    public void attach(Flask flask) {
        use(Tool.FLASK);
        this.flask = flask;
        wasSealed = false;
        bellows.start(FLASK_BREATH_HZ);
    }

    /** Leaves the mouthpiece open to the air. */
    public void detach() {
        tool = Tool.NONE;
        flask = null;
        flowLs = 0;
        mouthKpa = 0;
        shiftL = 0;
    }

    private void use(Tool next) {
        sendSubjectOut.run();
        if (tool != next) {
            detach();
            tool = next;
        }
    }

    void step(Shutter shutter) {
        injection.step();
        if (tool == Tool.SYRINGE) {
            if (!shutter.sealed()) {
                syringe.step();
            }
            flowLs = shutter.sealed() ? 0 : syringe.flowLs();
            mouthKpa = shutter.sealed() ? 0 : -flowLs * shutter.resistanceKpaSL();
        } else if (tool == Tool.MANOMETER) {
            mouthKpa = Math.abs(heldKpa - mouthKpa) < 1e-9 ? heldKpa : mouthKpa + HAND_LAG * (heldKpa - mouthKpa);
            flowLs = shutter.sealed() ? -mouthKpa / shutter.resistanceKpaSL() : 0;
        } else if (tool == Tool.LEANING_HAND) {
            stepHand(shutter);
        } else if (flask != null) {
            stepFlask(flask, shutter);
        }
    }

    private void stepHand(Shutter shutter) {
        wasSealed |= shutter.sealed();
        followThrough = shutter.sealed() ? FOLLOW_THROUGH_STEPS : Math.max(0, followThrough - 1);
        double mostLs = !wasSealed ? SLOW_PUSH_LS * cabin.size() : followThrough > 0 ? Double.POSITIVE_INFINITY : 0;
        double handKpaSL = HAND_KPA_S_L / cabin.size();
        double airwayKpaSL = shutter.resistanceKpaSL();
        flowLs = -Math.signum(heldKpa) * Math.min(mostLs, Math.abs(heldKpa) / (handKpaSL + airwayKpaSL));
        mouthKpa = shutter.sealed() ? heldKpa + flowLs * handKpaSL : -flowLs * airwayKpaSL;
    }

    private void stepFlask(Flask attached, Shutter shutter) {
        if (shutter.sealed() != wasSealed) {
            wasSealed = shutter.sealed();
            bellows.start(wasSealed ? FLASK_PANT_HZ : FLASK_BREATH_HZ);
        }
        bellows.step();
        if (wasSealed) {
            mouthKpa = -FLASK_PANT_KPA * bellows.sin();
            flowLs = -mouthKpa / shutter.resistanceKpaSL();
        } else {
            // The bellows are soft: they give way to a moving shutter instead of forcing air past it.
            double peakLs = attached.resistanceKpaSL() > 0 ? Math.PI * FLASK_BREATH_HZ * FLASK_STROKE_L : 0;
            double open = 1 - shutter.position();
            flowLs = cabin.size() * peakLs * bellows.sin() * open * open;
            mouthKpa = -flowLs * shutter.resistanceKpaSL();
        }
        double insideKpa = mouthKpa - flowLs * attached.resistanceKpaSL();
        double compressibleL = attached.volumeL() / (attached.isothermal() ? 1 : HEAT_CAPACITY_RATIO);
        shiftL = -compressibleL * insideKpa / (cabin.ambientKpa() + insideKpa)
                - cabin.deadSpaceL() * mouthKpa / (cabin.ambientKpa() + mouthKpa);
    }

    double flowLs() {
        return flowLs;
    }

    double mouthKpa() {
        return mouthKpa;
    }

    double displacedL() {
        return shiftL + injection.volumeL();
    }
}
