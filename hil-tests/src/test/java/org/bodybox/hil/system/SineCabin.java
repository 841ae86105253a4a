package org.bodybox.hil.system;

import java.util.Arrays;
import java.util.List;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.Source;
import org.bodybox.firmware.board.Board;
import org.bodybox.firmware.board.Inputs;
import org.bodybox.firmware.board.Output;
import org.bodybox.firmware.board.Outputs;
import org.bodybox.firmware.board.Sensors;

/**
 * A cabin at 100 Hz whose subject breathes a sine. It is good enough to be led through every stage, at a hundredth of the
 * virtual cabin's cost; its results mean nothing.
 */
final class SineCabin implements Board {
    private static final double FULL_SCALE = 16;
    private static final double COUNTS_PER_UNIT = (1 << 23) / FULL_SCALE;

    /** Null in a cabin without them. */
    final GasSupply gases;

    private final Sensors sensors;
    private final World world;
    private final double[] breath;
    private int sample;
    private int drivenSamples;
    private boolean driven;
    private boolean ventOpen = true;
    private boolean closed;
    private long buttonUntilMs;
    private long doorUntilMs;
    private long shutUntilMs;
    private long jamUntilMs;
    private long apnoeaUntilMs;

    SineCabin(World world, boolean withGases) {
        gases = withGases ? new GasSupply(world) : null;
        sensors = Sensors.ofFullScale(
                Source.cabin(1000.0 / World.STEP_MS).with(withGases ? GasSupply.CHANNELS : List.of()),
                channel ->
                        GasSupply.CHANNELS.contains(channel) ? channel.range().usual() : FULL_SCALE);
        this.world = world;
        breath = new double[world.between(1400, 2400) / World.STEP_MS];
        Arrays.setAll(breath, i -> StrictMath.sin(2 * Math.PI * i / breath.length));
    }

    void pressButton(int ms) {
        world.note("button", ms + " ms");
        if (world.nowMs() > buttonUntilMs) {
            world.monitor.buttonPressed();
        }
        buttonUntilMs = Math.max(buttonUntilMs, world.nowMs() + ms);
    }

    void openDoor(int ms) {
        world.note("door", ms + " ms");
        doorUntilMs = world.nowMs() + ms;
    }

    void shutDoor(int ms) {
        world.note("door shut", ms + " ms");
        shutUntilMs = world.nowMs() + ms;
    }

    /** The operator opens it for a gas test. */
    boolean doorOpen() {
        return world.nowMs() < doorUntilMs
                || (gases != null && world.board.inGasStage() && world.nowMs() >= shutUntilMs);
    }

    /** For so long a shutter that is closed stays closed. */
    void jam(int ms) {
        world.note("sticky", ms + " ms");
        jamUntilMs = world.nowMs() + ms;
    }

    void stopBreathing(int ms) {
        world.note("apnoea", ms + " ms");
        apnoeaUntilMs = world.nowMs() + ms;
    }

    boolean breathing() {
        return world.nowMs() >= apnoeaUntilMs;
    }

    boolean closed() {
        return closed;
    }

    boolean driven() {
        return driven;
    }

    boolean ventOpen() {
        return ventOpen;
    }

    @Override
    public Sensors sensors() {
        return sensors;
    }

    @Override
    public void read(Inputs inputs) {
        long nowMs = world.nowMs();
        drivenSamples = driven ? drivenSamples + 1 : 0;
        closed = drivenSamples >= 3 || (closed && (driven || nowMs < jamUntilMs));
        double effort = breathing() ? breath[sample++ % breath.length] : 0;
        inputs.status = Inputs.Status.SAMPLE;
        inputs.missed = 0;
        inputs.waitedMs = World.STEP_MS;
        inputs.set(Channel.FLOW, counts(closed ? 0 : 0.8 * effort));
        inputs.set(Channel.BOX, counts((closed ? 12 : 6) * effort));
        inputs.set(Channel.MOUTH, counts((closed ? -0.6 : -0.04) * effort));
        if (gases != null) {
            inputs.set(Channel.MOUTH, inputs.get(Channel.MOUTH) - counts(gases.suctionKpa(0.8 * effort)));
            double[] readings = gases.sense(closed ? 0 : 0.8 * effort);
            for (int i = 0; i < readings.length; i++) {
                Channel gas = GasSupply.CHANNELS.get(i);
                inputs.set(gas, Math.rint(readings[i] / sensors.perUnit(gas)));
            }
        }
        inputs.flags = (closed ? SampleFlags.SHUTTER_CLOSED : 0)
                | (nowMs <= buttonUntilMs ? SampleFlags.STOP_PRESSED : 0)
                | (doorOpen() ? SampleFlags.DOOR_OPEN : 0);
    }

    @Override
    public void write(Outputs outputs) {
        driven = outputs.energised(Output.SHUTTER);
        ventOpen = !outputs.energised(Output.VENT);
        if (gases != null) {
            gases.oxygen = outputs.energised(Output.OXYGEN);
            gases.testGas = outputs.energised(Output.TEST_GAS);
        }
    }

    @Override
    public void openShutter() {
        driven = false;
    }

    private static double counts(double value) {
        return Math.rint(value * COUNTS_PER_UNIT);
    }
}
