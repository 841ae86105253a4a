package org.bodybox.shutter;

/** What the cabin is being used for, which decides what the guard expects of the door and of breathing. */
public enum CabinUse {
    /** Idle, or a service routine. The door may be open, and the cabin may be empty. */
    SERVICE,
    /** A service routine with a person breathing in the sealed cabin. Opening the door is a fault. */
    SERVICE_WITH_PERSON,
    /** An examination has sealed the cabin. Opening the door is a fault. */
    EXAMINATION
}
