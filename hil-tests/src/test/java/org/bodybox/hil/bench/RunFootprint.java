package org.bodybox.hil.bench;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import org.bodybox.hil.emulated.EmulatedBoard;
import org.bodybox.hil.emulated.Launch;
import org.bodybox.hil.rig.Await;
import org.bodybox.hil.rig.Bench;
import org.bodybox.hil.rig.Operator;
import org.bodybox.hil.rig.Session;
import org.bodybox.simulator.Subject;

/**
 * Prints, as JSON, how long {@code run} takes to be ready on the emulated devices and how much memory it holds. The
 * arguments are a scratch folder, the number of examinations, and the JVM's options.
 */
public final class RunFootprint {
    private static final int STARTS = 5;

    private final ObjectNode figures = JsonNodeFactory.instance.objectNode();
    private final Path scratch;
    private final Launch launch;

    private RunFootprint(Path scratch, Launch launch) {
        this.scratch = scratch;
        this.launch = launch;
    }

    public static void main(String[] args) throws IOException {
        Launch launch = Launch.plain().option("-Dbodybox.cold=false");
        for (int i = 2; i < args.length; i++) {
            launch = launch.option(args[i]);
        }
        RunFootprint footprint = new RunFootprint(Path.of(args[0]), launch);
        footprint.timeStarts("doorOpen", true);
        footprint.timeStarts("doorShut", false);
        footprint.examine(Integer.parseInt(args[1]));
        System.out.println(footprint.figures);
    }

    /** Behind a shut door the self-test goes on, with the shutter, the pump and the vent. With no host the ADC keeps real time. */
    private void timeStarts(String name, boolean doorOpen) throws IOException {
        ArrayNode seconds = figures.putArray(name + "S");
        ArrayNode tested = figures.putArray(name + "TestedS");
        for (int i = 0; i < STARTS; i++) {
            Bench bench = Session.emptyCabin(Subject.HEALTHY, 1);
            bench.act(cabin -> cabin.setDoorOpen(doorOpen));
            try (EmulatedBoard board = new EmulatedBoard(bench, scratch)) {
                long startNanos = System.nanoTime();
                board.start(launch);
                seconds.add((System.nanoTime() - startNanos) / 1e9);
                if (!board.log().contains("ready on ")) {
                    throw new IllegalStateException(board.log());
                }
                Await.until(() -> board.log().contains("self-test vent"), board::log);
                tested.add((System.nanoTime() - startNanos) / 1e9);
            }
        }
    }

    private void examine(int examinations) throws IOException {
        Bench bench = Session.emptyCabin(Subject.HEALTHY, 1);
        EmulatedBoard board = new EmulatedBoard(bench, scratch).start(launch);
        try (Session session = Session.on(bench, board)) {
            Operator operator = session.prepare().operator();
            long pid =
                    ProcessHandle.current().children().findFirst().orElseThrow().pid();
            ArrayNode resident = figures.putArray("residentMb").add(Resident.nowMb(pid));
            for (int i = 0; i < examinations; i++) {
                operator.forget();
                session.client().begin(operator.subject(Subject.HEALTHY));
                operator.awaitFindings();
                resident.add(Resident.nowMb(pid));
            }
            figures.put("peakMb", Resident.peakMb(pid)).put("simulatedS", bench.nowMs() / 1000);
        }
    }
}
