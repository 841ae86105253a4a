package org.bodybox.calibration.routine;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.Coefficient;
import org.bodybox.calibration.FlowCurve;
import org.bodybox.calibration.NumberText;
import org.bodybox.calibration.RawSignals;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.calibration.RoutineOutcome.Step;
import org.bodybox.calibration.measure.StrokeFinder;
import org.bodybox.calibration.measure.SyringeStroke;
import org.bodybox.calibration.routine.Task.Kind;

/** A pull and a push at each speed. A bad stroke is repeated with its pair, which returns the piston to its start. */
final class SyringeProcedure {
    /** Peak flows with a syringe of 3 L; a smaller one scales them. */
    private static final List<Double> SPEEDS_LS = List.of(0.6, 1.5, 3.0, 6.0, 9.0, 12.0);

    private static final double REST_S = 0.8;
    private static final double WAIT_S = 40;
    private static final double TOLERANCE = 0.03;

    private final Bench bench;
    private final Engineer engineer;
    private final Calibration calibration;
    private final double syringeL;

    SyringeProcedure(Bench bench, Engineer engineer, Calibration calibration, double syringeL) {
        this.bench = bench;
        this.engineer = engineer;
        this.calibration = calibration;
        this.syringeL = syringeL;
    }

    RoutineMeasurement run(Function<RawSignals, RoutineOutcome> measure) throws IOException {
        engineer.prepare(Task.of(
                Kind.EMPTY,
                "Fit the " + NumberText.of(syringeL) + " L syringe to the mouthpiece with a filter in place, and push"
                        + " its piston fully in."));
        List<RawSignals> pairs = new ArrayList<>();
        for (int speed = 0; speed < SPEEDS_LS.size(); speed++) {
            pairs.add(wholePair(speed));
            if (!isWhole(pairs.get(speed))) {
                return new RoutineMeasurement(measure.apply(RawSignals.join(pairs)), pairs);
            }
        }
        while (true) {
            RoutineOutcome outcome = measure.apply(RawSignals.join(pairs));
            if (!repeatBadPairs(outcome.steps(), pairs)) {
                return new RoutineMeasurement(outcome, pairs);
            }
        }
    }

    private boolean repeatBadPairs(List<Step> strokes, List<RawSignals> pairs) throws IOException {
        List<Step> bad = strokes.stream().filter(stroke -> !stroke.passed()).toList();
        // When most strokes are off, the cause is the equipment, and repeating them would not help.
        if (bad.isEmpty() || bad.size() > pairs.size() / 2 || strokes.size() != 2 * pairs.size()) {
            return false;
        }
        Step first = bad.get(0);
        if (!engineer.repeat(first.name() + " is out of tolerance: " + first.found() + ".")) {
            return false;
        }
        int speed = strokes.indexOf(first) / 2;
        pairs.set(speed, wholePair(speed));
        return true;
    }

    private boolean isWhole(RawSignals pair) {
        List<SyringeStroke> strokes = new StrokeFinder(pair, syringeL).all();
        return strokes.size() == 2
                && strokes.get(0).inspiratory() != strokes.get(1).inspiratory();
    }

    private RawSignals wholePair(int speed) throws IOException {
        RawSignals pair = pair(speed);
        while (!isWhole(pair) && engineer.repeat("That was not one pull and one push. Push the piston fully in.")) {
            pair = pair(speed);
        }
        return pair;
    }

    private RawSignals pair(int speed) throws IOException {
        double peakLs = SPEEDS_LS.get(speed) * syringeL / 3;
        String pace = ", taking about " + NumberText.of(Math.PI / 2 * syringeL / peakLs, 1) + " s, then keep still.";
        try (SignalCapture capture = new SignalCapture(bench, engineer, SignalCapture.RATE_HZ)) {
            RawSignals rest = capture.run("Keep still", REST_S);
            Task pull = Task.of(Kind.STROKE, "Pull the piston fully out" + pace, syringeL, peakLs);
            Task push = Task.of(Kind.STROKE, "Push the piston fully in" + pace, -syringeL, peakLs);
            if (stroke(capture, rest, pull, 2 * speed, 0)) {
                stroke(capture, rest, push, 2 * speed, 1);
            }
            return capture.all();
        }
    }

    private boolean stroke(SignalCapture capture, RawSignals rest, Task task, int before, int inPair)
            throws IOException {
        MovementDetector flow = new MovementDetector(RawSignals::flow, rest, 0.015 * syringeL);
        engineer.cue(task);
        capture.runUntil("Waiting for the stroke", WAIT_S, block -> flow.hasEnded(block, REST_S));
        List<SyringeStroke> strokes = new StrokeFinder(capture.all(), syringeL).all();
        if (strokes.size() <= inPair) {
            // A weak signal, as behind a kinked tube, seems to rest while the stroke's tail is still passing.
            capture.run("Keep still", 2 * REST_S);
            strokes = new StrokeFinder(capture.all(), syringeL).all();
        }
        String name = "Stroke " + (before + inPair + 1) + " of " + 2 * SPEEDS_LS.size();
        if (strokes.size() <= inPair) {
            engineer.step(new Step(name, "no stroke was seen", false));
            return false;
        }
        SyringeStroke stroke = strokes.get(inPair);
        FlowCurve curve = stroke.inspiratory() ? calibration.inspiration() : calibration.expiration();
        String seen =
                NumberText.of(stroke.volumeL(curve)) + " L at up to " + NumberText.of(stroke.peakLs(curve), 2) + " L/s";
        double error = Math.abs(stroke.volumeL(curve) / syringeL - 1);
        if (calibration.has(Coefficient.FLOW_GAIN_IN)) {
            engineer.step(new Step(name, seen + ", by the calibration in force", error <= TOLERANCE));
        } else {
            engineer.note(name + ": " + seen + ", uncalibrated; it is judged after the fit");
        }
        return strokes.size() == inPair + 1;
    }
}
