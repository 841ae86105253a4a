package org.bodybox.calibration.measure;

import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.bodybox.calibration.AcceptanceLimit;
import org.bodybox.calibration.AcceptanceLimits;
import org.bodybox.calibration.FailureCause;
import org.bodybox.calibration.RawSignals;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.dsp.SampleFlags;

/** Whether the stop button and the door each end a closure: the board sees the switch, latches its fault and opens. */
public final class SafetySwitches {
    /** The guard waits 3 ms for a switch to hold, and the loop may be late by a few more. */
    private static final double DEBOUNCE_MS = 10;

    /** In the order in which they are tried. */
    public enum Switch {
        STOP_BUTTON("stop-button", "Stop button", SampleFlags.STOP_PRESSED, FailureCause.STOP_BUTTON_DEAD),
        DOOR("door-open", "Door", SampleFlags.DOOR_OPEN, FailureCause.DOOR_SWITCH_DEAD);

        private final String fault;
        private final String label;
        private final int flag;
        private final FailureCause dead;

        Switch(String fault, String label, int flag, FailureCause dead) {
            this.fault = fault;
            this.label = label;
            this.flag = flag;
            this.dead = dead;
        }

        /** The code of the fault that it must latch. */
        public String fault() {
            return fault;
        }

        public int flag() {
            return flag;
        }
    }

    private SafetySwitches() {}

    /** Each recording holds one closure, during which that switch was to be worked. */
    public static RoutineOutcome measure(Map<Switch, RawSignals> trials, AcceptanceLimits limits) {
        Worksheet sheet = new Worksheet(Routine.SWITCHES);
        double slowestMs = 0;
        for (Map.Entry<Switch, RawSignals> trial : trials.entrySet()) {
            RawSignals signals = trial.getValue();
            int driven = first(signals, 0, SampleFlags.SHUTTER_DRIVEN, true);
            int closed = first(signals, driven, SampleFlags.SHUTTER_CLOSED, true);
            if (closed == signals.size()) {
                return sheet.fail(FailureCause.SHUTTER_STUCK, "it never closed").outcome();
            }
            slowestMs = Math.max(slowestMs, 1000 * (closed - driven) / signals.rateHz());
            judge(
                    sheet,
                    trial.getKey(),
                    signals,
                    closed,
                    limits.get(AcceptanceLimit.SHUTTER_OPEN_MAX_MS) + DEBOUNCE_MS);
        }
        sheet.value("slowest_closing_ms", "Slowest closing", "ms", slowestMs)
                .atMost(limits.get(AcceptanceLimit.SHUTTER_CLOSE_MAX_MS), FailureCause.SHUTTER_SLOW);
        return sheet.outcome();
    }

    private static void judge(Worksheet sheet, Switch tried, RawSignals signals, int closed, double maxMs) {
        int worked = first(signals, closed, tried.flag, true);
        int released = first(signals, closed, SampleFlags.SHUTTER_DRIVEN, false);
        boolean latched = first(signals, worked, SampleFlags.INTERRUPTED, true) < signals.size();
        if (worked > released || !latched) {
            String seen =
                    worked >= released ? "not seen while the shutter was closed" : "seen, but no fault was latched";
            sheet.step(tried.label, seen, false);
            sheet.fail(tried.dead, seen);
            return;
        }
        double ms = 1000 * (first(signals, worked, SampleFlags.SHUTTER_CLOSED, false) - worked) / signals.rateHz();
        sheet.step(tried.label, "latched " + tried.fault + " and released the shutter", ms <= maxMs);
        sheet.value(tried.name().toLowerCase(Locale.ROOT) + "_release_ms", tried.label + " to release", "ms", ms)
                .atMost(maxMs, FailureCause.SHUTTER_SLOW);
    }

    /** The signals' size if there is no such sample. */
    private static int first(RawSignals signals, int from, int flag, boolean set) {
        return IntStream.range(from, signals.size())
                .filter(i -> !SampleFlags.has(signals.flags()[i], SampleFlags.GAP))
                .filter(i -> SampleFlags.has(signals.flags()[i], flag) == set)
                .findFirst()
                .orElse(signals.size());
    }
}
