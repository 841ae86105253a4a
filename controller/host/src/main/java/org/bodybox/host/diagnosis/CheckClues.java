package org.bodybox.host.diagnosis;

import java.util.ArrayList;
import java.util.List;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.Coefficient;
import org.bodybox.calibration.FailureCause;
import org.bodybox.calibration.NumberText;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.calibration.RoutineOutcome.Failure;
import org.bodybox.calibration.RoutineOutcome.Value;
import org.bodybox.calibration.Verification;
import org.bodybox.calibration.measure.FlowGain;
import org.bodybox.calibration.store.LogbookEntry;
import org.bodybox.host.workshop.Wording;

/** What a failed routine points to. */
final class CheckClues {
    private static final double GAIN_MOVED = 0.025;
    private static final double RESISTANCE_MOVED = 0.25;
    private static final double FAR_TOO_LOW = 1.5;

    private CheckClues() {}

    static List<Clue> of(LogbookEntry entry, RoutineOutcome failed) {
        String where =
                entry.kind() + " failed on " + Wording.time(entry.epochS()) + " (entry " + entry.number() + "): ";
        List<Clue> clues = new ArrayList<>(
                entry.kind().equals(Routine.FLOW.key()) ? syringe(where, entry.calibration(), failed) : List.of());
        if (clues.isEmpty()) {
            failed.failures().forEach(failure -> clues.add(of(entry.kind(), failure, where + failure.evidence())));
        }
        return clues;
    }

    private static Clue of(String routine, Failure failure, String evidence) {
        Clue itself = new Clue(failure.code(), failure.cause(), failure.remedy(), Clue.LIKELY, evidence);
        boolean ofMouth = routine.equals(Routine.MOUTH.key());
        return switch (failure.code()) {
            case "moving-air" -> Suspect.MOVING_AIR.clue(Clue.OVERRIDING, evidence);
            case "no-rest", "cabin-disturbed" -> Suspect.MOVING_AIR.clue(Clue.LIKELY, evidence);
            case "zero-drifted" ->
                failure.evidence().startsWith("Flow") ? Suspect.FLOW_ZERO_SHIFT.clue(Clue.LIKELY, evidence) : itself;
            case "no-gas-response" -> Suspect.BLOCKED_SAMPLING_LINE.clue(Clue.TELLING, evidence);
            case "analysers-disagree" -> Suspect.NONLINEAR_CO_ANALYSER.clue(Clue.TELLING, evidence);
            case "door-seal" -> Suspect.DOOR_SEAL.clue(Clue.TELLING, evidence);
            case "pump-uneven" -> Suspect.UNEVEN_PUMP.clue(Clue.TELLING, evidence);
            case "box-drifted" -> Suspect.BOX_DRIFT.clue(Clue.LIKELY, evidence);
            case "flow-drifted" -> Suspect.FLOW_DRIFT.clue(Clue.LIKELY, evidence);
            case "blocked-screen" -> Suspect.BLOCKED_SCREEN.clue(Clue.LIKELY, evidence);
            case "short-stroke" -> Suspect.SHORT_STROKE.clue(Clue.LIKELY, evidence);
            case "shutter-slow" -> Suspect.SLOW_SHUTTER.clue(Clue.TELLING, evidence);
            case "shutter-leaks" -> Suspect.LEAKING_SHUTTER.clue(Clue.TELLING, evidence);
            case "shutter-stuck" ->
                (failure.evidence().contains("never opened")
                                ? Suspect.SHUTTER_STUCK_CLOSED
                                : Suspect.SHUTTER_STUCK_OPEN)
                        .clue(Clue.TELLING, evidence);
            case "kinked-tube" -> ofMouth ? Suspect.KINKED_MOUTH_TUBE.clue(Clue.TELLING, evidence) : itself;
            case "nonlinear-sensor" -> ofMouth ? Suspect.NONLINEAR_MOUTH_SENSOR.clue(Clue.TELLING, evidence) : itself;
            default -> itself;
        };
    }

    /**
     * The syringe is seen by two sensors, which tells their faults apart. A stroke that is short moves less air past both,
     * so the gain seems to rise and the resistance to fall by the same factor. A flow sensor that reads low leaves the
     * resistance as it was, and a mouth sensor that reads low leaves the gain.
     */
    private static List<Clue> syringe(String where, Calibration inForce, RoutineOutcome failed) {
        double slowPercent =
                failed.value(FlowGain.SLOW_STROKE_ERROR).map(Value::value).orElse(Double.NaN);
        if (Math.abs(slowPercent) < 100 * GAIN_MOVED
                && failed.failedFor(FailureCause.NARROW_FLOW_RANGE)
                && failed.failedFor(FailureCause.FLOW_DRIFTED)) {
            return List.of(Suspect.SATURATING_FLOW_SENSOR.clue(
                    Clue.TELLING,
                    where + "slow strokes read right, but fast ones read short and never reach a high flow"));
        }
        double gain =
                (ratio(Coefficient.FLOW_GAIN_IN, inForce, failed) + ratio(Coefficient.FLOW_GAIN_EX, inForce, failed))
                        / 2;
        double resistance = ratio(Coefficient.APPARATUS_RESISTANCE, inForce, failed);
        if (!Double.isFinite(gain * resistance)) {
            return List.of();
        }
        String evidence =
                where + "the strokes read " + NumberText.of(100 / gain, 3) + "% of the syringe, and the resistance "
                        + NumberText.of(100 * resistance, 3) + "% of its calibrated value";
        if (resistance < -RESISTANCE_MOVED) {
            return List.of(Suspect.REVERSED_FLOW_TUBES.clue(Clue.TELLING, evidence));
        }
        if (resistance > 1 + RESISTANCE_MOVED) {
            return List.of(Suspect.BLOCKED_SCREEN.clue(Clue.TELLING, evidence));
        }
        if (gain > 1 + GAIN_MOVED && Math.abs(resistance * gain - 1) < Math.abs(resistance - 1)) {
            return List.of(
                    Suspect.SHORT_STROKE.clue(Clue.TELLING, evidence), Suspect.FLOW_DRIFT.clue(Clue.HINT, evidence));
        }
        if (gain > FAR_TOO_LOW) {
            return List.of(Suspect.KINKED_FLOW_TUBE.clue(Clue.TELLING, evidence));
        }
        if (resistance < 1 - RESISTANCE_MOVED) {
            return List.of(Suspect.KINKED_MOUTH_TUBE.clue(Clue.TELLING, evidence));
        }
        return Math.abs(gain - 1) > GAIN_MOVED
                ? List.of(
                        Suspect.FLOW_DRIFT.clue(Clue.LIKELY, evidence),
                        (gain > 1 ? Suspect.SHORT_STROKE : Suspect.BLOCKED_SCREEN).clue(Clue.HINT, evidence))
                : List.of();
    }

    /** Measured over calibrated; NaN if either is missing. */
    private static double ratio(Coefficient coefficient, Calibration inForce, RoutineOutcome outcome) {
        return Verification.measured(outcome, coefficient)
                .filter(value -> inForce.has(coefficient))
                .map(value -> value.value() / inForce.get(coefficient))
                .orElse(Double.NaN);
    }
}
