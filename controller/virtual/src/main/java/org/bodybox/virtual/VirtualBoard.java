package org.bodybox.virtual;

import org.bodybox.dsp.SampleFlags;
import org.bodybox.firmware.board.Board;
import org.bodybox.firmware.board.Inputs;
import org.bodybox.firmware.board.Outputs;
import org.bodybox.firmware.board.Sensors;
import org.bodybox.simulator.FullScale;
import org.bodybox.simulator.VirtualCabin;

/** Each read moves the cabin on by a millisecond, at once. Only the reading thread may touch the cabin. */
public final class VirtualBoard implements Board {
    private static final int RAIL_COUNTS = (1 << 23) - 1;

    private final VirtualCabin cabin;
    private final Sensors sensors;

    private volatile boolean shutterClosed;
    private boolean ventOpen = true;
    private boolean pumpOn;

    public VirtualBoard(VirtualCabin cabin) {
        this.cabin = cabin;
        FullScale scale = cabin.properties().fullScale();
        sensors = Sensors.ofFullScale(VirtualCabin.RATE_HZ, scale.flowLs(), scale.boxMl(), scale.mouthKpa());
    }

    @Override
    public Sensors sensors() {
        return sensors;
    }

    /** A millisecond passes in the cabin, under the last outputs. */
    public void tick() {
        cabin.step(shutterClosed, ventOpen, pumpOn);
    }

    @Override
    public void read(Inputs inputs) {
        tick();
        inputs.status = Inputs.Status.SAMPLE;
        inputs.missed = 0;
        inputs.waitedMs = 1;
        inputs.flow = cabin.flowCounts();
        inputs.box = cabin.boxCounts();
        inputs.mouth = cabin.mouthCounts();
        inputs.flags = flagIf(cabin.shutterSwitchClosed(), SampleFlags.SHUTTER_CLOSED)
                | flagIf(cabin.doorOpen(), SampleFlags.DOOR_OPEN)
                | flagIf(cabin.stopPressed(), SampleFlags.STOP_PRESSED)
                | flagIf(Math.abs(inputs.flow) >= RAIL_COUNTS, SampleFlags.FLOW_CLIPPED)
                | flagIf(Math.abs(inputs.box) >= RAIL_COUNTS, SampleFlags.BOX_CLIPPED)
                | flagIf(Math.abs(inputs.mouth) >= RAIL_COUNTS, SampleFlags.MOUTH_CLIPPED);
    }

    @Override
    public void write(Outputs outputs) {
        shutterClosed = outputs.shutterClosed;
        ventOpen = outputs.ventOpen;
        pumpOn = outputs.pumpOn;
    }

    @Override
    public void openShutter() {
        shutterClosed = false;
    }

    private static int flagIf(boolean condition, int flag) {
        return condition ? flag : 0;
    }
}
