package org.bodybox.calibration.routine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.FailureCause;
import org.bodybox.calibration.NumberText;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.calibration.measure.BiologicalControl;
import org.bodybox.calibration.measure.ChannelDelays;
import org.bodybox.calibration.measure.ThermalLag;
import org.bodybox.calibration.routine.Task.Kind;
import org.bodybox.dsp.GasTest;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;

/** The procedures with a healthy person in the cabin. */
record PersonProcedures(Bench bench, Engineer engineer, Calibration calibration, Settings person) {
    private static final Task SIT = Task.of(
            Kind.SIT, "Seat a healthy person with a nose clip, breathing quietly on the mouthpiece. Close the door.");
    private static final List<Double> PACES = List.of(20.0, 40.0, 60.0, 90.0);
    private static final int BREATHS_A_PACE = 14;
    private static final int CLOSURES = 2;
    private static final double WARMING_S = 45;

    RoutineMeasurement delay() throws IOException {
        seat();
        try (SignalCapture capture = new SignalCapture(bench, engineer, SignalCapture.RATE_HZ)) {
            engineer.cue(pace(60));
            capture.run("Breathing", 15);
            for (int i = 0; i < CLOSURES; i++) {
                engineer.cue(
                        Task.of(Kind.PANT, "When the shutter closes, pant gently once a second, hands on cheeks."));
                capture.run("Get ready", 3);
                if (!capture.closureThatOpens(4000)) {
                    break;
                }
                engineer.cue(Task.of(Kind.SIT, "Breathe normally."));
                capture.run("Resting", 3);
            }
            return new RoutineMeasurement(
                    ChannelDelays.measure(capture.all(), calibration, conditions()), capture.all());
        }
    }

    RoutineMeasurement thermal() throws IOException {
        seat();
        try (SignalCapture capture = new SignalCapture(bench, engineer, SignalCapture.RATE_HZ)) {
            for (double perMinute : PACES) {
                engineer.cue(pace(perMinute));
                capture.run(NumberText.of(perMinute) + " a minute", 4 + BREATHS_A_PACE * 60 / perMinute);
            }
            engineer.cue(Task.of(Kind.SIT, "Breathe normally."));
            return new RoutineMeasurement(ThermalLag.measure(capture.all(), calibration, conditions()), capture.all());
        }
    }

    /** On a cabin with the transfer test it follows TLCO too, for a person who has answered that test's questions. */
    RoutineMeasurement control(List<RoutineOutcome> earlier, boolean cabinHasTransfer) throws IOException {
        engineer.prepare(SIT);
        Optional<String> refusal = GasTest.TRANSFER.refusal(person);
        boolean transfer = cabinHasTransfer && refusal.isEmpty();
        Map<String, Double> results = bench.examine(
                transfer ? person.with(Setting.GAS_TESTS, GasTest.TRANSFER.key()) : person, prompter(engineer));
        RoutineOutcome outcome = BiologicalControl.judge(results, earlier);
        if (transfer && !results.containsKey(Quantity.TLCO.key())) {
            outcome = outcome.failing(FailureCause.CONTROL_INCOMPLETE, "no TLCO");
        } else if (cabinHasTransfer && !transfer) {
            outcome = outcome.noting(List.of("TLCO was left out: " + refusal.orElseThrow() + "."));
        }
        return new RoutineMeasurement(outcome, List.of());
    }

    static Consumer<String> prompter(Engineer engineer) {
        return prompt -> {
            try {
                engineer.progress(prompt, 1);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
    }

    private Settings conditions() throws IOException {
        return bench.conditions().overriddenBy(person);
    }

    private void seat() throws IOException {
        engineer.prepare(SIT);
        bench.vent(true);
        SignalCapture.take(bench, engineer, "The cabin is warming", WARMING_S);
        bench.sealWithPerson();
    }

    private static Task pace(double perMinute) {
        return Task.of(
                Kind.PACE,
                "Breathe evenly at " + NumberText.of(perMinute) + " a minute, the faster the shallower.",
                perMinute);
    }
}
