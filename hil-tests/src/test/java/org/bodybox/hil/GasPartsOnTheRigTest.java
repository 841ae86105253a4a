package org.bodybox.hil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.bodybox.client.Event;
import org.bodybox.dsp.GasTest;
import org.bodybox.hil.emulated.EmulatedBoard;
import org.bodybox.hil.emulated.Launch;
import org.bodybox.hil.rig.Bench;
import org.bodybox.hil.rig.Host;
import org.bodybox.hil.rig.Operator;
import org.bodybox.hil.rig.Session;
import org.bodybox.simulator.Defect;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.VirtualCabin;
import org.bodybox.virtual.VirtualGases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The valves' pins and the second ADC, under the real drivers. */
class GasPartsOnTheRigTest {
    @Test
    void aWashoutAllocatesNothingAndAnyFailureDropsTheValvesPin(@TempDir Path scratch) throws IOException {
        Bench bench = Session.emptyCabin(Subject.CHILD, 1);
        bench.act(cabin -> VirtualGases.fit(cabin, Set.of(GasTest.values()), 1).setFlawless(true));
        Launch launch = Launch.plain().probed().withGases();
        EmulatedBoard board = new EmulatedBoard(bench, scratch).start(launch);
        try (Session session = Session.on(bench, board)) {
            Operator operator = session.prepare().operator();
            session.passGasChecks();
            bench.act(cabin -> cabin.setDoorOpen(true));
            long before = board.allocatedBytes("bodybox-sample");
            Map<String, String> subject = operator.subject(Subject.CHILD);
            subject.put("gas_tests", "washout");
            session.client().beginStepwise(subject);
            session.client().startPhase("washout");
            operator.until(() -> !operator.events(Event.Trial.class).isEmpty(), "a washout");
            assertThat(Host.results(session.abort()).get("FRCmbw"))
                    .isCloseTo(bench.ask(VirtualCabin::truth).get("FRCmbw"), withinPercentage(2));

            session.client().beginStepwise(subject);
            session.client().startPhase("washout");
            operator.until(board.circuit()::oxygenDriven, "oxygen");
            bench.act(cabin -> cabin.setDefect(Defect.EMPTY_CYLINDER, true));
            operator.awaitFault("gas-suction");
            assertThat(board.circuit().oxygenDriven()).isFalse();

            bench.act(cabin -> cabin.setDefect(Defect.EMPTY_CYLINDER, false));
            operator.clearFaults();
            session.client().resume();
            operator.until(board.circuit()::oxygenDriven, "oxygen again");
            board.circuit().spoilSecondAdcsFrames(Long.MAX_VALUE);
            operator.awaitFault("wrong-gas");
            assertThat(board.circuit().oxygenDriven()).isFalse();
            assertThat(board.allocatedBytes("bodybox-sample") - before).isZero();
        }
    }
}
