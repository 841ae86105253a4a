package org.bodybox.firmware.supervisor;

import java.util.Set;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.CalibrationStatus;
import org.bodybox.dsp.GasTest;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.SettingException;
import org.bodybox.dsp.Settings;
import org.bodybox.firmware.examination.Examination;
import org.bodybox.firmware.examination.Procedure;
import org.bodybox.firmware.examination.Prompt;
import org.bodybox.firmware.examination.Stage;
import org.bodybox.firmware.loop.SampleLoop;
import org.bodybox.shutter.Fault;
import org.bodybox.shutter.GasGuard;
import org.bodybox.shutter.ShutterLimits;

/** What an operator can do. Supervisor's thread only. A command that does not fit throws a {@link Refusal}. */
public final class Controls {
    public static final String SELF_TESTING = "the self-test is still running; try again in a few seconds";

    private final SampleLoop loop;
    private final Installation installation;
    private final Measurement measurement;
    private final Examination examination;
    private final AnnouncedFaults faults;
    private int aborts;
    private boolean selfTesting;

    Controls(
            SampleLoop loop,
            Installation installation,
            Measurement measurement,
            Examination examination,
            AnnouncedFaults faults) {
        this.faults = faults;
        this.loop = loop;
        this.installation = installation;
        this.measurement = measurement;
        this.examination = examination;
    }

    /**
     * Begins an examination.
     *
     * @param automatic whether it goes from stage to stage and ends by itself
     */
    public void begin(Settings subject, boolean automatic) {
        requireNoExamination();
        requireNoFault();
        if (selfTesting) {
            throw new Refusal(SELF_TESTING);
        }
        CalibrationStatus calibrationStatus = installation.calibrationStatus().get();
        ExaminationSetup setup = ExaminationSetup.of(
                loop.board().sensors(), installation.settings().get(), calibrationStatus, subject);
        Settings settings = setup.settings();
        Set<GasTest> gasTests = GasTest.askedIn(settings);
        int doses = examination.doses().count();
        if (gasTests.contains(GasTest.TRANSFER) && doses > 0) {
            setup = setup.warning(
                    "An examination that was cut short may have used " + doses + " of the " + GasGuard.MOST_DOSES
                            + " breaths of test gas that a person may have. They count toward this one; for another person, finish it and begin again");
        }
        try {
            measurement.begin(setup);
        } catch (SettingException e) {
            throw new Refusal(String.valueOf(e.getMessage()));
        }
        faults.examinationBegan();
        loop.calibrate(calibrationStatus.calibration());
        loop.gasGuard().countFrom(doses);
        examination.plan(gasTests, settings.is(Setting.WASHOUT_METHOD, "verbanck"));
        examination.begin(
                Procedure.forAge(settings.number(Setting.AGE_YEARS)), settings.number(Setting.CABIN_L), automatic);
    }

    /** Starts the stage that the examination waits for. */
    public void proceed() {
        requireExamination();
        if (examination.prompt().state() != Prompt.State.WAITING) {
            throw new Refusal("the examination is not waiting; let the stage end, skip it, or resume");
        }
        if (examination.prompt().stage() == Stage.END) {
            finish();
        } else {
            start(examination.prompt().stage());
        }
    }

    /** Starts any stage, in place of the one that runs. One that is done is repeated, with at least one more trial. */
    public void start(Stage stage) {
        requireExamination();
        requireNoFault();
        GasTest test = stage.gasTest();
        if (test != null && !examination.gasTests().contains(test)) {
            throw new Refusal(
                    "this examination began without the " + test.key() + " test and its questions; begin one with it");
        }
        if (test == GasTest.TRANSFER && loop.gasGuard().doses() >= GasGuard.MOST_DOSES) {
            throw new Refusal("the subject has had " + GasGuard.MOST_DOSES
                    + " breaths of test gas, which is the most; skip this stage");
        }
        examination.start(stage);
    }

    public void skip() {
        requireExamination();
        examination.skip();
    }

    /** Puts every output in its safe state, and keeps what has been measured. Never refused. */
    public void pause() {
        examination.pause();
    }

    public void resume() {
        requireExamination();
        requireNoFault();
        examination.resume();
    }

    /** Ends the examination with the results so far. */
    public void finish() {
        requireExamination();
        end(false);
    }

    /** As {@link #finish}, but marked as cut short; outside an examination it makes every output safe. Never refused. */
    public void abort() {
        aborts++;
        end(true);
    }

    /** How often {@link #abort} has been called, so that work of the board's own can stop too. */
    public int aborts() {
        return aborts;
    }

    /** While the self-test has the cabin, no examination begins. */
    public void selfTesting(boolean running) {
        selfTesting = running;
    }

    public boolean selfTesting() {
        return selfTesting;
    }

    public void exclude(int trial, boolean excluded, String reason) {
        requireExamination();
        if (excluded && reason.isBlank()) {
            throw new Refusal("an exclusion is recorded with its reason; say why the trial is left out");
        }
        if (!measurement.exclude(trial, excluded, reason)) {
            throw new Refusal("there is no trial " + trial + "; choose one that has been reported");
        }
    }

    /** Latches a fault, such as the operator's stop or a silent host, and pauses. Never refused. */
    public void trip(Fault fault) {
        loop.guard().trip(fault);
        faults.update();
        pause();
    }

    /**
     * Clears the occurrence of a fault that somebody has seen. The examination stays paused.
     *
     * @param occurrence from {@link AnnouncedFaults#occurrence}
     */
    public void clearFault(Fault fault, int occurrence) {
        if (faults.latched(fault) && (occurrence != faults.occurrence(fault) || !faults.clear(fault))) {
            throw new Refusal(fault.code() + " has occurred again, or its cause remains. " + fault.remedy());
        }
    }

    /**
     * A clear that names no fault. While {@code host-lost} is latched it clears only that, because the host may have
     * missed the others. Otherwise it clears every announced fault whose cause has gone.
     */
    public void clearFaults() {
        if (faults.latched(Fault.HOST_LOST)) {
            faults.clear(Fault.HOST_LOST);
        } else {
            for (Fault fault : Fault.values()) {
                faults.clear(fault);
            }
        }
    }

    public void vent(boolean open) {
        requireService(!open);
        examination.vent(open, false);
    }

    /** Shuts the vent for a service routine with a person, whose breathing the guard then watches. */
    public void sealWithPerson() {
        requireService(true);
        examination.vent(false, true);
    }

    public void pump(boolean on) {
        requireService(on);
        examination.pump(on);
    }

    /** One closure for a service routine, as soon as the rest since the last one allows. */
    public void pulseShutter(int closedMs) {
        requireService(true);
        if (closedMs < 1 || closedMs > ShutterLimits.LONGEST_CLOSURE_MS) {
            throw new Refusal("a closure cannot last " + closedMs + " ms; ask for 1 to "
                    + ShutterLimits.LONGEST_CLOSURE_MS + " ms");
        }
        loop.occluder().pulse(closedMs);
    }

    /** Takes up a changed calibration for the live readings. An examination keeps the one that it began with. */
    public void reloadCalibration() {
        if (!measurement.active()) {
            Calibration calibration = installation.calibrationStatus().get().calibration();
            loop.calibrate(calibration);
            measurement.calibrate(calibration);
        }
    }

    private void end(boolean aborted) {
        examination.end();
        if (measurement.active()) {
            if (!aborted && examination.gasTests().contains(GasTest.TRANSFER)) {
                examination.doses().note(0);
            }
            faults.update();
            measurement.end(Fault.setOf(faults.sinceBegin()), aborted);
        }
    }

    private void requireService(boolean leavesSafeState) {
        requireNoExamination();
        if (leavesSafeState) {
            requireNoFault();
        }
    }

    private void requireExamination() {
        if (!measurement.active()) {
            throw new Refusal("no examination is running; begin one first");
        }
    }

    private void requireNoExamination() {
        if (measurement.active()) {
            throw new Refusal("an examination is running; finish or abort it first");
        }
    }

    private void requireNoFault() {
        int latched = loop.guard().faults();
        if (latched != 0) {
            Fault fault = Fault.mostUrgent(latched);
            throw new Refusal(fault.code() + " is latched. " + fault.cause() + ". " + fault.remedy());
        }
    }
}
