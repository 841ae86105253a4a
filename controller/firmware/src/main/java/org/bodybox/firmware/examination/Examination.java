package org.bodybox.firmware.examination;

import java.util.Arrays;
import java.util.Set;
import org.bodybox.dsp.GasTest;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.result.AnalysisProgress;
import org.bodybox.firmware.board.Output;
import org.bodybox.firmware.examination.Prompt.State;
import org.bodybox.firmware.loop.SampleLoop;
import org.bodybox.shutter.CabinUse;

/** Leads the subject through the {@link Stage}s, and obeys the operator. Call it on the supervisor's thread only. */
public final class Examination {
    /** After this long without the operator, the examination pauses and so opens the vent. */
    private static final double LONGEST_WAIT_S = 300;

    private final Prompt prompt = new Prompt();
    private final Cabin cabin;
    private final SettleStep settle;
    private final Step[] steps;

    private Procedure procedure = Procedure.ADULT;
    private Set<GasTest> gasTests = Set.of();
    private boolean automatic;
    private boolean settled;

    /** By ordinal: the stages that have been run or skipped. Repeating one does not lead into these again. */
    private final boolean[] done = new boolean[Stage.values().length];

    private double waitingFromS;

    /** Where to go on once the cabin has settled, and whether the operator has already asked for it. */
    private Stage afterSettling = Stage.TIDAL;

    private boolean startAfterSettling;

    public Examination(SampleLoop loop, AnalysisProgress progress) {
        cabin = new Cabin(loop, prompt);
        steps = Arrays.stream(Stage.values())
                .map(stage -> stage.newStep(cabin, progress))
                .toArray(Step[]::new);
        settle = (SettleStep) steps[Stage.SETTLE.ordinal()];
    }

    /** The gas tests of the examinations that begin from now on. */
    public void plan(Set<GasTest> tests, boolean litreBreaths) {
        gasTests = tests;
        cabin.litreBreaths = litreBreaths;
    }

    public Set<GasTest> gasTests() {
        return gasTests;
    }

    public DoseLog doses() {
        return cabin.doses;
    }

    /** An automatic examination goes from stage to stage by itself; any other waits for the operator before each. */
    public void begin(Procedure chosen, double cabinL, boolean runsByItself) {
        procedure = chosen;
        automatic = runsByItself;
        Arrays.fill(done, false);
        cabin.rest();
        settle.newSubject(cabinL);
        settleBefore(Stage.TIDAL, false);
    }

    /** Feeds one sample. */
    public void advance(double boxMl, double volumeL, int flags) {
        cabin.sample(boxMl, volumeL, flags);
        if (cabin.doorOpen()) {
            settle.doorOpened();
        }
        if (prompt.state() == State.RUNNING && steps[prompt.stage().ordinal()].advance()) {
            leaveStage();
        } else if (prompt.state() == State.WAITING && cabin.seconds() - waitingFromS >= LONGEST_WAIT_S) {
            pause();
        }
    }

    /** Whether an automatic examination has nothing left to do. */
    public boolean complete() {
        return automatic && prompt.state() == State.WAITING && prompt.stage() == Stage.END;
    }

    /** Runs this stage now, or as soon as the cabin has settled. One that is already done gets another trial. */
    public void start(Stage stage) {
        interruptStage();
        if (stage == Stage.SETTLE) {
            settleBefore(pending(), false);
        } else if (stage == Stage.END) {
            await(stage);
        } else if (settled || stage.gasTest() != null) {
            run(stage);
        } else if (prompt.state() == State.RUNNING && prompt.stage() == Stage.SETTLE) {
            afterSettling = stage;
            startAfterSettling = true;
        } else {
            settleBefore(stage, true);
        }
    }

    /** Leaves out the stage that runs, or the one that comes next. */
    public void skip() {
        if (prompt.stage() == Stage.END) {
            return;
        }
        interruptStage();
        if (prompt.state() == State.PAUSED) {
            afterSettling = leave(afterSettling);
            startAfterSettling = false;
            prompt.enter(State.PAUSED, afterSettling);
        } else {
            leaveStage();
        }
    }

    /** Outside an examination it switches off what a routine had set, so that clearing a fault restarts nothing. */
    public void pause() {
        if (prompt.state() == State.PAUSED || prompt.state() == State.IDLE) {
            cabin.rest();
            return;
        }
        if (prompt.stage() != Stage.SETTLE) {
            afterSettling = prompt.stage();
            startAfterSettling = prompt.state() == State.RUNNING;
        }
        interruptStage();
        rest(State.PAUSED, afterSettling, Cue.PAUSED);
    }

    /** The vent was open, so the cabin settles again before a stage that needs it sealed goes on. */
    public void resume() {
        if (prompt.state() != State.PAUSED) {
            return;
        }
        if (needsOpenCabin(afterSettling)) {
            goOnTo(afterSettling, automatic || startAfterSettling);
        } else {
            settleBefore(afterSettling, startAfterSettling);
        }
    }

    public void end() {
        rest(State.IDLE, Stage.END, Cue.NONE);
    }

    /** Runs or stops the pump for a service routine. */
    public void pump(boolean on) {
        cabin.energise(Output.PUMP, on);
    }

    /** Sets the vent for a service routine. */
    public void vent(boolean open, boolean personInside) {
        cabin.vent(open, personInside && !open ? CabinUse.SERVICE_WITH_PERSON : CabinUse.SERVICE);
    }

    public Prompt prompt() {
        return prompt;
    }

    /** Whether the prompt has changed since this was last asked. */
    public boolean promptChanged() {
        return prompt.takeChange();
    }

    private Stage pending() {
        return prompt.stage() == Stage.SETTLE ? afterSettling : prompt.stage();
    }

    private void interruptStage() {
        if (prompt.state() == State.RUNNING && prompt.stage() != Stage.SETTLE) {
            cabin.interrupt();
        }
    }

    private void settleBefore(Stage next, boolean thenStart) {
        afterSettling = next;
        startAfterSettling = thenStart;
        settled = false;
        run(Stage.SETTLE);
    }

    private void leaveStage() {
        boolean wasSettling = prompt.stage() == Stage.SETTLE;
        Stage next = wasSettling ? afterSettling : leave(prompt.stage());
        settled = !needsOpenCabin(next);
        cabin.seal(settled);
        goOnTo(next, automatic || (wasSettling && startAfterSettling));
    }

    /** The gas tests come last, so the cabin stays open after them too. */
    private boolean needsOpenCabin(Stage stage) {
        return stage.gasTest() != null || (stage == Stage.END && !gasTests.isEmpty());
    }

    private void goOnTo(Stage next, boolean atOnce) {
        if (next != Stage.END && atOnce) {
            run(next);
        } else {
            await(next);
        }
    }

    /** Marks the stage as done, and gives the next that is not. */
    private Stage leave(Stage stage) {
        done[stage.ordinal()] = true;
        Stage next = stage.next(procedure, gasTests);
        while (next != Stage.END && done[next.ordinal()]) {
            next = next.next(procedure, gasTests);
        }
        return next;
    }

    private void run(Stage stage) {
        settled &= stage.gasTest() == null;
        prompt.enter(State.RUNNING, stage);
        steps[stage.ordinal()].start(procedure);
    }

    private void await(Stage next) {
        afterSettling = next;
        prompt.enter(State.WAITING, next);
        cabin.ask(Phase.IDLE, Cue.REST);
        waitingFromS = cabin.seconds();
    }

    private void rest(State state, Stage stage, Cue cue) {
        settled = false;
        prompt.enter(state, stage);
        cabin.ask(Phase.IDLE, cue);
        cabin.rest();
    }
}
