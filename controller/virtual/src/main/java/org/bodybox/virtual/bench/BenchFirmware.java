package org.bodybox.virtual.bench;

import java.io.IOException;
import java.util.Set;
import org.bodybox.dsp.GasTest;
import org.bodybox.dsp.Settings;
import org.bodybox.firmware.examination.Stage;
import org.bodybox.firmware.link.Link;
import org.bodybox.firmware.loop.SampleLoop;
import org.bodybox.firmware.recorder.RecordingStore;
import org.bodybox.firmware.recorder.RecordingTarget;
import org.bodybox.firmware.runtime.Firmware;
import org.bodybox.firmware.supervisor.Installation;
import org.bodybox.firmware.supervisor.Supervisor;
import org.bodybox.firmware.timing.TimedBoard;
import org.bodybox.protocol.port.MemoryLine;
import org.bodybox.protocol.port.SerialLine;
import org.bodybox.simulator.Equipment;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.VirtualCabin;
import org.bodybox.virtual.Coach;
import org.bodybox.virtual.VirtualBoard;
import org.bodybox.virtual.VirtualGases;
import org.bodybox.virtual.VirtualSite;

/** A complete firmware on a virtual adult, with link, recorder, host and operator. The caller runs its threads. */
final class BenchFirmware implements AutoCloseable {
    private static final int LINE_BYTES_PER_SECOND = SerialLine.DEFAULT_BAUD / 10;
    private static final int HURRIED_LINE_FACTOR = 100;
    private static final long SEED = 1;

    final PacedBoard cabin;
    final TimedBoard board;
    final Firmware parts;
    final SampleLoop loop;
    final Supervisor supervisor;
    final Link link;
    final AutomaticOperator operator;
    final BreathLatency breaths;
    final AcknowledgingHost host;

    /** At full speed, and with no gas test. */
    BenchFirmware(RecordingStore store, RecordingTarget shelf) {
        this(false, Settings.NONE, store, shelf, () -> {});
    }

    /** In real time the first examination starts with its closures or its washout, so that a short run has some. */
    BenchFirmware(
            boolean realTime, Settings gasTests, RecordingStore store, RecordingTarget shelf, Runnable beforeLink) {
        Set<GasTest> tests = GasTest.askedIn(gasTests);
        VirtualCabin model =
                VirtualGases.fit(new VirtualCabin(Subject.HEALTHY, SEED, Equipment.CALIBRATED), tests, SEED);
        Installation site = VirtualSite.calibrated(model);
        Coach coach = new Coach(model);
        MemoryLine line = new MemoryLine(LINE_BYTES_PER_SECOND * (realTime ? 1 : HURRIED_LINE_FACTOR));
        cabin = new PacedBoard(new VirtualBoard(model), coach, realTime);
        board = realTime ? new TimedBoard(cabin) : new TimedBoard(cabin, Long.MAX_VALUE, System::nanoTime);
        parts = new Firmware(board, site);
        loop = parts.loop();
        supervisor = parts.supervisor();
        supervisor.attach(beforeLink);
        link = parts.connect(line.boardEnd(), "virtual", store, shelf);
        host = new AcknowledgingHost(line.hostEnd());
        breaths = new BreathLatency(cabin);
        operator = new AutomaticOperator(
                supervisor,
                link,
                VirtualSite.subject(model, Subject.HEALTHY).overriddenBy(gasTests),
                !realTime ? Stage.TIDAL : tests.contains(GasTest.WASHOUT) ? Stage.WASHOUT : Stage.P01);
        supervisor.listen(coach);
        supervisor.listen(breaths);
        supervisor.listen(operator);
        supervisor.attach(breaths);
    }

    /** The operator acts last in a poll, so that every other task sees the moment between two examinations. */
    void connect() throws IOException {
        supervisor.attach(operator);
        link.start();
        host.start();
    }

    @Override
    public void close() {
        link.close();
        host.close();
    }
}
