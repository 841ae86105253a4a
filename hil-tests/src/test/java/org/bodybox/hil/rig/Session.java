package org.bodybox.hil.rig;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.bodybox.calibration.Routine;
import org.bodybox.calibration.RoutineOutcome;
import org.bodybox.calibration.store.LogbookCalls;
import org.bodybox.calibration.store.ServiceVisit;
import org.bodybox.client.Client;
import org.bodybox.client.Event;
import org.bodybox.simulator.Equipment;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.VirtualCabin;
import org.bodybox.virtual.VirtualSite;

/** A running board with a host connected, and the steps with which most scenarios start. */
public record Session(Bench bench, Fixture fixture, Operator operator) implements AutoCloseable {
    /** Empty, with the door shut, so that the self-test can try every part. */
    public static Bench emptyCabin(Subject subject, long seed) {
        VirtualCabin cabin = new VirtualCabin(subject, seed, Equipment.CALIBRATED);
        cabin.leave();
        return new Bench(cabin);
    }

    public static Session open(Bench bench, Path scratch) throws IOException {
        return on(bench, Fixture.open(bench, scratch));
    }

    public static Session on(Bench bench, Fixture fixture) throws IOException {
        try {
            Operator operator = new Operator(fixture, bench);
            operator.until(() -> !operator.client().status().get("selftest").equals("running"), "the self-test");
            return new Session(bench, fixture, operator);
        } catch (IOException | RuntimeException | AssertionError e) {
            String log = fixture.log();
            fixture.close();
            throw new AssertionError("no session with the board\n" + log, e);
        }
    }

    public Client client() {
        return operator.client();
    }

    /** Clears what a real board latched before its fixture came up, calibrates it, and seats the subject. */
    public Session prepare() throws IOException {
        operator.clearFaults();
        operator.until(() -> !client().status().get("selftest").equals("running"), "the self-test");
        operator.calibrate(bench.ask(VirtualSite::calibration));
        bench.act(VirtualCabin::enter);
        return this;
    }

    /** Stores the routines that a washout needs as passed. */
    public void passGasChecks() throws IOException {
        LogbookCalls logbook = new LogbookCalls(request -> client().call(LogbookCalls.SERVICE, request));
        for (Routine routine : List.of(Routine.GAS, Routine.GAS_DELAY, Routine.WASHOUT)) {
            logbook.record(
                    new RoutineOutcome(routine.key(), List.of(), List.of(), List.of(), List.of(), List.of()),
                    new ServiceVisit("", "", "", Map.of()),
                    new byte[0]);
        }
    }

    /** Begins an examination and goes straight to one phase. */
    public void startPhase(Subject kind, String phase) throws IOException {
        operator.forget();
        client().beginStepwise(operator.subject(kind));
        client().startPhase(phase);
    }

    /** Aborts the examination, and returns what it had found. */
    public Event.Findings abort() throws IOException {
        client().abort();
        operator.until(() -> !operator.events(Event.Ended.class).isEmpty(), "the examination to end");
        return operator.awaitFindings();
    }

    @Override
    public void close() throws IOException {
        operator.close();
        fixture.close();
    }
}
