package org.bodybox.host.diagnosis;

import java.util.Locale;

/** The causes that several findings can point to. Any other finding stands for itself. */
enum Suspect {
    DOOR_SEAL(
            "The door seal leaks",
            "Clean or replace the seal, check the vent valve and feed-throughs, then run 'calibrate leak --verify'"),
    MOVING_AIR("Air moves in the room", "Stop fans and close the room's door, then run 'calibrate zero --verify'"),
    REVERSED_FLOW_TUBES(
            "The flow sensor's tubes are swapped",
            "Swap them, then run 'calibrate flow --verify'. If they were right, run 'calibrate mouth'"),
    KINKED_FLOW_TUBE(
            "A tube of the flow sensor is kinked, loose or wet",
            "Straighten, dry and reseat it, then run 'calibrate flow --verify'"),
    KINKED_MOUTH_TUBE(
            "The mouth pressure tube is kinked, loose or wet, or no filter was fitted",
            "Straighten, dry and reseat it, then run 'calibrate mouth'"),
    BLOCKED_SCREEN(
            "The flow sensor's screen or the filter is blocked",
            "Clean and dry the screen, fit a new filter, then run 'calibrate flow --verify'"),
    SHORT_STROKE(
            "The syringe leaks, or was not moved from stop to stop",
            "Seat the adapter or take another syringe, then run 'calibrate flow --verify'"),
    FLOW_DRIFT(
            "The flow sensor's gain has changed",
            "Check its screen and tubes. If they are sound, run 'calibrate flow'"),
    FLOW_ZERO_SHIFT(
            "The flow sensor's zero has moved",
            "Let it warm up, dry its tubes and stop any steady draught, then run 'calibrate zero'"),
    SATURATING_FLOW_SENSOR(
            "The flow sensor saturates at high flows", "Check its supply and its range, then replace it"),
    BOX_DRIFT(
            "The box sensor's gain or the pump's stroke has changed",
            "Run 'calibrate lung': if it passes, the pump has changed; if not, run 'calibrate box'"),
    NONLINEAR_MOUTH_SENSOR(
            "The mouth pressure sensor is not linear",
            "Run 'calibrate mouth' with another manometer, then replace the sensor"),
    UNEVEN_PUMP("The pump's strokes are uneven", "Check its piston and drive, then run 'calibrate box --verify'"),
    SLOW_SHUTTER(
            "The shutter is sluggish",
            "Clean its seat and guide, check the solenoid's supply and the spring, then run 'calibrate shutter'"),
    LEAKING_SHUTTER("The closed shutter leaks", "Clean or replace its seal, then run 'calibrate shutter'"),
    SHUTTER_STUCK_OPEN(
            "The shutter does not close",
            "Check the solenoid, its supply and the position switch, clear the fault, then run 'calibrate shutter'"),
    SHUTTER_STUCK_CLOSED(
            "The shutter does not open",
            "Let nobody use the cabin. Free the shutter and check its spring, clear the fault, then run 'calibrate shutter'"),
    BLOCKED_SAMPLING_LINE(
            "No gas reaches the analysers",
            "Check the sampling line, its pump and the cylinder, then run 'calibrate gas'"),
    NONLINEAR_CO_ANALYSER(
            "The CO or the tracer analyser is not linear", "Repeat 'calibrate gas', then have the analysers serviced"),
    EMPTY_CYLINDER(
            "A cylinder is empty or shut",
            "Check its pressure, regulator and hose, clear the fault, then run the gas test's routine"),
    WRONG_CYLINDER(
            "A cylinder holds the wrong gas", "Check its label and hose, clear the fault, then run 'calibrate gas'"),
    POWER_SUPPLY("The Raspberry Pi's supply is too weak", "Use its own power supply and a short cable");

    private final String cause;
    private final String next;

    Suspect(String cause, String next) {
        this.cause = cause;
        this.next = next;
    }

    Clue clue(int weight, String evidence) {
        return new Clue(name().toLowerCase(Locale.ROOT).replace('_', '-'), cause, next, weight, evidence);
    }
}
