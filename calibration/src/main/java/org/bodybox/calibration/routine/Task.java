package org.bodybox.calibration.routine;

import java.util.List;

/**
 * Something for the engineer to do: in words for a person, and in numbers for a virtual cabin or a test rig.
 *
 * @param amounts as its kind lists them
 */
public record Task(Kind kind, String text, List<Double> amounts) {
    public enum Kind {
        /** Nobody in the cabin, and nothing on the mouthpiece. */
        EMPTY,
        /** Litres, positive to pull; peak flow in L/s. */
        STROKE,
        /** kPa on the mouth port; with a second amount, on the shutter by a syringe that moves whenever it can. */
        HOLD,
        /** Seconds for which the stop button is pressed, during the next closure. */
        STOP,
        /** Seconds for which the door is opened, during the next closure. */
        DOOR,
        /** Millilitres into the cabin. */
        INJECT,
        /** Litres; 1 if isothermal, else 0; the resistor in kPa·s/L. */
        FLASK,
        /** A person in the cabin, breathing quietly on the mouthpiece. */
        SIT,
        /** Breaths a minute. */
        PACE,
        /** Against the next closure. */
        PANT,
        /** A gas at the sampling port: N2 and CO2 in per cent, CO and tracer in ppm. No amounts take it away. */
        GAS,
        /** A full syringe on the mouthpiece: its litres, then its gas as for {@link #GAS}. */
        FILL,
        /** The syringe follows the examination's cues: litres at rest, of a quiet stroke, and when full. */
        BREATHE
    }

    public Task {
        amounts = List.copyOf(amounts);
    }

    static Task of(Kind kind, String text, Double... amounts) {
        return new Task(kind, text, List.of(amounts));
    }
}
