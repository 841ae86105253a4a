package org.bodybox.firmware.examination;

/** One stage of the procedure. Every wait in a step has a time limit, except the one for the door to be closed. */
interface Step {
    /** Starts the stage, or starts it again: it then makes at least one more trial. */
    default void start(Procedure procedure) {}

    /** Called once a sample; true when the stage is over. */
    boolean advance();
}
