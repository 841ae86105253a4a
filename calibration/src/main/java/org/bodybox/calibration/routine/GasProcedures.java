package org.bodybox.calibration.routine;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.NumberText;
import org.bodybox.calibration.RawSignals;
import org.bodybox.calibration.measure.GasDelay;
import org.bodybox.calibration.measure.GasSpan;
import org.bodybox.calibration.measure.KnownGas;
import org.bodybox.calibration.measure.SyringeGasTest;
import org.bodybox.calibration.routine.Task.Kind;
import org.bodybox.dsp.Analyser;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.GasTest;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;

/** The routines of the gas analysers. Their gases are brought by hand: only an examination ever opens a valve. */
record GasProcedures(Bench bench, Engineer engineer, Calibration calibration, double syringeL) {
    /** That of the gas channels. */
    private static final double RATE_HZ = 100;

    private static final double FLUSH_S = 4;
    private static final double READ_S = 5;
    private static final List<Double> DILUTIONS = List.of(2.0 / 3, 1.0 / 3);
    private static final int STEPS = 4;

    /** Longer than the longest delay and the step's tail. */
    private static final double REST_S = 3;

    private static final double WAIT_S = 40;

    /** Less may be the offset of the flow sensor. */
    private static final double STROKE_LS = 0.1;

    RoutineMeasurement span() throws IOException {
        Settings cabin = bench.conditions();
        engineer.prepare(Task.of(
                Kind.EMPTY, "Open the door. Leave the mouthpiece open to fresh room air, with the analysers warm."));
        List<GasSpan.Reading> readings = new ArrayList<>(List.of(read(KnownGas.AIR)));
        List<List<Analyser>> groups = groups(readings.get(0).signals());
        for (List<Analyser> group : groups) {
            KnownGas gas = KnownGas.spanning(group, cabin);
            readings.add(apply(gas, "Let " + gas.name() + " flow freely past the sampling port."));
            for (double share : group.contains(Analyser.CO) ? DILUTIONS : List.<Double>of()) {
                KnownGas diluted = gas.diluted(share);
                readings.add(apply(
                        diluted,
                        "Mix about " + diluted.name()
                                + " in the syringe, and push it slowly past the sampling port for 10 s."));
            }
        }
        engineer.prepare(Task.of(Kind.GAS, "Close the cylinder, and flush the mouthpiece with room air."));
        readings.add(read(KnownGas.AIR));
        return new RoutineMeasurement(
                GasSpan.measure(readings, flat(groups), calibration),
                readings.stream().map(GasSpan.Reading::signals).toList());
    }

    RoutineMeasurement delay() throws IOException {
        Settings cabin = bench.conditions();
        List<RawSignals> parts = new ArrayList<>(List.of(take("Looking for analysers", SignalCapture.BLOCK_S)));
        List<List<Analyser>> groups = groups(parts.get(0));
        for (List<Analyser> group : groups) {
            KnownGas gas = KnownGas.spanning(group, cabin);
            List<Double> amounts =
                    Stream.concat(Stream.of(syringeL), amounts(gas).stream()).toList();
            engineer.prepare(new Task(
                    Kind.FILL,
                    "With the door open, fill the syringe with " + gas.name() + " and fit it to the mouthpiece.",
                    amounts));
            parts.add(strokes());
        }
        return new RoutineMeasurement(
                GasDelay.measure(RawSignals.join(parts), flat(groups), calibration, cabin), parts);
    }

    RoutineMeasurement syringeTest(GasTest test) throws IOException {
        double restL = (test == GasTest.WASHOUT ? 2 : 1) * syringeL / 3;
        engineer.prepare(Task.of(
                Kind.BREATHE,
                "With the door open, fit the syringe, flushed with air. Work it as the prompts would have a person breathe: quiet strokes of "
                        + NumberText.of(syringeL / 3, 2) + " L, each pushed back to exactly " + NumberText.of(restL, 2)
                        + " L and never further.",
                restL,
                syringeL / 3,
                syringeL));
        Settings settings = Settings.NONE.with(Setting.GAS_TESTS, test.key()).with(Setting.SYRINGE_L, syringeL);
        for (GasTest.Question question : test.questions()) {
            settings = settings.with(question.setting(), "no");
        }
        Map<String, Double> results = bench.examine(settings, PersonProcedures.prompter(engineer));
        inspireAir(restL);
        return new RoutineMeasurement(
                SyringeGasTest.judge(test, results, test == GasTest.WASHOUT ? restL : syringeL), List.of());
    }

    /** The guard can tell that a valve has stuck open only from the inspirations that follow. */
    private void inspireAir(double restL) throws IOException {
        try (SignalCapture capture = new SignalCapture(bench, engineer, RATE_HZ)) {
            String what = "Checking that the valve has shut";
            engineer.cue(Task.of(Kind.BREATHE, "Make two more quiet strokes.", restL, syringeL / 3, syringeL));
            if (!capture.runUntil(what, WAIT_S, block -> inspiredL(capture.all()) > syringeL / 2)) {
                throw new IOException("no stroke followed the trial, so the valve is unchecked; run the routine again");
            }
            capture.run(what, REST_S);
        }
    }

    private static double inspiredL(RawSignals signals) {
        return Arrays.stream(signals.flow()).filter(flow -> flow > STROKE_LS).sum() / signals.rateHz();
    }

    private RawSignals strokes() throws IOException {
        try (SignalCapture capture = new SignalCapture(bench, engineer, RATE_HZ)) {
            RawSignals rest = capture.run("Keep still", 1);
            for (int i = 0; i < 2 * STEPS; i++) {
                MovementDetector flow = new MovementDetector(RawSignals::flow, rest, 0.015 * syringeL);
                engineer.cue(
                        i % 2 == 0
                                ? Task.of(
                                        Kind.STROKE,
                                        "Push a third of the syringe in, then keep still.",
                                        -syringeL / 3,
                                        syringeL / 3)
                                : Task.of(
                                        Kind.STROKE,
                                        "Pull it fully out in one brisk move, then keep still.",
                                        syringeL / 3,
                                        syringeL));
                if (!capture.runUntil("Waiting for the stroke", WAIT_S, block -> flow.hasEnded(block, REST_S))) {
                    break;
                }
            }
            return capture.all();
        }
    }

    private GasSpan.Reading apply(KnownGas gas, String how) throws IOException {
        engineer.prepare(new Task(Kind.GAS, how, amounts(gas)));
        return read(gas);
    }

    private GasSpan.Reading read(KnownGas gas) throws IOException {
        RawSignals all = take("Reading " + gas.name(), FLUSH_S + READ_S);
        return new GasSpan.Reading(gas, all.slice(all.samples(FLUSH_S), all.size()));
    }

    private RawSignals take(String what, double seconds) throws IOException {
        try (SignalCapture capture = new SignalCapture(bench, engineer, RATE_HZ)) {
            return capture.run(what, seconds);
        }
    }

    private static List<Double> amounts(KnownGas gas) {
        double n2 = gas.content().containsKey(Analyser.O2) ? 0 : gas.of(Analyser.N2);
        return List.of(n2, gas.of(Analyser.CO2), gas.of(Analyser.CO), gas.of(Analyser.TRACER));
    }

    /** The analysers of each test that the cabin has. */
    private static List<List<Analyser>> groups(RawSignals signals) {
        Set<Channel> channels = signals.gases().keySet();
        return GasTest.possibleWith(channels).stream()
                .map(test -> test.analysers(channels))
                .toList();
    }

    private static List<Analyser> flat(List<List<Analyser>> groups) {
        return groups.stream().flatMap(List::stream).toList();
    }
}
