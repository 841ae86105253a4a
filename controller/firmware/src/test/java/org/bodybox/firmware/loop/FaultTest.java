package org.bodybox.firmware.loop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.dsp.ring.SampleRing;
import org.bodybox.firmware.board.Inputs;
import org.bodybox.firmware.board.Output;
import org.bodybox.shutter.CabinUse;
import org.bodybox.shutter.Fault;
import org.bodybox.shutter.Occluder;
import org.bodybox.shutter.Occluder.Kind;
import org.bodybox.shutter.Occluder.State;
import org.bodybox.shutter.ShutterLimits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each fault in each state of each manoeuvre. Times are the board's own, in samples, and not the wall clock's. */
class FaultTest {
    private final Bench bench = new Bench(ShutterLimits.DEFAULT);
    private final BenchBoard board = bench.board;
    private final Occluder occluder = bench.loop.occluder();

    static List<Arguments> states() {
        List<Arguments> all = new ArrayList<>();
        for (Kind kind : List.of(Kind.P01, Kind.FRC, Kind.INFANT_FRC)) {
            for (State state : State.values()) {
                all.add(Arguments.of(kind, state));
            }
        }
        return all;
    }

    static List<Arguments> faultsInStates() {
        List<Arguments> all = new ArrayList<>();
        for (Fault fault : List.of(
                Fault.STOP_BUTTON,
                Fault.DOOR_OPEN,
                Fault.OVERPRESSURE,
                Fault.ADC_SILENT,
                Fault.ADC_CORRUPT,
                Fault.LOOP_STALL,
                Fault.LOOP_CRASH,
                Fault.HOST_LOST,
                Fault.SHUTDOWN)) {
            states().forEach(state -> all.add(Arguments.of(fault, state.get()[0], state.get()[1])));
        }
        return all;
    }

    @ParameterizedTest
    @MethodSource("faultsInStates")
    void opensInTimeAndLatchesUntilCleared(Fault fault, Kind kind, State state) {
        reach(kind, state);
        inject(fault, true);
        bench.run(fault == Fault.LOOP_STALL || fault == Fault.LOOP_CRASH ? 100 : 50);
        assertThat(board.sealed).isFalse();
        assertThat(board.line).isFalse();

        bench.run(1100);
        assertThat(bench.latched(fault)).isTrue();
        inject(fault, false);
        assertNoClosureUntilCleared(kind, fault);
    }

    @ParameterizedTest
    @MethodSource("states")
    void aJammedShutterIsNamedAndItsDriveDropped(Kind kind, State state) {
        reach(kind, state);
        Fault expected = board.sealed ? Fault.SHUTTER_STUCK_CLOSED : Fault.SHUTTER_STUCK_OPEN;
        board.jammed = true;
        if (state == State.IDLE) {
            occluder.arm(kind, 0);
        }
        bench.runUntil(() -> bench.loop.guard().faults() != 0);
        assertThat(bench.loop.guard().faults()).isEqualTo(expected.bit());
        assertThat(board.line).isFalse();
        assertThat(board.ventOpen).isTrue();
        board.jammed = false;
        bench.run(50);
        assertNoClosureUntilCleared(kind, expected);
    }

    @Test
    void aServiceClosureMayStartWithTheDoorOpenButOpeningTheDoorEndsOne() {
        bench.loop.use(CabinUse.SERVICE);
        inject(Fault.DOOR_OPEN, true);
        occluder.pulse(2500);
        bench.run(1000);
        assertThat(board.sealed).isTrue();
        inject(Fault.DOOR_OPEN, false);
        bench.run(100);
        inject(Fault.DOOR_OPEN, true);
        bench.run(50);
        assertThat(board.sealed).isFalse();
        assertThat(bench.latched(Fault.DOOR_OPEN)).isTrue();
    }

    @ParameterizedTest
    @EnumSource(value = Output.class, mode = EnumSource.Mode.EXCLUDE, names = "SHUTTER")
    void aFaultCutsTheCurrentOfEveryOutput(Output output) {
        SampleRing.Reader reader = bench.loop.ring().reader();
        bench.loop.mode(output.energise(Output.allSafe(0), true));
        bench.step();
        bench.loop.guard().trip(Fault.OPERATOR_STOP);
        bench.step();
        for (boolean energised : new boolean[] {true, false}) {
            assertThat(reader.advance()).isTrue();
            assertThat(output.energisedIn(reader.sample().flags)).isEqualTo(energised);
        }
    }

    @Test
    void onlyTheGuardClosesTheShutter() {
        bench.loop.mode(Output.SHUTTER.energise(0, true));
        bench.run(100);
        assertThat(board.closures).isZero();
    }

    @Test
    void aFaultWhoseCauseRemainsCannotBeCleared() {
        inject(Fault.STOP_BUTTON, true);
        bench.run(10);
        bench.clearFaults();
        bench.step();
        assertThat(bench.latched(Fault.STOP_BUTTON)).isTrue();
    }

    @Test
    void aShutterStuckClosedIsShownBeforeTheFaultThatTriedToOpenIt() {
        reach(Kind.FRC, State.HOLDING);
        board.jammed = true;
        inject(Fault.STOP_BUTTON, true);
        bench.run(200);
        assertThat(Fault.mostUrgent(bench.loop.guard().faults())).isEqualTo(Fault.SHUTTER_STUCK_CLOSED);
    }

    @Test
    void anAdcThatRunsSlowDoesNotStretchAClosure() {
        reach(Kind.FRC, State.HOLDING);
        while (board.sealed) {
            bench.step();
            for (int unseenMs = 0; unseenMs < 3; unseenMs++) {
                board.tick();
            }
        }
        assertThat(board.unsealedAtMs - board.sealedAtMs).isLessThan(4100);
        assertThat(bench.latched(Fault.CLOSURE_OVERRUN)).isTrue();
    }

    @Test
    void oneBadFrameAndAFewMissedSamplesAreCountedGapsAndNoFault() {
        SampleRing.Reader reader = bench.loop.ring().reader();
        bench.run(10);
        board.status = Inputs.Status.CORRUPT;
        bench.step();
        board.status = Inputs.Status.SAMPLE;
        board.missed = 3;
        bench.run(10);
        List<Long> gaps = new ArrayList<>();
        while (reader.advance()) {
            if (SampleFlags.has(reader.sample().flags, SampleFlags.GAP)) {
                gaps.add(reader.sample().index);
            }
        }
        assertThat(gaps).containsExactly(10L, 11L, 12L, 13L);
        assertThat(reader.sample().index + 1).isEqualTo(board.nowMs);
        assertThat(bench.loop.corruptFrames()).isEqualTo(1);
        assertThat(bench.loop.missedSamples()).isEqualTo(3);
        assertThat(bench.loop.guard().faults()).isZero();
    }

    private void assertNoClosureUntilCleared(Kind kind, Fault fault) {
        int closures = board.closures;
        occluder.arm(kind, 0);
        bench.run(8000);
        assertThat(bench.latched(fault)).isTrue();
        bench.clearFaults();
        bench.run(8000);
        assertThat(board.closures).as("an order given under a fault is dropped").isEqualTo(closures);
        occluder.arm(kind, 0);
        bench.run(8000);
        assertThat(board.closures).isEqualTo(closures + (fault == Fault.SHUTDOWN ? 0 : 1));
    }

    private void reach(Kind kind, State state) {
        bench.run(6100);
        if (state != State.IDLE) {
            occluder.arm(kind, 0);
            bench.runUntil(() -> occluder.state() == state);
        }
    }

    private void inject(Fault fault, boolean on) {
        switch (fault) {
            case STOP_BUTTON -> board.switches = on ? SampleFlags.STOP_PRESSED : 0;
            case DOOR_OPEN -> board.switches = on ? SampleFlags.DOOR_OPEN : 0;
            case OVERPRESSURE -> board.extraKpa = on ? -5.5 : 0;
            case ADC_SILENT -> board.status = on ? Inputs.Status.SILENT : Inputs.Status.SAMPLE;
            case ADC_CORRUPT -> board.status = on ? Inputs.Status.CORRUPT : Inputs.Status.SAMPLE;
            case LOOP_STALL -> bench.stalled = on;
            case LOOP_CRASH -> board.throwing = on;
            default -> {
                if (on) {
                    bench.loop.guard().trip(fault);
                }
            }
        }
    }
}
