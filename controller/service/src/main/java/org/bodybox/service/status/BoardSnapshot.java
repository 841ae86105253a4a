package org.bodybox.service.status;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.bodybox.calibration.AcceptanceLimit;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.store.CalibrationOverview;
import org.bodybox.calibration.store.ServiceLog;
import org.bodybox.calibration.store.StoreJson;
import org.bodybox.client.BoardInfo;
import org.bodybox.client.Capture;
import org.bodybox.client.Client;
import org.bodybox.client.Event;
import org.bodybox.client.Flags;
import org.bodybox.host.session.FrontEnd;
import org.bodybox.host.session.HostLoop;
import org.bodybox.host.workshop.Overviews;
import org.bodybox.host.workshop.Workshop;

/**
 * A board at one moment.
 *
 * @param facts what the board says of itself, by dotted key
 * @param live the mean readings and the switches; empty if they were not asked for or none came
 * @param log without its signals; empty if the firmware keeps none
 */
record BoardSnapshot(
        BoardInfo board,
        CalibrationOverview overview,
        Map<String, String> facts,
        List<Event.Fault> faults,
        Optional<Live> live,
        Optional<ServiceLog> log) {
    private static final int READINGS = 25;
    private static final double READINGS_HZ = 50;

    record Live(
            double flowLs,
            double boxMl,
            double mouthKpa,
            boolean shutterClosed,
            boolean doorOpen,
            boolean ventOpen,
            boolean pumpOn,
            boolean stopPressed) {}

    /** Starts the workshop's loop. {@code clearFaults} stands for a person who clears what is latched by then. */
    static BoardSnapshot take(Workshop workshop, boolean withReadings, boolean clearFaults) throws IOException {
        HostLoop loop = workshop.loop();
        loop.start(FrontEnd.NONE);
        loop.await(loop::caughtUp, () -> false);
        if (clearFaults) {
            clear(loop);
        }
        Client client = workshop.client();
        CalibrationOverview overview = workshop.logbook().overview();
        Optional<Live> live = withReadings ? live(client, overview.calibration()) : Optional.empty();
        Map<String, String> facts = client.status();
        List<Event.Fault> latched = workshop.loop().faults().latched();
        return new BoardSnapshot(client.board(), overview, facts, latched, live, workshop.serviceLog(false));
    }

    private static void clear(HostLoop loop) throws IOException {
        try {
            loop.clear(loop.faults().mark());
        } catch (IOException e) {
            // A fault that stays is reported with the rest.
            if (loop.faults().latched().isEmpty()) {
                throw e;
            }
        }
    }

    private static Optional<Live> live(Client client, Calibration calibration) throws IOException {
        List<Capture.Reading> readings = new ArrayList<>();
        try (Capture capture = client.capture(READINGS_HZ)) {
            while (readings.size() < READINGS) {
                if (!readings.addAll(capture.read(Duration.ofSeconds(5)))) {
                    break;
                }
            }
        }
        readings.removeIf(reading -> (reading.flags() & Flags.GAP) != 0);
        if (readings.isEmpty()) {
            return Optional.empty();
        }
        int flags = readings.get(readings.size() - 1).flags();
        return Optional.of(new Live(
                mean(readings, reading -> calibration.flowLs(reading.flow())),
                mean(readings, reading -> calibration.boxMl(reading.box())),
                mean(readings, reading -> calibration.mouthKpa(reading.mouth())),
                (flags & Flags.SHUTTER_CLOSED) != 0,
                (flags & Flags.DOOR_OPEN) != 0,
                (flags & Flags.VENT_OPEN) != 0,
                (flags & Flags.PUMP_ON) != 0,
                (flags & Flags.STOP_PRESSED) != 0));
    }

    private static double mean(List<Capture.Reading> readings, ToDoubleFunction<Capture.Reading> value) {
        return readings.stream().mapToDouble(value).average().orElseThrow();
    }

    /** Why no examination can begin, or none should. */
    List<String> problems() {
        List<String> problems = new ArrayList<>();
        faults.forEach(fault -> problems.add(fault.code() + ": " + fault.cause() + ". " + fault.remedy()));
        problems.addAll(overview.failures());
        if (!facts.getOrDefault("selftest", "pass").equals("pass")) {
            problems.add("the self-test has not passed; see its parts");
        }
        overview.calibrationStatus().refusal().ifPresent(problems::add);
        return problems;
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>(overview.calibrationStatus().warnings());
        warn(warnings, "pi.under_voltage", "Under-voltage", "use the Pi's own power supply and a short cable");
        warn(warnings, "pi.temperature_limit", "The Pi reached its temperature limit", "improve its cooling");
        return warnings;
    }

    private void warn(List<String> warnings, String key, String what, String remedy) {
        String when = facts.getOrDefault(key, "");
        if (when.equals("now") || when.equals("since boot")) {
            warnings.add(what + " " + when + "; " + remedy);
        }
    }

    ObjectNode json() {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("ready", problems().isEmpty())
                .put("serial", board.serial())
                .put("firmware", board.firmware())
                .put("protocol", board.protocol())
                .put("examining", board.examining());
        json.set("problems", StoreJson.tree(problems()));
        json.set("warnings", StoreJson.tree(warnings()));
        json.set("faults", StoreJson.tree(faults));
        log.ifPresent(kept -> {
            ArrayNode logged = json.put("closures", kept.shutter().closures()).putArray("faultLog");
            kept.faults()
                    .forEach(fault -> logged.add(((ObjectNode) StoreJson.tree(fault)).<ObjectNode>without("signals")));
        });
        ObjectNode limits = json.putObject("limits");
        for (AcceptanceLimit limit : AcceptanceLimit.values()) {
            limits.put(limit.key(), overview.policy().limits().get(limit));
        }
        json.set("calibration", Overviews.json(overview));
        live.ifPresent(readings -> json.set("live", StoreJson.tree(readings)));
        return json.set("facts", StoreJson.tree(facts));
    }
}
