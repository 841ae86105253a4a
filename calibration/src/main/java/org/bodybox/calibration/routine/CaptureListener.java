package org.bodybox.calibration.routine;

/** Hears how far a routine has read its signals, so that a virtual cabin can wait for it. */
public interface CaptureListener {
    CaptureListener NONE = new CaptureListener() {};

    default void opened() {}

    default void took(long sample) {}
}
