package org.bodybox.calibration.routine;

import java.io.IOException;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome;

/**
 * The dialogue with whoever runs a routine, called on the routine's thread. To stop a routine, throw from any call:
 * the pump stops, the vent opens, and the calibration stays as it was.
 */
public interface Engineer {
    void begin(Routine routine) throws IOException;

    /** Returns when the task has been done. */
    void prepare(Task task) throws IOException;

    /** To be done now, while the signals are being recorded. Returns at once. */
    void cue(Task task) throws IOException;

    /** What the manometer shows, in kPa. */
    double manometerKpa() throws IOException;

    /** Called several times a second while recording; {@code done} runs from 0 to 1. */
    void progress(String what, double done) throws IOException;

    /** A stroke or point, as first judged. */
    void step(RoutineOutcome.Step step) throws IOException;

    /** Something to know, which has no verdict. */
    default void note(String text) throws IOException {
        progress(text, 1);
    }

    /** Whether to do a failed step or routine again. */
    boolean repeat(String why) throws IOException;

    /** Whether to apply a large change. */
    boolean confirm(String question) throws IOException;

    void end(RoutineReport report) throws IOException;
}
