package org.bodybox.hil.bench;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.bodybox.client.Client;
import org.bodybox.client.Event;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.VirtualCabin;
import org.bodybox.virtual.SimulatedBoard;

/**
 * One examination after another on the virtual cabin at full speed, with link, recorder and host client. It prints, as
 * JSON, the resident memory and the live heap after each simulated hour. The arguments are a scratch folder and the
 * number of hours.
 */
public final class LongDay {
    private static final long SAMPLES_PER_HOUR = 3600L * VirtualCabin.RATE_HZ;

    private LongDay() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path scratch = Path.of(args[0]);
        ObjectNode figures = JsonNodeFactory.instance.objectNode();
        ArrayNode resident = figures.putArray("residentMb");
        ArrayNode live = figures.putArray("liveHeapMb");
        int examinations = 0;
        try (SimulatedBoard board = SimulatedBoard.inMemory(Subject.HEALTHY, 1, scratch, SimulatedBoard.UNTHROTTLED)
                        .start();
                Client client = board.connect()) {
            long samples = 0;
            for (int hour = 1; hour <= Integer.parseInt(args[1]); hour++) {
                for (; samples < hour * SAMPLES_PER_HOUR; examinations++) {
                    samples += examine(client, scratch.resolve("recordings"));
                }
                System.gc();
                resident.add(Resident.nowMb(ProcessHandle.current().pid()));
                live.add(liveMb());
            }
        }
        System.out.println(figures.put("examinations", examinations));
    }

    private static double liveMb() {
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                        .filter(pool -> pool.getCollectionUsage() != null)
                        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                        .sum()
                / (double) (1 << 20);
    }

    /** Returns its samples. Its recording is removed, since a day of them would fill the quota. */
    private static long examine(Client client, Path recordings) throws IOException, InterruptedException {
        client.begin(Map.of());
        String recording = "";
        while (true) {
            Event event = client.next(Duration.ofMinutes(1)).orElseThrow();
            if (event instanceof Event.Began began) {
                recording = began.recording();
            } else if (event instanceof Event.Fault fault && fault.latched()) {
                throw new IllegalStateException(fault.toString());
            } else if (event instanceof Event.Ended ended) {
                Files.delete(recordings.resolve(recording));
                return ended.samples();
            }
        }
    }
}
