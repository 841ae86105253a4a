package org.bodybox.virtual;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.routine.CaptureListener;
import org.bodybox.calibration.routine.Task;
import org.bodybox.calibration.store.CalibrationPolicy;
import org.bodybox.calibration.store.CalibrationStore;
import org.bodybox.calibration.store.CheckState;
import org.bodybox.calibration.store.LogbookEntry;
import org.bodybox.calibration.store.ServiceVisit;
import org.bodybox.dsp.Settings;
import org.bodybox.firmware.link.ServiceTable;
import org.bodybox.firmware.servicing.MaintenanceServices;
import org.bodybox.firmware.servicing.ServiceLogger;
import org.bodybox.firmware.supervisor.Installation;
import org.bodybox.protocol.Services;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.VirtualCabin;

/** Lets a simulated board be calibrated: it gets a real calibration store, and does the engineer's tasks by itself. */
public final class VirtualWorkshop {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** How far an unthrottled cabin may run ahead of a routine: about an engineer's reaction time. */
    private static final int LEAD_SAMPLES = 2 * VirtualCabin.RATE_HZ;

    private final SimulatedBoard board;
    private volatile long readUpTo = Long.MAX_VALUE - LEAD_SAMPLES;
    private long idleAt;

    /**
     * Builds the board, which is not started yet.
     *
     * @param calibrated whether an empty store starts with the cabin's true calibration and every check just passed
     * @param build makes the board for the site that the store provides
     */
    public VirtualWorkshop(
            VirtualCabin cabin,
            Subject subject,
            Path stateFolder,
            boolean calibrated,
            Function<Installation, SimulatedBoard> build)
            throws IOException {
        CalibrationStore store = new CalibrationStore(
                        stateFolder.resolve("calibration"), SimulatedBoard.SERIAL, CalibrationPolicy.DEFAULT)
                .withGasTests(VirtualGases.tests(cabin));
        if (calibrated && store.overview().entry() == 0) {
            install(cabin, store);
        }
        Settings settings = VirtualSite.settings(cabin);
        Installation site = SimulatedBoard.knowing(
                new Installation(
                        () -> store.overview().uncertainties().overriddenBy(settings),
                        () -> store.overview().calibrationStatus()),
                cabin,
                subject);
        board = build.apply(site);
        ServiceTable services = board.link().services();
        MaintenanceServices.offer(services, store, site.settings());
        board.whenClosed(
                ServiceLogger.attach(board.supervisor(), services, store, stateFolder.resolve("service-log"))::close);
        services.register(Services.VIRTUAL_HANDS, this::perform);
        services.register(
                Services.VIRTUAL_MANOMETER,
                request -> board.withCabin(now -> now.tools().manometerKpa())
                        .toString()
                        .getBytes(StandardCharsets.UTF_8));
        services.register(Services.VIRTUAL_NEBULISER, this::nebulise);
        services.addStatus(facts -> facts.put(Services.VIRTUAL_HANDS, "the tools work themselves"));
        board.holdWhile(this::isFarAhead);
    }

    /** An unthrottled board in this process. */
    public static VirtualWorkshop inMemory(VirtualCabin cabin, Subject subject, Path stateFolder, boolean calibrated)
            throws IOException {
        return new VirtualWorkshop(
                cabin,
                subject,
                stateFolder,
                calibrated,
                site -> SimulatedBoard.inMemory(cabin, site, stateFolder, SimulatedBoard.UNTHROTTLED));
    }

    public SimulatedBoard board() {
        return board;
    }

    /** For a host in this process. From now on the cabin waits for the routine that tells this listener. */
    public CaptureListener pacer() {
        readUpTo = 0;
        return new CaptureListener() {
            @Override
            public void opened() {
                readUpTo = samples();
            }

            @Override
            public void took(long sample) {
                readUpTo = sample;
            }
        };
    }

    private long samples() {
        return board.supervisor().loop().ring().written();
    }

    private boolean isFarAhead() {
        long now = samples();
        if (!board.link().capturing()) {
            idleAt = now;
        }
        return now > Math.max(idleAt, readUpTo) + LEAD_SAMPLES;
    }

    private byte[] perform(byte[] request) throws IOException {
        Task task = JSON.readValue(request, Task.class);
        try {
            return board.withCabin(cabin -> {
                VirtualHands.perform(task, cabin);
                return new byte[0];
            });
        } catch (CompletionException e) {
            throw new IOException("the virtual cabin cannot do that (" + e.getCause() + "); check the amounts", e);
        }
    }

    private byte[] nebulise(byte[] request) throws IOException {
        String what = new String(request, StandardCharsets.UTF_8);
        boolean dilates = what.equals("bronchodilator");
        if (!dilates && !what.matches("[0-9]{1,9}(\\.[0-9]{1,20})?")) {
            throw new IOException("the virtual nebuliser takes a dose in µg, or the word bronchodilator");
        }
        return board.withCabin(cabin -> {
            if (dilates) {
                cabin.giveBronchodilator();
            } else {
                cabin.giveMethacholine(Double.parseDouble(what));
            }
            return new byte[0];
        });
    }

    private static void install(VirtualCabin cabin, CalibrationStore store) throws IOException {
        long now = Instant.now().getEpochSecond();
        Map<String, CheckState> checks = new HashMap<>();
        for (Routine routine : store.overview().routines()) {
            checks.put(routine.key(), new CheckState(now, 0, null, null));
        }
        ServiceVisit visit = new ServiceVisit("", "the simulator's true values", "", Map.of());
        store.tellTime(now);
        store.adopt(
                new LogbookEntry(
                        1,
                        now,
                        SimulatedBoard.SERIAL,
                        "import",
                        "",
                        visit,
                        null,
                        VirtualSite.calibration(cabin),
                        checks,
                        ""),
                visit);
    }
}
