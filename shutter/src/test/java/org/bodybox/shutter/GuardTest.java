package org.bodybox.shutter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.bodybox.dsp.SampleFlags;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GuardTest {
    private static final int WAIT_MS = 5;

    private final Guard guard = new Guard(ShutterLimits.DEFAULT, 1000);

    @Test
    void aClearOfTheFirstPressLeavesTheSecondLatched() {
        int first = pressAndRelease();
        int second = pressAndRelease();
        assertThat(guard.clear(Fault.STOP_BUTTON, first)).isFalse();
        assertThat(guard.occlude(100)).isFalse();
        assertThat(guard.clear(Fault.STOP_BUTTON, second)).isTrue();
        assertThat(guard.occlude(100)).isTrue();
    }

    @Test
    void aFaultEndsTheClosureEvenIfItIsClearedBeforeTheNextSample() {
        guard.occlude(1000);
        guard.trip(Fault.OPERATOR_STOP);
        assertThat(guard.clear(Fault.OPERATOR_STOP, 1)).isTrue();
        guard.sample(SampleFlags.SHUTTER_CLOSED, 0, CabinUse.EXAMINATION);
        assertThat(guard.driven()).isFalse();
    }

    @Test
    void aStopThatRacesWithAClearIsNeverLost() throws InterruptedException {
        int stops = 200_000;
        Thread person = new Thread(() -> {
            for (int i = 0; i < stops; i++) {
                guard.trip(Fault.OPERATOR_STOP);
            }
        });
        person.start();
        while (person.isAlive()) {
            guard.clear(Fault.OPERATOR_STOP, Math.min(guard.occurrence(Fault.OPERATOR_STOP), stops - 1));
        }
        person.join();
        assertThat(guard.occurrence(Fault.OPERATOR_STOP)).isEqualTo(stops);
        assertThat(guard.faults()).isEqualTo(Fault.OPERATOR_STOP.bit());
    }

    @Test
    void noClosureStartsWhileTheSwitchSaysThatTheShutterIsStillClosed() {
        guard.sample(SampleFlags.SHUTTER_CLOSED, 0, CabinUse.EXAMINATION);
        assertThat(guard.occlude(100)).isFalse();
    }

    @Test
    void aFaultFromAnotherThreadDropsTheDriveBeforeTheNextSample() {
        guard.occlude(1000);
        guard.trip(Fault.LOOP_STALL);
        assertThat(guard.driven()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "10001, 2000, 150, 4, 15, 30, 20, FRC closure",
        "4000, 999, 150, 4, 15, 30, 20, rest",
        "4000, 2000, 501, 4, 15, 30, 20, travel",
        "4000, 2000, 150, NaN, 15, 30, 20, mouth pressure",
        "4000, 2000, 150, 4, 31, 30, 20, sealed",
        "4000, 2000, 150, 4, 15, 61, 20, breath",
        "4000, 2000, 150, 4, 15, 30, 31, in a minute"
    })
    void noLimitCanPassItsCeiling(
            int frcMs, int restMs, int travelMs, double kpa, int minutes, int breathS, int closedS, String named) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new ShutterLimits(frcMs, restMs, travelMs, kpa, minutes, breathS, closedS))
                .withMessageContaining(named);
    }

    private int pressAndRelease() {
        for (int ms = 0; ms < 20; ms++) {
            guard.sample(ms < 10 ? SampleFlags.STOP_PRESSED : 0, 0, CabinUse.EXAMINATION);
        }
        return guard.occurrence(Fault.STOP_BUTTON);
    }

    /** The ADC's driver reports a silence twice: as waits while it lasts, and as missed samples when it ends. */
    @ParameterizedTest
    @ValueSource(ints = {0, 10, 500})
    void aSilenceDoesNotShortenTheRest(int silentMs) {
        assertThat(guard.occlude(100)).isTrue();
        guard.release();
        for (int ms = 0; ms < silentMs; ms += WAIT_MS) {
            guard.missed(0);
            guard.silent(WAIT_MS, 0, CabinUse.EXAMINATION);
        }
        guard.missed(silentMs);
        int openMs = silentMs;
        do {
            guard.sample(0, 0, CabinUse.EXAMINATION);
            guard.clear(Fault.ADC_SILENT, guard.occurrence(Fault.ADC_SILENT));
            openMs++;
        } while (!guard.occlude(100) && openMs < 60_000);
        assertThat(openMs).isEqualTo(ShutterLimits.DEFAULT.restMs());
    }
}
