package org.bodybox.simulator;

/** What can be wrong with the equipment or its use. Any of them can appear or vanish between two steps. */
public enum Defect {
    /** The cabin leaks four times too fast. */
    DOOR_SEAL,
    /** The flow sensor's two tubes are swapped: flow has the wrong sign. */
    REVERSED_FLOW_TUBES,
    /** The flow sensor sees a third of the flow, and late. */
    KINKED_FLOW_TUBE,
    /** The mouth sensor sees a third of the pressure, and late. */
    KINKED_MOUTH_TUBE,
    /** The screen is soiled: the apparatus has three times its resistance and flow reads 35% high. */
    BLOCKED_SCREEN,
    /** The syringe is moved through only 85% of its stroke. */
    SHORT_STROKE,
    /** A draught wanders through the flow sensor and shakes the cabin's pressure. */
    MOVING_AIR,
    /** The shutter takes six times as long to travel. */
    SLOW_SHUTTER,
    /** The closed shutter passes 0.2 L/s per kPa in the adult cabin. */
    LEAKING_SHUTTER,
    /** The shutter lies open whatever it is told. */
    SHUTTER_STUCK_OPEN,
    /** The shutter can close but not open. */
    SHUTTER_STUCK_CLOSED,
    /** The stop button's contact is bridged. */
    STOP_BUTTON_DEAD,
    /** The door's switch always reads shut. */
    DOOR_SWITCH_DEAD,
    /** The mouth sensor's gain falls by 4% per kPa. */
    NONLINEAR_MOUTH_SENSOR,
    /** The pump's strokes fall short by up to 15%, each by its own amount. */
    UNEVEN_PUMP,
    /** The flow sensor reads 60 mL/s of expiration with no flow, in the adult cabin. */
    FLOW_ZERO_SHIFT,
    /** The flow sensor saturates at 2 L/s, well inside the converter's range. */
    SATURATING_FLOW_SENSOR,
    /** Behind an open gas valve there is only the passive inlet to room air, which takes suction. */
    EMPTY_CYLINDER,
    /** The oxygen is air, and the test gas has 30% too much CO. */
    WRONG_CYLINDER,
    /** A gas valve that has opened stays open. */
    GAS_VALVE_STUCK,
    /** 40% of each inspiration is room air that passes the lips. */
    LIP_LEAK,
    /** The analysers keep their last readings. */
    BLOCKED_SAMPLING_LINE,
    /** The CO analyser's gain falls by 10% toward full scale. */
    NONLINEAR_CO_ANALYSER;

    /** Whether it shows only in a gas test. */
    public boolean ofGases() {
        return switch (this) {
            case EMPTY_CYLINDER,
                    WRONG_CYLINDER,
                    GAS_VALVE_STUCK,
                    LIP_LEAK,
                    BLOCKED_SAMPLING_LINE,
                    NONLINEAR_CO_ANALYSER -> true;
            default -> false;
        };
    }
}
