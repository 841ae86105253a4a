package org.bodybox.service.calibrate;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bodybox.calibration.AcceptanceLimits;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.Coefficient;
import org.bodybox.calibration.RawSignals;
import org.bodybox.calibration.ReferenceInstruments;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.calibration.measure.BoxGain;
import org.bodybox.calibration.measure.CabinLeak;
import org.bodybox.calibration.measure.ChannelDelays;
import org.bodybox.calibration.measure.FlowGain;
import org.bodybox.calibration.measure.GasDelay;
import org.bodybox.calibration.measure.MouthGain;
import org.bodybox.calibration.measure.TestLung;
import org.bodybox.calibration.measure.ThermalLag;
import org.bodybox.calibration.measure.ZeroOffsets;
import org.bodybox.calibration.routine.RoutineReport;
import org.bodybox.dsp.Analyser;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.SensorSample;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.host.input.SignalInput;
import org.bodybox.host.text.CommandException;

/** A routine's measurement on a file. The file's settings stand in for the calibration in force. */
final class FromFile {
    /** Half an hour at 1 kHz; no routine takes a tenth of that. */
    private static final int MAX_SAMPLES = 2_000_000;

    private final Path file;
    private final RawSignals signals;
    private final Settings settings;
    private final double boxMlPerUnit;
    private final List<String> warnings;

    FromFile(Path file, SignalInput input) throws IOException {
        this.file = file;
        signals = read(file, input);
        settings = input.settings();
        boxMlPerUnit = input.boxMlPerUnit();
        warnings = input.warnings();
    }

    static void requireMeasurable(Routine routine) {
        if (routine == Routine.SWITCHES
                || routine == Routine.SHUTTER
                || routine == Routine.CONTROL
                || (routine.ofGases() && routine != Routine.GAS_DELAY)) {
            throw CommandException.badInput(routine.key() + " needs the cabin itself; use --port or --simulated");
        }
    }

    private static RawSignals read(Path file, SignalInput input) throws IOException {
        DoubleStream.Builder flow = DoubleStream.builder();
        DoubleStream.Builder box = DoubleStream.builder();
        DoubleStream.Builder mouth = DoubleStream.builder();
        IntStream.Builder flags = IntStream.builder();
        Map<Channel, DoubleStream.Builder> gases = new HashMap<>();
        input.source().optional().forEach(gas -> gases.put(gas, DoubleStream.builder()));
        SensorSample sample = new SensorSample();
        for (int count = 1; input.next(); count++) {
            if (count > MAX_SAMPLES) {
                throw CommandException.badInput(
                        file + " has over " + MAX_SAMPLES + " samples; cut out the part with the routine");
            }
            flow.add(input.flowLs());
            box.add(input.box());
            mouth.add(input.mouthKpa());
            flags.add(input.flags());
            input.readGases(sample);
            gases.forEach((gas, values) -> values.add(sample.get(gas)));
        }
        return new RawSignals(
                input.source().rateHz(),
                input.hasFlow() ? flow.build().toArray() : new double[0],
                input.hasBox() ? box.build().toArray() : new double[0],
                input.source().hasMouth() ? mouth.build().toArray() : new double[0],
                flags.build().toArray(),
                gases.entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, gas -> gas.getValue().build().toArray())));
    }

    RoutineReport measure(
            Routine routine,
            ReferenceInstruments tools,
            AcceptanceLimits limits,
            boolean verifyOnly,
            List<Double> manometerKpa) {
        requireChannels(routine);
        Calibration given = given();
        RoutineOutcome outcome = switch (routine) {
            case ZERO -> ZeroOffsets.measure(signals, given, !Double.isNaN(boxMlPerUnit));
            case MOUTH -> MouthGain.measure(signals, manometerKpa);
            case FLOW ->
                verifyOnly
                        ? FlowGain.verify(signals, tools.syringeL(), given, limits)
                        : FlowGain.measure(signals, tools.syringeL(), given, limits);
            case LEAK -> CabinLeak.measure(signals, limits, false);
            case BOX -> BoxGain.measure(signals, tools.pumpMl(), given, false);
            case DELAY -> ChannelDelays.measure(signals, given, settings);
            case THERMAL -> ThermalLag.measure(signals, given, settings);
            case LUNG -> TestLung.measure(signals, given, settings, tools);
            case GAS_DELAY -> GasDelay.measure(signals, analysers(), given, settings);
            case SHUTTER, SWITCHES, CONTROL, GAS, TRANSFER, WASHOUT ->
                throw new IllegalArgumentException(routine + " has no measurement on a file");
        };
        Map<String, Double> before = new HashMap<>();
        given.measured().forEach((coefficient, value) -> before.put(coefficient.key(), value));
        return new RoutineReport(outcome.noting(warnings), before, 0);
    }

    private List<Analyser> analysers() {
        List<Analyser> found = Arrays.stream(Analyser.values())
                .filter(analyser -> signals.gases().containsKey(analyser.channel()))
                .toList();
        if (found.isEmpty() || !settings.has(Setting.DEAD_SPACE_AFTER_SAMPLING_L)) {
            throw CommandException.badInput(
                    file + ": gas-delay needs a gas column such as n2_percent, and --set dead_space_after_sampling_L=");
        }
        return found;
    }

    private Calibration given() {
        Calibration given = Calibration.IDENTITY;
        for (Coefficient coefficient : Coefficient.values()) {
            if (coefficient.setting().filter(settings::has).isPresent()) {
                given = given.with(
                        coefficient, settings.number(coefficient.setting().orElseThrow()));
            }
        }
        return Double.isNaN(boxMlPerUnit) ? given : given.with(Coefficient.BOX_ML_PER_UNIT, boxMlPerUnit);
    }

    private void requireChannels(Routine routine) {
        boolean whole = routine == Routine.DELAY || routine == Routine.LUNG;
        boolean scaled = routine == Routine.THERMAL || routine == Routine.LUNG;
        boolean nothing = signals.flow().length + signals.box().length + signals.mouth().length == 0;
        require(
                routine,
                whole
                        || scaled
                        || routine == Routine.FLOW
                        || routine == Routine.GAS_DELAY
                        || (routine == Routine.ZERO && nothing),
                signals.flow(),
                "flow",
                ":L/s");
        require(
                routine,
                whole || scaled || routine == Routine.LEAK || routine == Routine.BOX,
                signals.box(),
                "box",
                "");
        require(routine, whole || routine == Routine.MOUTH, signals.mouth(), "mouth", ":kPa");
        if (scaled && Double.isNaN(boxMlPerUnit)) {
            throw CommandException.badInput(
                    file + ": the box channel is in raw units; give its gain with --set box_mL_per_unit=");
        }
    }

    private void require(Routine routine, boolean needed, double[] channel, String role, String unit) {
        if (needed && channel.length == 0) {
            throw CommandException.badInput(file + ": " + routine.key() + " needs a " + role + " channel; pick it with"
                    + " --channel " + role + "=COLUMN" + unit + " ('bodybox inspect' lists the columns)");
        }
    }
}
