package org.bodybox.firmware.runtime;

import java.time.InstantSource;
import org.bodybox.firmware.board.Board;
import org.bodybox.firmware.link.Link;
import org.bodybox.firmware.loop.SampleLoop;
import org.bodybox.firmware.recorder.Recorder;
import org.bodybox.firmware.recorder.RecordingStore;
import org.bodybox.firmware.recorder.RecordingTarget;
import org.bodybox.firmware.supervisor.Installation;
import org.bodybox.firmware.supervisor.Supervisor;
import org.bodybox.protocol.Platform;
import org.bodybox.protocol.port.Transport;
import org.bodybox.shutter.ShutterLimits;
import org.bodybox.shutter.Watchdog;

/**
 * The sample loop, watchdog, supervisor, link and recorder of one board, real or virtual. The caller runs them, either
 * on {@link FirmwareThreads} or in turns on one thread.
 */
public final class Firmware {
    private final Installation installation;
    private final SampleLoop loop;
    private final Watchdog watchdog;
    private final Supervisor supervisor;

    /** {@code stallMs} is {@link Watchdog#STALL_MS} wherever a person breathes through the shutter. */
    public Firmware(Board board, ShutterLimits limits, int stallMs, Installation installation) {
        this.installation = installation;
        loop = SampleLoop.commanding(board, limits);
        watchdog = new Watchdog(loop.guard(), board::openShutter, stallMs);
        supervisor = new Supervisor(loop, installation);
    }

    /** With the default limits. */
    public Firmware(Board board, Installation installation) {
        this(board, ShutterLimits.DEFAULT, Watchdog.STALL_MS, installation);
    }

    /** Adds the link and its recorder. New recordings go to the target, and hosts are served from the store. */
    public Link connect(Transport port, String serial, RecordingStore store, RecordingTarget target) {
        return connect(port, serial, store, target, Platform.SYSTEM);
    }

    /** With another clock and other threads than the machine's, for a simulation. */
    public Link connect(
            Transport port, String serial, RecordingStore store, RecordingTarget target, Platform platform) {
        return Link.attach(supervisor, installation, port, serial, store, target, platform);
    }

    /** Adds a recorder alone, for a board with no host. Close it to finish the file. */
    public Recorder record(RecordingTarget target, String serial) {
        Recorder recorder = Recorder.start(target, serial, InstantSource.system());
        supervisor.listen(recorder);
        return recorder;
    }

    public SampleLoop loop() {
        return loop;
    }

    public Watchdog watchdog() {
        return watchdog;
    }

    public Supervisor supervisor() {
        return supervisor;
    }
}
