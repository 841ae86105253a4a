package org.bodybox.hil.bench;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.bodybox.client.Event;
import org.bodybox.dsp.GasTest;
import org.bodybox.firmware.servicing.MaintenanceServices;
import org.bodybox.hil.emulated.EmulatedBoard;
import org.bodybox.hil.emulated.Launch;
import org.bodybox.hil.rig.Bench;
import org.bodybox.hil.rig.Operator;
import org.bodybox.hil.rig.Session;
import org.bodybox.simulator.Subject;
import org.bodybox.virtual.VirtualGases;

/**
 * Prints, as JSON, the bytes a second that reach the host over the rig's line in real time: when the board has more to
 * send than fits, in quiet breathing, and in a washout. The arguments are a scratch folder and the baud rate.
 */
public final class LineLoad {
    private static final int SECONDS = 20;

    private LineLoad() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path scratch = Path.of(args[0]);
        int baud = Integer.parseInt(args[1]);
        ObjectNode figures = JsonNodeFactory.instance.objectNode();
        Bench empty = Session.emptyCabin(Subject.HEALTHY, 1);
        EmulatedBoard plain = board(empty, scratch, baud, Launch.plain());
        try (Session session = Session.on(empty, plain).prepare()) {
            figures.put("full", full(plain, session));
            session.startPhase(Subject.HEALTHY, "tidal");
            figures.put("examination", whileFetching(plain, session, scratch));
        }
        Bench bench = Session.emptyCabin(Subject.HEALTHY, 1);
        bench.act(cabin -> VirtualGases.fit(cabin, Set.of(GasTest.values()), 1).setFlawless(true));
        bench.act(cabin -> cabin.setDoorOpen(true));
        EmulatedBoard gases = board(bench, scratch, baud, Launch.plain().withGases());
        try (Session session = Session.on(bench, gases).prepare()) {
            session.passGasChecks();
            Map<String, String> subject = session.operator().subject(Subject.HEALTHY);
            subject.put("gas_tests", "washout");
            session.client().beginStepwise(subject);
            session.client().startPhase("washout");
            figures.put("washout", whileFetching(gases, session, scratch));
        }
        System.out.println(figures);
    }

    private static EmulatedBoard board(Bench bench, Path scratch, int baud, Launch launch) throws IOException {
        return new EmulatedBoard(bench, scratch, baud).start(launch);
    }

    /** The support bundle, with a log that does not pack. */
    private static double full(EmulatedBoard board, Session session) throws IOException {
        byte[] noise = new byte[board.baud() / 10 * SECONDS / 2];
        new Random(1).nextBytes(noise);
        Files.write(board.stateFolder().resolve("logs/noise.log"), noise);
        long bytes = board.bytesToHost();
        long startNanos = System.nanoTime();
        session.client().call(MaintenanceServices.SUPPORT, new byte[0]);
        return (board.bytesToHost() - bytes) * 1e9 / (System.nanoTime() - startNanos);
    }

    /** As a host does it: the recording follows as it grows. */
    private static double whileFetching(EmulatedBoard board, Session session, Path scratch)
            throws IOException, InterruptedException {
        Operator operator = session.operator();
        operator.until(() -> !operator.events(Event.Began.class).isEmpty(), "the beginning");
        String name = operator.events(Event.Began.class).get(0).recording();
        Path copy = Files.createTempDirectory(scratch, "fetched").resolve(name);
        Thread fetch = new Thread(() -> {
            try {
                session.client().fetch(name, copy, bytes -> {});
            } catch (IOException closed) {
                // The measurement is over.
            }
        });
        fetch.start();
        operator.until(
                () -> board.circuit().oxygenDriven()
                        || operator.prompt().phase().equals("tidal"),
                "the stage");
        long bytes = board.bytesToHost();
        long startNanos = System.nanoTime();
        Thread.sleep(1000 * SECONDS);
        return (board.bytesToHost() - bytes) * 1e9 / (System.nanoTime() - startNanos);
    }
}
