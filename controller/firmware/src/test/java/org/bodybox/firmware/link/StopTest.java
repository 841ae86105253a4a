package org.bodybox.firmware.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.bodybox.client.Event;
import org.bodybox.client.RefusedException;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.firmware.loop.BenchBoard;
import org.bodybox.shutter.Fault;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** After a stop, nothing goes on until a person has seen that very stop and cleared it. */
@SuppressWarnings("NullAway.Init")
class StopTest {
    private LinkRig rig;

    @BeforeEach
    void begin(@TempDir Path folder) throws IOException {
        rig = new LinkRig(folder, new BenchBoard());
        rig.client.begin(Map.of());
    }

    @AfterEach
    void close() {
        rig.close();
    }

    @Test
    void aClearOfTheFirstPressDoesNotClearTheSecond() throws Exception {
        rig.pressAndReleaseStop();
        Event.Fault first = rig.awaitFault(Fault.STOP_BUTTON);
        rig.pressAndReleaseStop();
        assertThatThrownBy(() -> rig.client.clearFaults(List.of(first)))
                .hasMessageContaining("stop-button has occurred again");
        assertThatThrownBy(rig.client::resume).isInstanceOf(RefusedException.class);

        rig.client.clearFaults(List.of(rig.awaitFault(Fault.STOP_BUTTON)));
        assertThat(rig.latched(Fault.STOP_BUTTON)).isFalse();
    }

    @Test
    void aButtonThatIsStillHeldCannotBeClearedAndAClearedFaultIsSkipped() throws Exception {
        rig.act(() -> rig.board.switches = SampleFlags.STOP_PRESSED);
        List<Event.Fault> seen = List.of(rig.awaitFault(Fault.STOP_BUTTON));
        assertThatThrownBy(() -> rig.client.clearFaults(seen)).hasMessageContaining("its cause remains");
        rig.act(() -> rig.board.switches = 0);
        rig.client.clearFaults(seen);
        rig.client.clearFaults(seen);
        assertThat(rig.latched(Fault.STOP_BUTTON)).isFalse();
    }

    @Test
    void eachStopFromAHostNeedsItsOwnClear() throws Exception {
        rig.client.stop();
        Event.Fault first = rig.awaitFault(Fault.OPERATOR_STOP);
        rig.client.stop();
        assertThatThrownBy(() -> rig.client.clearFaults(List.of(first))).isInstanceOf(RefusedException.class);
        assertThat(rig.latched(Fault.OPERATOR_STOP)).isTrue();
    }

    @Test
    void aClearOfHostLostLeavesAStopFromWhileTheCableWasOut() throws Exception {
        rig.line.cut(true);
        rig.until(() -> rig.latched(Fault.HOST_LOST));
        rig.pressAndReleaseStop();
        rig.line.cut(false);
        rig.client.clearFaults(List.of(rig.awaitFault(Fault.HOST_LOST)));
        assertThatThrownBy(rig.client::resume).hasMessageStartingWith("stop-button is latched");
    }

    /** The stop comes before the board has missed the host, and so the examination is paused by then. */
    @Test
    void aClearThatNamesNothingClearsOnlyHostLost() throws Exception {
        rig.line.cut(true);
        rig.pressAndReleaseStop();
        rig.until(() -> rig.latched(Fault.HOST_LOST));
        rig.line.cut(false);
        rig.client.clearFault();
        assertThatThrownBy(rig.client::resume).hasMessageStartingWith("stop-button is latched");
        rig.client.clearFault();
        assertThat(rig.latched(Fault.STOP_BUTTON)).isFalse();
    }

    @Test
    void aStopThatLatchesInThePollOfAClearIsKeptAndAnnounced() throws Exception {
        rig.client.stop();
        Event.Fault first = rig.awaitFault(Fault.OPERATOR_STOP);
        rig.act(() -> {
            rig.loop.guard().trip(Fault.OPERATOR_STOP);
            rig.supervisor.controls().clearFaults();
            rig.supervisor.controls().clearFaults();
        });
        assertThat(rig.awaitFault(Fault.OPERATOR_STOP).occurrence()).isNotEqualTo(first.occurrence());
        assertThat(rig.latched(Fault.OPERATOR_STOP)).isTrue();
    }

    @Test
    void afterTheJournalHasOverflowedANewHostLearnsTheStateAndCanAbort() throws Exception {
        String recording = rig.await(Event.Began.class, began -> true).recording();
        rig.line.cut(true);
        rig.until(() -> rig.latched(Fault.HOST_LOST));
        rig.act(() -> {
            for (int i = 0; i < 12_000; i++) {
                rig.supervisor.controls().trip(Fault.OPERATOR_STOP);
            }
        });
        rig.client.close();
        rig.line.cut(false);
        rig.reconnect();
        rig.await(Event.CaughtUp.class, caughtUp -> true);

        List<Event> past = rig.heard.stream()
                .filter(event -> !(event instanceof Event.Curves))
                .toList();
        assertThat(past.get(0))
                .isInstanceOfSatisfying(
                        Event.Began.class,
                        began -> assertThat(began.recording()).isEqualTo(recording));
        assertThat(past)
                .filteredOn(event ->
                        event instanceof Event.Warning warning && warning.code().equals("events-lost"))
                .hasSize(1);
        assertThat(past)
                .anyMatch(event ->
                        event instanceof Event.Prompt prompt && prompt.state().equals("paused"));
        assertThat(past)
                .anyMatch(event ->
                        event instanceof Event.Fault fault && fault.code().equals("host-lost"));
        rig.client.abort();
        assertThat(rig.await(Event.Ended.class, ended -> true).aborted()).isTrue();
    }
}
