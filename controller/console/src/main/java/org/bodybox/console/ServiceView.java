package org.bodybox.console;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.routine.LargeChanges;
import org.bodybox.calibration.store.ControlChart;
import org.bodybox.calibration.store.LogbookEntry;
import org.bodybox.calibration.store.StoreJson;
import org.bodybox.firmware.servicing.MaintenanceServices;
import org.bodybox.host.workshop.Overviews;
import org.bodybox.host.workshop.ServiceHistory;
import org.bodybox.host.workshop.Trend;
import org.bodybox.host.workshop.Wording;
import org.bodybox.host.workshop.Workshop;
import org.bodybox.protocol.Services;

/** What the board knows of itself: its facts with the self-test, its calibration, and the history as trends. */
final class ServiceView {
    private ServiceView() {}

    static ObjectNode of(Workshop workshop) throws IOException {
        ObjectNode view = JsonNodeFactory.instance.objectNode();
        view.set("facts", StoreJson.tree(workshop.client().status()));
        view.set(
                "conditions",
                StoreJson.tree(
                        Services.parseTable(workshop.client().call(MaintenanceServices.CONDITIONS, new byte[0]))));
        view.set("calibration", Overviews.json(workshop.logbook().overview()));
        return view;
    }

    static JsonNode history(Workshop workshop) throws IOException {
        return StoreJson.tree(Trend.of(workshop.logbook().history("", ServiceHistory.RUNS_OF_EACH)));
    }

    /** The control charts, the fault log, and the entries with what a rollback to each would change; newest first. */
    static ObjectNode logbook(Workshop workshop) throws IOException {
        ServiceHistory history = ServiceHistory.of(workshop, false);
        Calibration inForce = workshop.logbook().overview().calibration();
        ObjectNode view = JsonNodeFactory.instance.objectNode().put("closures", history.closures());
        view.set("warnings", StoreJson.tree(history.warnings()));
        view.set(
                "charts",
                StoreJson.tree(
                        history.charts().stream().map(ControlChart::curve).toList()));
        ArrayNode faults = view.putArray("faults");
        history.faults().forEach(fault -> faults.insert(0, fault.code() + " " + Wording.when(fault)));
        ArrayNode entries = view.putArray("entries");
        for (LogbookEntry entry : history.entries()) {
            entries.insertObject(0)
                    .put("number", entry.number())
                    .put("when", Wording.time(entry.epochS()))
                    .put("what", entry.kind() + ": " + Wording.event(entry))
                    .put("values", Wording.figures(entry))
                    .put("inForce", entry.calibration().equals(inForce))
                    .set("largeChanges", StoreJson.tree(LargeChanges.between(inForce, entry.calibration())));
        }
        return view;
    }
}
