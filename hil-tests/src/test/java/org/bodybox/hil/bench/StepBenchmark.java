package org.bodybox.hil.bench;

import org.bodybox.dsp.Channel;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.firmware.board.Board;
import org.bodybox.firmware.board.Inputs;
import org.bodybox.firmware.board.Output;
import org.bodybox.firmware.board.Outputs;
import org.bodybox.firmware.board.Sensors;
import org.bodybox.firmware.loop.SampleLoop;
import org.bodybox.firmware.timing.TimedBoard;
import org.bodybox.shutter.Occluder;
import org.bodybox.shutter.ShutterLimits;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One pass of the sample thread, with a P0.1 closure ordered again and again. */
@State(Scope.Thread)
public class StepBenchmark {
    /** Whether the loop also times itself, as it does in the product. */
    @Param({"true", "false"})
    public boolean timed;

    private final Tape tape = new Tape();
    private SampleLoop loop;

    @Setup
    public void build() {
        TimedBoard timedTape = new TimedBoard(tape);
        timedTape.startCounting();
        loop = SampleLoop.commanding(timed ? timedTape : tape, ShutterLimits.DEFAULT);
        loop.calibrate(tape.breathing.calibration);
    }

    /** A latched fault would make every pass a short one. */
    @TearDown
    public void check() {
        if (tape.closedSamples == 0 || loop.guard().faults() != 0) {
            throw new IllegalStateException(tape.closedSamples + " closed samples, faults "
                    + loop.guard().faults());
        }
    }

    @Benchmark
    public boolean step() {
        if (loop.occluder().idle()) {
            loop.occluder().arm(Occluder.Kind.P01, 3);
        }
        return loop.step();
    }

    /** Its shutter obeys at once, and stops the flow. */
    private static final class Tape implements Board {
        private final QuietBreathing breathing = new QuietBreathing();
        private int sample;
        private boolean closed;
        private long closedSamples;

        @Override
        public Sensors sensors() {
            return breathing.sensors;
        }

        @Override
        public void read(Inputs inputs) {
            sample = sample + 1 == QuietBreathing.SAMPLES ? 0 : sample + 1;
            breathing.fill(inputs, sample);
            inputs.flags = 0;
            if (closed) {
                inputs.flags = SampleFlags.SHUTTER_CLOSED;
                inputs.set(Channel.FLOW, 0);
                closedSamples++;
            }
        }

        @Override
        public void write(Outputs outputs) {
            closed = outputs.energised(Output.SHUTTER);
        }

        @Override
        public void openShutter() {
            closed = false;
        }
    }
}
