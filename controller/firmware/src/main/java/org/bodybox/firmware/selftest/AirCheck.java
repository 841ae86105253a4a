package org.bodybox.firmware.selftest;

import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.firmware.selftest.PartResult.Part;
import org.bodybox.firmware.supervisor.Controls;

/**
 * Neither pump nor vent has a switch, so the box sensor checks them: the pump must raise a pressure in the shut
 * cabin, the closed vent must hold it, and the open vent must let it go.
 */
final class AirCheck implements PartCheck {
    /** From any angle, a turn of the 50 mL crank moves 25 mL or more; the rest is room for an uncalibrated sensor. */
    private static final double STEP_ML = 15;

    private static final int TURN_MS = 1000;

    /** A sealed cabin's leak takes 4 s or more to halve a pressure. */
    private static final int VENT_MS = 1000;

    /** An open vent halves it in about 100 ms. */
    private static final int HOLD_MS = 200;

    /** For an order that the host has overridden. */
    private static final int PATIENCE_MS = 20_000;

    private enum Step {
        PUMPING,
        STOPPING,
        HOLDING,
        VENTING,
        FINISHING_THE_TURN
    }

    private final Controls controls;
    private final BooleanSupplier someoneBreathes;
    private Step step = Step.PUMPING;
    private boolean started;
    private double restMl;
    private double stepMl;
    private int pumpedMs;
    private int waitedMs;
    private List<PartResult> findings = List.of();

    AirCheck(Controls controls, BooleanSupplier someoneBreathes) {
        this.controls = controls;
        this.someoneBreathes = someoneBreathes;
    }

    @Override
    public List<PartResult> accept(double flowLs, double boxMl, double mouthKpa, int flags) {
        if (SampleFlags.has(flags, SampleFlags.DOOR_OPEN)) {
            return skip("the door is open");
        }
        if (!started) {
            if (someoneBreathes.getAsBoolean()) {
                return skip("air is moving through the mouthpiece");
            }
            started = true;
            restMl = boxMl;
            controls.vent(false);
            controls.pump(true);
        }
        boolean pumping = SampleFlags.has(flags, SampleFlags.PUMP_ON);
        pumpedMs += pumping ? 1 : 0;
        double offMl = Math.abs(boxMl - restMl);
        switch (step) {
            case PUMPING -> {
                if (offMl >= STEP_ML) {
                    controls.pump(false);
                    step = Step.STOPPING;
                } else if (pumpedMs >= TURN_MS) {
                    return rest(List.of(
                            PartResult.fail(
                                    Part.PUMP,
                                    "a stroke does not move the cabin's pressure; check the pump, the vent"
                                            + " and the box sensor's tube"),
                            PartResult.skipped(Part.VENT, "there was no pressure to let go")));
                } else if (!pumping && ++waitedMs > PATIENCE_MS) {
                    return skip("the host stopped the pump");
                }
            }
            case STOPPING -> {
                if (!pumping) {
                    stepMl = offMl;
                    waitedMs = 0;
                    step = Step.HOLDING;
                }
            }
            case HOLDING -> hold(offMl);
            case VENTING -> vent(offMl, flags);
            case FINISHING_THE_TURN -> {
                // The leak routine needs a whole stroke, so the crank goes back to where it stood.
                if (pumpedMs >= TURN_MS || (!pumping && ++waitedMs > PATIENCE_MS)) {
                    return rest(findings);
                }
            }
        }
        return List.of();
    }

    private void hold(double offMl) {
        if (stepMl < STEP_ML / 2) {
            conclude(PartResult.skipped(Part.VENT, "the pump stopped too late to leave a pressure"));
        } else if (offMl < stepMl / 2) {
            conclude(PartResult.fail(Part.VENT, "the shut cabin holds no pressure; check that the vent closes"));
        } else if (++waitedMs >= HOLD_MS) {
            stepMl = offMl;
            waitedMs = 0;
            controls.vent(true);
            step = Step.VENTING;
        }
    }

    private void vent(double offMl, int flags) {
        waitedMs += SampleFlags.has(flags, SampleFlags.VENT_OPEN) ? 1 : 0;
        if (offMl < stepMl / 2) {
            conclude(PartResult.pass(Part.VENT, "it holds the pressure, and halves it in " + waitedMs + " ms"));
        } else if (waitedMs >= VENT_MS) {
            conclude(PartResult.fail(Part.VENT, "the cabin keeps its pressure with the vent open; free the valve"));
        }
    }

    private void conclude(PartResult vent) {
        controls.vent(true);
        waitedMs = 0;
        String moved = String.format(Locale.ROOT, "it moves the cabin's pressure by over %.0f mL", STEP_ML);
        findings = List.of(PartResult.pass(Part.PUMP, moved), vent);
        controls.pump(pumpedMs < TURN_MS);
        step = Step.FINISHING_THE_TURN;
    }

    private List<PartResult> skip(String why) {
        return rest(List.of(PartResult.skipped(Part.PUMP, why), PartResult.skipped(Part.VENT, why)));
    }

    private List<PartResult> rest(List<PartResult> result) {
        controls.pump(false);
        controls.vent(true);
        return result;
    }
}
