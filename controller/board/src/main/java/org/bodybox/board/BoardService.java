package org.bodybox.board;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.bodybox.calibration.CalibrationStatus;
import org.bodybox.calibration.store.CalibrationStore;
import org.bodybox.firmware.FirmwareException;
import org.bodybox.firmware.Version;
import org.bodybox.firmware.config.Configuration;
import org.bodybox.firmware.link.Link;
import org.bodybox.firmware.linux.ExclusivePort;
import org.bodybox.firmware.linux.Libc;
import org.bodybox.firmware.linux.RealTime;
import org.bodybox.firmware.linux.Systemd;
import org.bodybox.firmware.log.EventLog;
import org.bodybox.firmware.pi.PiHardware;
import org.bodybox.firmware.recorder.RecordingStore;
import org.bodybox.firmware.runtime.Firmware;
import org.bodybox.firmware.runtime.FirmwareThreads;
import org.bodybox.firmware.selftest.SelfTest;
import org.bodybox.firmware.servicing.MaintenanceServices;
import org.bodybox.firmware.servicing.ServiceLogger;
import org.bodybox.firmware.supervisor.Installation;
import org.bodybox.firmware.supervisor.Supervisor;
import org.bodybox.firmware.timing.IdleGarbageCollector;
import org.bodybox.firmware.timing.Scheduler;
import org.bodybox.firmware.timing.TimedBoard;
import org.bodybox.protocol.port.SerialLine;
import org.bodybox.shutter.Watchdog;
import org.bodybox.virtual.bench.WarmUp;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** Starts the firmware on the real board, reports to systemd while it runs, and stops it in order. */
public final class BoardService {
    /**
     * Lengthens the stall limit and the deadline, for a test rig on a busy machine. It is kept out of the
     * configuration, where it could weaken a real cabin.
     */
    private static final String STALL_PROPERTY = "bodybox.stallMs";

    /** Skips the warm-up, for a test rig that starts the firmware many times and measures no timing. */
    private static final String COLD_PROPERTY = "bodybox.cold";

    private static final long TICK_NANOS = 50_000_000;

    /** Told once, when the self-test has ended. */
    public interface Tested {
        void tell(BoardHealth health) throws IOException;
    }

    private final Configuration configuration;
    private final int stallMs = stallMs();
    private final Scheduler scheduler;
    private final TimedBoard board;
    private final @Nullable Systemd systemd;
    private final SelfTest selfTest;
    private final Installation site;
    private final Firmware firmware;
    private final Supervisor supervisor;
    private final BoardHealth health;
    private final Link link;
    private final ServiceLogger serviceLog;

    public BoardService(Libc libc, Path file, Configuration configuration, PiHardware hardware) throws IOException {
        this.configuration = configuration;
        scheduler = new Scheduler(new RealTime(libc), configuration.scheduling());
        board = stallMs == Watchdog.STALL_MS
                ? new TimedBoard(hardware.board())
                : new TimedBoard(hardware.board(), TimeUnit.MILLISECONDS.toNanos(stallMs), System::nanoTime);
        systemd = Systemd.of(libc, System.getenv()).orElse(null);
        selfTest = new SelfTest(hardware);
        CalibrationStore store = new CalibrationStore(
                        configuration.storage().calibration(), configuration.serialNumber(), configuration.checks())
                .withGasTests(board.sensors().gasTests());
        site = new Installation(
                () -> store.overview()
                        .uncertainties()
                        .overriddenBy(configuration.cabin())
                        .overriddenBy(hardware.ambient()),
                () -> blocked(
                        store.overview().calibrationStatus(),
                        selfTest.finished() ? selfTest.refusal() : Optional.empty()));
        firmware = new Firmware(board, configuration.limits(), stallMs, site);
        supervisor = firmware.supervisor();
        supervisor.listen(new EventLog());
        selfTest.attachTo(supervisor);
        health = new BoardHealth(hardware, supervisor.loop(), selfTest, board, scheduler);
        RecordingStore recordings = new RecordingStore(
                configuration.storage().recordings(), configuration.storage().recordingQuotaBytes());
        SerialLine port =
                new SerialLine(configuration.link().port(), configuration.link().baud());
        link = firmware.connect(ExclusivePort.around(libc, port), configuration.serialNumber(), recordings, recordings);
        link.services().addStatus(health::status);
        MaintenanceServices.offer(link.services(), store, site.settings());
        serviceLog = ServiceLogger.attach(
                supervisor,
                link.services(),
                store,
                configuration.storage().calibration().resolveSibling("service-log"));
        MaintenanceServices.offerDiagnostics(
                link.services(), file, configuration.storage().logs());
    }

    private static CalibrationStatus blocked(CalibrationStatus calibrationStatus, Optional<String> refusal) {
        return new CalibrationStatus(
                calibrationStatus.calibration(),
                calibrationStatus.ageS(),
                calibrationStatus.warnings(),
                refusal.or(calibrationStatus::refusal),
                calibrationStatus.gasChecks());
    }

    /** Returns when the process has been told to stop, with the shutter open and the recording closed. */
    public void run(Tested tested) throws IOException, InterruptedException {
        ShutdownHandler shutdown = new ShutdownHandler(supervisor.loop());
        FirmwareThreads threads = new FirmwareThreads(firmware);
        // They close in the reverse order: the threads first, which opens the shutter.
        try (shutdown;
                serviceLog;
                link;
                threads) {
            link.start();
            warmUp();
            IdleGarbageCollector.attach(supervisor, link);
            threads.start(scheduler::sampleThread, scheduler::watchdog, scheduler::supervisor);
            serve(threads, shutdown, tested);
        }
        if (shutdown.failed()) {
            throw new FirmwareException("the firmware stopped on an internal error or for lack of memory, with the"
                    + " shutter open; start it again, and report the log in "
                    + configuration.storage().logs());
        }
    }

    private void serve(FirmwareThreads threads, ShutdownHandler shutdown, Tested tested)
            throws IOException, InterruptedException {
        SystemdHeartbeat heartbeat = systemd == null ? null : new SystemdHeartbeat(systemd, supervisor);
        boolean announced = false;
        boolean reported = false;
        while (!shutdown.due()) {
            LockSupport.parkNanos(TICK_NANOS);
            if (threads.awaitDeath(Duration.ZERO)) {
                shutdown.fail();
            } else if (!announced && selfTest.sensorsChecked()) {
                announced = true;
                board.startCounting();
                announce();
            } else if (announced && !reported && selfTest.finished()) {
                reported = true;
                site.calibrationStatus()
                        .get()
                        .refusal()
                        .ifPresent(why -> Logger.warn("examinations are blocked: {}", why));
                tested.tell(health);
            }
            health.tick(System.nanoTime());
            if (heartbeat != null) {
                heartbeat.tick(System.nanoTime());
            }
        }
        Logger.info("stopping, with the shutter open");
        if (systemd != null) {
            systemd.stopping();
        }
    }

    /**
     * The moving parts may still be under test, and a command that needs them then waits. Reports ready even after a
     * failed check, since the engineer needs {@code status} and the routines to mend it.
     */
    private void announce() {
        health.logScheduling();
        String line = "Bodybox " + Version.current() + ", cabin " + configuration.serialNumber() + ", ready on "
                + configuration.link().port() + " at " + configuration.link().baud() + " baud";
        if (systemd != null) {
            systemd.ready(line);
        }
        Logger.info(line);
    }

    private static void warmUp() throws IOException {
        if (Boolean.getBoolean(COLD_PROPERTY) || !WarmUp.play().whole()) {
            Logger.warn("the warm-up was left out or not finished, so the first examination may miss deadlines");
        }
    }

    private static int stallMs() {
        int stallMs = Math.max(Watchdog.STALL_MS, Integer.getInteger(STALL_PROPERTY, 0));
        if (stallMs != Watchdog.STALL_MS) {
            Logger.warn("{} lets the loop stall for {} ms: nobody may breathe on this cabin", STALL_PROPERTY, stallMs);
        }
        return stallMs;
    }
}
