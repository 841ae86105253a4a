package org.bodybox.calibration;

import java.util.Locale;

/** Why a routine failed: a stable code, the likely part, and what to do. */
public enum FailureCause {
    MOVING_AIR("Air moved during zeroing", "Stop fans, close the room's door and stand back from the sensor"),
    NOISY_SENSOR("A sensor is noisy", "Check its cable, shield and supply"),
    DEAD_SENSOR("A channel is flat", "Check the sensor's plug and supply"),
    OUT_OF_RANGE("A sensor is outside its range", "Take all pressure off it; check its range in the configuration"),
    LOST_SAMPLES("Samples were lost", "Repeat; if it happens again, check the converter's wiring"),
    TOO_SHORT("The signal is too short", "Record for longer"),
    NO_REST("There is no rest to take the zero from", "Keep still for a second before and between the steps"),
    TOO_FEW_STROKES("Strokes are missing", "Check that the syringe is on the mouthpiece; pull and push at each speed"),
    NARROW_FLOW_RANGE("The strokes do not span the flow range", "Make some much slower and some much faster"),
    SHORT_STROKE("A stroke was short, or the syringe leaks", "Move the piston from stop to stop; seat the adapter"),
    UNEVEN_STROKES("The strokes disagree", "Do not hit the stops; let the syringe reach room temperature"),
    ZERO_DRIFTED("A zero has drifted", "Run the zero routine"),
    FLOW_DRIFTED("The flow calibration no longer holds", "Check the screen and its tubes, then run the flow routine"),
    BOX_DRIFTED(
            "The box calibration no longer holds",
            "Check the pump and the box sensor's tube, then run the box routine"),
    REVERSED_TUBE("A sensor's tubes are reversed", "Swap the two tubes at that sensor"),
    KINKED_TUBE("A sensor's tube is kinked, loose or wet", "Straighten, dry and reseat it"),
    BLOCKED_SCREEN("The screen or the filter is blocked", "Clean and dry the screen; fit a new filter"),
    WRONG_GAIN("The sensor is far from its nominal gain", "Check the reference, and the range in the configuration"),
    NONLINEAR_SENSOR("The sensor is not linear", "Check the manometer's readings, then replace the sensor"),
    PRESSURE_NOT_HELD("The pressure did not hold", "Seal the joints between the manometer and the mouth port"),
    NO_STEP("The cabin's pressure did not step", "Close the door; check the vent valve and the box sensor's tube"),
    DOOR_SEAL("The cabin leaks too fast", "Clean or replace the door seal; check the vent valve and feed-throughs"),
    LEAK_BLOCKED("The cabin is too tight", "Clear the controlled leak"),
    DOOR_OPEN("The door was open", "Close and latch it; check the door switch"),
    CABIN_DISTURBED("The cabin's pressure was disturbed", "Let the cabin settle; keep the room's doors still"),
    PUMP_STILL("Too few pump cycles were seen", "Check the pump's supply, belt and tube"),
    PUMP_UNEVEN("The pump's cycles disagree", "Check the pump's piston and drive; keep the room's doors still"),
    NO_CLOSURE("No efforts against a closed shutter were found", "Pant gently throughout the closure, lips sealed"),
    NO_CORRELATION("The channels do not follow each other", "Check the mouth and box tubes; keep the glottis open"),
    TOO_FEW_RATES("Too few breathing rates were usable", "Follow each pace evenly for the whole step"),
    RATE_DEPENDENT(
            "Resistance still depends on the breathing rate",
            "Check the flow and box tubes; run delay; use a healthy person"),
    SHUTTER_STUCK("The shutter did not move", "Check the solenoid, its spring and the position switch"),
    SHUTTER_SLOW("The shutter is slow", "Clean its seat and guide; check the solenoid's supply and the spring"),
    SHUTTER_LEAKS("The closed shutter leaks", "Clean or replace its seal"),
    STOP_BUTTON_DEAD("The stop button did not end the closure", "If it was pressed in time, mend its contact and wire"),
    DOOR_SWITCH_DEAD("The door did not end the closure", "If it was opened in time, mend its switch and wire"),
    FLASK_UNUSABLE("The test lung gave no usable signal", "Seal its joint to the mouthpiece and drive it evenly"),
    WRONG_VOLUME("The test lung's volume reads wrong", "Check the kind of flask, then run mouth, leak and box"),
    WRONG_RESISTANCE("The test lung's resistance reads wrong", "Check the resistor, then run flow and delay"),
    CONTROL_INCOMPLETE("The examination gave no lung volumes", "Repeat it, with linked vital capacities"),
    OUT_OF_CONTROL("The control person's volumes have moved", "Repeat; then run daily and lung to find the part"),
    NO_GAS_RESPONSE(
            "An analyser did not respond to its gas", "Check the cylinder, the sampling line and the analyser's pump"),
    ANALYSER_DRIFTS("An analyser drifts", "Let it warm up; check that the gas flows freely past the sampling port"),
    ANALYSERS_DISAGREE("CO and tracer do not fall alike on dilution", "Have the analysers' linearity serviced"),
    ANALYSER_SLOW("An analyser is slow", "Replace the sampling line and its dryer; check the pump"),
    GAS_STEPS_UNEVEN(
            "The gas steps are missing or disagree", "Pull briskly from rest; check the sampling line and its pump"),
    WRONG_GAS_VOLUME(
            "The gas test misreads the syringe",
            "Check for a leak and the dead spaces, then run flow, gas and gas-delay"),
    JUMP_NOT_CONFIRMED("A large change was not confirmed", "Find its reason; if it is real, repeat and confirm it");

    private final String likely;
    private final String remedy;

    FailureCause(String likely, String remedy) {
        this.likely = likely;
        this.remedy = remedy;
    }

    public String code() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String likely() {
        return likely;
    }

    public String remedy() {
        return remedy;
    }
}
