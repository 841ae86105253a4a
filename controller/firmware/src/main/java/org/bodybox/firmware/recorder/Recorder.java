package org.bodybox.firmware.recorder;

import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.SensorSample;
import org.bodybox.firmware.Version;
import org.bodybox.firmware.recorder.DiskThread.Ending;
import org.bodybox.firmware.supervisor.ExaminationOutcome;
import org.bodybox.firmware.supervisor.ExaminationSetup;
import org.bodybox.firmware.supervisor.Exclusion;
import org.bodybox.firmware.supervisor.FirmwareListener;
import org.bodybox.protocol.Platform;
import org.bodybox.shutter.Fault;
import org.jspecify.annotations.Nullable;

/**
 * Records every examination that it hears. On the supervisor's thread it only fills a queue; whatever the disk does
 * costs at most the rest of that recording, and gives a warning.
 */
public final class Recorder implements FirmwareListener, AutoCloseable {
    private final RecordingTarget target;
    private final String serial;
    private final InstantSource clock;
    private final DiskThread disk;
    private final Queue<String> warnings = new ConcurrentLinkedQueue<>();
    private final StringBuilder text = new StringBuilder(512);
    private final int[] signals = new int[Channel.SLOTS + 1];
    private int[] slots = {};
    private String name = "";
    private Instant started = Instant.EPOCH;
    private boolean recording;
    private Phase phase = Phase.IDLE;

    private Recorder(RecordingTarget target, String serial, InstantSource clock, Platform platform) {
        this.target = target;
        this.serial = serial;
        this.clock = clock;
        Queue<String> sink = warnings;
        disk = new DiskThread(target, platform, cause -> sink.add(warning(cause)));
    }

    public static Recorder start(RecordingTarget target, String serial, InstantSource clock) {
        return start(target, serial, clock, Platform.SYSTEM);
    }

    public static Recorder start(RecordingTarget target, String serial, InstantSource clock, Platform platform) {
        Recorder recorder = new Recorder(target, serial, clock, platform);
        recorder.disk.start();
        return recorder;
    }

    /** Of the present or last recording. Supervisor's thread. */
    public String name() {
        return name;
    }

    /** Of the present or last recording. Supervisor's thread. */
    public Instant started() {
        return started;
    }

    /** Notes a command that was carried out. Supervisor's thread. */
    public void command(String what) {
        note(RecordingFormat.COMMAND, what);
    }

    /** One line for each recording that has failed since this was last asked; else null. Any thread. */
    public @Nullable String takeWarning() {
        return warnings.poll();
    }

    /** Whether a simulation, which can wait, should. Any thread. */
    public boolean backlogged() {
        return disk.halfFull();
    }

    @Override
    public void onBegin(ExaminationSetup setup) {
        started = clock.instant().truncatedTo(ChronoUnit.SECONDS);
        name = target.reserve(started);
        phase = Phase.IDLE;
        slots = Channel.slots(setup.sensors().source().channels());
        recording = disk.offerBegin(name, new Preamble(Version.current(), serial, started, setup));
        if (!recording) {
            target.release(name);
            warnings.add(warning("the disk does not answer"));
        }
    }

    @Override
    public void onRawSample(SensorSample raw) {
        if (SampleFlags.phase(raw.flags) != phase) {
            phase = SampleFlags.phase(raw.flags);
            note(RecordingFormat.PHASE, phase.key());
        }
        if (!recording) {
            return;
        }
        for (int i = 0; i < slots.length; i++) {
            if (!isCount(raw.values[slots[i]])) {
                cutOff("a reading is not a 24-bit count");
                return;
            }
            signals[RecordingFormat.signal(i)] = (int) raw.values[slots[i]];
        }
        signals[RecordingFormat.FLAGS] = raw.flags;
        if (!disk.offerSample(signals, slots.length + 1)) {
            cutOff("the disk does not keep up");
        }
    }

    @Override
    public void onFault(Fault fault, boolean latched) {
        note(latched ? RecordingFormat.FAULT : RecordingFormat.CLEARED, fault.code());
    }

    @Override
    public void onExclusion(Exclusion exclusion) {
        note(
                exclusion.excluded() ? RecordingFormat.EXCLUDE : RecordingFormat.INCLUDE,
                exclusion.trial() + " " + exclusion.reason());
    }

    @Override
    public void onEnd(ExaminationOutcome outcome) {
        if (recording) {
            recording = false;
            disk.offerEnd(outcome.aborted() ? Ending.ABORTED : Ending.COMPLETED);
        }
    }

    /** Call it once the supervisor has stopped; it returns when the last recording is on the disk. */
    @Override
    public void close() {
        disk.close();
    }

    private void note(String key, String value) {
        text.setLength(0);
        if (recording && !disk.offerNote(text.append(key).append(value))) {
            cutOff("the disk does not keep up");
        }
    }

    private void cutOff(String cause) {
        recording = false;
        disk.offerEnd(Ending.CUT_OFF);
        warnings.add(warning(cause));
    }

    private static boolean isCount(double reading) {
        return ((int) reading << 8 >> 8) == reading;
    }

    private static String warning(String cause) {
        return "The recording has stopped (" + cause + "), so this examination cannot be replayed in full. Its results"
                + " are not affected. Collect old recordings with 'bodybox recordings', and check the disk";
    }
}
