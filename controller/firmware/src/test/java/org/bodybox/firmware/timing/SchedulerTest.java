package org.bodybox.firmware.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoInteractions;
import static org.mockito.Mockito.verifyNoMoreInteractions;
import static org.mockito.Mockito.when;

import java.util.Optional;
import org.bodybox.firmware.config.Configuration.Scheduling;
import org.bodybox.firmware.linux.RealTime;
import org.junit.jupiter.api.Test;

class SchedulerTest {
    private final RealTime kernel = mock(RealTime.class);
    private final Scheduler scheduler = new Scheduler(kernel, new Scheduling(45, 3, true));

    @Test
    void theWatchdogOutranksTheSampleThreadAndIsNotPinned() {
        scheduler.watchdog();

        verify(kernel).prioritise(46);
        verifyNoMoreInteractions(kernel);
    }

    @Test
    void theSupervisorGivesWayToTheSampleThreadAndIsNotPinned() {
        scheduler.supervisor();
        new Scheduler(kernel, new Scheduling(1, 3, true)).supervisor();

        verify(kernel).prioritise(44);
        verifyNoMoreInteractions(kernel);
    }

    @Test
    void itSaysWhatWasGranted() {
        scheduler.sampleThread();

        assertThat(scheduler.granted()).isEqualTo("real-time priority 45 on processor 3, memory locked");
        assertThat(scheduler.refusals()).isEmpty();
    }

    @Test
    void itClaimsNothingThatWasRefused() {
        when(kernel.prioritise(45)).thenReturn(Optional.of("no priority"));
        when(kernel.prioritise(46)).thenReturn(Optional.of("none either"));
        when(kernel.lockMemory()).thenReturn(Optional.of("no lock"));
        scheduler.watchdog();
        scheduler.sampleThread();

        assertThat(scheduler.granted()).isEqualTo("ordinary priority on processor 3, memory not locked");
        assertThat(scheduler.refusals()).containsExactly("for the watchdog, none either", "no lock", "no priority");
    }

    @Test
    void itAsksForNothingThatIsNotWanted() {
        Scheduler plain = new Scheduler(kernel, new Scheduling(0, -1, false));
        plain.watchdog();
        plain.supervisor();
        plain.sampleThread();

        verifyNoInteractions(kernel);
    }
}
