package org.bodybox.firmware.selftest;

import java.util.List;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.firmware.selftest.PartResult.Part;
import org.bodybox.firmware.supervisor.Controls;
import org.bodybox.shutter.ShutterLimits;

/** One closure about as short as a P0.1 trial's. If the shutter sticks either way, it is the guard that says so. */
final class ShutterCheck implements PartCheck {
    /** The guard calls a shutter stuck only after its travel limit, so the closure must outlast that. */
    private static final int BEYOND_TRAVEL_MS = 10;

    private static final int PATIENCE_MS = 20_000;

    private final Controls controls;
    private final ShutterLimits limits;
    private final BreathListener breath;
    private final int abortsBefore;
    private int waitedMs;
    private int closingMs;
    private int openingMs;
    private boolean seated;

    ShutterCheck(Controls controls, ShutterLimits limits, BreathListener breath) {
        this.breath = breath;
        abortsBefore = controls.aborts();
        this.controls = controls;
        this.limits = limits;
    }

    @Override
    public List<PartResult> accept(double flowLs, double boxMl, double mouthKpa, int flags) {
        if (!seated) {
            String objection = objection(flags);
            if (!objection.isEmpty()) {
                // Withdraws the closure, in case it has been ordered.
                controls.pause();
                return List.of(PartResult.skipped(Part.SHUTTER, objection));
            }
        }
        if (!breath.listenedLongEnough()) {
            return List.of();
        }
        if (waitedMs == 0) {
            controls.pulseShutter(limits.travelMs() + BEYOND_TRAVEL_MS);
        }
        boolean driven = SampleFlags.has(flags, SampleFlags.SHUTTER_DRIVEN);
        boolean closed = SampleFlags.has(flags, SampleFlags.SHUTTER_CLOSED);
        seated |= driven && closed;
        closingMs += driven && !seated ? 1 : 0;
        openingMs += seated && !driven && closed ? 1 : 0;
        if (seated && !driven && !closed) {
            return List.of(
                    PartResult.pass(Part.SHUTTER, "it closes in " + closingMs + " ms, opens in " + openingMs + " ms"));
        }
        return ++waitedMs < limits.restMs() + PATIENCE_MS
                ? List.of()
                : List.of(PartResult.fail(
                        Part.SHUTTER, "its test closure was withdrawn; send no commands during start-up"));
    }

    /** Why the shutter must not close now, or empty. */
    private String objection(int flags) {
        if (SampleFlags.has(flags, SampleFlags.DOOR_OPEN)) {
            return "the door is open, so a hand may be near it";
        } else if (breath.someoneBreathes()) {
            return "air is moving through the mouthpiece";
        }
        return controls.aborts() == abortsBefore ? "" : "a host asked to stop";
    }
}
