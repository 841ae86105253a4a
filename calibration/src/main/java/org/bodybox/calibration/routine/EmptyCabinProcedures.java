package org.bodybox.calibration.routine;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.bodybox.calibration.AcceptanceLimit;
import org.bodybox.calibration.AcceptanceLimits;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.NumberText;
import org.bodybox.calibration.RawSignals;
import org.bodybox.calibration.ReferenceInstruments;
import org.bodybox.calibration.RoutineOutcome.Step;
import org.bodybox.calibration.measure.BoxGain;
import org.bodybox.calibration.measure.CabinLeak;
import org.bodybox.calibration.measure.MouthGain;
import org.bodybox.calibration.measure.ShutterTravel;
import org.bodybox.calibration.measure.TestLung;
import org.bodybox.calibration.measure.ZeroOffsets;
import org.bodybox.calibration.routine.Task.Kind;

/** The procedures that need tools and no person. */
record EmptyCabinProcedures(
        Bench bench, Engineer engineer, Calibration calibration, AcceptanceLimits limits, ReferenceInstruments tools) {
    /** Of unequal size, so that a non-linearity that is symmetric about zero shows too. */
    private static final List<Double> MOUTH_POINTS_KPA = List.of(3.0, -1.5);

    private static final List<Double> TIGHTNESS_KPA = List.of(1.0, -1.0, 1.0);
    private static final double FULL_RATE_HZ = 1000;
    private static final int FLASK_CLOSURES = 3;

    /** Between closures, so that a routine that is repeated at once stays under the guard's closed time in a minute. */
    private static final double REST_S = 6.4;

    RoutineMeasurement zero() throws IOException {
        engineer.prepare(Task.of(Kind.EMPTY, "Empty the cabin, leave the mouthpiece open and close the door."));
        bench.vent(true);
        take("Settling", 3);
        RawSignals rest = take("Reading the zeros", 5);
        return new RoutineMeasurement(ZeroOffsets.measure(rest, calibration, true), rest);
    }

    RoutineMeasurement mouth() throws IOException {
        engineer.prepare(Task.of(
                Kind.HOLD,
                "Join the manometer and a small syringe to the mouth pressure port, with no pressure.",
                0.0));
        List<RawSignals> holds = new ArrayList<>(List.of(held()));
        List<Double> manometerKpa = new ArrayList<>();
        for (double kpa : MOUTH_POINTS_KPA) {
            engineer.prepare(Task.of(Kind.HOLD, "Bring the pressure to about " + NumberText.of(kpa) + " kPa.", kpa));
            holds.add(held());
            manometerKpa.add(manometer(kpa));
        }
        engineer.prepare(Task.of(Kind.EMPTY, "Release the pressure and put the mouth pressure tube back."));
        return new RoutineMeasurement(
                MouthGain.measure(holds.get(0), holds.subList(1, holds.size()), manometerKpa), holds);
    }

    private RawSignals held() throws IOException {
        take("Settling", 1.5);
        return take("Reading the pressure", 2);
    }

    /** A reading in another unit or without its sign is caught here, while it can still be typed again. */
    private double manometer(double askedKpa) throws IOException {
        while (true) {
            double kpa = engineer.manometerKpa();
            if (kpa / askedKpa >= 0.4 && kpa / askedKpa <= 2) {
                return kpa;
            }
            String far = NumberText.of(kpa) + " kPa is far from the " + NumberText.of(askedKpa) + " kPa asked for";
            engineer.step(new Step("Manometer", far + "; check the sign and the unit", false));
            if (!engineer.repeat(far + ".")) {
                throw new IOException(far + "; read the manometer in kPa, with its sign");
            }
        }
    }

    RoutineMeasurement leak() throws IOException {
        String volume = NumberText.of(tools.pumpMl()) + " mL";
        engineer.prepare(Task.of(
                Kind.EMPTY,
                "Empty the cabin and close the door. Join a syringe holding " + volume
                        + " of air to its service port."));
        seal();
        try (SignalCapture capture = new SignalCapture(bench, engineer, SignalCapture.RATE_HZ)) {
            MovementDetector box =
                    new MovementDetector(RawSignals::box, capture.run("Resting", 4), 0.1 * tools.pumpMl());
            engineer.cue(Task.of(Kind.INJECT, "Push the " + volume + " in at once, and let go.", tools.pumpMl()));
            if (capture.runUntil("Waiting for the step", 40, box::isMoving)) {
                capture.run("Watching the decay", 3.5 * limits.get(AcceptanceLimit.LEAK_HALF_LIFE_MAX_S));
            }
            return new RoutineMeasurement(CabinLeak.measure(capture.all(), limits, true), capture.all());
        }
    }

    RoutineMeasurement box() throws IOException {
        engineer.prepare(Task.of(Kind.EMPTY, "Empty the cabin and close the door."));
        seal();
        bench.pump(true);
        RawSignals cycles = take("Pumping", 20);
        bench.pump(false);
        return new RoutineMeasurement(BoxGain.measure(cycles, tools.pumpMl(), calibration, true), cycles);
    }

    RoutineMeasurement shutter() throws IOException {
        engineer.prepare(Task.of(
                Kind.EMPTY,
                "Seal the large syringe onto the mouthpiece, with its piston out and the manometer on a T-piece."));
        List<RawSignals> closures = new ArrayList<>();
        for (double kpa : TIGHTNESS_KPA) {
            engineer.cue(Task.of(
                    Kind.HOLD,
                    (kpa > 0 ? "Push" : "Pull") + " slowly. When the shutter closes, hold about " + NumberText.of(kpa)
                            + " kPa, and keep up that force for half a second after it opens.",
                    kpa,
                    1.0));
            take("Resting", closures.isEmpty() ? 2 : REST_S);
            try (SignalCapture capture = new SignalCapture(bench, engineer, FULL_RATE_HZ)) {
                capture.run("Resting", SignalCapture.BLOCK_S);
                boolean moved = capture.closure(2500);
                closures.add(capture.all());
                if (!moved) {
                    break;
                }
            }
        }
        engineer.cue(Task.of(Kind.EMPTY, "Take the syringe off."));
        return new RoutineMeasurement(ShutterTravel.measure(RawSignals.join(closures), calibration, limits), closures);
    }

    RoutineMeasurement lung() throws IOException {
        engineer.prepare(Task.of(
                Kind.FLASK,
                "Seal the " + NumberText.of(tools.flaskL())
                        + " L flask onto the mouthpiece, start its bellows and close"
                        + " the door. It should swing about 1 kPa once a second while the shutter is closed.",
                tools.flaskL(),
                tools.isothermal() ? 1.0 : 0.0,
                tools.resistorKpaSL()));
        seal();
        try (SignalCapture capture = new SignalCapture(bench, engineer, SignalCapture.RATE_HZ)) {
            capture.run("Breathing", tools.resistorKpaSL() > 0 ? 24 : 2);
            for (int i = 0; i < FLASK_CLOSURES && capture.closureThatOpens(3500); i++) {
                capture.run("Resting", REST_S);
            }
            return new RoutineMeasurement(
                    TestLung.measure(capture.all(), calibration, bench.conditions(), tools), capture.all());
        }
    }

    /** Lets out the pressure of the closing door first. */
    private void seal() throws IOException {
        bench.vent(true);
        take("Venting", 3);
        bench.vent(false);
        take("Settling", 2);
    }

    private RawSignals take(String what, double seconds) throws IOException {
        return SignalCapture.take(bench, engineer, what, seconds);
    }
}
