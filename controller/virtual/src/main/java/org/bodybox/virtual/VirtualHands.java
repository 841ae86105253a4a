package org.bodybox.virtual;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.bodybox.calibration.routine.Task;
import org.bodybox.simulator.Flask;
import org.bodybox.simulator.GasCircuit;
import org.bodybox.simulator.SubjectCue;
import org.bodybox.simulator.VirtualCabin;

/** Does to a virtual cabin what an engineer would do to a real one. */
public final class VirtualHands {
    private VirtualHands() {}

    /** On the thread that steps the cabin. */
    public static void perform(Task task, VirtualCabin cabin) {
        List<Double> amounts = task.amounts();
        switch (task.kind()) {
            case EMPTY -> {
                cabin.leave();
                cabin.tools().detach();
                Optional.ofNullable(cabin.gases()).ifPresent(GasCircuit::flush);
            }
            case STROKE -> cabin.tools().stroke(amounts.get(0), amounts.get(1));
            case HOLD -> {
                if (amounts.size() > 1) {
                    cabin.tools().leanOnSyringe(amounts.get(0));
                } else {
                    cabin.tools().holdPressure(amounts.get(0));
                }
            }
            case STOP -> cabin.pressStopFor(amounts.get(0));
            case DOOR -> cabin.openDoorFor(amounts.get(0));
            case INJECT -> cabin.tools().inject(amounts.get(0));
            case FLASK -> cabin.tools().attach(new Flask(amounts.get(0), amounts.get(1) > 0, amounts.get(2)));
            case SIT -> {
                cabin.enter();
                cabin.cue(SubjectCue.BREATHE_QUIETLY);
            }
            case PACE -> cabin.pace(amounts.get(0));
            case PANT -> cabin.cue(SubjectCue.PANT);
            case GAS -> {
                if (amounts.isEmpty()) {
                    gases(cabin).flush();
                } else {
                    gases(cabin).apply(amounts.get(0), amounts.get(1), amounts.get(2), amounts.get(3));
                }
            }
            case FILL ->
                gases(cabin)
                        .fillSyringe(amounts.get(0), amounts.get(1), amounts.get(2), amounts.get(3), amounts.get(4));
            case BREATHE -> gases(cabin).workSyringe(amounts.get(0), amounts.get(1), amounts.get(2));
        }
    }

    /** With the subject out, and any earlier tool off. */
    private static GasCircuit gases(VirtualCabin cabin) {
        cabin.leave();
        cabin.tools().detach();
        return Objects.requireNonNull(cabin.gases(), "it has no gas parts");
    }
}
