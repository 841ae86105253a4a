package org.bodybox.firmware.servicing;

import java.nio.file.Path;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.bodybox.calibration.store.CalibrationStore;
import org.bodybox.calibration.store.LogbookCalls;
import org.bodybox.dsp.Settings;
import org.bodybox.firmware.link.ServiceTable;
import org.bodybox.protocol.Services;
import org.tinylog.Logger;

/** Offers what {@code calibrate}, {@code status} and {@code support-bundle} ask of a board. */
public final class MaintenanceServices {
    /** Answers with a table of the cabin's settings and the ambient conditions. */
    public static final String CONDITIONS = "conditions";

    /** Answers with a zip file of the configuration and the logs. */
    public static final String SUPPORT = "support";

    private MaintenanceServices() {}

    /** For every board, real or virtual. */
    public static void offer(ServiceTable services, CalibrationStore store, Supplier<Settings> conditions) {
        Executor disk = diskThread("bodybox-clock", 1);
        services.onHostClock(unixMs -> {
            store.tellTime(Math.floorDiv(unixMs, 1000));
            disk.execute(() -> {
                if (!store.saveClock()) {
                    Logger.warn("The calibration's clock could not be saved; check the disk");
                }
            });
        });
        services.register(
                LogbookCalls.SERVICE,
                request -> LogbookCalls.serve(store, request, services.garbageLimit()::admitLargeRequest));
        services.register(CONDITIONS, request -> Services.table(conditions.get().toMap()));
    }

    /** For a board with a configuration file and logs, on a Raspberry Pi. */
    public static void offerDiagnostics(ServiceTable services, Path configuration, Path logs) {
        services.addStatus(new PiHealth(Path.of("/sys"))::report);
        services.register(SUPPORT, request -> {
            services.garbageLimit().admitLargeRequest();
            return SupportFiles.zip(configuration, logs);
        });
    }

    /** The supervisor's thread must not wait for the disk. What does not fit the queue is dropped. */
    static ExecutorService diskThread(String name, int queued) {
        return new ThreadPoolExecutor(
                0,
                1,
                1,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(queued),
                task -> {
                    Thread thread = new Thread(task, name);
                    thread.setDaemon(true);
                    return thread;
                },
                new ThreadPoolExecutor.DiscardPolicy());
    }
}
