package org.bodybox.virtual;

import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.bodybox.dsp.Settings;
import org.bodybox.firmware.examination.Prompt;
import org.bodybox.firmware.recorder.Recorder;
import org.bodybox.firmware.recorder.RecordingTarget;
import org.bodybox.firmware.runtime.Firmware;
import org.bodybox.firmware.supervisor.ExaminationOutcome;
import org.bodybox.firmware.supervisor.FirmwareListener;
import org.bodybox.firmware.supervisor.Installation;
import org.bodybox.firmware.supervisor.Supervisor;
import org.bodybox.shutter.Watchdog;
import org.bodybox.simulator.VirtualCabin;
import org.jspecify.annotations.Nullable;

/** The sample loop, the watchdog and the supervisor take turns, by the virtual cabin's clock. */
public final class VirtualExamination {
    private final VirtualCabin cabin;
    private final VirtualBoard virtual;
    private final FaultyBoard board;
    private final Firmware firmware;
    private final Supervisor supervisor;
    private final Coach coach;

    private long nowMs;
    private boolean stalled;
    private @Nullable ExaminationOutcome outcome;

    public VirtualExamination(VirtualCabin cabin) {
        this(cabin, VirtualSite.calibrated(cabin));
    }

    public VirtualExamination(VirtualCabin cabin, Installation site) {
        this.cabin = cabin;
        virtual = new VirtualBoard(cabin);
        board = new FaultyBoard(virtual);
        firmware = new Firmware(board, site);
        supervisor = firmware.supervisor();
        coach = new Coach(cabin);
        supervisor.listen(coach);
        supervisor.listen(new FirmwareListener() {
            @Override
            public void onEnd(ExaminationOutcome ended) {
                outcome = ended;
            }
        });
    }

    /** The standard examination, from beginning to end. Nobody is there to clear a fault, so one aborts it. */
    public ExaminationOutcome run(Settings subject) {
        supervisor.controls().begin(subject, true);
        while (supervisor.examining()) {
            step();
            if (supervisor.prompt().state() == Prompt.State.PAUSED) {
                supervisor.controls().abort();
            }
        }
        return outcome();
    }

    /**
     * Records every examination from now on. Virtual time waits for the disk. Close the recorder to finish the file.
     */
    public Recorder record(RecordingTarget shelf) {
        Recorder recorder = firmware.record(shelf, "virtual");
        supervisor.attach(() -> {
            while (recorder.backlogged()) {
                LockSupport.parkNanos(1_000_000);
            }
        });
        return recorder;
    }

    /** One millisecond. */
    public void step() {
        coach.speak();
        if (stalled) {
            virtual.tick();
        } else {
            try {
                firmware.loop().step();
            } catch (FaultyBoard.InjectedCrash e) {
                board.throwing = false;
            }
        }
        if (++nowMs % Watchdog.PERIOD_MS == 0) {
            firmware.watchdog().check(nowMs * 1_000_000);
        }
        supervisor.poll();
    }

    public Firmware firmware() {
        return firmware;
    }

    public Supervisor supervisor() {
        return supervisor;
    }

    /** Of the examination that ended last. */
    public ExaminationOutcome outcome() {
        return Objects.requireNonNull(outcome);
    }

    VirtualCabin cabin() {
        return cabin;
    }

    FaultyBoard board() {
        return board;
    }

    public long nowMs() {
        return nowMs;
    }

    /** The sample loop gets no more turns, while the cabin and the watchdog go on. */
    void stall() {
        stalled = true;
    }
}
