package org.bodybox.virtual.bench;

import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.SensorSample;
import org.bodybox.dsp.Settings;
import org.bodybox.firmware.examination.Prompt;
import org.bodybox.firmware.examination.Stage;
import org.bodybox.firmware.link.Link;
import org.bodybox.firmware.supervisor.Controls;
import org.bodybox.firmware.supervisor.ExaminationOutcome;
import org.bodybox.firmware.supervisor.FirmwareListener;
import org.bodybox.firmware.supervisor.Refusal;
import org.bodybox.firmware.supervisor.Supervisor;
import org.bodybox.shutter.Fault;

/**
 * Runs one examination after another, and clears any fault. Only for the virtual cabin. Any thread may read its
 * counts.
 */
@SuppressWarnings("NonAtomicVolatileUpdate") // the supervisor is the one writer
final class AutomaticOperator implements FirmwareListener, Runnable {
    private final Supervisor supervisor;
    private final Link link;
    private final Settings subject;
    private final Stage firstStage;

    private volatile int begun;
    private volatile int ended;
    private volatile int closures;
    private volatile int faults;
    private boolean closed;

    /** The first examination does not wait for the cabin to settle, and goes on from {@code firstStage}. */
    AutomaticOperator(Supervisor supervisor, Link link, Settings subject, Stage firstStage) {
        this.supervisor = supervisor;
        this.link = link;
        this.subject = subject;
        this.firstStage = firstStage;
    }

    @Override
    public void run() {
        boolean paused = supervisor.prompt().state() == Prompt.State.PAUSED;
        int latched = supervisor.loop().guard().faults();
        if ((supervisor.examining() && !paused) || (latched & Fault.SHUTDOWN.bit()) != 0 || !link.hostPresent()) {
            return;
        }
        Controls controls = supervisor.controls();
        try {
            if (latched != 0) {
                controls.clearFaults();
            } else if (paused) {
                controls.resume();
            } else {
                begin(controls);
            }
        } catch (Refusal faultMeanwhile) {
            controls.pause();
        }
    }

    private void begin(Controls controls) {
        controls.begin(subject, true);
        if (begun == 0) {
            controls.start(firstStage);
            if (firstStage.gasTest() == null) {
                controls.skip();
            }
        }
        begun++;
    }

    @Override
    public void onRawSample(SensorSample raw) {
        boolean wasClosed = closed;
        closed = SampleFlags.has(raw.flags, SampleFlags.SHUTTER_DRIVEN);
        if (closed && !wasClosed) {
            closures++;
        }
    }

    @Override
    public void onFault(Fault fault, boolean latched) {
        faults |= fault.bit() & ~Fault.SHUTDOWN.bit();
    }

    @Override
    public void onEnd(ExaminationOutcome outcome) {
        ended++;
    }

    int begun() {
        return begun;
    }

    int ended() {
        return ended;
    }

    int closures() {
        return closures;
    }

    /** Every fault that has latched, by {@link Fault#bit}. */
    int faults() {
        return faults;
    }
}
