package org.bodybox.hil.bench;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.bodybox.firmware.board.Board;
import org.bodybox.firmware.board.Inputs;
import org.bodybox.firmware.board.Output;
import org.bodybox.firmware.board.Outputs;
import org.bodybox.firmware.board.Sensors;
import org.bodybox.firmware.config.Configuration.Scheduling;
import org.bodybox.firmware.linux.Libc;
import org.bodybox.firmware.linux.RealTime;
import org.bodybox.firmware.loop.SampleLoop;
import org.bodybox.firmware.runtime.Firmware;
import org.bodybox.firmware.runtime.FirmwareThreads;
import org.bodybox.firmware.timing.Scheduler;
import org.bodybox.hil.rig.Await;
import org.bodybox.simulator.Equipment;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.VirtualCabin;
import org.bodybox.virtual.VirtualBoard;
import org.bodybox.virtual.VirtualSite;

/**
 * The sample thread spins at real-time priority during a closure. This prints, as JSON, after how many milliseconds the
 * watchdog drops the shutter's drive, or the spin gives up. Confine the process to one processor.
 */
public final class SpinningLoop implements Board {
    private static final int TRIALS = 5;
    private static final int CLOSED_SAMPLES = 100;
    private static final long LONGEST_SPIN_NANOS = TimeUnit.MILLISECONDS.toNanos(300);

    private final VirtualCabin cabin = new VirtualCabin(Subject.HEALTHY, 1, Equipment.CALIBRATED);
    private final VirtualBoard board = new VirtualBoard(cabin);
    private volatile boolean driven;
    private volatile long spunNanos;
    private int drivenSamples;

    private SpinningLoop() {}

    public static void main(String[] args) throws IOException {
        ObjectNode figures = JsonNodeFactory.instance.objectNode();
        ArrayNode above = figures.putArray("aboveMs");
        ArrayNode ordinary = figures.putArray("ordinaryMs");
        for (int i = 0; i < TRIALS; i++) {
            above.add(new SpinningLoop().spinMs(true));
            ordinary.add(new SpinningLoop().spinMs(false));
        }
        System.out.println(figures);
    }

    private double spinMs(boolean watchdogAbove) throws IOException {
        Scheduler scheduler =
                new Scheduler(new RealTime(Libc.system()), new Scheduling(Scheduling.USUAL_PRIORITY, -1, false));
        Firmware firmware = new Firmware(this, VirtualSite.calibrated(cabin));
        SampleLoop loop = firmware.loop();
        try (FirmwareThreads threads = new FirmwareThreads(firmware)) {
            threads.start(
                    scheduler::sampleThread, watchdogAbove ? scheduler::watchdog : () -> {}, scheduler::supervisor);
            Await.until(() -> loop.ring().written() > CLOSED_SAMPLES, () -> "the loop to run");
            loop.occluder().pulse(2000);
            Await.until(
                    () -> spunNanos > 0,
                    () -> "the spin, with faults " + loop.guard().faults());
        }
        if (!scheduler.refusals().isEmpty()) {
            throw new IllegalStateException(scheduler.refusals().toString());
        }
        return spunNanos / 1e6;
    }

    @Override
    public Sensors sensors() {
        return board.sensors();
    }

    @Override
    public void read(Inputs inputs) {
        if (driven && ++drivenSamples == CLOSED_SAMPLES) {
            long startNanos = System.nanoTime();
            while (driven && System.nanoTime() - startNanos < LONGEST_SPIN_NANOS) {
                Thread.onSpinWait();
            }
            spunNanos = System.nanoTime() - startNanos;
        }
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
        board.read(inputs);
    }

    @Override
    public void write(Outputs outputs) {
        driven = outputs.energised(Output.SHUTTER);
        board.write(outputs);
    }

    @Override
    public void openShutter() {
        driven = false;
        board.openShutter();
    }
}
