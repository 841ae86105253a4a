package org.bodybox.firmware.loop;

import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.Coefficient;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.ring.SampleRing;
import org.bodybox.firmware.board.Board;
import org.bodybox.firmware.board.Inputs;
import org.bodybox.firmware.board.Output;
import org.bodybox.firmware.board.Outputs;
import org.bodybox.firmware.board.Sensors;
import org.bodybox.shutter.CabinUse;
import org.bodybox.shutter.Fault;
import org.bodybox.shutter.GasGuard;
import org.bodybox.shutter.Guard;
import org.bodybox.shutter.Occluder;
import org.bodybox.shutter.ShutterLimits;
import org.jspecify.annotations.Nullable;

/** One pass a sample. {@link #step} is for the sample thread; every other method is for any thread. */
public final class SampleLoop {
    /** Sixteen seconds at 1 kHz: how long the supervisor may fall behind before samples are lost. */
    private static final int RING_SAMPLES = 1 << 14;

    /** A solenoid shutter's travel, until the shutter routine has measured it. */
    private static final double USUAL_TRAVEL_MS = 15;

    /** The opening time runs until the airway is free, but the seal breaks at its start, and must outlast P0.1's 100 ms. */
    private static final double MOST_EARLY_RELEASE_MS = 20;

    private final Board board;
    private final Sensors sensors;
    private final boolean observing;
    private final Guard guard;
    private final Occluder occluder;
    private final GasGuard gasGuard;
    private final @Nullable GasPath gases;
    private final SampleRing ring;
    private final Inputs inputs = new Inputs();
    private final Outputs outputs = new Outputs();

    private volatile Calibration calibration = Calibration.IDENTITY;
    private volatile int mode = Output.allSafe(0);
    private volatile CabinUse use = CabinUse.SERVICE;
    private volatile long missedSamples;
    private volatile long corruptFrames;
    private volatile @Nullable Throwable crash;

    private SampleLoop(Board board, ShutterLimits limits, boolean observing) {
        this.board = board;
        this.observing = observing;
        sensors = board.sensors();
        ring = new SampleRing(RING_SAMPLES, sensors.source().channels());
        guard = new Guard(limits, sensors.source().rateHz());
        occluder = new Occluder(guard, sensors.source().rateHz());
        gasGuard = new GasGuard(guard, sensors.source().rateHz());
        gases = sensors.gasTests().isEmpty() ? null : new GasPath(sensors, gasGuard);
        calibrate(Calibration.IDENTITY);
    }

    /** A loop that drives the board's shutter. */
    public static SampleLoop commanding(Board board, ShutterLimits limits) {
        return new SampleLoop(board, limits, false);
    }

    /** A loop for a recording, whose closures and phases are past and can only be observed. */
    public static SampleLoop observing(Board board) {
        return new SampleLoop(board, ShutterLimits.DEFAULT, true);
    }

    /** One pass; false at the end of a recording. Whatever is thrown, the shutter is open before it leaves here. */
    public boolean step() {
        try {
            board.read(inputs);
            if (inputs.status == Inputs.Status.END) {
                return false;
            }
            publish(observing ? inputs.flags : control());
            return true;
        } catch (RuntimeException | Error e) {
            crash = e;
            guard.trip(e instanceof OutOfMemoryError ? Fault.OUT_OF_MEMORY : Fault.LOOP_CRASH);
            board.openShutter();
            throw e;
        }
    }

    private int control() {
        int sensed = inputs.flags;
        int wanted = mode;
        int known = sensed | underFaults(wanted);
        guard.missed(inputs.missed);
        switch (inputs.status) {
            case SAMPLE -> {
                Calibration now = calibration;
                double mouthKpa = now.mouthKpa(sensors.nominal(Channel.MOUTH, inputs));
                double flowLs = now.flowLs(sensors.nominal(Channel.FLOW, inputs));
                occluder.track(flowLs, mouthKpa);
                guard.sample(known, mouthKpa, use);
                if (gases != null) {
                    gases.sample(inputs, now, flowLs, mouthKpa, SampleFlags.phase(wanted));
                }
            }
            case CORRUPT -> guard.corrupt(known, use);
            case SILENT, END -> guard.silent(inputs.waitedMs, known, use);
        }
        occluder.step(SampleFlags.has(sensed, SampleFlags.SHUTTER_CLOSED));

        outputs.flags = underFaults(wanted);
        if (gases != null) {
            gases.decide(sensed | wanted, outputs);
        }
        outputs.energise(Output.SHUTTER, guard.driven());
        int decided = sensed | outputs.flags;
        board.write(outputs);
        return decided;
    }

    private int underFaults(int wanted) {
        return guard.faults() == 0 ? wanted : Output.allSafe(wanted) | SampleFlags.INTERRUPTED;
    }

    /** A lost sample repeats the last readings under the gap flag, so that time stays the sample count. */
    @SuppressWarnings("NonAtomicVolatileUpdate") // one writer
    private void publish(int flags) {
        if (inputs.missed > 0) {
            missedSamples += inputs.missed;
            // At most half a ring of gaps is written, so that this pass stays short. The count above is exact.
            for (int i = Math.min(inputs.missed, RING_SAMPLES / 2); i > 0; i--) {
                ring.repeat(flags | SampleFlags.GAP);
            }
        }
        if (inputs.status == Inputs.Status.SAMPLE) {
            ring.write(inputs, flags);
        } else if (inputs.status == Inputs.Status.CORRUPT) {
            corruptFrames++;
            ring.repeat(flags | SampleFlags.GAP);
        }
    }

    public void calibrate(Calibration inForce) {
        calibration = inForce;
        if (gases != null) {
            gases.calibrate(inForce);
        }
        occluder.allowFor(
                valueOr(inForce, Coefficient.SHUTTER_CLOSE_MS, USUAL_TRAVEL_MS),
                Math.min(MOST_EARLY_RELEASE_MS, valueOr(inForce, Coefficient.SHUTTER_OPEN_MS, USUAL_TRAVEL_MS)),
                1000 * Math.max(0, valueOr(inForce, Coefficient.FLOW_DELAY_S, 0)));
    }

    private static double valueOr(Calibration calibration, Coefficient coefficient, double otherwise) {
        return calibration.has(coefficient) ? calibration.get(coefficient) : otherwise;
    }

    /** The phase, the interruption and every output but the shutter, as {@link SampleFlags}, from the next sample on. */
    public void mode(int flags) {
        mode = flags;
    }

    public void use(CabinUse fromNowOn) {
        use = fromNowOn;
    }

    public Board board() {
        return board;
    }

    public Guard guard() {
        return guard;
    }

    public GasGuard gasGuard() {
        return gasGuard;
    }

    public Occluder occluder() {
        return occluder;
    }

    public SampleRing ring() {
        return ring;
    }

    /** Samples that the ADC made and this loop was too late for. */
    public long missedSamples() {
        return missedSamples;
    }

    public long corruptFrames() {
        return corruptFrames;
    }

    /** What the last crashed pass threw, for another thread to log. */
    public @Nullable Throwable crash() {
        return crash;
    }
}
