package org.bodybox.calibration.routine;

import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import java.util.function.Consumer;
import org.bodybox.calibration.RawSignals;
import org.bodybox.dsp.Settings;

/** All that a routine needs of a cabin. Time passes only by reading samples. */
public interface Bench {
    /** Uncalibrated readings from now on, with none left out. */
    interface Feed extends Closeable {
        /** Waits for the next stretch. */
        RawSignals next(double seconds) throws IOException;
    }

    /** One at a time, at the nearest rate that the board can give. */
    Feed feed(double rateHz) throws IOException;

    void vent(boolean open) throws IOException;

    /** Shuts the vent on a person, whose breathing a board then watches. */
    default void sealWithPerson() throws IOException {
        vent(false);
    }

    void pump(boolean on) throws IOException;

    /** Closes the shutter once, as soon as the guard allows. */
    void pulseShutter(int closedMs) throws IOException;

    /** The fault of this code is about to be caused on purpose, and does not void the routine. Any other still does. */
    default void expectFault(String code) throws IOException {}

    /** Tells the engineer that a fault is about to be cleared, and returns once they agree and its cause is gone. */
    interface Consent {
        void obtain() throws IOException;
    }

    /** Clears the expected fault, but no occurrence of it that came after the engineer was asked. */
    default void clearExpectedFault(Consent consent) throws IOException {
        consent.obtain();
    }

    /** The room's conditions now, and the cabin's configured settings. */
    Settings conditions() throws IOException;

    /** Leads an examination up to the lung volumes and any gas test, passing on its prompts, and gives its results by name. */
    Map<String, Double> examine(Settings person, Consumer<String> prompts) throws IOException;
}
