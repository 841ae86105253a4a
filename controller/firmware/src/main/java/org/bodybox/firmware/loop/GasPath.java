package org.bodybox.firmware.loop;

import java.util.Arrays;
import java.util.List;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.Coefficient;
import org.bodybox.dsp.Analyser;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.firmware.board.Inputs;
import org.bodybox.firmware.board.Output;
import org.bodybox.firmware.board.Outputs;
import org.bodybox.firmware.board.Sensors;
import org.bodybox.shutter.GasGuard;

/** What the sample loop does only on a board with gas analysers. */
final class GasPath {
    /** Analysers are slow. A mean that is held for 10 ms packs well enough for the recording to keep up on the line. */
    private static final double RATE_HZ = 100;

    /** Leaves 17 bits, which is finer than any analyser's noise. */
    private static final double GRAIN_COUNTS = 128;

    private final Sensors sensors;
    private final GasGuard guard;
    private final int[] slots;
    private final double[] sums;
    private final double[] means;
    private final double[] kept;
    private final Phase[] usedIn;
    private final int step;

    /** The one that tells oxygen from air. A board with no washout reads 0 on it, and has no delay for it. */
    private final Analyser forOxygen;

    private final double inPureOxygen;
    private int summed;
    private boolean begun;

    GasPath(Sensors sensors, GasGuard guard) {
        this.sensors = sensors;
        this.guard = guard;
        List<Channel> optional = sensors.source().optional();
        slots = Channel.slots(Arrays.stream(Analyser.values())
                .map(Analyser::channel)
                .filter(optional::contains)
                .toList());
        sums = new double[slots.length];
        means = new double[slots.length];
        kept = new double[slots.length];
        usedIn = Arrays.stream(slots)
                .mapToObj(slot ->
                        slot == Channel.CO.slot() || slot == Channel.TRACER.slot() ? Phase.TRANSFER : Phase.WASHOUT)
                .toArray(Phase[]::new);
        step = (int) Math.max(1, sensors.source().rateHz() / RATE_HZ);
        forOxygen = optional.contains(Channel.N2) ? Analyser.N2 : Analyser.O2;
        inPureOxygen = forOxygen == Analyser.N2 ? 0 : 100;
    }

    /** Any thread. */
    void calibrate(Calibration calibration) {
        guard.allowFor(
                delayS(calibration, forOxygen),
                delayS(calibration, Analyser.CO),
                calibration.get(Coefficient.APPARATUS_RESISTANCE));
    }

    private double delayS(Calibration calibration, Analyser analyser) {
        boolean usable = sensors.source().optional().contains(analyser.channel())
                && calibration.has(Coefficient.gainOf(analyser));
        return usable ? calibration.get(Coefficient.delayOf(analyser)) : Double.NaN;
    }

    /** Puts the held means in place of a good sample's gas counts, and shows it to the guard. */
    void sample(Inputs inputs, Calibration calibration, double flowLs, double mouthKpa, Phase phase) {
        summed = summed % step + 1;
        for (int i = 0; i < slots.length; i++) {
            sums[i] = (summed == 1 ? 0 : sums[i]) + inputs.values[slots[i]];
            means[i] = summed == step || !begun ? GRAIN_COUNTS * Math.floor(sums[i] / summed / GRAIN_COUNTS) : means[i];
            inputs.values[slots[i]] = means[i];
        }
        begun = true;
        double oxygen =
                (reading(inputs, calibration, forOxygen) - forOxygen.inAir()) / (inPureOxygen - forOxygen.inAir());
        guard.track(flowLs, mouthKpa, oxygen, reading(inputs, calibration, Analyser.CO));
        // During a test the other analysers keep their last value, which costs the line nothing.
        for (int i = 0; i < slots.length; i++) {
            kept[i] = phase == Phase.IDLE || phase == usedIn[i] ? means[i] : kept[i];
            inputs.values[slots[i]] = kept[i];
        }
    }

    private double reading(Inputs inputs, Calibration calibration, Analyser analyser) {
        return calibration.convert(analyser.channel(), sensors.nominal(analyser.channel(), inputs));
    }

    /** Gives each valve current only if the guard allows it, whatever the procedure wants. */
    void decide(int sensedAndWanted, Outputs outputs) {
        int open = guard.step(sensedAndWanted);
        outputs.energise(Output.OXYGEN, open == SampleFlags.OXYGEN_ON);
        outputs.energise(Output.TEST_GAS, open == SampleFlags.TEST_GAS_ON);
    }
}
