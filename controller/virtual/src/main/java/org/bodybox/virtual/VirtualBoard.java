package org.bodybox.virtual;

import java.util.Map;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.Source;
import org.bodybox.firmware.board.Board;
import org.bodybox.firmware.board.Inputs;
import org.bodybox.firmware.board.Output;
import org.bodybox.firmware.board.Outputs;
import org.bodybox.firmware.board.Sensors;
import org.bodybox.simulator.FullScale;
import org.bodybox.simulator.GasCircuit;
import org.bodybox.simulator.VirtualAnalyser;
import org.bodybox.simulator.VirtualCabin;

/** Each read moves the cabin on by a millisecond, at once. Only the reading thread may touch the cabin. */
public final class VirtualBoard implements Board {
    private final VirtualCabin cabin;
    private final Sensors sensors;

    private final VirtualAnalyser[] analysers;
    private final int[] gasSlots;
    private volatile boolean shutterClosed;
    private volatile boolean oxygenOn;
    private volatile boolean testGasOn;
    private boolean ventOpen = true;
    private boolean pumpOn;

    public VirtualBoard(VirtualCabin cabin) {
        this.cabin = cabin;
        analysers = VirtualGases.analysers(cabin).toArray(VirtualAnalyser[]::new);
        gasSlots = Channel.slots(VirtualGases.channels(cabin));
        FullScale scale = cabin.properties().fullScale();
        Map<Channel, Double> ranges =
                Map.of(Channel.FLOW, scale.flowLs(), Channel.BOX, scale.boxMl(), Channel.MOUTH, scale.mouthKpa());
        sensors = Sensors.ofFullScale(
                Source.cabin(VirtualCabin.RATE_HZ).with(VirtualGases.channels(cabin)),
                channel -> ranges.getOrDefault(channel, channel.range().usual()));
    }

    @Override
    public Sensors sensors() {
        return sensors;
    }

    /** A millisecond passes in the cabin, under the last outputs. */
    public void tick() {
        GasCircuit gases = cabin.gases();
        if (gases != null) {
            gases.setValves(oxygenOn, testGasOn);
        }
        cabin.step(shutterClosed, ventOpen, pumpOn);
    }

    @Override
    public void read(Inputs inputs) {
        tick();
        inputs.status = Inputs.Status.SAMPLE;
        inputs.missed = 0;
        inputs.waitedMs = 1;
        inputs.set(Channel.FLOW, cabin.flowCounts());
        inputs.set(Channel.BOX, cabin.boxCounts());
        inputs.set(Channel.MOUTH, cabin.mouthCounts());
        for (int i = 0; i < analysers.length; i++) {
            inputs.values[gasSlots[i]] = analysers[i].counts();
        }
        inputs.flags = flagIf(cabin.shutterSwitchClosed(), SampleFlags.SHUTTER_CLOSED)
                | flagIf(cabin.doorOpen(), SampleFlags.DOOR_OPEN)
                | flagIf(cabin.stopPressed(), SampleFlags.STOP_PRESSED)
                | sensors.clippedFlags(inputs);
    }

    @Override
    public void write(Outputs outputs) {
        shutterClosed = outputs.energised(Output.SHUTTER);
        ventOpen = !outputs.energised(Output.VENT);
        pumpOn = outputs.energised(Output.PUMP);
        if (analysers.length > 0) {
            oxygenOn = outputs.energised(Output.OXYGEN);
            testGasOn = outputs.energised(Output.TEST_GAS);
        }
    }

    @Override
    public void openShutter() {
        shutterClosed = false;
        oxygenOn = false;
        testGasOn = false;
    }

    private static int flagIf(boolean condition, int flag) {
        return condition ? flag : 0;
    }
}
