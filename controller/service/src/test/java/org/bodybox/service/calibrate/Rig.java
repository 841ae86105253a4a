package org.bodybox.service.calibrate;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.RawSignals;
import org.bodybox.calibration.ReferenceInstruments;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.calibration.routine.Bench;
import org.bodybox.calibration.routine.Calibrator;
import org.bodybox.calibration.routine.Engineer;
import org.bodybox.calibration.routine.RoutineReport;
import org.bodybox.calibration.routine.Task;
import org.bodybox.calibration.store.CalibrationPolicy;
import org.bodybox.calibration.store.CalibrationStore;
import org.bodybox.calibration.store.LogbookEntry;
import org.bodybox.calibration.store.ServiceVisit;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.Settings;
import org.bodybox.host.workshop.ServiceHistory;
import org.bodybox.simulator.Equipment;
import org.bodybox.simulator.FullScale;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.VirtualCabin;
import org.bodybox.virtual.VirtualHands;
import org.bodybox.virtual.VirtualSite;

/** A virtual cabin and a scripted engineer on one thread, with no link between: every run is the same. */
final class Rig implements Bench, Engineer {
    private static final ServiceVisit VISIT = new ServiceVisit("tester", "virtual tools", "P1", Map.of());

    final VirtualCabin cabin;
    final CalibrationStore store;
    final List<String> questions = new ArrayList<>();
    final Map<String, Double> examination = new HashMap<>();
    ReferenceInstruments tools = new ReferenceInstruments(3, 50, 3, true, 0.25);
    UnaryOperator<Task> hands = task -> task;
    boolean verifyOnly;
    double flowSensitivity = 1;
    double boxSensitivity = 1;
    long steps;
    boolean confirms;
    int repeats;
    boolean ventOpen = true;
    boolean pumpOn;
    private int closedMs;

    Rig(Path folder, long seed) {
        cabin = new VirtualCabin(Subject.HEALTHY, seed, Equipment.UNCALIBRATED);
        store = new CalibrationStore(folder, "rig", CalibrationPolicy.DEFAULT);
        store.tellTime(1_800_000_000);
    }

    /** Puts the cabin's true calibration in force. */
    Rig calibrated() throws IOException {
        return with(VirtualSite.calibration(cabin));
    }

    Rig with(Calibration calibration) throws IOException {
        store.adopt(new LogbookEntry(1, 0, "rig", "import", "", VISIT, null, calibration, Map.of(), ""), VISIT);
        return this;
    }

    /** Strokes that differ by 0.5% in volume and 10% in speed, and an injection that differs by 5%. */
    Rig withUnsteadyHands(long seed) {
        Random random = new Random(seed);
        hands = task -> switch (task.kind()) {
            case STROKE ->
                new Task(
                        task.kind(),
                        "",
                        List.of(
                                task.amounts().get(0) * (1 + 0.005 * random.nextGaussian()),
                                task.amounts().get(1) * (1 + 0.1 * random.nextGaussian())));
            case INJECT ->
                new Task(task.kind(), "", List.of(task.amounts().get(0) * (1 + 0.05 * random.nextGaussian())));
            default -> task;
        };
        return this;
    }

    ServiceHistory history() {
        return new ServiceHistory(store.history("", ServiceHistory.RUNS_OF_EACH), Optional.empty(), 40);
    }

    Calibration calibration() {
        return store.overview().calibration();
    }

    List<RoutineReport> run(List<Routine> routines) throws IOException {
        Settings person = VirtualSite.subject(cabin, Subject.HEALTHY);
        return new Calibrator(this, store, this, new Calibrator.Job(tools, VISIT, person, verifyOnly)).run(routines);
    }

    RoutineOutcome run(Routine routine) throws IOException {
        return run(List.of(routine)).get(0).outcome();
    }

    @Override
    public Feed feed(double rateHz) {
        return new Feed() {
            @Override
            public RawSignals next(double seconds) {
                return read(rateHz, (int) Math.round(seconds * rateHz));
            }

            @Override
            public void close() {}
        };
    }

    private RawSignals read(double rateHz, int size) {
        int step = (int) (VirtualCabin.RATE_HZ / rateHz);
        FullScale scale = cabin.properties().fullScale();
        double[][] read = new double[3][size];
        int[] flags = new int[size];
        for (int ms = 0; ms < size * step; ms++) {
            boolean driven = closedMs-- > 0;
            steps++;
            cabin.step(driven, ventOpen, pumpOn);
            read[0][ms / step] += flowSensitivity * cabin.flowCounts() * scale.flowLsPerCount() / step;
            read[1][ms / step] += boxSensitivity * cabin.boxCounts() * scale.boxMlPerCount() / step;
            read[2][ms / step] += cabin.mouthCounts() * scale.mouthKpaPerCount() / step;
            flags[ms / step] |= (driven ? SampleFlags.SHUTTER_DRIVEN : 0)
                    | (cabin.shutterSwitchClosed() ? SampleFlags.SHUTTER_CLOSED : 0)
                    | (cabin.doorOpen() ? SampleFlags.DOOR_OPEN : 0);
        }
        return new RawSignals(rateHz, read[0], read[1], read[2], flags);
    }

    @Override
    public void vent(boolean open) {
        ventOpen = open;
    }

    @Override
    public void pump(boolean on) {
        pumpOn = on;
    }

    @Override
    public void pulseShutter(int ms) {
        closedMs = ms;
    }

    @Override
    public Settings conditions() {
        return VirtualSite.settings(cabin);
    }

    @Override
    public Map<String, Double> examine(Settings person, Consumer<String> prompts) {
        return examination;
    }

    @Override
    public void begin(Routine routine) {}

    @Override
    public void prepare(Task task) {
        cue(task);
    }

    @Override
    public void cue(Task task) {
        VirtualHands.perform(hands.apply(task), cabin);
    }

    @Override
    public double manometerKpa() {
        return cabin.tools().manometerKpa();
    }

    @Override
    public void progress(String what, double done) {}

    @Override
    public void step(RoutineOutcome.Step step) {}

    @Override
    public boolean repeat(String why) {
        questions.add(why);
        return repeats-- > 0;
    }

    @Override
    public boolean confirm(String question) {
        questions.add(question);
        return confirms;
    }

    @Override
    public void end(RoutineReport report) {}
}
