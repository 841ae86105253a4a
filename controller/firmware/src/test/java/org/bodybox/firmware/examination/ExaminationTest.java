package org.bodybox.firmware.examination;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.result.AnalysisProgress;
import org.bodybox.dsp.result.Grade;
import org.bodybox.dsp.result.WashoutProgress;
import org.bodybox.dsp.ring.SampleRing;
import org.bodybox.firmware.examination.Prompt.State;
import org.bodybox.firmware.loop.BenchBoard;
import org.bodybox.firmware.loop.SampleLoop;
import org.bodybox.shutter.ShutterLimits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The procedure on the real loop and shutter, with a scripted judge in place of the analysis. */
class ExaminationTest {
    private final BenchBoard board = new BenchBoard();
    private final SampleLoop loop = SampleLoop.commanding(board, ShutterLimits.DEFAULT);
    private final SampleRing.Reader reader = loop.ring().reader();
    private final Judge judge = new Judge();
    private final Examination examination = new Examination(loop, judge);
    private final Prompt prompt = examination.prompt();
    private final List<Stage> stages = new ArrayList<>();

    @Test
    void anAdultGoesThroughEveryStageAndStopsAtTheGrade() {
        runWhole(Procedure.ADULT);
        assertThat(stages).containsExactly(Stage.SETTLE, Stage.TIDAL, Stage.P01, Stage.FRC, Stage.FVC);
        assertThat(judge.trials).containsExactly(0, 0, 7, 3, 3, 3, 0, 0);
    }

    @Test
    void aChildBreathesThreeSetsAndMeetsNoClosure() {
        runWhole(Procedure.CHILD);
        assertThat(judge.tidalSets).isEqualTo(3);
        assertThat(judge.accepted).isEqualTo(30);
        assertThat(board.closures).isZero();
    }

    @Test
    void anInfantIsAskedForNothing() {
        runWhole(Procedure.INFANT);
        assertThat(judge.trials).containsExactly(0, 0, 0, 3, 0, 0, 0, 0);
        assertThat(judge.cues).doesNotContain(Cue.PANT, Cue.VITAL_CAPACITY, Cue.FORCED);
    }

    @Test
    void aRejectedTrialIsRepeated() {
        judge.rejectFirst = 2;
        runWhole(Procedure.ADULT);
        assertThat(judge.trials).containsExactly(0, 0, 9, 5, 5, 5, 0, 0);
    }

    @Test
    void theTriesRunOut() {
        judge.rejectFirst = 99;
        runWhole(Procedure.ADULT);
        assertThat(judge.trials).containsExactly(0, 0, 12, 8, 8, 8, 0, 0);
    }

    @Test
    void withNobodyBreathingItEndsAndNeverCloses() {
        board.peakLs = 0;
        runWhole(Procedure.ADULT);
        assertThat(board.closures).isZero();
    }

    @Test
    void settlingWaitsForTheDoorWithTheVentOpen() {
        board.switches = SampleFlags.DOOR_OPEN;
        examination.begin(Procedure.ADULT, 830, true);
        runUntil(() -> board.nowMs > 200_000);
        assertThat(prompt.cue()).isEqualTo(Cue.CLOSE_DOOR);
        assertThat(board.ventOpen).isTrue();
        assertThat(loop.guard().faults()).isZero();
        board.switches = 0;
        runUntil(() -> prompt.stage() == Stage.TIDAL);
        assertThat(board.nowMs).isGreaterThan(230_000);
        assertThat(board.ventOpen).isFalse();
    }

    @Test
    void aLedExaminationWaitsBeforeEachStageButNotForEver() {
        examination.begin(Procedure.ADULT, 830, false);
        runUntil(() -> prompt.state() == State.WAITING);
        assertThat(prompt.stage()).isEqualTo(Stage.TIDAL);
        examination.skip();
        examination.start(prompt.stage());
        runUntil(() -> prompt.state() == State.WAITING);
        assertThat(stages).containsExactly(Stage.SETTLE, Stage.P01);
        runUntil(() -> prompt.state() == State.PAUSED && board.ventOpen);
        assertThat(prompt.stage()).isEqualTo(Stage.FRC);
    }

    @ParameterizedTest
    @EnumSource(
            value = Stage.class,
            names = {"P01", "FRC"})
    void skippingDuringAClosureOpensAndVoidsIt(Stage stage) {
        examination.begin(Procedure.ADULT, 830, true);
        runUntil(() -> prompt.stage() == stage && board.sealed);
        examination.skip();
        long skippedAtMs = board.nowMs;
        runUntil(() -> !board.sealed);
        assertThat(board.nowMs - skippedAtMs).isLessThanOrEqualTo(BenchBoard.TRAVEL_MS + 2);
        assertThat(SampleFlags.has(reader.sample().flags, SampleFlags.INTERRUPTED))
                .isTrue();
        assertThat(prompt.stage().ordinal()).isEqualTo(stage.ordinal() + 1);
    }

    @Test
    void aPauseOpensShutterAndVentAndResumingSettlesFirst() {
        examination.begin(Procedure.ADULT, 830, true);
        runUntil(() -> prompt.stage() == Stage.FRC && board.sealed);
        examination.pause();
        int closures = board.closures;
        long pausedAtMs = board.nowMs;
        runUntil(() -> board.nowMs > pausedAtMs + 60_000);
        assertThat(board.sealed).isFalse();
        assertThat(board.ventOpen).isTrue();
        assertThat(board.closures).isEqualTo(closures);
        stages.clear();
        examination.resume();
        runUntil(examination::complete);
        assertThat(stages).containsExactly(Stage.SETTLE, Stage.FRC, Stage.FVC);
    }

    @Test
    void aLedExaminationWaitsAfterAStageThatWasSkippedWhilePaused() {
        examination.begin(Procedure.ADULT, 830, false);
        examination.start(Stage.TIDAL);
        runUntil(() -> prompt.stage() == Stage.TIDAL);
        examination.pause();
        examination.skip();
        examination.resume();
        runUntil(() -> prompt.stage() == Stage.P01);
        assertThat(prompt.state()).isEqualTo(State.WAITING);
    }

    private void runWhole(Procedure procedure) {
        examination.begin(procedure, 830, true);
        runUntil(examination::complete);
    }

    private void runUntil(BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            if (board.nowMs > 3_600_000) {
                throw new AssertionError("still at " + prompt.stage() + " after an hour");
            }
            loop.step();
            reader.advance();
            judge.sample(reader.sample().flags);
            examination.advance(0, judge.volumeL(), reader.sample().flags);
            boolean known = !stages.isEmpty() && stages.get(stages.size() - 1) == prompt.stage();
            if (prompt.state() == State.RUNNING && !known) {
                stages.add(prompt.stage());
            }
        }
    }

    /** Counts a breath each period, a trial at each opening, and one after 8 s of a deep-breath cue. */
    private final class Judge implements AnalysisProgress {
        final int[] trials = new int[Phase.values().length];
        final Set<Cue> cues = new HashSet<>();
        int rejectFirst;
        int accepted;
        int tidalSets;

        private int breaths;
        private int acceptedBefore;
        private int lastFlags;
        private int cuedMs;

        void sample(int flags) {
            Phase phase = SampleFlags.phase(flags);
            Phase before = SampleFlags.phase(lastFlags);
            cues.add(prompt.cue());
            if (phase == Phase.TIDAL && before != Phase.TIDAL) {
                tidalSets++;
                acceptedBefore = accepted;
            }
            if (board.peakLs > 0 && board.nowMs % board.breathMs == 0) {
                breaths++;
                accepted += phase == Phase.TIDAL ? 1 : 0;
            }
            if (SampleFlags.has(lastFlags & ~flags, SampleFlags.SHUTTER_CLOSED)) {
                trials[before.ordinal()]++;
            }
            cuedMs = prompt.cue() == Cue.VITAL_CAPACITY || prompt.cue() == Cue.FORCED ? cuedMs + 1 : 0;
            trials[phase.ordinal()] += cuedMs == 8000 ? 1 : 0;
            lastFlags = flags;
        }

        @Override
        public int breaths() {
            return breaths;
        }

        @Override
        public int acceptedInSet() {
            return accepted - acceptedBefore;
        }

        @Override
        public int breathsInSet() {
            return acceptedInSet();
        }

        @Override
        public int acceptableSets() {
            return tidalSets;
        }

        @Override
        public double tidalVolumeL() {
            return 0.5;
        }

        double volumeL() {
            return cuedMs > 2000 && cuedMs < 8000 ? 3 : 0;
        }

        @Override
        public boolean levelStable() {
            return true;
        }

        @Override
        public int trials(Phase kind) {
            return trials[Phase.valueOf(kind.name()).ordinal()];
        }

        @Override
        public int acceptableTrials(Phase kind) {
            return Math.max(0, trials(kind) - rejectFirst);
        }

        @Override
        public WashoutProgress washout() {
            throw new UnsupportedOperationException("this cabin has no gases");
        }

        @Override
        public Grade grade(Phase kind) {
            return acceptableTrials(kind) >= 3 ? Grade.A : Grade.E;
        }
    }
}
