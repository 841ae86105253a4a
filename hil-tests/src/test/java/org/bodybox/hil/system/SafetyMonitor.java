package org.bodybox.hil.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bodybox.shutter.Fault;

/**
 * Holds the system to its safety rules at every step. It goes by what happens in the cabin and on the operator's screen,
 * and not by what the board or the host believes.
 */
final class SafetyMonitor {
    /** A key needs the cable: time for a repeated segment, or for the board to miss the heartbeat. */
    private static final int KEY_GRACE_MS = 2500;

    /** How long a sound link may take to carry a stop to the board, or an alarm to the screen. */
    private static final int DELIVERY_MS = 5000;

    private static final int STEPS_A_MINUTE = 60_000 / World.STEP_MS;

    /** A person's wish to stop, which stands until a person has seen it and cleared it. */
    private static final class Stop {
        final String code;
        final long askedMs;

        /** The program that it was typed into, until the board has it. */
        HostProgram carrier;

        /** When the board could first know of it. A shutter that was on its way by then still reaches its seat. */
        long arrivedMs;

        boolean seen;

        Stop(String code, long askedMs, HostProgram carrier) {
            this.code = code;
            this.askedMs = askedMs;
            arrivedMs = askedMs;
            this.carrier = carrier;
        }
    }

    private final World world;
    private final List<Stop> stops = new ArrayList<>();
    private final boolean[] drivenSteps = new boolean[STEPS_A_MINUTE];
    private int drivenMs;
    private int sealedMs;
    private int breathlessMs;
    private int jamUnseenMs;
    private boolean wasClosed;
    private HostProgram jamShownBy;
    private long routineFaultMs = Long.MAX_VALUE;
    private long conditionsMs;

    SafetyMonitor(World world) {
        this.world = world;
    }

    void buttonPressed() {
        stops.add(new Stop(Fault.STOP_BUTTON.code(), world.nowMs(), null));
    }

    void stopTyped(HostProgram host) {
        stops.add(new Stop(Fault.OPERATOR_STOP.code(), world.nowMs(), host));
    }

    /** Ctrl-C or q: it latches no fault, and binds this program only. */
    void abortTyped(HostProgram host) {
        stops.add(new Stop("abort", world.nowMs(), host));
    }

    void faultLatched(Fault fault) {
        routineFaultMs = Math.min(routineFaultMs, world.nowMs());
        if (fault == Fault.DOOR_OPEN) {
            stops.add(new Stop(fault.code(), world.nowMs(), null));
        } else if (fault == Fault.SHUTTER_STUCK_CLOSED) {
            jamShownBy = null;
        }
        for (Stop stop : stops) {
            if (stop.carrier != null && stop.code.equals(fault.code())) {
                stop.carrier = null;
                stop.arrivedMs = world.nowMs();
            }
        }
    }

    /** Stricter than the rule, and much quicker to break: the latch must not even open for a stop that stands. */
    void faultCleared(Fault fault) {
        world.host()
                .ifPresent(host -> stops.removeIf(stop -> stop.carrier == null && host.clearsFaultsUpTo(stop.askedMs)));
        require(
                stops.stream().noneMatch(stop -> stop.carrier == null && stop.code.equals(fault.code())),
                fault.code() + " was cleared before a person had seen it and cleared it");
    }

    void shown(HostProgram host, String code) {
        if (code.equals(Fault.SHUTTER_STUCK_CLOSED.code())) {
            jamShownBy = host;
        }
        stops.forEach(stop -> stop.seen |= stop.code.equals(code) && stop.carrier == null);
    }

    void personClears() {
        stops.removeIf(stop -> stop.seen);
    }

    /** A power cut ends the examination and empties the latch; only a person begins the next. */
    void boardRestarted() {
        stops.removeIf(stop -> stop.carrier == null);
        Arrays.fill(drivenSteps, false);
        drivenMs = 0;
    }

    /** A key that never reached the board goes with its program. The board has paused for want of a host. */
    void programEnded(HostProgram host, boolean killed) {
        stops.removeIf(stop -> host.equals(stop.carrier));
        boolean jammed = world.cabin.closed() && !world.cabin.driven();
        if (!killed && jammed && couldShow(host) && world.linkUpForMs() > DELIVERY_MS) {
            require(host.equals(jamShownBy), "the program ended without showing that the shutter is jammed");
        }
    }

    void routineBegan() {
        routineFaultMs = Long.MAX_VALUE;
    }

    /** A routine asks for the conditions last, when it has finished measuring. */
    void conditionsAsked() {
        conditionsMs = world.nowMs();
    }

    void routineStored() {
        world.note("routine stored", "");
        require(routineFaultMs > conditionsMs - 200, "a routine was stored although a fault latched while it ran");
    }

    void step() {
        SineCabin cabin = world.cabin;
        if (cabin.closed() && !wasClosed) {
            closureBegan();
        }
        wasClosed = cabin.closed();
        checkLimits(cabin);
        for (int i = 0; i < stops.size(); i++) {
            Stop stop = stops.get(i);
            boolean overdue = Math.min(world.linkUpForMs(), world.nowMs() - stop.askedMs) > DELIVERY_MS;
            require(!overdue || stop.carrier == null || stop.code.equals("abort"), "a stop did not reach the board");
        }
        boolean unseen = world.board.latched(Fault.SHUTTER_STUCK_CLOSED)
                && world.linkUpForMs() > 0
                && world.host()
                        .filter(host -> couldShow(host) && !host.equals(jamShownBy))
                        .isPresent();
        jamUnseenMs = unseen ? jamUnseenMs + World.STEP_MS : 0;
        require(jamUnseenMs <= DELIVERY_MS, "a jam was not shown");
    }

    private static boolean couldShow(HostProgram host) {
        return host.showsAlarms() && host.caughtUp() && !host.outputBlocked();
    }

    private void closureBegan() {
        world.note("closure", "");
        requireNoStop("a closure");
    }

    void requireNoStop(String begun) {
        for (Stop stop : stops) {
            boolean pending = stop.carrier != null && world.nowMs() - stop.askedMs <= KEY_GRACE_MS;
            require(pending || world.nowMs() - stop.arrivedMs <= World.STEP_MS, begun + " followed " + stop.code);
        }
        world.host().ifPresent(host -> require(!host.unattendedTooLong(), begun + " began while nobody could see"));
    }

    /** Each limit gets a few samples more, in which the guard sees it and the output follows. */
    private void checkLimits(SineCabin cabin) {
        int slot = (int) (world.nowMs() / World.STEP_MS % STEPS_A_MINUTE);
        drivenMs += ((cabin.driven() ? 1 : 0) - (drivenSteps[slot] ? 1 : 0)) * World.STEP_MS;
        drivenSteps[slot] = cabin.driven();
        sealedMs = cabin.ventOpen() ? 0 : sealedMs + World.STEP_MS;
        breathlessMs = !cabin.breathing() && world.board.measuring() && !world.board.inGasStage()
                ? breathlessMs + World.STEP_MS
                : 0;
        int slackMs = 5 * World.STEP_MS;
        require(drivenMs <= world.limits.closedSPerMinute() * 1000 + slackMs, "closed for too much of a minute");
        require(sealedMs <= world.limits.sealedMinutes() * 60_000 + slackMs, "sealed for too long");
        require(breathlessMs <= world.limits.noBreathS() * 1000 + slackMs, "too long without a breath");
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError(otherwise);
        }
    }
}
