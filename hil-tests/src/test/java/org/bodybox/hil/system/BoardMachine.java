package org.bodybox.hil.system;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.CalibrationStatus;
import org.bodybox.calibration.Coefficient;
import org.bodybox.calibration.store.CalibrationPolicy;
import org.bodybox.calibration.store.CalibrationStore;
import org.bodybox.calibration.store.LogbookCalls;
import org.bodybox.calibration.store.LogbookEntry;
import org.bodybox.calibration.store.ServiceVisit;
import org.bodybox.dsp.Analyser;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.firmware.board.Outputs;
import org.bodybox.firmware.examination.Cue;
import org.bodybox.firmware.examination.Prompt;
import org.bodybox.firmware.link.Link;
import org.bodybox.firmware.recorder.RecordingStore;
import org.bodybox.firmware.recorder.RecordingTarget;
import org.bodybox.firmware.runtime.Firmware;
import org.bodybox.firmware.servicing.MaintenanceServices;
import org.bodybox.firmware.supervisor.ExaminationOutcome;
import org.bodybox.firmware.supervisor.ExaminationSetup;
import org.bodybox.firmware.supervisor.FirmwareListener;
import org.bodybox.firmware.supervisor.Installation;
import org.bodybox.protocol.Services;
import org.bodybox.recording.edf.Storage;
import org.bodybox.shutter.Fault;
import org.bodybox.shutter.Watchdog;

/** The real firmware on a {@link SineCabin}, with a disk that can fill up and a power supply that can fail. */
final class BoardMachine implements AutoCloseable {
    private static final String SERIAL = "S1";
    private static final Calibration CALIBRATION = Calibration.IDENTITY
            .with(Coefficient.FLOW_OFFSET, 0)
            .with(Coefficient.FLOW_GAIN_IN, 1)
            .with(Coefficient.FLOW_GAIN_EX, 1)
            .with(Coefficient.BOX_ML_PER_UNIT, 1)
            .with(Coefficient.LEAK_TAU_S, 8);
    private static final Settings CABIN = Settings.NONE
            .with(Setting.CABIN_L, 800)
            .with(Setting.AMBIENT_KPA, 101)
            .with(Setting.TEMPERATURE_C, 22)
            .with(Setting.HUMIDITY_PERCENT, 50);

    /** An examination as the board knows it. Each subject has a weight of their own. */
    static final class Examination {
        final String recording;
        final int weightKg;
        final long beganMs;

        /** Whether a full disk or a power cut may have left too little of its recording to analyse. */
        boolean recordingSpoiled;

        /** Whether it was begun by a host that keeps no name and no files. */
        boolean nameless;

        Examination(String recording, int weightKg, long beganMs) {
            this.recording = recording;
            this.weightKg = weightKg;
            this.beganMs = beganMs;
        }
    }

    final List<Examination> examinations = new ArrayList<>();

    private final World world;
    private final Path folder;
    private final List<Storage> openFiles = new ArrayList<>();
    private CalibrationStore calibrations;
    private VirtualProcess process;
    private Firmware firmware;
    private Link link;
    private RecordingStore recordings;
    private String reserved = "";
    private long fullUntilMs;

    BoardMachine(World world, Path folder) {
        this.world = world;
        this.folder = folder;
        boot();
    }

    boolean examining() {
        return firmware.supervisor().examining();
    }

    /** Whether the subject is asked for breaths, and not just to wait. */
    boolean measuring() {
        Prompt prompt = firmware.supervisor().prompt();
        return prompt.state() == Prompt.State.RUNNING
                && !prompt.stage().key().equals("settle")
                && !prompt.cue().equals(Cue.REST);
    }

    boolean inGasStage() {
        return firmware.supervisor().prompt().stage().gasTest() != null;
    }

    boolean anyFault() {
        return firmware.loop().guard().faults() != 0;
    }

    private Calibration calibration() {
        Calibration all = CALIBRATION;
        for (Analyser analyser :
                world.cabin.gases == null ? List.<Analyser>of() : List.of(Analyser.N2, Analyser.CO, Analyser.TRACER)) {
            all = all.with(Coefficient.gainOf(analyser), 1).with(Coefficient.delayOf(analyser), GasSupply.DELAY_S);
        }
        return all;
    }

    boolean latched(Fault fault) {
        return (firmware.loop().guard().faults() & fault.bit()) != 0;
    }

    Examination last() {
        return examinations.get(examinations.size() - 1);
    }

    RecordingStore recordings() {
        return recordings;
    }

    /** As another host would, while this one is away. */
    void beginWithoutHost(TestSubject subject) {
        firmware.supervisor().controls().begin(Settings.fromMap(subject.settings()), false);
    }

    void fillDisk(int ms) {
        world.note("full disk", ms + " ms");
        fullUntilMs = world.nowMs() + ms;
    }

    /** A power cut: the firmware says no goodbye, and what it had not written is lost. */
    void restart() {
        world.note("restart", "");
        examinations.forEach(each -> each.recordingSpoiled |= world.nowMs() - each.beganMs < 2000);
        close();
        world.cabin.write(new Outputs());
        world.monitor.boardRestarted();
        if (world.cabin.gases != null) {
            world.cabin.gases.boardRestarted();
        }
        world.linkDownUntil(world.nowMs() + 1000);
        boot();
    }

    void step() {
        firmware.loop().step();
        firmware.watchdog().check(process.nanoTime());
        firmware.supervisor().poll();
    }

    @Override
    public void close() {
        process.kill();
        openFiles.forEach(file -> World.io(file::close));
    }

    private void boot() {
        process = new VirtualProcess(world);
        firmware = new Firmware(
                world.cabin,
                world.limits,
                Watchdog.STALL_MS,
                new Installation(() -> CABIN, () -> CalibrationStatus.fresh(calibration())));
        recordings = new RecordingStore(folder.resolve("recordings"), 1 << 30, this::create);
        link = firmware.connect(world.cable.boardEnd(process), SERIAL, recordings, new NotingTarget(), process);
        link.services().register(MaintenanceServices.CONDITIONS, request -> {
            world.monitor.conditionsAsked();
            return Services.table(CABIN.toMap());
        });
        link.services().register(LogbookCalls.SERVICE, this::serveLogbook);
        firmware.supervisor().listen(new Listener());
        World.io(link::start);
    }

    private byte[] serveLogbook(byte[] request) throws IOException {
        if (calibrations == null) {
            calibrations = new CalibrationStore(folder.resolve("calibration"), SERIAL, CalibrationPolicy.DEFAULT);
            calibrations.tellTime(process.currentTimeMillis() / 1000);
            ServiceVisit visit = new ServiceVisit("", "", "", Map.of());
            calibrations.adopt(
                    new LogbookEntry(1, 0, SERIAL, "import", "", visit, null, CALIBRATION, Map.of(), ""), visit);
        }
        int before = calibrations.overview().entry();
        byte[] answer = LogbookCalls.serve(calibrations, request);
        if (calibrations.overview().entry() != before) {
            world.monitor.routineStored();
        }
        return answer;
    }

    private Storage create(Path file) throws IOException {
        requireRoom(file);
        Storage real = Storage.create(file);
        openFiles.add(real);
        return new Storage() {
            @Override
            public void write(long position, byte[] bytes, int length) throws IOException {
                requireRoom(file);
                real.write(position, bytes, length);
            }

            @Override
            public void sync() {}

            @Override
            public void close() throws IOException {
                real.close();
            }
        };
    }

    private void requireRoom(Path file) throws IOException {
        if (world.nowMs() < fullUntilMs) {
            examinations.forEach(each -> each.recordingSpoiled |= file.endsWith(each.recording));
            throw new IOException("No space left on device");
        }
    }

    private final class NotingTarget implements RecordingTarget {
        @Override
        public String reserve(Instant start) {
            reserved = recordings.reserve(start);
            return reserved;
        }

        @Override
        public Storage create(String name) throws IOException {
            return recordings.create(name);
        }

        @Override
        public void release(String name) {
            recordings.release(name);
        }
    }

    private final class Listener implements FirmwareListener {
        @Override
        public void onBegin(ExaminationSetup setup) {
            examinations.add(
                    new Examination(reserved, (int) setup.settings().number(Setting.WEIGHT_KG), world.nowMs()));
            world.note("begin", reserved);
        }

        @Override
        public void onFault(Fault fault, boolean latched) {
            world.note(latched ? fault.code() : "cleared", latched ? "" : fault.code());
            if (latched) {
                world.monitor.faultLatched(fault);
            } else {
                world.monitor.faultCleared(fault);
            }
        }

        @Override
        public void onEnd(ExaminationOutcome outcome) {
            world.note("end", "");
            if (world.cabin.gases != null && !outcome.aborted()) {
                world.cabin.gases.examinationFinished();
            }
        }
    }
}
