package org.bodybox.hil.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.bodybox.calibration.Routine;
import org.bodybox.host.terminal.MeasureFrontEnd.Steering;
import org.bodybox.host.terminal.MeasureFrontEnd.Takeover;
import org.bodybox.shutter.Fault;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Once a person has asked to stop, no closure follows until a person has seen that very stop and cleared it. */
class StopTest extends ScriptedScenarios {
    private void pressStopWhileTheCableIsOut() {
        world.cable.cut(3000);
        world.after(1500, () -> world.cabin.pressButton(100));
    }

    @Test
    void anAutomaticRunClearsHostLostAndGoesOn() {
        MeasureProgram measure = measure(Steering.AUTOMATIC, Takeover.REFUSE);
        world.afterNext("closure", 2000, () -> {
            world.cable.cut(3000);
            world.afterNext("closure", 0, measure::interrupt);
        });
        finish(measure);
        assertThat(measure.screen).contains("Fault host-lost is cleared");
        assertThat(world.count("closure")).isEqualTo(2);
    }

    @Test
    void anAutomaticRunNeverClearsAStopThatWasPressedWhileTheCableWasOut() {
        MeasureProgram measure = measure(Steering.AUTOMATIC, Takeover.REFUSE);
        world.afterNext("closure", 2000, this::pressStopWhileTheCableIsOut);
        finish(measure);
        assertThat(measure.screen).contains("FAULT stop-button", "run again with --clear-fault");
        assertThat(world.board.latched(Fault.STOP_BUTTON)).isTrue();
        assertThat(world.count("closure")).isOne();
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 1000, 2500})
    void aKeyTypedBeforeAStopWasShownDoesNotClearIt(int typedAfterMs) {
        MeasureProgram measure = measure(Steering.PERSON, Takeover.REFUSE);
        skipToClosures(measure);
        world.afterNext("closure", 2000, () -> {
            pressStopWhileTheCableIsOut();
            world.after(typedAfterMs, measure::clear);
            world.after(60_000, () -> {
                assertThat(world.board.latched(Fault.STOP_BUTTON)).isTrue();
                assertThat(world.count("closure")).isOne();
                measure.clear();
                world.afterNext("closure", 0, measure::interrupt);
            });
        });
        finish(measure);
        assertThat(world.count("closure")).as("after the second c").isEqualTo(2);
    }

    @Test
    void aClickClearsOnlyWhatThePageShowed() {
        ConsoleProgram console = console();
        world.cabin.pressButton(100);
        world.runFor(1000);
        console.blockOutput(1500);
        world.cabin.pressButton(100);
        world.runFor(1000);
        console.clear();
        assertThat(world.board.latched(Fault.STOP_BUTTON)).isTrue();
        world.runFor(1000);
        console.clear();
        assertThat(world.board.latched(Fault.STOP_BUTTON)).isFalse();
    }

    @Test
    void theStopKeyAndCtrlCReachTheBoardWhileOutputIsBlocked() {
        MeasureProgram measure = measure(Steering.PERSON, Takeover.REFUSE);
        skipToClosures(measure);
        world.afterNext("closure", 0, () -> {
            measure.blockOutput(600_000);
            world.after(20_000, measure::stop);
            world.after(
                    21_000,
                    () -> assertThat(world.board.latched(Fault.OPERATOR_STOP)).isTrue());
            world.after(22_000, measure::interrupt);
            world.after(23_000, () -> assertThat(world.board.examining()).isFalse());
        });
        finish(measure);
        assertThat(measure.outputBlocked()).as("still").isTrue();
        assertThat(measure.folder.toFile().list()).containsOnly("recording.bdf", "results.json", "report.html");
    }

    @Test
    void anExaminationIsAbortedAndSavedWhenItsOutputIsClosed() {
        MeasureProgram measure = measure(Steering.AUTOMATIC, Takeover.REFUSE);
        world.afterNext("closure", 0, () -> measure.pipeClosed = true);
        finish(measure);
        assertThat(world.count("closure")).isOne();
        assertThat(measure.folder.resolve("results.json")).content().contains("cut short");
    }

    @Test
    void theHeartbeatStopsWhileOutputIsBlocked() {
        MeasureProgram measure = measure(Steering.AUTOMATIC, Takeover.REFUSE);
        world.afterNext("closure", 0, () -> {
            measure.blockOutput(52_000);
            world.after(51_000, () -> {
                assertThat(world.board.latched(Fault.HOST_LOST)).isTrue();
                assertThat(world.count("closure")).isOne();
                world.afterNext("closure", 0, measure::interrupt);
            });
        });
        finish(measure);
        assertThat(world.count("closure")).as("once the screen is back").isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"!", "q", "Ctrl-C"})
    void aResumedExaminationStopsAfterTheJournalHasOverflowed(String key) {
        Scenario.overflowJournal(world, ANNA);
        MeasureProgram measure = measure(Steering.PERSON, Takeover.RESUME);
        world.after(3000, () -> measure.type("r p01"));
        world.afterNext("closure", 1000, () -> {
            if (!key.equals("Ctrl-C")) {
                measure.type(key);
            }
            world.after(key.equals("Ctrl-C") ? 0 : 60_000, measure::interrupt);
        });
        finish(measure);
        assertThat(world.count("closure")).isOne();
        assertThat(measure.folder.resolve("results.json")).content().contains("events were lost");
    }

    @Test
    void theConsolePausesWithoutAPageAfterTheJournalHasOverflowed() {
        Scenario.overflowJournal(world, ANNA);
        ConsoleProgram console = console();
        console.clear();
        assertThat(console.send("resume")).isTrue();
        world.runUntil(() -> !world.cabin.ventOpen());
        console.blockOutput(60_000);
        world.runFor(5000);
        assertThat(world.cabin.ventOpen()).isTrue();
    }

    @Test
    void aConsoleCatchesUpWithoutAPageAndResumesNothingBeforeThat() {
        Scenario.overflowJournal(world, ANNA);
        ConsoleProgram console = new ConsoleProgram(world, () -> BEN);
        console.blockOutput(1_800_000);
        world.runFor(2000);
        assertThat(console.caughtUp()).isFalse();
        assertThat(console.send("resume")).isFalse();
        assertThat(world.log()).contains("still telling its state");
        world.runUntil(console::caughtUp);
        assertThat(console.outputBlocked()).as("still").isTrue();
    }

    @Test
    void aJamVoidsARoutineWithAnAlarm() {
        CalibrateProgram calibrate = new CalibrateProgram(world, Routine.DELAY);
        world.after(1000, calibrate::operate);
        world.afterNext("closure", 0, () -> world.cabin.jam(600_000));
        world.afterNext(
                "shutter-stuck-closed",
                300,
                () -> assertThat(calibrate.screen)
                        .contains("FAULT shutter-stuck-closed", "Take the mouthpiece out NOW"));
        finish(calibrate);
        assertThat(calibrate.screen).doesNotContain("Shutter released");
        assertThat(calibrate.failure).contains("shutter-stuck-closed", "changed nothing");
        assertThat(world.count("routine stored")).isZero();
    }

    @Test
    void aFaultVoidsARoutineThatWaitsAtAQuestion() {
        CalibrateProgram calibrate = new CalibrateProgram(world, Routine.ZERO);
        world.after(5000, () -> world.cabin.pressButton(100));
        finish(calibrate);
        assertThat(calibrate.screen).contains("press Enter", "FAULT stop-button");
        assertThat(calibrate.failure).contains("changed nothing");
    }

    @Test
    void aRoutineClosesNothingWhileItsOutputIsBlocked() {
        CalibrateProgram calibrate = new CalibrateProgram(world, Routine.SHUTTER);
        world.after(1000, () -> {
            calibrate.blockOutput(20_000);
            calibrate.operate();
        });
        finish(calibrate);
        assertThat(calibrate.failure).contains("nobody could see");
        assertThat(world.count("closure")).isZero();
    }

    @Test
    void aCutCableVoidsARoutineWhoseVentTheBoardHasOpened() {
        CalibrateProgram calibrate = new CalibrateProgram(world, Routine.BOX);
        world.after(1000, calibrate::operate);
        world.after(12_000, () -> world.cable.cut(2000));
        finish(calibrate);
        assertThat(calibrate.failure).contains("The cable was out", "changed nothing");
        assertThat(world.count("routine stored")).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"sealed-too-long", "no-breath", "closed-too-often"})
    void eachLimitOfTheGuardIsReachedAndShown(String limit) throws IOException {
        world.close();
        world = new World(1, Scenario.TIGHT, 115_200);
        MeasureProgram measure = measure(Steering.PERSON, Takeover.REFUSE);
        if (limit.equals("no-breath")) {
            skipToClosures(measure);
            world.after(50_000, () -> world.cabin.stopBreathing(60_000));
        } else if (limit.equals("closed-too-often")) {
            world.afterNext("begin", 500, () -> measure.type("r frc"));
            world.afterNext("closure", 6000, () -> measure.type("r frc"));
        }
        world.after(100_000, measure::interrupt);
        finish(measure);
        assertThat(measure.screen).contains("FAULT " + limit);
    }

    @Test
    void aShutterThatJamsAsTheExaminationIsAbortedIsStillShown() {
        MeasureProgram measure = measure(Steering.AUTOMATIC, Takeover.REFUSE);
        world.afterNext("closure", 0, () -> {
            world.cabin.jam(600_000);
            measure.interrupt();
        });
        finish(measure);
        assertThat(measure.screen).contains("FAULT shutter-stuck-closed");
    }
}
