package org.bodybox.firmware.servicing;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.bodybox.calibration.RawSignals;
import org.bodybox.calibration.store.CalibrationOverview;
import org.bodybox.calibration.store.CalibrationStore;
import org.bodybox.calibration.store.Gzip;
import org.bodybox.calibration.store.ServiceLog;
import org.bodybox.calibration.store.ServiceLog.LastSecond;
import org.bodybox.calibration.store.ServiceLog.Travel;
import org.bodybox.calibration.store.ServiceLogFiles;
import org.bodybox.calibration.store.StoreJson;
import org.bodybox.dsp.Channel;
import org.bodybox.dsp.SensorSample;
import org.bodybox.firmware.board.Sensors;
import org.bodybox.firmware.link.ServiceTable;
import org.bodybox.firmware.supervisor.ExaminationOutcome;
import org.bodybox.firmware.supervisor.ExaminationSetup;
import org.bodybox.firmware.supervisor.FirmwareListener;
import org.bodybox.firmware.supervisor.Supervisor;
import org.bodybox.shutter.Fault;
import org.tinylog.Logger;

/** Keeps the board's {@link ServiceLog}. It allocates only at a fault and at an examination's end, and writes on a thread of its own. */
public final class ServiceLogger implements FirmwareListener, AutoCloseable {
    /** A second, and the samples that one poll may take beyond the fault. */
    private static final int KEPT = 2048;

    private static final int POINTS = 100;
    private static final int MOST_QUEUED = 32;

    private record Pending(Fault fault, String stage, long samples) {}

    private interface Write {
        void run() throws IOException;
    }

    private final Supervisor supervisor;
    private final CalibrationStore store;
    private final ServiceLogFiles files;
    private final ExecutorService disk = MaintenanceServices.diskThread("bodybox-service-log", MOST_QUEUED);
    private final Sensors sensors;
    private final ShutterWatch shutter;
    private final Queue<Pending> pending = new ArrayDeque<>();
    private final double[] flow = new double[KEPT];
    private final double[] box = new double[KEPT];
    private final double[] mouth = new double[KEPT];
    private final int[] flags = new int[KEPT];
    private long taken;

    private ServiceLogger(Supervisor supervisor, CalibrationStore store, Path folder) {
        this.supervisor = supervisor;
        this.store = store;
        files = new ServiceLogFiles(folder);
        sensors = supervisor.loop().board().sensors();
        shutter = new ShutterWatch(sensors.source().rateHz());
    }

    /** Before the supervisor runs. Close it once the supervisor has stopped, to finish the writing. */
    public static ServiceLogger attach(
            Supervisor supervisor, ServiceTable services, CalibrationStore store, Path folder) {
        ServiceLogger logger = new ServiceLogger(supervisor, store, folder);
        supervisor.listen(logger);
        supervisor.attach(logger::notePending);
        services.register(ServiceLog.SERVICE, request -> {
            services.garbageLimit().admitLargeRequest();
            logger.flush();
            ServiceLog log = logger.files.read();
            return Gzip.pack(StoreJson.tree(request.length == 0 ? log.withoutSignals() : log)
                    .toString()
                    .getBytes(StandardCharsets.UTF_8));
        });
        // A host asks for the log only if it is offered, so its status still works during an examination.
        services.addStatus(facts -> {
            if (!services.garbageLimit().inForce()) {
                facts.put(ServiceLog.SERVICE, "kept");
            }
        });
        return logger;
    }

    @Override
    public void onRawSample(SensorSample raw) {
        int at = (int) (raw.index % KEPT);
        flow[at] = sensors.nominal(Channel.FLOW, raw);
        box[at] = sensors.nominal(Channel.BOX, raw);
        mouth[at] = sensors.nominal(Channel.MOUTH, raw);
        flags[at] = raw.flags;
        taken = raw.index + 1;
        shutter.accept(raw.flags);
    }

    @Override
    public void onBegin(ExaminationSetup setup) {
        shutter.forgetTimes();
    }

    @Override
    public void onEnd(ExaminationOutcome outcome) {
        OptionalLong now = store.timeNow();
        saveClosures(now.isPresent() ? shutter.travel(now.getAsLong()) : List.of());
    }

    /** A fault is announced before the samples that led to it have left the ring, so it is noted once they have. */
    @Override
    public void onFault(Fault fault, boolean latched) {
        if (latched && fault != Fault.SHUTDOWN && pending.size() < MOST_QUEUED) {
            String stage = supervisor.examining() ? supervisor.prompt().stage().key() : "idle";
            pending.add(new Pending(fault, stage, supervisor.loop().ring().written()));
        }
    }

    private void notePending() {
        while (!pending.isEmpty() && pending.element().samples() <= taken) {
            Pending next = pending.remove();
            int size = (int) Math.min(
                    next.samples(),
                    Math.min(KEPT / 2, Math.round(sensors.source().rateHz())));
            RawSignals second = new RawSignals(
                    sensors.source().rateHz(), new double[size], new double[size], new double[size], new int[size]);
            for (int i = 0; i < size; i++) {
                int at = (int) ((next.samples() - size + i) % KEPT);
                second.flow()[i] = flow[at];
                second.box()[i] = box[at];
                second.mouth()[i] = mouth[at];
                second.flags()[i] = flags[at];
            }
            later(() -> save(next, second));
        }
    }

    private void save(Pending noted, RawSignals raw) throws IOException {
        CalibrationOverview overview = store.overview();
        RawSignals second = raw.calibrated(overview.calibration());
        int step = Math.max(1, second.size() / POINTS);
        int[] starts = IntStream.iterate(second.size() % step, i -> i < second.size(), i -> i + step)
                .toArray();
        LastSecond signals = new LastSecond(
                second.rateHz() / step,
                means(second.flow(), starts, step),
                means(second.box(), starts, step),
                means(second.mouth(), starts, step),
                IntStream.of(starts)
                        .mapToObj(from ->
                                Arrays.stream(second.flags(), from, from + step).reduce(0, (a, b) -> a | b))
                        .toList());
        OptionalLong now = store.timeNow();
        files.addFault(
                now.isPresent() ? Long.valueOf(now.getAsLong()) : null,
                overview.entry(),
                noted.fault().code(),
                noted.stage(),
                signals);
    }

    private static List<Double> means(double[] values, int[] starts, int step) {
        return IntStream.of(starts)
                .mapToObj(from -> Math.round(
                                1000 * Arrays.stream(values, from, from + step).sum() / step)
                        / 1000.0)
                .toList();
    }

    private void saveClosures(List<Travel> examination) {
        later(() -> {
            long closures = shutter.takeClosures();
            if (closures > 0 || !examination.isEmpty()) {
                files.addClosures(closures, examination);
            }
        });
    }

    private void later(Write write) {
        disk.execute(() -> {
            try {
                write.run();
            } catch (IOException e) {
                Logger.warn("the service log could not be saved: {}", e.getMessage());
            }
        });
    }

    @Override
    public void close() {
        flush();
    }

    private void flush() {
        saveClosures(List.of());
        try {
            disk.submit(() -> {}).get(10, TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException e) {
            Logger.warn("the service log is behind; check the disk");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
