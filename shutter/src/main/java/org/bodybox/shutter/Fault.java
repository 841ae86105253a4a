package org.bodybox.shutter;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/** Why the guard opened the shutter and keeps it open. The codes are stored and sent, so they never change. */
public enum Fault {
    STOP_BUTTON(
            "stop-button",
            "The subject pressed the stop button",
            "Check on the subject, release the button, then clear the fault"),
    DOOR_OPEN("door-open", "The cabin door was opened", "Check on the subject, close the door, then clear the fault"),
    OVERPRESSURE(
            "overpressure",
            "Mouth pressure passed its limit",
            "Check on the subject and that the airway is free, ask for gentler efforts, then clear the fault"),
    ADC_SILENT(
            "adc-silent",
            "The ADC stopped sending samples",
            "Check the ADC's power, clock and data-ready wire, then clear the fault or restart"),
    ADC_CORRUPT(
            "adc-corrupt",
            "The ADC sent a run of corrupt frames, or was reset",
            "Check the SPI wiring and the ADC's supply, then clear the fault or restart"),
    LOOP_STALL(
            "loop-stall",
            "The sample thread stopped running",
            "Clear the fault; if it returns, restart the controller and run 'bodybox bench'"),
    LOOP_CRASH(
            "loop-crash",
            "The firmware hit an internal error",
            "Restart the controller and report the error with a support bundle"),
    SHUTTER_STUCK_OPEN(
            "shutter-stuck-open",
            "The shutter did not close when told, so the trial is void",
            "Check the solenoid, its supply and the position switch, then clear the fault"),
    SHUTTER_STUCK_CLOSED(
            "shutter-stuck-closed",
            "The shutter did not open when told",
            "Take the mouthpiece out NOW. Do not use the cabin until the shutter has been repaired"),
    HOST_LOST(
            "host-lost",
            "The host fell silent during an examination",
            "Check the serial cable and the host program, reconnect, then clear the fault"),
    OPERATOR_STOP("operator-stop", "The operator pressed stop", "Check on the subject, then clear the fault"),
    CLOSURE_OVERRUN(
            "closure-overrun",
            "A closure reached its time limit on the clock before it did in samples",
            "Check that the ADC runs at its set rate, then clear the fault"),
    OUT_OF_MEMORY(
            "out-of-memory",
            "The firmware ran out of memory",
            "Restart the controller and report the error with a support bundle"),
    SHUTDOWN("shutdown", "The firmware is stopping", "Start the controller again"),
    SEALED_TOO_LONG(
            "sealed-too-long",
            "The cabin was sealed for as long as is allowed",
            "Check on the subject, open the door for a minute, then clear the fault"),
    NO_BREATH(
            "no-breath",
            "No breath came through the mouthpiece for too long",
            "Check on the subject NOW, and on the mouthpiece and the nose clip, then clear the fault"),
    CLOSED_TOO_OFTEN(
            "closed-too-often",
            "The shutter was closed for too much of the last minute",
            "Let the subject breathe freely for a minute, then clear the fault"),
    GAS_SUCTION(
            "gas-suction",
            "The subject had to suck for gas, so the valve went back to air",
            "Check on the subject, then on the cylinder, its regulator and its hose, and clear the fault"),
    GAS_NO_BREATH(
            "gas-no-breath",
            "No inspiration came for 10 s, so the valve went back to air",
            "Check on the subject NOW, then on the mouthpiece and the cylinder, and clear the fault"),
    WRONG_GAS(
            "wrong-gas",
            "The inspired gas was not the one asked for, so the valve went back to air",
            "Check the cylinder's label and pressure, the hoses and the analysers, then clear the fault"),
    GAS_VALVE_STUCK(
            "gas-valve-stuck",
            "Gas from a cylinder was inspired with its valve off",
            "Take the mouthpiece out NOW and close the cylinders. Have the valve repaired"),
    GAS_TOO_LONG(
            "gas-too-long",
            "Oxygen was breathed for as long as is allowed",
            "Let the subject breathe air, then clear the fault"),
    CO_TOO_HIGH(
            "co-too-high",
            "The test gas holds too much carbon monoxide",
            "Take the mouthpiece out, close the cylinder and check its label. Watch the subject"),
    GAS_DOOR_SHUT(
            "gas-door-shut",
            "The door was shut while gas flowed, so the valve went back to air",
            "Open the door and keep it open, then clear the fault");

    private static final Fault[] ALL = values();

    private final String code;
    private final String cause;
    private final String remedy;

    Fault(String code, String cause, String remedy) {
        this.code = code;
        this.cause = cause;
        this.remedy = remedy;
    }

    public String code() {
        return code;
    }

    public String cause() {
        return cause;
    }

    public String remedy() {
        return remedy;
    }

    /** Whether it says that a person wants to stop. Only a person may clear such a fault. */
    public boolean raisedByPerson() {
        return this == STOP_BUTTON || this == DOOR_OPEN || this == OPERATOR_STOP;
    }

    /** Whether a part has failed to return to its safe state, so that only a person can help. */
    public static boolean isJam(String code) {
        return SHUTTER_STUCK_CLOSED.code.equals(code) || GAS_VALVE_STUCK.code.equals(code);
    }

    /** This fault in a set of faults held as an int. */
    public int bit() {
        return 1 << ordinal();
    }

    /** The fault of a non-empty set to show first: one that software cannot make safe comes before all others. */
    public static Fault mostUrgent(int faults) {
        int stuck = faults & (SHUTTER_STUCK_CLOSED.bit() | GAS_VALVE_STUCK.bit());
        return ALL[Integer.numberOfTrailingZeros(stuck != 0 ? stuck : faults)];
    }

    /** The faults of a set held as an int. It allocates. */
    public static Set<Fault> setOf(int faults) {
        Set<Fault> set = EnumSet.allOf(Fault.class);
        set.removeIf(fault -> (faults & fault.bit()) == 0);
        return set;
    }

    public static Optional<Fault> coded(String code) {
        for (Fault fault : ALL) {
            if (fault.code.equals(code)) {
                return Optional.of(fault);
            }
        }
        return Optional.empty();
    }
}
