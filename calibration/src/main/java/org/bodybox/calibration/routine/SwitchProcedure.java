package org.bodybox.calibration.routine;

import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.bodybox.calibration.AcceptanceLimits;
import org.bodybox.calibration.RawSignals;
import org.bodybox.calibration.measure.SafetySwitches;
import org.bodybox.calibration.measure.SafetySwitches.Switch;
import org.bodybox.calibration.routine.Task.Kind;
import org.bodybox.dsp.SampleFlags;

/** Has the engineer end one closure with the stop button and one with the door, and then clear each fault. */
record SwitchProcedure(Bench bench, Engineer engineer) {
    private static final double RATE_HZ = 1000;
    private static final int CLOSED_MS = 8000;
    private static final double PRESS_S = 0.5;
    private static final int MOST_REMINDERS = 3;

    RoutineMeasurement run(AcceptanceLimits limits) throws IOException {
        Map<Switch, RawSignals> trials = new EnumMap<>(Switch.class);
        engineer.prepare(Task.of(
                Kind.EMPTY, "Leave the mouthpiece free. Open the door, so that you can reach the stop button."));
        trials.put(
                Switch.STOP_BUTTON,
                trial(
                        Switch.STOP_BUTTON,
                        Task.of(Kind.STOP, "When the shutter has closed, press the stop button.", PRESS_S),
                        "Release the stop button. Going on clears its fault."));
        engineer.prepare(Task.of(Kind.EMPTY, "Close the door."));
        trials.put(
                Switch.DOOR,
                trial(
                        Switch.DOOR,
                        Task.of(Kind.DOOR, "When the shutter has closed, open the door.", PRESS_S),
                        "Close the door. Going on clears its fault."));
        return new RoutineMeasurement(SafetySwitches.measure(trials, limits), List.of());
    }

    private RawSignals trial(Switch tried, Task work, String undo) throws IOException {
        requireRest(tried);
        RawSignals signals;
        try (SignalCapture capture = new SignalCapture(bench, engineer, RATE_HZ)) {
            capture.run("Resting", SignalCapture.BLOCK_S);
            bench.expectFault(tried.fault());
            engineer.cue(work);
            bench.pulseShutter(CLOSED_MS);
            int closedOrWorked = SampleFlags.SHUTTER_CLOSED | tried.flag();
            capture.runUntil(
                    "Waiting for the shutter", SignalCapture.CLOSURE_WAIT_S, block -> block.count(closedOrWorked) > 0);
            capture.runUntil(
                    "Shutter closed", CLOSED_MS / 1000.0 + 1, block -> block.count(SampleFlags.SHUTTER_DRIVEN) == 0);
            capture.run("Shutter released", 2 * SignalCapture.BLOCK_S);
            signals = capture.all();
        }
        bench.clearExpectedFault(() -> {
            engineer.prepare(Task.of(Kind.EMPTY, undo));
            requireRest(tried);
        });
        if (signals.count(SampleFlags.SHUTTER_CLOSED) == 0 && signals.count(tried.flag()) > 0) {
            throw new IOException(
                    "That was before the shutter had closed, so nothing was tried; run 'bodybox calibrate switches' again");
        }
        return signals;
    }

    private void requireRest(Switch tried) throws IOException {
        String state = tried == Switch.DOOR ? "The door reads open" : "The stop button reads pressed";
        for (int asked = 0;
                SignalCapture.take(bench, engineer, "Reading the switch", 0.4).count(tried.flag()) > 0;
                asked++) {
            if (asked == MOST_REMINDERS) {
                throw new IOException(state + " all the time; check the switch and its wire");
            }
            engineer.prepare(Task.of(Kind.EMPTY, state + (tried == Switch.DOOR ? ". Close it." : ". Release it.")));
        }
    }
}
