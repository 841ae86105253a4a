package org.bodybox.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bodybox.calibration.RoutineOutcome.Value;

/** Turns a measurement into a verdict on the calibration in force. Its values get other keys, so that no board applies them. */
public final class Verification {
    private static final String PREFIX = "seen_";

    private Verification() {}

    public static String key(Coefficient coefficient) {
        return PREFIX + coefficient.key();
    }

    /** The coefficient that a value has measured, whether it was to be applied or only compared. */
    public static Optional<Coefficient> coefficientOf(Value value) {
        String key = value.key();
        return Coefficient.named(key.startsWith(PREFIX) ? key.substring(PREFIX.length()) : key);
    }

    public static Optional<Value> measured(RoutineOutcome outcome, Coefficient coefficient) {
        return outcome.value(coefficient.key()).or(() -> outcome.value(key(coefficient)));
    }

    public static RoutineOutcome of(RoutineOutcome measured, Calibration inForce, double syringeL) {
        List<Value> values = new ArrayList<>();
        RoutineOutcome judged = measured;
        for (Value value : measured.values()) {
            Coefficient coefficient = Coefficient.named(value.key()).orElse(null);
            if (coefficient == null) {
                values.add(value);
                continue;
            }
            double was = inForce.get(coefficient);
            double tolerance = coefficient == Coefficient.FLOW_OFFSET
                    ? Tolerances.ofFlowOffset(syringeL)
                    : Tolerances.of(coefficient, was);
            Value seen = inForce.has(coefficient)
                    ? new Value(
                            key(coefficient),
                            value.label(),
                            value.unit(),
                            value.value(),
                            was - tolerance,
                            was + tolerance)
                    : new Value(key(coefficient), value.label(), value.unit(), value.value(), value.min(), value.max());
            values.add(seen);
            FailureCause cause = cause(coefficient, value.value() > was);
            // A value outside the routine's own limits has its cause already.
            if (!seen.withinLimits() && value.withinLimits() && !judged.failedFor(cause)) {
                judged = judged.failing(
                        cause,
                        value.label() + ": " + NumberText.of(value.value()) + ", calibrated as " + NumberText.of(was));
            }
        }
        return new RoutineOutcome(
                        judged.routine(), values, judged.failures(), judged.steps(), judged.curves(), judged.notes())
                .noting(List.of("Verified only: the calibration is unchanged."));
    }

    private static FailureCause cause(Coefficient coefficient, boolean risen) {
        return switch (coefficient) {
            case FLOW_OFFSET, BOX_OFFSET, MOUTH_OFFSET -> FailureCause.ZERO_DRIFTED;
            case BOX_ML_PER_UNIT -> FailureCause.BOX_DRIFTED;
            case LEAK_TAU_S -> risen ? FailureCause.LEAK_BLOCKED : FailureCause.DOOR_SEAL;
            case APPARATUS_RESISTANCE -> risen ? FailureCause.BLOCKED_SCREEN : FailureCause.KINKED_TUBE;
            default -> FailureCause.FLOW_DRIFTED;
        };
    }
}
