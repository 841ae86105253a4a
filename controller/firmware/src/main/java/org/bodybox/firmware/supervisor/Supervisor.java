package org.bodybox.firmware.supervisor;

import java.util.Arrays;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.SensorSample;
import org.bodybox.dsp.analysis.Analysis;
import org.bodybox.dsp.ring.SampleRing;
import org.bodybox.firmware.examination.DoseLog;
import org.bodybox.firmware.examination.Examination;
import org.bodybox.firmware.examination.Prompt;
import org.bodybox.firmware.loop.SampleLoop;

/** Everything behind the ring, on one thread: call {@link #poll} there again and again. Wire it up before that. */
public final class Supervisor {
    /** Bounds one poll, so that commands and faults are seen while a backlog is worked off. */
    private static final int BATCH_SAMPLES = 256;

    private final SampleLoop loop;
    private final SampleRing.Reader reader;
    private final Listeners listeners = new Listeners();
    private final Measurement measurement;
    private final Examination examination;
    private final AnnouncedFaults faults;
    private final Controls controls;

    private Runnable[] tasks = {};
    private volatile long taken;
    private volatile long polls;

    public Supervisor(SampleLoop loop, Installation installation) {
        this.loop = loop;
        reader = loop.ring().reader();
        taken = reader.sample().index + 1;
        measurement = new Measurement(loop.board().sensors(), listeners);
        examination = new Examination(loop, measurement.analysis());
        faults = new AnnouncedFaults(loop.guard(), listeners);
        controls = new Controls(loop, installation, measurement, examination, faults);
        controls.reloadCalibration();
    }

    public void listen(FirmwareListener listener) {
        listeners.add(listener);
    }

    /** Runs the task in every poll, between two samples. It may use the {@link #controls}, and must not block. */
    public void attach(Runnable task) {
        tasks = Arrays.copyOf(tasks, tasks.length + 1);
        tasks[tasks.length - 1] = task;
    }

    /** Handles what has come since the last poll; returns how many samples that was. */
    @SuppressWarnings("NonAtomicVolatileUpdate") // one writer
    public int poll() {
        if (faults.update()) {
            controls.pause();
        }
        int count = 0;
        for (; count < BATCH_SAMPLES && reader.advance(); count++) {
            measurement.accept(reader.sample());
            examination.advance(calibrated().get(Channel.BOX), listeners.volumeL(), reader.sample().flags);
            if (examination.complete()) {
                controls.finish();
            }
            announce();
        }
        taken = reader.sample().index + 1;
        polls++;
        for (Runnable task : tasks) {
            task.run();
        }
        announce();
        return count;
    }

    private void announce() {
        if (examination.promptChanged()) {
            listeners.onPrompt(examination.prompt());
        }
    }

    public Controls controls() {
        return controls;
    }

    public AnnouncedFaults faults() {
        return faults;
    }

    /** The latest sample, calibrated and no more. The object is reused. */
    public SensorSample calibrated() {
        return measurement.calibrated();
    }

    public DoseLog doses() {
        return examination.doses();
    }

    public Prompt prompt() {
        return examination.prompt();
    }

    /** Any thread. */
    public boolean examining() {
        return measurement.active();
    }

    /** The examination under way, or the last one: ask it for progress, findings and curves, and feed it nothing. */
    public Analysis analysis() {
        return measurement.analysis();
    }

    public SampleLoop loop() {
        return loop;
    }

    /** Samples that the ring overwrote before this thread came to them. */
    public long lostSamples() {
        return reader.lost();
    }

    /** How often this thread has caught up on samples, or found none. Any thread. */
    public long polls() {
        return polls;
    }

    /** Samples waiting in the ring. Any thread. */
    public long backlog() {
        return loop.ring().written() - taken;
    }
}
